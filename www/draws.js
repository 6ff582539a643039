// Adds a reach's draws, a batch at a time, whenever the worker has nothing better to do.

import { workOnShown } from './engine/requests.js';
import { STOPPED } from './engine/stopped.js';
import { complain, set, shown, state, watch } from './state.js';

/** @import { Control } from './engine/connection.js' */
/** @import { View } from './types.js' */

/** Batches double until one takes this long, since each has the map painted again. */
const BATCH_MS = 400;
const FIRST_BATCH = 4;

let isAdding = false;
/** How many exports are making the draws themselves. */
let finishing = 0;
/** The result whose draws could not be had. @type {View | null} */
let abandoned = null;
let controller = new AbortController();

/** Whether the reach on show may have fewer draws than were asked for. */
export const lacksDraws = () =>
  Boolean(shown('reach')?.figures.report.draws) && !state.draws?.is_complete;

const isWanted = () =>
  lacksDraws() &&
  state.view !== abandoned &&
  finishing === 0 &&
  !state.dragging &&
  state.status.state !== 'working';

/** @type {(more: number, control: Control) => Promise<void>} */
async function add(more, control) {
  const { view } = state;
  const draws = await workOnShown((api, ticket) => api.moreDraws(ticket, more), control);
  if (view === state.view) set({ draws });
}

async function addBatches() {
  let batch = FIRST_BATCH;
  isAdding = true;
  while (isWanted()) {
    const [{ view }, start] = [state, performance.now()];
    controller = new AbortController();
    try {
      await add(batch, controller);
      if (performance.now() - start < BATCH_MS) batch *= 2;
    } catch (error) {
      batch = FIRST_BATCH;
      if (error === STOPPED || view !== state.view) continue;
      abandoned = view;
      complain(error, 'The flood stands, but not all of its draws could be made. ');
    }
  }
  isAdding = false;
}

function follow() {
  if (!isWanted()) controller.abort();
  else if (!isAdding) void addBatches();
}

/**
 * Makes all the draws that are still to come, for something that is to be saved.
 * @param {Control} control
 */
export async function finishDraws(control) {
  if (!lacksDraws()) return;
  finishing++;
  follow();
  try {
    await add(state.solved?.draws ?? 0, control);
  } finally {
    finishing--;
    follow();
  }
}

watch(['view', 'draws', 'dragging', 'status'], follow);
