// Where the page offers terrain, and credits it.

import { all, button, element } from '../dom.js';
import { state, watch } from '../state.js';
import { offerTerrain } from './dialog.js';
import { shownTitle } from './name.js';

for (const opener of all('[data-gets-terrain]', HTMLButtonElement)) {
  opener.onclick = () => offerTerrain();
  opener.disabled = false;
}

element('terrain-credit')
  .querySelector('button')
  ?.addEventListener('click', () => {
    void offerTerrain();
    element('terrain-credits').toggleAttribute('open', true);
    element('terrain-credits').querySelector('summary')?.focus();
  });

// The card has listed the view's notices by now, as it began to watch first.
watch(['view'], () => {
  const isOfTiles = Boolean(shownTitle());
  element('terrain-credit').hidden = !isOfTiles;
  if (!isOfTiles || state.view?.period) return;
  document
    .querySelector('#notices [data-code=route_at_edge]')
    ?.append(button('Widen the area…', () => offerTerrain({ widens: true }), 'link'));
});
