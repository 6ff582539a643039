// The map's other layers: the one that gives each pixel its error, and the one that closes pixels.

import { addLayerFile, change } from '../actions.js';
import { byId, element, fill } from '../dom.js';
import * as format from '../format.js';
import { fileOf } from '../scenario.js';
import { state, watch } from '../state.js';
import * as fields from './fields.js';

/** The value of the option that asks for a file. No layer has such a name. */
const ANOTHER_FILE = '/';
const CONFIDENCES = [0.6827, 0.9, 0.95, 0.99];

const fileInput = byId('layer-file', HTMLInputElement);
const confidence = byId('error-confidence', HTMLSelectElement);
const maskValues = byId('mask-values', HTMLInputElement);
const pickers = {
  error_layer: byId('error-layer', HTMLSelectElement),
  mask: byId('mask-layer', HTMLSelectElement),
};

for (const setting of /** @type {const} */ (['error_layer', 'mask'])) {
  pickers[setting].onchange = () => {
    const { value } = pickers[setting];
    // These were said of the last layer, and must not linger unseen.
    const outdated = setting === 'mask' ? { mask_values: [] } : { error_confidence: null };
    if (value !== ANOTHER_FILE)
      return change({ reading: { [setting]: value || null, ...outdated } });
    show();
    fileInput.onchange = () => {
      const [file] = fileInput.files ?? [];
      if (file) addLayerFile(file, setting === 'mask');
      fileInput.value = '';
    };
    fileInput.click();
  };
}
// The mask goes with its values, as it may have been refused for closing a stop without them.
maskValues.onchange = () => {
  const mask_values = format.numbersIn(maskValues.value) ?? [];
  if (fields.accepts(maskValues)) change({ reading: { mask: pickers.mask.value, mask_values } });
};
confidence.onchange = () =>
  change({ reading: { error_confidence: Number(confidence.value) || null } });

/**
 * @param {HTMLSelectElement} picker
 * @param {HTMLOptionElement[]} first the options before the layers
 * @param {string} chosen a layer may also be named by its band's number
 */
function offerLayers(picker, first, chosen) {
  const names = new Set([...(state.view?.map?.inspection.layers ?? []), chosen]);
  for (const { value } of first) names.delete(value);
  const layers = [...names].map((name) => new Option(name));
  fill(picker, ...first, ...layers, new Option('Another file…', ANOTHER_FILE));
  picker.value = chosen;
}

/** @param {number | null} chosen */
function offerConfidences(chosen) {
  const bound = (/** @type {number} */ share) =>
    share === CONFIDENCES[0] ? 'Standard deviations' : `${format.number(100 * share)} % bounds`;
  const shares = new Set([...CONFIDENCES, ...(chosen === null ? [] : [chosen])]);
  const options = [...shares].map((share) => new Option(bound(share), String(share)));
  fill(confidence, new Option('As the file says', ''), ...options);
  confidence.value = String(chosen ?? '');
}

function show() {
  const { view, solved, status } = state;
  const map = view?.map;
  element('layer-settings').hidden = !map?.has_pixels || !fileOf(solved);
  if (!map || !solved || status.state === 'working') return;
  // After a refusal the controls go back as the result on show has them. A mask stays, so that it can
  // be given other values.
  const { error_layer = null, error_confidence = null, mask = null } = solved.reading;
  const isMaskKept = status.isRefusal && pickers.mask.value !== ANOTHER_FILE;
  const shownMask = isMaskKept ? pickers.mask.value : (mask ?? '');
  const isIdle = solved.mode === 'paper' && error_layer === null;
  const layer = isIdle ? null : map.inspection.error_layer;
  const usual = [
    new Option(solved.mode === 'paper' ? 'Not asked for' : 'As it seems', ''),
    new Option('None', 'none'),
  ];
  offerLayers(pickers.error_layer, usual, error_layer ?? '');
  offerLayers(pickers.mask, [new Option('None', '')], shownMask);
  fields.show(maskValues, solved.reading.mask_values?.join(', ') ?? '');
  offerConfidences(error_confidence);
  element('confidence-field').hidden = !layer;
  element('mask-values-field').hidden = !shownMask;
  element('error-reading').textContent = layer ? `“${layer.name}” is ${layer.reading}.` : '';
  element('layer-summary').textContent = [layer?.name, mask].filter(Boolean).join(', ') || 'None';
}

watch(['view', 'status'], show);
