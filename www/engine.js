// The worker as the page sees it: one job at a time, and the newest wins.

import { proxy, wrap } from 'comlink';

/** @typedef {import('comlink').Remote<import('./worker.js').Api>} Remote */
/** @typedef {(api: Remote) => Promise<void>} Job */

/** How long a job may go on after a newer one arrives, beyond what reading its data again costs. */
const PATIENCE_MS = 300;

/** What calls to a worker fail with once it is stopped. */
export const STOPPED = Symbol('stopped');

/** @type {(stage: string, share: number) => void} */
let listener = () => {};
let stage = { name: '', since: 0 };
let readingMs = 0;

/**
 * Starts a worker. Its engine throws plain `Failure` objects. An `Error` means that the worker
 * itself broke, perhaps for want of memory, and stops it.
 * @param {typeof listener} hearProgress
 */
export function spawn(hearProgress) {
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  /** @type {Remote} */
  const api = wrap(worker);
  /** @type {Set<(reason: unknown) => void>} */
  const callers = new Set();
  const started = api.start(proxy(hearProgress));
  const handle = {
    isAlive: true,
    /** @param {unknown} reason */
    stop(reason) {
      handle.isAlive = false;
      worker.terminate();
      for (const reject of callers) reject(reason);
    },
    /** @type {<T>(task: (api: Remote) => Promise<T>) => Promise<T>} */
    call: (task) =>
      new Promise((resolve, reject) => {
        callers.add(reject);
        started
          .then(() => task(api))
          .then(resolve, (error) => (error instanceof Error ? handle.stop(error) : reject(error)))
          .finally(() => callers.delete(reject));
      }),
  };
  worker.onerror = () => handle.stop(new Error('it could not be loaded, or has failed'));
  return handle;
}

/** @type {ReturnType<typeof spawn> | undefined} */
let current;

/**
 * @param {string} name
 * @param {number} share
 */
function hear(name, share) {
  if (name !== stage.name) {
    if (stage.name === 'Reading') readingMs = performance.now() - stage.since;
    stage = { name, since: performance.now() };
  }
  if (name) listener(name, share);
}

/** @param {typeof listener} hearProgress */
export function onProgress(hearProgress) {
  listener = hearProgress;
}

/**
 * Drops what the engine refused. An `Error` goes on, as its worker must be replaced.
 * @param {unknown} error
 */
export function ignoreFailure(error) {
  if (error instanceof Error) throw error;
}

/**
 * Calls the page's worker, which is replaced if it has stopped.
 * @template T
 * @param {(api: Remote) => Promise<T>} task
 */
export function ask(task) {
  if (!current?.isAlive) current = spawn(hear);
  return current.call(task);
}

/** @type {{ job: Job, settle: (error?: unknown) => void } | undefined} */
let waiting;
/** Ends when the last job has. @type {Promise<void> | undefined} */
let running;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let deadline;

/** Whether a newer job is waiting its turn. */
export const isSuperseded = () => waiting !== undefined;

/**
 * Runs `job` next, in place of any that is waiting. A running job cannot be interrupted without
 * shared memory, which needs special headers. So if it takes too long, its worker is replaced.
 * @param {Job} job
 * @param {(error?: unknown) => void} settle called unless the job is replaced
 * @param {boolean} [isPatient] lets the running job end, however long it takes
 */
export function submit(job, settle, isPatient = false) {
  waiting = { job, settle };
  if (!running) running = drain();
  else if (!isPatient)
    deadline ??= setTimeout(() => current?.stop(STOPPED), PATIENCE_MS + readingMs);
}

async function drain() {
  while (waiting) {
    const { job, settle } = waiting;
    waiting = undefined;
    const error = await ask(job).catch((thrown) => thrown);
    clearTimeout(deadline);
    deadline = undefined;
    hear('', 0);
    if (error !== STOPPED) settle(error);
  }
  running = undefined;
}

/** Whether a job runs or waits. */
export const isBusy = () => running !== undefined;

/** Waits until no job runs or waits. */
export async function idle() {
  while (running) await running;
}

/**
 * Wraps an async task so that calls made while it runs collapse into one, with the last arguments.
 * These tasks only illustrate a result, so one that fails is dropped.
 * @template {unknown[]} A
 * @param {(...args: A) => Promise<unknown>} task
 */
export function latest(task) {
  /** @type {A | undefined} */
  let next;
  let busy = false;
  return async (/** @type {A} */ ...args) => {
    next = args;
    if (busy) return;
    busy = true;
    while (next) {
      const now = next;
      next = undefined;
      await task(...now).catch(() => {});
    }
    busy = false;
  };
}
