// The route that the map draws: the answer's, or in a sweep the frame's. The card describes this one.

import { routed, state } from '../state.js';

/** @import { Station } from '../types.js' */

/**
 * @typedef {object} Drawn
 * @property {number} level
 * @property {number} length
 * @property {{ reliability: number, log_reliability: number | null }} odds
 * @property {Station[]} profile
 * @property {boolean} isAnswer
 */

/** @returns {Drawn | undefined} */
export function drawnRoute() {
  const view = routed();
  if (!view) return undefined;
  const { route, ghost } = state.frame ?? {};
  // Where a frame has no route of its own, the paper's has the best so far, and a plan's the answer.
  const drawn = route ?? (view.kind === 'paper' ? ghost : null);
  if (drawn) return { ...drawn, level: drawn.point.level, odds: drawn.point, isAnswer: false };
  const odds =
    view.kind === 'paper'
      ? view.report.best
      : { reliability: view.report.route.chance, log_reliability: 0 };
  const {
    level,
    route: { length },
    map,
  } = view;
  return { level, length, odds, profile: map?.profile ?? [], isAnswer: true };
}
