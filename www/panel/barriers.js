// The list of barriers: loading, removing and undoing.

import { change } from '../actions.js';
import { byId, element, fill, html, removeButton } from '../dom.js';
import { askShown } from '../engine/requests.js';
import { set, state, watch } from '../state.js';

/** @import { Barrier } from '../types.js' */

/** A longer list shows as a count. Each barrier can still be selected and deleted on the map. */
const LONGEST_LIST = 6;

/** The barriers as they were before each edit. @type {Barrier[][]} */
let earlier = [];

const notes = element('barrier-notes');

export const barriers = () => state.scenario?.barriers ?? [];

/** @param {Barrier[]} edited */
export function setBarriers(edited) {
  earlier.push(barriers());
  change({ barriers: edited });
}

function undo() {
  // An edit that was refused changed nothing.
  while (JSON.stringify(earlier.at(-1)) === JSON.stringify(barriers())) earlier.pop();
  const last = earlier.pop();
  if (last) change({ barriers: last });
}

/** @param {File[]} files one, or the parts of a Shapefile */
export async function loadBarriers(files) {
  try {
    const read = await askShown(async (api) =>
      api.readBarriers({ ...state.solved }, await api.asOneFile(files)),
    );
    setBarriers([...barriers(), ...read.barriers]);
    notes.textContent = read.notices.join(' ');
  } catch (error) {
    const text = `${files[0]?.name}: ${Object(error).message}`;
    set({ status: { state: 'error', text, actions: [] } });
  }
}

const input = byId('barrier-file', HTMLInputElement);
input.onchange = () => {
  if (input.files?.length) void loadBarriers([...input.files]);
  input.value = '';
  set({ placing: 0 });
};

element('undo-barrier').onclick = undo;
addEventListener('keydown', ({ key, ctrlKey, metaKey, shiftKey, target }) => {
  if (key === 'z' && (ctrlKey || metaKey) && !shiftKey && !(target instanceof HTMLInputElement))
    undo();
});

/**
 * @param {string} name
 * @param {Barrier[]} without
 */
const item = (name, without) =>
  html(
    'li',
    { className: 'row' },
    html('span', { className: 'grow' }, name),
    removeButton(name, () => setBarriers(without)),
  );

let source = '';
watch(['scenario'], () => {
  const [all, before] = [barriers(), source];
  source = JSON.stringify(state.scenario?.source);
  if (source !== before) earlier = [];
  if (source !== before || all.length === 0) notes.textContent = '';
  const items =
    all.length > LONGEST_LIST
      ? [item(`${all.length} barriers`, [])]
      : all.map((barrier, index) =>
          item(
            `Barrier ${index + 1}, ${'line' in barrier ? 'a line' : 'an area'}`,
            all.toSpliced(index, 1),
          ),
        );
  fill(element('barrier-list'), ...items);
  element('undo-barrier').hidden = earlier.length === 0;
});
