// Towns in the fields of the stops: suggestions, and under each stop where it is.

import { askAtlas } from '../atlas/client.js';
import { suggestTowns } from '../atlas/places.js';
import { all, element } from '../dom.js';
import { latest } from '../latest.js';
import { state, watch } from '../state.js';

/** @type {WeakSet<HTMLInputElement>} */
const suggesting = new WeakSet();

function suggestInFields() {
  for (const input of all('.stop input[list=names]', HTMLInputElement)) {
    if (!suggesting.has(input)) suggestTowns(input, () => Boolean(state.view?.map));
    suggesting.add(input);
  }
}

const nameStops = latest(async () => {
  const stops = state.view?.map ? state.view.stops : [];
  const names = await Promise.all(
    stops.map(({ position }) => askAtlas((atlas) => atlas.whereabouts(position)).catch(() => '')),
  );
  const rows = all(
    '.stop:has(#from, #to), #waypoints .stop:not(:has([data-place=via]))',
    HTMLElement,
  );
  for (const [index, row] of rows.entries()) row.dataset.town = names[index] ?? '';
});

function update() {
  suggestInFields();
  void nameStops();
}

// Another map's towns must not linger while the atlas takes in this one.
watch(['relief'], () => {
  for (const row of all('[data-town]', HTMLElement)) row.dataset.town = '';
});
watch(['view', 'relief'], update);
new MutationObserver(update).observe(element('waypoints'), { childList: true });
