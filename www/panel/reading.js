// How the map was read.

import { all, byId, element, fill } from '../dom.js';
import * as format from '../format.js';
import { fileOf } from '../scenario.js';
import { state, watch } from '../state.js';

watch(['view'], () => {
  const inspection = state.view?.map?.inspection;
  element('reading-settings').hidden = !inspection || !fileOf(state.solved);
  if (!inspection) return;
  const { reading, width, height, min, max, unit, nodata, bounds, epsg, bands } = inspection;
  element('reading-summary').textContent = reading;
  const range = format.range(min, max, unit);
  const holes = nodata > 0 ? ` ${format.number(nodata)} have no data.` : '';
  element('reading-facts').textContent =
    `${format.number(width)} × ${format.number(height)} pixels, from ${range}.${holes}`;
  element('band-field').hidden = (bands ?? 1) < 2;
  const isPicture = typeof inspection.filled === 'number';
  const mayNeedRange = state.view?.notices.some(({ code }) => code === 'eight_bits');
  element('byte-range-field').hidden = isPicture || !(mayNeedRange || state.solved?.reading.range);
  const { variables = [] } = inspection;
  element('variable-field').hidden = variables.length < 2;
  const picker = byId('variable', HTMLSelectElement);
  fill(picker, new Option('auto', ''), ...variables.map((name) => new Option(name)));
  picker.value = state.solved?.reading.variable ?? '';
  const found = {
    unit,
    epsg,
    bounds: bounds?.map((edge) => Number(edge.toPrecision(7))).join(', '),
  };
  for (const [name, value] of Object.entries(found)) {
    for (const field of all(`[data-setting="reading.${name}"]`, HTMLInputElement))
      field.placeholder = String(value || 'none');
  }
});
