// The endpoints as text.

import { change } from '../actions.js';
import { all, byId, element, fill, html } from '../dom.js';
import { set, state, watch } from '../state.js';
import { edited, show } from './fields.js';

for (const stop of /** @type {const} */ (['from', 'to'])) {
  const input = byId(stop, HTMLInputElement);
  input.onchange = () => {
    edited(input);
    if (input.value.trim()) change({ [stop]: input.value.trim() });
  };
  watch(['view', 'scenario', 'status'], () => {
    const [wanted, label] = [
      state.scenario?.[stop],
      state.view?.stops.at(stop === 'from' ? 0 : -1)?.label,
    ];
    // A clicked place is held in pixels, and shown in the map's own coordinates.
    const isClicked =
      wanted?.startsWith('px:') &&
      (wanted === state.solved?.[stop] || state.status.state === 'working');
    show(input, (isClicked ? label : wanted) ?? '');
  });
}

watch(['scene'], () => {
  const labels = state.view?.network?.labels ?? [];
  fill(element('names'), ...labels.map((value) => html('option', { value })));
});

const pins = all('[data-place]', HTMLButtonElement);
for (const pin of pins)
  pin.onclick = () => set({ placing: pin.dataset.place === 'to' ? 'to' : 'from' });

watch(['placing', 'view'], () => {
  for (const pin of pins) pin.ariaPressed = String(pin.dataset.place === state.placing);
  element('placing').textContent =
    `Click ${state.view?.network ? 'a node' : 'the map'} to place ${state.placing === 'from' ? 'A' : 'B'}, or drag either one.`;
});
