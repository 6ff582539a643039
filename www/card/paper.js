// What the card says of the paper's method.

import { change } from '../actions.js';
import { button, html } from '../dom.js';
import * as format from '../format.js';

/** @import { PaperView, Scenario, Wording } from '../types.js' */

/** @param {PaperView} view */
function onTheGround(view) {
  const { ground } = view.report;
  if (!ground && view.map?.has_pixels) return ['On the ground: …'];
  if (!ground) return ['Open the original map to check this on the ground.'];
  const value = (/** @type {number} */ value) => html('strong', {}, format.value(value, view));
  return [
    `On the ground its ${view.good === 'low' ? 'highest' : 'lowest'} point is `,
    value(ground.highest_on_route),
    `. The ${format.passName(view).toLowerCase()} of any route is `,
    value(ground.lowest_pass),
    ground.lowest_pass_is_a_stop ? `: a stop is itself that ${format.badWay(view)}.` : '.',
  ];
}

/**
 * @param {PaperView} view
 * @param {Scenario} scenario
 * @param {import('./drawn.js').Drawn} drawn
 * @returns {Wording}
 */
export function paperWording(view, { model }, drawn) {
  const reliability = format.reliability(drawn.odds);
  const level = format.level(drawn.level, view);
  const shared = {
    levelName: model === 'design' ? 'Design level' : format.levelName(view),
    reliability,
    caveat: 'Reliability assumes that arcs are independent, and that their triangles are right.',
  };
  if (!view.map) {
    const keeps = view.good === 'low' ? 'stays at or below' : 'carries at least';
    const meaning = `The chance that every arc on this route ${keeps} ${level} is ${reliability}.`;
    return { ...shared, reliabilityName: 'Reliability', meaning, ground: [] };
  }
  return {
    ...shared,
    reliabilityName: 'Reliability index',
    meaning: `At ${level} the paper’s reliability index is ${reliability}. It scores the grid’s cells, and is not a chance on the ground.`,
    offer: button('Plan a route to act on', () => change({ mode: 'plan' }), 'link'),
    ground: drawn.isAnswer ? onTheGround(view) : ['The sweep’s routes go from cell to cell.'],
  };
}
