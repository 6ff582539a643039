// Choosing data: an example, or files by button, drop or paste.

import { load, openFiles, openLink } from '../actions.js';
import { all, byId, element, fill, html, unbroken } from '../dom.js';
import { examples } from '../examples.js';
import { keepAgain, listKept, openKept, removeKept } from '../kept.js';
import { fileOf } from '../scenario.js';
import { complain, state, watch } from '../state.js';
import { loadShapes } from './barriers.js';
import { droppedFiles } from './dropped.js';

/** @import { Change, Example } from '../types.js' */

const picker = byId('example', HTMLSelectElement);
const input = byId('file', HTMLInputElement);
const target = element('drop');

/** The example on show. Several share a map, so it stays while its pins are moved. @type {Example | undefined} */
let shown;
/** The mode that choosing it switched to, if it did. @type {'paper' | 'plan' | undefined} */
let switchedTo;

/** A flood counts as Plan. @param {Change | null} scenario */
const modeOf = (scenario) => ((scenario?.mode ?? 'paper') === 'paper' ? 'paper' : 'plan');

picker.onchange = () => {
  const example = examples.find(({ id }) => id === picker.value);
  const file = state.kept.find(({ hash }) => hash === picker.value);
  const mode = example && modeOf(example.scenario);
  switchedTo = mode === modeOf(state.scenario) ? undefined : mode;
  shown = example;
  if (example) load(example.scenario);
  else if (file) openKept(file);
};

/** @param {Iterable<File> | null | undefined} list */
function openAll(list) {
  const files = [...(list ?? [])];
  if (files.length === 0) return;
  keepAgain();
  const areShapes = files.some(({ name }) =>
    /\.(geojson|km[lz]|gpx|gpkg|shp|shp\.zip)$/i.test(name),
  );
  const areHeights = files.some(({ name }) => /\.(tiff?|asc|hgt|bil|flt|nc)$/i.test(name));
  if (state.view?.map && areShapes && !areHeights) void loadShapes(files, state.placing);
  else openFiles(files);
}

input.onchange = () => {
  openAll(input.files);
  // Otherwise choosing the same file again would not be a change.
  input.value = '';
};

addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  target.hidden = false;
});
addEventListener('dragleave', (event) => {
  if (!event.relatedTarget) target.hidden = true;
});
addEventListener('drop', (event) => {
  target.hidden = true;
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  droppedFiles(event.dataTransfer).then(openAll, complain);
});
addEventListener('paste', ({ clipboardData, target }) => {
  // A spreadsheet offers a picture of the cells as well as their text.
  const text = clipboardData?.getData('text/plain') ?? '';
  if (/^\S*#v\d+\./.test(text) && !(target instanceof HTMLInputElement)) openLink(text);
  else if (!text.trim().includes('\n')) openAll(clipboardData?.files);
  else if (!(target instanceof HTMLInputElement)) openFiles([new File([text], pastedName(text))]);
});

/** Its size and the time tell one pasted table from another. @param {string} text */
function pastedName(text) {
  const time = new Date().toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
  return `Pasted cells, ${text.trim().split('\n').length} rows, ${time}`;
}

/**
 * What kind of data a scenario has, or which file.
 * @param {Change | null} scenario
 */
const identity = (scenario) =>
  fileOf(scenario)?.hash ?? Object.keys(scenario?.source ?? {})[0] ?? '';

/**
 * Two downloads of tiles, or two versions of a file, may have one name. The start of each one's hash
 * then tells them apart.
 * @type {(file: { name: string, hash: string }, all: { name: string }[]) => string}
 */
const distinctName = ({ name, hash }, all) =>
  all.filter((other) => other.name === name).length > 1 ? `${name} · ${hash.slice(0, 4)}` : name;

element('forget').onclick = () => removeKept(identity(state.scenario));
void listKept();

watch(['scenario', 'kept', 'isOpening'], () => {
  if (state.dragging || state.isOpening) return;
  const [data, file] = [identity(state.scenario), fileOf(state.scenario)];
  const onData = examples.filter(({ scenario }) => identity(scenario) === data);
  const withOrigin = onData.find(({ scenario }) => scenario.from === state.scenario?.from);
  const example = withOrigin ?? onData.find((other) => other === shown) ?? onData[0];
  if (example !== shown || modeOf(state.scenario) !== switchedTo) switchedTo = undefined;
  shown = example;
  element('mode-note').hidden = !switchedTo;
  element('mode-note').textContent =
    `This example switched to ${switchedTo === 'paper' ? 'the paper’s method' : 'Plan'}.`;
  const options = examples.map(({ id, title }) => html('option', { value: id }, title));
  const isKept = state.kept.some(({ hash }) => hash === data);
  const files = [...state.kept, ...(file && !example && !isKept ? [file] : [])];
  const own =
    files.length > 0 &&
    html(
      'optgroup',
      { label: 'Your files' },
      ...files.map((file) => html('option', { value: file.hash }, distinctName(file, files))),
    );
  element('kept').hidden = !isKept;
  fill(picker, own, html('optgroup', { label: 'Examples' }, ...options));
  picker.value = example?.id ?? data;
  element('invitation').hidden = example !== examples[0];
  fill(element('about'), ...unbroken(example?.about));
  for (const group of all('[data-source]', HTMLElement)) {
    group.hidden = !group.dataset.source?.split(' ').includes(data);
  }
});

watch(['view'], () => {
  const { network, data_notices = [] } = state.view ?? {};
  fill(element('data-notices'), ...data_notices.map((text) => html('li', {}, text)));
  element('cells-only').hidden = state.view?.map?.has_pixels !== false;
  element('cells-only').textContent =
    state.view?.kind === 'plan'
      ? 'The link brought this plan, and a coarse picture of its map. Open the original file to move the pins or change the error.'
      : 'The link brought this map’s cells. Open the original file for full detail.';
  const attributes = new Set(network && [network.attribute, ...network.attributes]);
  fill(element('capacity'), ...[...attributes].map((value) => html('option', { value }, value)));
  const used = [network?.attribute, ...(network?.attribute.split(',') ?? [])];
  element('capacity-field').hidden =
    !state.solved?.reading.capacity && [...attributes].every((name) => used.includes(name));
  element('lists-field').hidden = !network?.has_lists;
  const reading = state.solved?.reading;
  element('blank-field').hidden = !network?.has_blanks;
  element('zero-field').hidden = !network?.has_zeros;
  element('letters-field').hidden = !network || !reading?.letters;
  element('earlier-field').hidden = !network || !reading?.earlier_rules;
  const isSpread = network?.has_crisp_arcs || Boolean(state.solved?.reading.spread);
  element('spread-field').hidden = !isSpread || !fileOf(state.solved);
});
