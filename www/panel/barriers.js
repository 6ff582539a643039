// The list of barriers: loading and removing.

import { change } from '../actions.js';
import { byId, element, fill, html, removeButton } from '../dom.js';
import { askShown } from '../engine/requests.js';
import { complain, set, state, watch } from '../state.js';

/** @import { Barrier } from '../types.js' */

/** A longer list shows as a count. Each barrier can still be selected and deleted on the map. */
const LONGEST_LIST = 6;

const notes = element('barrier-notes');

export const barriers = () => state.scenario?.barriers ?? [];

/** @param {Barrier[]} edited */
export const setBarriers = (edited) => change({ barriers: edited });

/** @param {File[]} files one, or the parts of a Shapefile */
export async function loadBarriers(files) {
  try {
    const read = await askShown(async (api) =>
      api.readBarriers({ ...state.solved }, await api.asOneFile(files)),
    );
    setBarriers([...barriers(), ...read.barriers]);
    notes.textContent = read.notices.join(' ');
  } catch (error) {
    complain(error, `${files[0]?.name}: `);
  }
}

const input = byId('barrier-file', HTMLInputElement);
input.onchange = () => {
  if (input.files?.length) void loadBarriers([...input.files]);
  input.value = '';
  set({ placing: 0 });
};

/** @type {(name: string, without: Barrier[]) => HTMLElement} */
const item = (name, without) =>
  html(
    'li',
    { className: 'row' },
    html('span', { className: 'grow' }, name),
    removeButton(name, () => setBarriers(without)),
  );

watch(['scenario', 'isOpening'], () => {
  const all = barriers();
  if (state.isOpening || all.length === 0) notes.textContent = '';
  const each = (/** @type {Barrier} */ barrier, /** @type {number} */ index) =>
    item(
      `Barrier ${index + 1}, ${'line' in barrier ? 'a line' : 'an area'}`,
      all.toSpliced(index, 1),
    );
  const items = all.length > LONGEST_LIST ? [item(`${all.length} barriers`, [])] : all.map(each);
  fill(element('barrier-list'), ...items);
});
