// In the worker: advances the engine's jobs in slices, so that messages are heard between them.

import { STOPPED } from './stopped.js';

/** @import { Job, Progress } from '../../pkg/narrows.js' */

const SLICE_MS = 20;
const REPORT_EVERY_MS = 100;

/** The tickets of the jobs that are no longer wanted. @type {Set<number>} */
const unwanted = new Set();
/** @type {(ticket: number, progress: Progress) => void} */
let listener = () => {};

/** @param {typeof listener} hear */
export function onProgress(hear) {
  listener = hear;
}

/** @param {number} ticket */
export const giveUp = (ticket) => void unwanted.add(ticket);

/** Lets waiting messages in. A timer would do that too, but browsers make it take 4 ms. */
const breathe = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

/**
 * @template T
 * @param {number} ticket
 * @param {Job<T>} job
 */
export async function run(ticket, job) {
  let reported = { stage: '', at: 0 };
  try {
    while (!unwanted.delete(ticket)) {
      const step = job.advance(SLICE_MS);
      if ('result' in step) return step.result;
      if (step.stage !== reported.stage || performance.now() > reported.at + REPORT_EVERY_MS) {
        reported = { stage: step.stage, at: performance.now() };
        listener(ticket, step);
      }
      await breathe();
    }
    throw STOPPED;
  } finally {
    job.free();
  }
}
