// Solves one scenario at a time, where the newest wins, and asks about the result on show.

import { provide } from '../files.js';
import { set, state } from '../state.js';
import { engine } from './connection.js';
import { STOPPED } from './stopped.js';

/** @import { Change } from '../types.js' */
/** @import { Connection, Control, Remote } from './connection.js' */

/** @typedef {(signal: AbortSignal) => Promise<void>} Request */

/** The worker whose last result is the one on show. @type {Connection | undefined} */
let holder;
/** @type {Request | undefined} */
let waiting;
/** Ends when the last request has. @type {Promise<void> | undefined} */
let running;
let controller = new AbortController();

/**
 * Runs `request` next, in place of any that is waiting. It must deal with its own failure.
 * @param {Request} request
 * @param {string} [reason] gives up the request that is running. Without one, that runs to its end
 */
export function submit(request, reason) {
  waiting = request;
  if (reason) controller.abort(reason);
  running ??= drain();
}

async function drain() {
  while (waiting) {
    const request = waiting;
    waiting = undefined;
    controller = new AbortController();
    await request(controller.signal);
  }
  running = undefined;
}

/** Whether a newer request is waiting its turn. */
export const isSuperseded = () => waiting !== undefined;

/**
 * Gives the worker the scenario's data, if that is new to it, and solves.
 * @param {Change} scenario
 * @param {Control} control
 */
export async function solve(scenario, control, isHurried = false) {
  const worker = engine();
  await worker.call((api) => provide(api, scenario));
  const outcome = await worker.job(
    (api, ticket) => api.solve(ticket, scenario, isHurried),
    control,
  );
  holder = worker;
  return outcome;
}

/**
 * The worker, once it has the result on show. It lacks that if the result came from the build, or
 * from a worker that has been stopped since.
 */
async function holderOfResult() {
  while (!holder?.isAlive) {
    /** @type {unknown} */
    let failure;
    /** @type {Request} */
    const solveAgain = async (signal) => {
      try {
        const { scene } = await solve({ ...state.solved }, { signal });
        set({ scene, tradeOff: null, draws: null });
      } catch (error) {
        failure = error;
      }
    };
    if (!running) submit(solveAgain);
    await running;
    if (failure && failure !== STOPPED) throw failure;
  }
  return holder;
}

/**
 * A quick call that does not depend on the last result.
 * @template T
 * @param {(api: Remote) => Promise<T>} task
 */
export const ask = (task) => engine().call(task);

/**
 * A quick call about the result on show.
 * @template T
 * @param {(api: Remote) => Promise<T>} task
 */
export const askShown = async (task) => (await holderOfResult()).call(task);

/**
 * A long one. It starts once no request is under way, and takes turns with any that comes later.
 * @template T
 * @param {(api: Remote, ticket: number) => Promise<T>} task
 * @param {Control} control
 */
export async function workOnShown(task, control) {
  while (running) await running;
  return (await holderOfResult()).job(task, control);
}
