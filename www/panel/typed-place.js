// A place that was typed. On a map a town's name becomes coordinates, so that links hold no names.

import { all } from '../dom.js';
import { isRegion } from '../scenario.js';
import { set, state } from '../state.js';
import { accepts } from './fields.js';

/** Coordinates have digits, and no town's name does. @param {string} place */
export const isTownName = (place) =>
  Boolean(state.view?.map) && /^\D+$/.test(place) && !isRegion(place);

/**
 * For A or B, a way to a map that has the town.
 * @param {HTMLInputElement} input
 */
function terrainOffers(input) {
  const ends = all('#from, #to', HTMLInputElement);
  const places = ends.map(({ value }) => (isTownName(value) ? value : undefined));
  const act = async () => (await import('../terrain/dialog.js')).offerTerrain({ places });
  return ends.includes(input) ? [{ label: 'Get terrain there…', act }] : [];
}

/**
 * The town of this name on the map. If there is none, says why, and the field keeps its text.
 * @param {HTMLInputElement} input
 * @param {string} name
 */
export async function townIn(input, name) {
  const typed = input.value;
  set({ status: { state: 'working', text: 'Looking for the town…' } });
  accepts(input);
  try {
    const { askAtlas } = await import('../atlas/client.js');
    return await askAtlas((atlas) => atlas.resolveTown(name));
  } catch (error) {
    // A solve that ended meanwhile has put the old place back.
    input.value = typed;
    accepts(input);
    const text = String(Object(error).message);
    const actions = Object(error).code === 'town_off_map' ? terrainOffers(input) : [];
    set({ status: { state: 'error', text, actions, isRefusal: true } });
    return undefined;
  }
}
