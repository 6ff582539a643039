// The worker's engine: the lean build at first, and the full one once anything needs it.

import * as lean from '../pkg/lean/narrows.js';

/** @typedef {typeof import('../pkg/full/narrows.js')} Module */
/** @typedef {import('../pkg/full/narrows.js').Engine} Engine */

/** What the lean build throws. See src/edition.rs. */
const NEEDS_FULL = 'needs the full engine';

/** @type {Module} */
export let module = lean;
/** @type {Engine} */
export let engine;

/** @type {(stage: string, share: number) => void} */
let listener;
/** @type {Promise<void> | undefined} */
let upgrading;
/** What brings the full engine to where the lean one is, in order. @type {Map<string, (engine: Engine) => unknown>} */
const steps = new Map();

/** @param {typeof listener} hearProgress */
export async function start(hearProgress) {
  await module.default();
  listener = (stage, share) => void hearProgress(stage, share);
  engine = new module.Engine(listener);
}

export function upgrade() {
  upgrading ??= import('../pkg/full/narrows.js').then(async (full) => {
    listener('Loading more of the solver', 0);
    await full.default();
    [module, engine] = [full, new full.Engine(listener)];
    // The last solution's data was opened before it, or again since.
    for (const [, step] of [...steps].sort(
      ([a], [b]) => Number(a === 'solution') - Number(b === 'solution'),
    ))
      step(engine);
    steps.clear();
  });
  return upgrading;
}

/**
 * Takes a step that changes the engine. A later one with the same key replaces it.
 * @template T
 * @param {string} key
 * @param {(engine: Engine) => T} step
 */
export function remembered(key, step) {
  const result = step(engine);
  steps.delete(key);
  if (!upgrading) steps.set(key, step);
  return result;
}

/**
 * Runs a task, and runs it again on the full engine if the lean one will not do.
 * @template T
 * @param {() => T} task
 */
export async function onEitherEngine(task) {
  await upgrading;
  try {
    return await task();
  } catch (error) {
    if (Object(error).message !== NEEDS_FULL) throw error;
    await upgrade();
    return task();
  }
}
