// Choosing data: an example, or a file by button, drop or paste.

import { load, openFile } from '../actions.js';
import { byId, element, fill, html } from '../dom.js';
import { state, watch } from '../state.js';

const picker = byId('example', HTMLSelectElement);
const input = byId('file', HTMLInputElement);
const target = element('drop');

picker.onchange = () => {
  const example = state.examples.find(({ id }) => id === picker.value);
  if (example) load(example.scenario);
};

/** @param {FileList | null | undefined} files */
function openFirst(files) {
  const file = files?.[0];
  if (file) openFile(file.name, file);
  return Boolean(file);
}

input.onchange = () => {
  openFirst(input.files);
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
  if (openFirst(event.dataTransfer?.files)) event.preventDefault();
});
addEventListener('paste', (event) => openFirst(event.clipboardData?.files));

watch(['examples', 'scenario'], () => {
  const source = state.scenario?.source;
  const example = state.examples.find(
    ({ scenario }) => scenario.source?.file.hash === source?.file.hash,
  );
  const options = state.examples.map(({ id, title }) => html('option', { value: id }, title));
  const own = !example && source && html('option', { value: '' }, source.file.name);
  fill(picker, own, html('optgroup', { label: 'Examples' }, ...options));
  picker.value = example?.id ?? '';
  element('about').textContent = example?.about ?? '';
});
