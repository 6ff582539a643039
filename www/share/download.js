// Handing a file to the user.

import { html } from '../dom.js';
import { finishDraws } from '../draws.js';
import { workOnShown } from '../engine/requests.js';
import { fileOf } from '../scenario.js';
import { state } from '../state.js';
import { lastingViewpoint } from './viewpoint.js';

/** Long enough for any browser to have begun saving. */
const KEEP_URL_MS = 60_000;

/**
 * @param {Blob} blob
 * @param {string} ending what follows the data's name in the file's name
 */
export function download(blob, ending) {
  const name = fileOf(state.solved)?.name.replace(/\..*/, '') || 'narrows';
  const href = URL.createObjectURL(
    new Blob([blob], { type: blob.type || 'application/octet-stream' }),
  );
  html('a', { href, download: name + ending }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

/**
 * @param {import('../types.js').Export} format
 * @param {import('../engine/connection.js').Control} control
 */
export async function exported(format, control) {
  await finishDraws(control);
  const view = await lastingViewpoint();
  return workOnShown((api, ticket) => api.export(ticket, format, view), control);
}
