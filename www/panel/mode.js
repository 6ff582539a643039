// The switch between Plan and the paper's method, and which parts of the page each one shows.

import { change } from '../actions.js';
import { all } from '../dom.js';
import { digs, fileOf, originOf, purposeOf } from '../scenario.js';
import { state, watch } from '../state.js';

/** @import { Scenario } from '../types.js' */

const switches = all('#modes input', HTMLInputElement);

for (const each of switches)
  each.onchange = () => change({ mode: /** @type {Scenario['mode']} */ (each.value) });

watch(['scenario', 'view'], () => {
  const { scenario, view } = state;
  const mode = scenario?.mode ?? 'plan';
  for (const each of switches) {
    // A reach is Plan with only A placed.
    each.checked = each.value === (mode === 'reach' ? 'plan' : mode);
    each.disabled = !scenario;
  }
  // A part shows when all the words of its `data-for` hold.
  const isNetwork = view && !view.map;
  const facts = [mode, isNetwork ? 'network' : 'map'];
  const purpose = purposeOf(scenario);
  facts.push(purpose, digs(scenario) ? 'dug' : 'undug');
  if (purpose === 'road' || purpose === 'canal') facts.push('built');
  if (mode === 'plan' && scenario?.cut) facts.push('cut');
  const mayHoldWater = view?.map && (view.map.chart || view.map.inspection.min < 0);
  const mayBeDepths = view?.unit && view.good === 'high' && purpose !== 'peak';
  if (purpose === 'ship' || mayHoldWater || mayBeDepths) facts.push('afloat');
  if (mode !== 'reach') facts.push('route');
  if (mode !== 'reach' || originOf(scenario) === 'pin') facts.push('pin');
  // On a map, the purposes lead from a flood back to a route. On a network, placing B does.
  if (mode !== 'reach' || isNetwork) facts.push('ends');
  if (purpose !== 'peak') facts.push('either-way');
  const isOfAnyWay = purpose === 'flood' || (mode === 'plan' && isNetwork);
  if (isOfAnyWay || (purpose === 'peak' && scenario?.draws)) facts.push('draws');
  if (mode !== 'paper') facts.push('pixels');
  if (fileOf(scenario)) facts.push('file');
  for (const part of all('[data-for]', HTMLElement))
    part.hidden = !part.dataset.for?.split(' ').every((word) => facts.includes(word));
});
