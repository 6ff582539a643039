// Keeps what the user typed in a field, even when it is refused.

import { state, watch } from '../state.js';

/** @typedef {HTMLInputElement | HTMLSelectElement} Field */

/** The field whose new value is being tried. @type {Field | undefined} */
let trying;
/** The field whose value was refused. @type {Field | undefined} */
let refused;

/** @param {Field} field */
export function edited(field) {
  trying = field instanceof HTMLInputElement && field.type !== 'checkbox' ? field : undefined;
}

/**
 * Puts a setting's value in its field, unless that would undo the user's typing.
 * @param {Field} field
 * @param {string} value
 */
export function show(field, value) {
  if (field !== trying && field !== refused && !field.dataset.typing) field.value = value;
}

addEventListener('input', ({ target }) => {
  if (target instanceof HTMLInputElement) target.dataset.typing = 'yes';
});
for (const type of ['change', 'focusout']) {
  addEventListener(
    type,
    ({ target }) => target instanceof HTMLElement && delete target.dataset.typing,
    true,
  );
}

watch(['status'], () => {
  if (state.status.state === 'working') return;
  refused?.removeAttribute('aria-invalid');
  refused = state.status.state === 'error' ? trying : undefined;
  refused?.setAttribute('aria-invalid', 'true');
  trying = undefined;
});
