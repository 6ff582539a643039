// Fields that each stand for one setting, named by their `data-setting`.

import { change } from '../actions.js';
import { all, element } from '../dom.js';
import { ask } from '../engine/requests.js';
import * as format from '../format.js';
import { errorOf, state, watch } from '../state.js';
import { accepts, show } from './fields.js';

/** @import { Field } from './fields.js' */

const fields = [
  ...all('input[data-setting]', HTMLInputElement),
  ...all('select[data-setting]', HTMLSelectElement),
];

/** @param {Field} field */
const pathOf = (field) => (field.dataset.setting ?? '').split('.');

/**
 * An empty field stands for the default.
 * @param {Field} field
 */
function read(field) {
  if (field instanceof HTMLInputElement && field.type === 'checkbox') return field.checked;
  const text = field.value.trim();
  if (!text) return undefined;
  if ('list' in field.dataset) return format.numbersIn(text);
  if ('percent' in field.dataset) return Number((Number(text) / 100).toPrecision(12));
  return field.type === 'number' ? Number(text) : text;
}

/**
 * @param {Field} field
 * @param {unknown} value
 */
function write(field, value) {
  if (field instanceof HTMLInputElement && field.type === 'checkbox')
    field.checked = value === true;
  else if ('percent' in field.dataset)
    show(field, String(Number((Number(value ?? 0) * 100).toPrecision(12))));
  else if (value === 0 && 'optional' in field.dataset) show(field, '');
  else if (value === null && field instanceof HTMLSelectElement) field.selectedIndex = 0;
  else if (typeof value === 'number' && field.hasAttribute('pattern')) show(field, `${value} m`);
  else show(field, Array.isArray(value) ? value.join(', ') : String(value ?? ''));
}

for (const field of fields) {
  field.onchange = () => {
    if (!accepts(field)) return;
    const path = pathOf(field);
    const setting = path.reduceRight(
      (value, key) => ({ [key]: value }),
      /** @type {unknown} */ (read(field)),
    );
    change(Object(setting));
  };
}

element('panel').onsubmit = (event) => event.preventDefault();
for (const reseed of all('[data-action=reseed]', HTMLElement)) {
  reseed.onclick = async () => change({ seed: await ask((api) => api.freshSeed()) });
}

watch(['scenario', 'status'], () => {
  for (const field of fields) {
    // The card prints kilometres, so a plain number must not pass for metres.
    if ('length' in field.dataset && state.view?.length_unit === 'm')
      field.setAttribute('pattern', '.*[^\\d\\s.]\\s*|0');
    else if ('length' in field.dataset) field.removeAttribute('pattern');
    write(
      field,
      pathOf(field).reduce(
        (value, key) => Object(value)[key],
        /** @type {unknown} */ (state.scenario),
      ),
    );
  }
});

watch(['view'], () => {
  const { view, solved } = state;
  if (!view || !solved) return;
  const auto = (/** @type {number | null | undefined} */ value) =>
    typeof value === 'number' ? `auto: ${format.number(value)}` : undefined;
  const error = errorOf(view);
  /** What an empty field stands for. @type {Record<string, string | undefined>} */
  const placeholders = {
    'grid.tolerance': auto(view.map?.tolerance),
    'grid.smallest_cell': auto(view.map?.smallest_cell),
    ceiling: auto(view.map?.ceiling),
    speed: auto(view.map?.speed),
    level: {
      plan: solved.draught === null ? 'the best' : 'the ship’s',
      reach: auto(view.level),
      paper: 'all',
      unanswered: '',
    }[view.kind],
    max_length: view.length_unit === 'm' ? 'such as 400km' : 'any',
    relief: error ? format.number(error.relief) : undefined,
    correlation: error?.correlation,
  };
  for (const field of fields) {
    const placeholder = placeholders[field.dataset.setting ?? ''];
    if (placeholder) field.setAttribute('placeholder', placeholder);
  }
  for (const unit of all('#panel .unit', HTMLElement))
    unit.textContent = view.unit && `, ${view.unit}`;
  const [deep, shallow] = ['Deep water', 'Shallow water'];
  const [low = 'Low values', high = 'High values'] = view.map?.chart
    ? { depths: [shallow, deep], elevations: [deep, shallow] }[view.map.chart]
    : [];
  element('keep-low').textContent = low;
  element('keep-high').textContent = high;
  element('grid-summary').textContent = format.cells(view);
  element('model-summary').textContent = solved.model === 'design' ? 'Design' : 'Nominal';
});
