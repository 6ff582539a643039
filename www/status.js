// Progress and errors, over the map.

import { button, element, fill, html } from './dom.js';
import { set, state, watch } from './state.js';

const box = element('status');

watch(['status'], () => {
  const { state: kind, text, share, actions } = state.status;
  box.dataset.state = kind;
  box.classList.toggle('noted', Boolean(actions));
  const dismiss = () => set({ status: { state: 'ready', text: 'Ready' } });
  const buttons = actions?.map(({ label, act }) => button(label, act));
  fill(
    box,
    text,
    kind === 'working' &&
      html('progress', { ariaLabel: 'Progress', ...(share ? { value: share } : {}) }),
    buttons &&
      html(
        'div',
        { className: 'row' },
        ...buttons,
        state.view && button('Dismiss', dismiss, 'link'),
      ),
  );
});
