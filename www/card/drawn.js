// The route that the map draws: the answer's, or in a sweep the frame's. The card describes this one.

import { routed, state } from '../state.js';

/** @import { PlannedRoute, PlanView, Station } from '../types.js' */

/**
 * @typedef {object} Drawn
 * @property {number} level
 * @property {number} length
 * @property {{ reliability: number, log_reliability: number | null }} odds
 * @property {Station[]} profile
 * @property {PlanView['dug']} dug
 * @property {PlannedRoute | null} figures a plan's
 * @property {boolean} [isOwn] whether it is the user's own line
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
  const { level, map } = view;
  const answer = { level, length: view.route.length, profile: map?.profile ?? [], isAnswer: true };
  if (view.kind === 'paper') return { ...answer, odds: view.report.best, dug: [], figures: null };
  const figures = view.report.route;
  const isOwn = Boolean(view.report.beside && !state.solved?.line_beside);
  const odds = { reliability: figures.chance, log_reliability: 0 };
  return { ...answer, odds, dug: view.dug, figures, isOwn };
}
