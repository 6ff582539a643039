// What the route is for. A purpose only fills in ordinary settings, and is told from them again.

import { change } from '../actions.js';
import { all, element } from '../dom.js';
import { digs, purposeOf } from '../scenario.js';
import { shown, state, watch } from '../state.js';

/** @import { Change, PlanView } from '../types.js' */

const PLAIN = { climb: 0, tunnel: null, cut: null, draught: null };

/** A level that takes some digging: a sixth of the way down from the pass to the lower stop. @param {PlanView} plan */
function bedLevel({ report, map }) {
  const ends = [map?.profile[0], map?.profile.at(-1)].map((station) => station?.value ?? 0);
  const [drop = 0] = ends
    .map((value) => report.pass.level - value)
    .sort((a, b) => Math.abs(b) - Math.abs(a));
  const step = 10 ** Math.floor(Math.log10(Math.abs(drop / 10) || 1));
  return Number((Math.round((report.pass.level - drop / 6) / step) * step).toPrecision(12));
}

/** A ship that finds a way, if the plan on show is in deep water. @returns {Change} */
function someShip() {
  const { view } = state;
  const chart = view?.map?.chart;
  const good = chart ? (chart === 'depths' ? 'high' : 'low') : view?.good;
  const depth = view && view.good === good ? view.level * (good === 'high' ? 1 : -1) : 0;
  const draught = depth > 1.5 ? Math.min(12, Math.floor(depth - 0.5)) : 1;
  return { good, draught, clearance: 0.5, level: null, max_length: null, valleys: false };
}

/** @type {(purpose: string) => Change} */
function settingsFor(purpose) {
  const [plan, { scenario }] = [shown('plan'), state];
  if (purpose !== 'canal') {
    const goal = digs(scenario) ? { level: null } : {};
    // A canal's width is that of its bed, and would be far too wide for a lane.
    const width = purposeOf(scenario) === 'canal' ? null : scenario?.width;
    const own = purpose === 'ship' ? someShip() : { climb: purpose === 'road' ? 30 : 0 };
    return { ...PLAIN, ...goal, width, ...own };
  }
  // Where lengths are not in metres, the bed is a pixel wide.
  const isInMetres = state.view?.length_unit === 'm';
  const width = isInMetres ? 100 : Number(state.view?.map?.pixel_widths[0]?.toPrecision(2));
  const typed = scenario?.picked ? null : scenario?.level;
  const level = typed ?? (plan ? bedLevel(plan) : null);
  return { ...PLAIN, cut: 3 * width ** 2, width, level, max_length: null, valleys: false };
}

const switches = all('#purposes input', HTMLInputElement);
for (const each of switches) each.onchange = () => change(settingsFor(each.value));

watch(['scenario'], () => {
  for (const each of switches) each.checked = each.value === purposeOf(state.scenario);
  const isCanal = purposeOf(state.scenario) === 'canal';
  element('width-name').textContent = isCanal ? 'Width of the bed' : 'Width of the lane';
});
