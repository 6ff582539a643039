// Progress and errors, over the map.

import { button, element, fill, html, unbroken } from './dom.js';
import { ProgressLine } from './progress.js';
import { READY, set, state, watch } from './state.js';

const box = element('status');
const progress = new ProgressLine();

watch(['status', 'storageNote'], () => {
  const note = state.status === READY && state.storageNote;
  const status = note ? { ...READY, text: note, actions: [] } : state.status;
  const { state: kind, text, share, actions, cancel } = status;
  box.dataset.state = kind;
  box.classList.toggle('noted', Boolean(actions));
  if (kind === 'working') {
    progress.show(text, share, cancel);
    // Putting it in again would take the focus from its button.
    if (!progress.element.isConnected) fill(box, progress.element);
    return;
  }
  progress.end();
  const dismiss = () => set({ status: READY, ...(note ? { storageNote: '' } : {}) });
  const buttons = actions?.map(({ label, act }) => button(label, act));
  fill(
    box,
    html('span', {}, ...unbroken(text)),
    buttons &&
      html(
        'div',
        { className: 'row' },
        ...buttons,
        state.view && button('Dismiss', dismiss, 'link'),
      ),
  );
});
