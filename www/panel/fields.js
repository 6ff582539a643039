// A value that cannot be used stays in its field, with the reason beside it.

import { html } from '../dom.js';
import { state, watch } from '../state.js';

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

/** The field whose new value is being tried. @type {Field | undefined} */
let trying;
/**
 * The fields whose values were refused, each with its message and the value that is in force.
 * @type {Map<Field, { note: HTMLElement, inForce?: string }>}
 */
const refused = new Map();

/** @param {Field} field */
function forgive(field) {
  refused.get(field)?.note.remove();
  refused.delete(field);
  field.removeAttribute('aria-invalid');
}

/** @type {(field: Field, text: string) => void} */
function refuse(field, text) {
  const note = html('p', { className: 'refusal', role: 'alert' }, text);
  forgive(field);
  refused.set(field, { note });
  field.ariaInvalid = 'true';
  field.closest('label, .stop')?.after(note);
  note.scrollIntoView({ block: 'nearest' });
}

/**
 * Call this as a field's value is sent to the engine. It says no if the field's own rules refuse it.
 * @param {Field} field
 */
export function accepts(field) {
  forgive(field);
  if (!field.validity.valid) {
    refuse(field, field.validity.patternMismatch ? field.title : field.validationMessage);
    return false;
  }
  trying = field instanceof HTMLInputElement && field.type !== 'checkbox' ? field : undefined;
  return true;
}

/**
 * Puts a setting's value in its field, unless that would undo the user's typing.
 * @param {Field} field
 * @param {string} value
 */
export function show(field, value) {
  const refusal = refused.get(field);
  if (refusal) {
    refusal.inForce ??= field.dataset.inForce ?? value;
    if (refusal.inForce === value) return;
    forgive(field);
  }
  if (field === trying) return;
  field.dataset.inForce = value;
  if (!field.dataset.typing) field.value = value;
}

addEventListener('input', ({ target }) => {
  if (target instanceof HTMLInputElement) target.dataset.typing = 'yes';
});
// Another change may have made a refused value usable, so Enter tries it again.
addEventListener('keydown', ({ key, target }) => {
  const isRefused = target instanceof HTMLInputElement && refused.has(target);
  if (key === 'Enter' && isRefused && !target.dataset.typing)
    target.dispatchEvent(new Event('change'));
});
for (const type of ['change', 'focusout']) {
  addEventListener(
    type,
    ({ target }) => target instanceof HTMLElement && delete target.dataset.typing,
    true,
  );
}

watch(['status'], () => {
  const { state: kind, text, isRefusal, actions } = state.status;
  const isBeside = Boolean(isRefusal && trying);
  // The status box is then needed only for its buttons.
  document.body.classList.toggle('refused-beside', isBeside && !actions?.length);
  if (kind === 'working') return;
  if (isRefusal && trying) refuse(trying, text);
  trying = undefined;
});
watch(['isOpening'], () => {
  if (state.isOpening) for (const field of refused.keys()) forgive(field);
});
