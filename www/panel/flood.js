// Starting a flood, and where its water comes from.

import { change } from '../actions.js';
import { byId, element } from '../dom.js';
import { EDGE, originOf, ranked } from '../scenario.js';
import { set, state, watch } from '../state.js';
import { reachFor } from './purpose.js';

/** @import { Change } from '../types.js' */

const origin = byId('flood-origin', HTMLSelectElement);
const toSpill = byId('to-spill', HTMLInputElement);

function flood() {
  set({ placing: 0 });
  change(reachFor('flood'));
}

element('remove-to').onclick = flood;
element('start-flood').onclick = flood;

/**
 * The change to another origin, whose level is its own to find.
 * @param {string} kind as `originOf` gives it. An area still needs its polygons
 * @returns {Change}
 */
export function startingFrom(kind) {
  if (kind === 'pin') return reachFor('flood');
  const from = kind === 'area' ? null : kind;
  return { from, from_area: [], level: null, destinations: ranked(state.scenario) };
}

origin.onchange = () => {
  const kind = origin.value;
  if (kind !== 'area') change(startingFrom(kind));
  set({ placing: kind === 'area' ? 'from_area' : 0 });
};
toSpill.onchange = () =>
  change({ destinations: [...ranked(state.scenario), ...(toSpill.checked ? [EDGE] : [])] });

watch(['scenario', 'placing'], () => {
  origin.value = state.placing === 'from_area' ? 'area' : originOf(state.scenario);
  toSpill.checked = Boolean(state.scenario?.destinations.includes(EDGE));
});
