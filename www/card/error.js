// The map's error, changed on the card: a named source, or a figure of the user's own.

import { change } from '../actions.js';
import { button, byId, element, fill, html } from '../dom.js';
import * as format from '../format.js';
import { accepts, show } from '../panel/fields.js';
import { errorOf, shown, state, watch } from '../state.js';

const OWN = 'own';

const editor = element('error-settings');
const source = byId('error-source', HTMLSelectElement);
const deviation = byId('error-sd', HTMLInputElement);

export const errorToggle = button('', () => unfold(Boolean(editor.hidden)), 'link');
errorToggle.setAttribute('aria-controls', editor.id);

/** @param {boolean} isOpen */
function unfold(isOpen) {
  editor.hidden = !isOpen;
  errorToggle.ariaExpanded = String(isOpen);
  errorToggle.textContent = isOpen ? 'Done' : 'Change';
}

source.onchange = () => change({ error: source.value || null });
deviation.onchange = () => {
  if (!accepts(deviation)) return;
  change({ error: deviation.value ? deviation.valueAsNumber : null });
};

const withError = () => shown('plan') ?? shown('reach');

watch(['view'], () => {
  const view = withError();
  const error = errorOf(view);
  if (!view || !error) return unfold(false);
  fill(
    source,
    html('option', { value: '' }, 'Not known'),
    ...view.sources.map(({ id, name }) => html('option', { value: id }, name)),
    html('option', { value: OWN, hidden: true }, 'Your own figure'),
  );
  const where = error.layer ? ' in the layer’s gaps' : '';
  element('error-unit').textContent = where + (view.unit && `, ${view.unit}`);
  deviation.placeholder = format.rounded(error.sd);
});

watch(['view', 'scenario', 'status'], () => {
  const error = String(state.scenario?.error ?? '');
  const isOwn = error !== '' && !withError()?.sources.some(({ id }) => id === error);
  source.value = isOwn ? OWN : error;
  show(deviation, isOwn ? error : '');
});
