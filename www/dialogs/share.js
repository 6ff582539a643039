// The link, how long it is, and the project file.

import { byId, element } from '../dom.js';
import { finishDraws } from '../draws.js';
import { workOnShown } from '../engine/requests.js';
import * as format from '../format.js';
import { withProgress } from '../progress.js';
import { download, exported } from '../share/download.js';
import { lastingViewpoint } from '../share/viewpoint.js';
import { state } from '../state.js';

/** Chat programs cut links at about this many characters. */
const CHAT_LIMIT = 2000;

const [field, copy] = [byId('share-link', HTMLInputElement), byId('copy', HTMLButtonElement)];

/** @param {string} text */
function warn(text) {
  Object.assign(element('share-warning'), {
    textContent: text,
    hidden: !text,
  });
}

/** What the link holds of the data. */
function contents() {
  const { link_carries, map } = state.view ?? {};
  if (link_carries === 'cells')
    return ' It carries the map’s cells, so the receiver needs no file.';
  if (link_carries === 'plan')
    return ' It carries the plan, its trade-off and its sweep. To move the pins, the receiver needs the file.';
  if (link_carries === 'file_or_plan')
    return ' It carries the whole map if that fits, or else the plan, its trade-off and its sweep. The receiver needs no file to see it.';
  if (link_carries === 'file') return ` It carries the whole ${map ? 'map' : 'network'}.`;
  return '';
}

element('share').addEventListener('click', async () => {
  Object.assign(copy, { textContent: 'Copy', disabled: true });
  field.value = '';
  element('share-length').textContent = '';
  warn('');
  element('project-holds').textContent =
    state.view?.map?.has_pixels === false
      ? 'holds only what the link does, as the original map is not at hand'
      : state.view?.is_own_file
        ? 'holds the original data as well'
        : 'holds the same';
  try {
    const fragment = await withProgress(element('share-length'), async (control) => {
      await finishDraws(control);
      const view = await lastingViewpoint();
      return workOnShown((api, ticket) => api.link(ticket, view), control);
    });
    field.value = new URL(fragment, location.href).href;
  } catch (error) {
    return warn(Object(error).message ?? '');
  }
  element('share-length').textContent =
    `${format.number(field.value.length)} characters.${contents()}`;
  if (field.value.length > CHAT_LIMIT)
    warn(
      'Chat programs are likely to cut a link of over 2,000 characters. Mail it, or send a project file.',
    );
  copy.disabled = false;
  copy.focus();
});

field.onfocus = () => field.select();
copy.onclick = async () => {
  try {
    await navigator.clipboard.writeText(field.value);
    copy.textContent = 'Copied';
  } catch {
    field.focus();
    warn('The browser did not allow copying. The link is selected, for you to copy.');
  }
};
element('save-project').onclick = () =>
  withProgress(element('share-length'), (control) => exported('project', control)).then(
    (blob) => download(blob, '.narrows'),
    (error) => warn(error.message ?? ''),
  );
