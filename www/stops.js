// The stops as one list: the origin, the waypoints and the destination.

import { change } from './actions.js';
import { state } from './state.js';

/** @import { Change, Scenario } from './types.js' */

/** @param {Scenario | null} scenario */
export const placesOf = (scenario) =>
  scenario ? [scenario.from ?? '', ...(scenario.via ?? []), scenario.to ?? ''] : [];

/**
 * Placing B turns a reach into a plan.
 * @param {string[]} places
 * @returns {Change}
 */
const asSettings = (places) => ({
  from: places[0] || null,
  via: places.slice(1, -1),
  to: places.at(-1) || null,
  ...(state.scenario?.mode === 'reach' && places.at(-1) ? { mode: 'plan' } : {}),
});

/** @param {string[]} places more for a reach to rank */
export const addDestinations = (places) =>
  change({ destinations: [...new Set([...(state.scenario?.destinations ?? []), ...places])] });

/**
 * The stops with one of them moved, or with a waypoint more.
 * @param {number | 'via'} stop
 * @param {string} place
 */
export function withPlace(stop, place) {
  const places = placesOf(state.scenario);
  return asSettings(stop === 'via' ? places.toSpliced(-1, 0, place) : places.with(stop, place));
}

/**
 * Moves a stop, or adds a waypoint after the others, or a destination to a reach.
 * @param {number | 'via' | 'destination'} stop its index. −1 is the destination
 * @param {string} place
 */
export function setPlace(stop, place) {
  if (stop === 'destination') addDestinations([place]);
  else if (stop === 'via' || placesOf(state.scenario).at(stop) !== place)
    change(withPlace(stop, place));
}

export const reverseStops = () => change(asSettings(placesOf(state.scenario).toReversed()));

/** @param {number} stop */
export const removeStop = (stop) => change(asSettings(placesOf(state.scenario).toSpliced(stop, 1)));

/**
 * What a stop's pin says, and what it is called.
 * @param {number} stop
 * @param {number} count
 * @returns {[string, string]}
 */
export function titleOf(stop, count) {
  if (stop === 0) return ['A', 'Origin'];
  return stop === count - 1 ? ['B', 'Destination'] : [String(stop), `Waypoint ${stop}`];
}
