// Works out a plan's trade-off, a level at a time, whenever the worker has nothing better to do.

import { workOnShown } from '../engine/requests.js';
import { STOPPED } from '../engine/stopped.js';
import { complain, set, state, watch } from '../state.js';

/** @import { View } from '../types.js' */

/** @type {Promise<void> | undefined} */
let growing;
/** The result whose trade-off could not be had. @type {View | null} */
let abandoned = null;
let controller = new AbortController();

const isWanted = () =>
  state.view?.kind === 'plan' &&
  state.view !== abandoned &&
  !state.tradeOff?.is_complete &&
  !state.dragging &&
  !state.isDraft &&
  state.status.state !== 'working';

async function step() {
  const { view } = state;
  controller = new AbortController();
  try {
    const tradeOff = await workOnShown((api, ticket) => api.tradeOff(ticket), controller);
    if (view === state.view) set({ tradeOff });
  } catch (error) {
    if (error === STOPPED || view !== state.view) return;
    abandoned = view;
    set({ playing: false });
    complain(error, 'The plan stands, but its trade-off could not be found. ');
  }
}

async function grow() {
  do await step();
  while (isWanted());
  growing = undefined;
}

/** Whether a link would carry the plan, and so needs more of its trade-off. */
export const linkMustWait = () =>
  Boolean(state.view?.link_carries.endsWith('plan')) && !state.tradeOff?.is_complete;

/** Ends when the trade-off is complete, or is no longer wanted. */
export function completeTradeOff() {
  if (isWanted()) growing ??= grow();
  else controller.abort();
  return growing;
}

watch(['view', 'tradeOff', 'dragging', 'status'], () => void completeTradeOff());
