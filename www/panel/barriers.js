// The list of shapes: barriers, the area to keep within, the user's own line and a flood's origin.

import { change } from '../actions.js';
import { byId, element, fill, html, removeButton } from '../dom.js';
import { askShown } from '../engine/requests.js';
import { complain, set, state, watch } from '../state.js';
import { startingFrom } from './flood.js';

/** @import { Barrier, Change, Position } from '../types.js' */

/** A longer list shows as a count. Each barrier can still be selected and deleted on the map. */
const LONGEST_LIST = 6;

const notes = element('barrier-notes');

export const barriers = () => state.scenario?.barriers ?? [];

/** @param {Barrier[]} edited */
export const setBarriers = (edited) => change({ barriers: edited });

/**
 * The stops move to the line's ends, so that the plan beside it makes the same journey.
 * @param {Position[]} line
 */
export function setOwnLine(line) {
  const [from, to] = [line[0], line.at(-1)].map((point) => `px:${point?.map(Math.floor)}`);
  change({ line, line_beside: true, ...(from === to ? {} : { from, to, via: [] }) });
}

/**
 * The change that puts areas to this use. A flood's origin is replaced, and the others are added to.
 * @param {'within' | 'from_area' | 'to_areas'} use
 * @param {Position[][][]} areas
 * @returns {Change}
 */
export const withAreas = (use, areas) =>
  use === 'from_area'
    ? { ...startingFrom('area'), from_area: areas }
    : { [use]: [...(state.scenario?.[use] ?? []), ...areas] };

/**
 * @param {File[]} files one, or the parts of a Shapefile
 * @param {import('../state.js').Placing} [use] what its shapes are
 */
export async function loadShapes(files, use) {
  try {
    await askShown(async (api) => {
      const [scenario, file] = [{ ...state.solved }, await api.asOneFile(files)];
      if (use === 'line') return setOwnLine(await api.readLine(scenario, file));
      if (use === 'within') return change({ within: await api.readAreas(scenario, file) });
      if (use === 'from_area' || use === 'to_areas')
        return change(withAreas(use, await api.readAreas(scenario, file)));
      const read = await api.readBarriers(scenario, file);
      setBarriers([...barriers(), ...read.barriers]);
      notes.textContent = read.notices.join(' ');
    });
  } catch (error) {
    complain(error, `${files[0]?.name}: `);
  }
}

const input = byId('barrier-file', HTMLInputElement);
input.onchange = () => {
  if (input.files?.length) void loadShapes([...input.files], state.placing);
  input.value = '';
  set({ placing: 0 });
};

/** @type {(name: string, without: Change) => HTMLElement} */
const item = (name, without) =>
  html(
    'li',
    { className: 'row' },
    html('span', { className: 'grow' }, name),
    removeButton(name, () => change(without)),
  );

watch(['scenario', 'isOpening'], () => {
  const all = barriers();
  if (state.isOpening || all.length === 0) notes.textContent = '';
  const each = (/** @type {Barrier} */ barrier, /** @type {number} */ index) =>
    item(`Barrier ${index + 1}, ${'line' in barrier ? 'a line' : 'an area'}`, {
      barriers: all.toSpliced(index, 1),
    });
  const items =
    all.length > LONGEST_LIST ? [item(`${all.length} barriers`, { barriers: [] })] : all.map(each);
  const { mode, within = [], line = [], from_area = [] } = state.scenario ?? {};
  fill(
    element('barrier-list'),
    ...items,
    mode === 'reach' &&
      from_area.length > 0 &&
      item('The area that the water comes from', startingFrom('pin')),
    mode === 'plan' && within.length > 0 && item('The area to keep within', { within: [] }),
    mode === 'plan' && line.length > 0 && item('Your line', { line: [], line_beside: false }),
  );
});
