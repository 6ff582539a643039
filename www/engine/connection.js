// One worker, as the page sees it.
//
// Its engine throws plain `Failure` objects. An `Error` means that the worker itself broke, perhaps
// for want of memory, and stops it.

import { proxy, wrap } from 'comlink';
import { engineModule } from './module.js';
import { STOPPED } from './stopped.js';

/** @import { Progress } from '../types.js' */

/** @typedef {import('comlink').Remote<import('./worker.js').Api>} Remote */
/**
 * @typedef {object} Control
 * @property {AbortSignal} signal gives the job up. With the reason `SAME_DATA`, a file that it is
 *   reading is still read to its end
 * @property {(progress: Progress) => void} [hear]
 */

export const SAME_DATA = 'the next job needs the same data';

/**
 * Searches pause every few milliseconds, but the readers and the integer solver are libraries that
 * do not. A job that is given up has this long to notice, and then its worker is stopped.
 */
const PATIENCE_MS = { reading: 100, otherwise: 5000 };

export class Connection {
  #worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  /** @type {Remote} */
  #api = wrap(this.#worker);
  /** @type {Set<(reason: unknown) => void>} */
  #callers = new Set();
  /** By their tickets, the jobs that run. @type {Map<number, (progress: Progress) => void>} */
  #jobs = new Map();
  #tickets = 0;
  #started;
  isAlive = true;

  constructor() {
    /** @type {(ticket: number, progress: Progress) => void} */
    const hear = (ticket, progress) => this.#jobs.get(ticket)?.(progress);
    this.#started = engineModule().then((module) => this.#api.start(module, proxy(hear)));
    this.#started.catch((error) => this.stop(error));
    this.#worker.onerror = () => this.stop(new Error('it could not be loaded, or has failed'));
  }

  /** @param {unknown} reason */
  stop(reason) {
    this.isAlive = false;
    this.#worker.terminate();
    for (const reject of this.#callers) reject(reason);
  }

  /**
   * @template T
   * @param {(api: Remote) => Promise<T>} task
   * @returns {Promise<T>}
   */
  call(task) {
    return new Promise((resolve, reject) => {
      this.#callers.add(reject);
      this.#started
        .then(() => task(this.#api))
        .then(resolve, (error) => (error instanceof Error ? this.stop(error) : reject(error)))
        .finally(() => this.#callers.delete(reject));
    });
  }

  /**
   * A call that may take long. A job that ends just as it is given up still gives its result.
   * @template T
   * @param {(api: Remote, ticket: number) => Promise<T>} task
   * @param {Control} control
   */
  async job(task, { signal, hear }) {
    await this.call(async () => {});
    if (signal.aborted) throw STOPPED;
    const ticket = ++this.#tickets;
    let stage = '';
    /** @type {ReturnType<typeof setTimeout> | undefined} */
    let deadline;
    const setDeadline = () => {
      clearTimeout(deadline);
      const isReading = stage === 'Reading';
      if (!signal.aborted || (isReading && signal.reason === SAME_DATA)) return;
      deadline = setTimeout(
        () => this.stop(STOPPED),
        PATIENCE_MS[isReading ? 'reading' : 'otherwise'],
      );
    };
    const giveUp = () => {
      void this.#api.giveUp(ticket);
      setDeadline();
    };
    this.#jobs.set(ticket, (progress) => {
      stage = progress.stage;
      setDeadline();
      hear?.(progress);
    });
    signal.addEventListener('abort', giveUp);
    try {
      return await this.call((api) => task(api, ticket));
    } finally {
      clearTimeout(deadline);
      signal.removeEventListener('abort', giveUp);
      this.#jobs.delete(ticket);
    }
  }
}

/** @type {Connection | undefined} */
let current;

/** The page's own worker, which is replaced if it has stopped. */
export function engine() {
  if (!current?.isAlive) current = new Connection();
  return current;
}
