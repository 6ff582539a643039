// Telling Narrows how to read a picture, with a preview of what it then understands.

import { change } from '../actions.js';
import { byId, element, fill, html, paint, removeButton } from '../dom.js';
import { askShown } from '../engine/requests.js';
import * as format from '../format.js';
import { latest } from '../latest.js';
import { state, watch } from '../state.js';
import { drawMarks, editMarks } from './sketch.js';

/** @import { Failure, Scenario } from '../types.js' */
/** @import { Marks } from './sketch.js' */

const dialog = byId('calibration', HTMLDialogElement);
const [crop, colours] = [byId('crop', HTMLInputElement), byId('colours', HTMLSelectElement)];
const [low, high] = [byId('range-low', HTMLInputElement), byId('range-high', HTMLInputElement)];
const [preview, use] = [byId('preview', HTMLCanvasElement), byId('use-reading', HTMLButtonElement)];

/** @type {Marks} */
const marks = { crop: null, legend: [] };

function reading() {
  const range = low.value && high.value ? [low.valueAsNumber, high.valueAsNumber] : null;
  const scale =
    marks.legend.length > 0
      ? { colours: null, range: null }
      : { colours: colours.value || null, range };
  return /** @type {Scenario['reading']} */ ({ ...marks, ...scale });
}

/**
 * @param {string} summary
 * @param {string[]} [warnings]
 */
function say(summary, warnings = []) {
  const items = warnings.map((text) => html('li', {}, text));
  fill(
    element('preview-text'),
    html('p', { className: 'hint' }, summary),
    html('ul', { className: 'notices' }, ...items),
  );
}

const refresh = latest(async () => {
  use.disabled = true;
  if (marks.legend.flat().some(Number.isNaN))
    return say('Type the value at each point of the legend.');
  try {
    const { inspection, relief, notices } = await askShown(async (api) =>
      api.preview(await api.apply({ ...state.solved }, { reading: reading() })),
    );
    const { reading: name, min, max, unit, filled } = inspection;
    paint(preview, relief);
    const range = format.range(min, max, unit);
    say(
      `${name}: ${range}. ${format.percent(filled ?? 0)} of the pixels are filled from their neighbours.`,
      notices,
    );
    use.disabled = false;
  } catch (error) {
    say('', [/** @type {Failure} */ (error).message]);
  }
});

/**
 * @param {[number, number, number]} point
 * @param {number} index
 */
function pointRow(point, index) {
  const fields = ['column', 'row', 'value'].map((name, part) => {
    const value = Number.isNaN(point[part]) ? '' : String(point[part]);
    const field = html('input', {
      type: 'number',
      step: 'any',
      value,
      placeholder: name,
      className: name,
      ariaLabel: `Point ${index + 1}, ${name}`,
    });
    field.oninput = () => {
      point[part] = field.valueAsNumber;
      if (!Number.isNaN(point[0] + point[1])) drawMarks(marks);
      void refresh();
    };
    return field;
  });
  const remove = removeButton(`point ${index + 1}`, () => {
    marks.legend.splice(index, 1);
    show(true);
  });
  return html('div', { className: 'row point' }, String(index + 1), ...fields, remove);
}

/** @param {boolean} isFinished whether the user has let go */
function show(isFinished) {
  drawMarks(marks);
  crop.value = marks.crop?.join(', ') ?? '';
  if (!isFinished) return;
  fill(element('legend-points'), ...marks.legend.map(pointRow));
  element('no-legend').hidden = marks.legend.length > 0;
  [...dialog.querySelectorAll('input')]
    .find((field) => field.className === 'value' && !field.value)
    ?.focus();
  void refresh();
}

async function open() {
  const { solved } = state;
  if (!solved) return;
  const picture = await askShown((api) => api.picture(solved));
  paint(byId('sketch-picture', HTMLCanvasElement), picture);
  byId('sketch', SVGElement).setAttribute('viewBox', `0 0 ${picture.width} ${picture.height}`);
  Object.assign(
    marks,
    structuredClone({ crop: solved.reading.crop, legend: solved.reading.legend }),
  );
  colours.value = solved.reading.colours ?? '';
  [low.value = '', high.value = ''] = solved.reading.range?.map(String) ?? [];
  editMarks(marks, show);
  dialog.showModal();
  show(true);
}

element('calibrate').onclick = open;
element('add-point').onclick = () => {
  const [[x0, y0] = [0, 0], [x1, y1] = [x0, y0]] = marks.legend.slice(-2);
  marks.legend.push([Math.round((x0 + x1) / 2), Math.round((y0 + y1) / 2), NaN]);
  show(true);
};
crop.onchange = () => {
  if (!crop.reportValidity()) return;
  marks.crop = /** @type {Marks['crop']} */ (format.numbersIn(crop.value) ?? null);
  show(true);
};
for (const field of [colours, low, high]) field.oninput = () => refresh();

element('calibration-form').onsubmit = (event) => {
  event.preventDefault();
  dialog.close();
  change({ reading: reading() });
};

let asked = '';
watch(['view'], () => {
  const inspection = state.view?.map?.inspection;
  element('calibrate').hidden = element('picture-layer').hidden =
    typeof inspection?.filled !== 'number';
  const source = JSON.stringify(state.solved?.source);
  if (inspection?.needs_calibration && source !== asked && !state.view?.reproduction) void open();
  asked = source;
});
