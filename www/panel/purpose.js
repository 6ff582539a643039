// What the work is for. A purpose only fills in ordinary settings, and is told from them again.

import { change } from '../actions.js';
import { all, byId, element } from '../dom.js';
import { digs, EDGE, HIGHER, originOf, purposeOf, ranked } from '../scenario.js';
import { set, shown, state, watch } from '../state.js';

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
function routeFor(purpose) {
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

/** Where the last route went, so that a look at a flood does not lose it. @type {Change} */
let journey = {};

/** Which values are good when going up, or else down. @param {boolean} isUp */
const going = (isUp) => ((state.view?.map?.chart === 'depths') === isUp ? 'low' : 'high');

/**
 * What to take back when the work is no longer for a flood or a peak.
 * @returns {Change}
 */
function leaving() {
  const { scenario } = state;
  const pin = originOf(scenario) === 'pin' ? scenario?.from : journey.from;
  return {
    from: pin ?? null,
    from_area: [],
    summit: false,
    destinations: ranked(scenario).filter((place) => place !== EDGE),
    ...(purposeOf(scenario) === 'peak' ? { good: going(false) } : {}),
  };
}

/** A flood or a peak from A. @type {(purpose: 'flood' | 'peak') => Change} */
export function reachFor(purpose) {
  const undug = digs(state.scenario) ? { tunnel: null, cut: null, width: null } : {};
  /** @type {Change} */
  const reach = { ...undug, ...leaving(), mode: 'reach', to: null, via: [], level: null };
  if (purpose === 'peak') {
    const alone = { destinations: [HIGHER], to_areas: [], draws: 0 };
    return { ...reach, ...alone, summit: true, good: going(true) };
  }
  const spill = state.view?.map ? [EDGE] : [];
  return { ...reach, destinations: [...(reach.destinations ?? []), ...spill] };
}

/** A canal and a ship start from a plan, so after a flood they wait for one. @type {string | undefined} */
let awaited;

/** @param {string} purpose */
function choose(purpose) {
  awaited = undefined;
  if (purpose === 'flood' || purpose === 'peak') {
    set({ placing: 0 });
    return change(reachFor(purpose));
  }
  if (state.scenario?.mode !== 'reach') return change(routeFor(purpose));
  if (purpose === 'canal' || purpose === 'ship') awaited = purpose;
  change({ ...journey, ...leaving(), ...routeFor(awaited ? 'any' : purpose), mode: 'plan' });
}

const switches = all('#purposes input', HTMLInputElement);
for (const each of switches) each.onchange = () => choose(each.value);

watch(['status'], () => {
  if (!awaited || state.status.state === 'working') return;
  const purpose = awaited;
  awaited = undefined;
  if (shown('plan')) choose(purpose);
  else tick();
});

let data = '';
watch(['solved'], () => {
  const { mode, from, to, via, source, reading } = state.solved ?? {};
  const now = JSON.stringify([source, reading?.crop, reading?.bounds]);
  if (mode !== 'reach') journey = { from, to, via };
  else if (now !== data) journey = {};
  data = now;
});

function tick() {
  const purpose = awaited ?? purposeOf(state.scenario);
  for (const each of switches) each.checked = each.value === purpose;
}

const works = byId('works', HTMLDetailsElement);
let didWorksMatter = false;

watch(['scenario'], () => {
  tick();
  const purpose = purposeOf(state.scenario);
  const isCanal = purpose === 'canal';
  element('width-name').textContent = isCanal ? 'Width of the bed' : 'Width of the lane';
  element('works-name').textContent = isCanal || purpose === 'road' ? 'Prices and width' : 'Width';
  // These fields stay folded away until they shape the answer in a way that the purpose does not tell.
  const worksMatter = purpose === 'ship' || digs(state.scenario) || Boolean(state.scenario?.width);
  if (worksMatter && !didWorksMatter) works.open = true;
  if (!worksMatter && didWorksMatter && !works.contains(document.activeElement)) works.open = false;
  didWorksMatter = worksMatter;
});
