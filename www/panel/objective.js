// The goal: which objective picks from the front.

import { change } from '../actions.js';
import { all, byId, element } from '../dom.js';
import { state, watch } from '../state.js';
import { accepts, show } from './fields.js';

/** @type {Record<string, string>} */
const HINTS = {
  product: 'Makes capacity × reliability greatest.',
  lexicographic: 'The classical answer. Reliability only breaks ties.',
  weighted: 'W × capacity + (1 − W) × reliability.',
  power: 'Capacity to the power of reliability.',
  formula: 'z1 is the capacity, and z2 the reliability from 0 to 1.',
};

const picker = byId('objective', HTMLSelectElement);
const arguments_ = all('[data-objective] input', HTMLInputElement);

/** @param {string} name */
const argumentOf = (name) =>
  arguments_.find((input) => input.parentElement?.dataset.objective === name);

function apply() {
  const input = argumentOf(picker.value);
  if (!input) return change({ objective: picker.value });
  if (!accepts(input)) return;
  const argument =
    'percent' in input.dataset ? Number((input.valueAsNumber / 100).toPrecision(12)) : input.value;
  change({ objective: `${picker.value}:${argument}` });
}

for (const field of [picker, ...arguments_]) field.onchange = apply;

watch(['scenario', 'view'], () => {
  const [name = '', argument = ''] = (state.scenario?.objective ?? 'product').split(/:(.*)/s);
  const input = argumentOf(name);
  picker.value = name;
  if (input)
    show(
      input,
      'percent' in input.dataset
        ? String(Number((Number(argument) * 100).toPrecision(12)))
        : argument,
    );
  for (const field of all('[data-objective]', HTMLElement))
    field.hidden = field.dataset.objective !== name;
  const usesCapacity =
    state.view?.map && state.view.good === 'low' && HINTS[name] && name !== 'lexicographic';
  const capacity = usesCapacity ? ' Capacity is the room left below the map’s top.' : '';
  element('objective-hint').textContent = (HINTS[name] ?? '') + capacity;
});
