// What the card says of a plan that keeps to deep water, and of a ship's lane.

import { change } from '../actions.js';
import { button } from '../dom.js';
import * as format from '../format.js';
import { digs } from '../scenario.js';

/** @import { Drawn } from './drawn.js' */
/** @import { PlanView, Scenario, Wording } from '../types.js' */

/** @param {PlanView} view */
function caveat({ report, map }) {
  const datum = report.vertical_datum
    ? `Depths are below ${report.vertical_datum}.`
    : 'The file names no vertical datum.';
  const below = map?.chart === 'elevations' ? ' The map stores them as heights below 0.' : '';
  return `This is no aid to navigation. ${datum}${below} Tides, squat and changes since the survey are left out.`;
}

/**
 * The words that take the place of those for land.
 * @param {PlanView} view
 * @param {Scenario} scenario
 * @param {Drawn} drawn
 * @returns {Partial<Wording>}
 */
export function waterWording(view, scenario, drawn) {
  const { ship, route } = view.report;
  const level = format.depth(drawn.level, view);
  const shared = { level, climbing: '', caveat: caveat(view) };
  if (digs(scenario)) {
    const stop = () => change({ cut: null, tunnel: null, level: null });
    return { ...shared, offer: ship && button('Without dredging', stop, 'link') };
  }
  const chance = format.chance(drawn.odds.reliability, scenario.sure);
  const promise = `is ${chance} sure to be deeper than ${level} all the way.`;
  const noun = route.width ? 'lane' : 'route';
  const afloat = { ...shared, levelName: 'Deeper than' };
  if (drawn.isOwn) return { ...afloat, meaning: `Your line ${promise}` };
  if (!ship || !drawn.isAnswer || scenario.level !== null)
    return { ...afloat, meaning: `This ${noun} ${promise}` };
  if (ship.is_open)
    return { ...afloat, meaning: `Open: the shortest ${noun} for the ship ${promise}` };
  // The engine's notice says where, and offers the dredging.
  const needs = format.height(ship.needs, view);
  return {
    ...afloat,
    meaning: `Blocked at the cross: the ship needs ${needs}. The best ${noun} ${promise}`,
  };
}
