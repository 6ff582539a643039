// How wide a network's links are drawn: by their capacity, on a scale of ratios.

import * as format from '../format.js';
import { state } from '../state.js';

/** @import { Scene } from '../types.js' */

/**
 * @typedef {object} Widths
 * @property {(capacity: number) => number} ofCapacity the width on screen of a link
 * @property {(arc: number) => number} of the same for one of the scene's arcs
 * @property {{ capacity: number, width: number }[]} samples what the key shows
 */

const THINNEST = 1;
/** The widest line, for networks of up to so many links. In larger ones wide lines would merge. */
const WIDEST = [
  { links: 60, width: 8 },
  { links: 150, width: 5 },
  { links: 3000, width: 2.5 },
];

/** @type {WeakMap<Scene, Widths | undefined>} */
const known = new WeakMap();

/** @type {(scene: Scene) => Widths | undefined} */
function widthsOf({ capacities }) {
  const widest = WIDEST.find(({ links }) => capacities.length <= links)?.width;
  if (!widest) return undefined;
  const values = [...new Set(capacities.toSorted())].filter((capacity) => capacity > 0);
  const [least = 0, most = 0] = [values[0], values.at(-1)];
  if (least === most) return undefined;
  /** In steps of half a pixel, so that many links share one stroke. @param {number} capacity */
  const width = (capacity) => {
    const share = Math.log(Math.max(least, capacity) / least) / Math.log(most / least) || 0;
    return THINNEST + Math.round(2 * share * (widest - THINNEST)) / 2;
  };
  const middle = values[Math.floor(values.length / 2)] ?? most;
  return {
    ofCapacity: width,
    of: (arc) => width(capacities[arc] ?? 0),
    samples: [...new Set([least, middle, most])].map((capacity) => ({
      capacity,
      width: width(capacity),
    })),
  };
}

/** Those of the network on show, unless its links are all alike or too many. */
export function linkWidths() {
  const { scene, view } = state;
  if (!scene || !view?.network) return undefined;
  if (!known.has(scene)) known.set(scene, widthsOf(scene));
  return known.get(scene);
}

/** The key to the widths. */
export const widthKeys = () =>
  (linkWidths()?.samples ?? []).map(({ capacity, width }) => ({
    name: format.quantity(capacity, state.view?.unit ?? ''),
    width,
  }));
