// The atlas's worker as the page sees it.

import { transfer, wrap } from 'comlink';
import { engineModule } from '../engine/module.js';
import { askShown } from '../engine/requests.js';
import { state } from '../state.js';

/** @typedef {import('comlink').Remote<import('./worker.js').Api>} Atlas */

/** @type {Promise<Atlas> | undefined} */
let started;
/** The map that the atlas has, or is being given. It is known by its first relief. */
let shown = { relief: /** @type {ImageBitmap | null} */ (null), done: Promise.resolve() };

/** @returns {Promise<Atlas>} */
function start() {
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  /** @type {Atlas} */
  const api = wrap(worker);
  const failed = new Promise((_, reject) => worker.addEventListener('error', reject));
  return Promise.race([engineModule().then((code) => api.start(code)), failed]).then(
    () => api,
    (error) => {
      worker.terminate();
      started = undefined;
      throw error;
    },
  );
}

/** @param {Atlas} atlas */
async function show(atlas) {
  const sheet = await askShown((api) => api.sheet());
  if (sheet) await atlas.show(transfer(sheet, [sheet.values.buffer]));
}

/**
 * Calls the atlas, which by then has the map on show, if there is one.
 * @template T
 * @param {(atlas: Atlas) => Promise<T>} task
 */
export async function askAtlas(task) {
  started ??= start();
  const atlas = await started;
  if (state.relief && state.relief !== shown.relief)
    shown = { relief: state.relief, done: show(atlas) };
  await shown.done.catch((error) => {
    shown = { relief: null, done: Promise.resolve() };
    throw error;
  });
  return task(atlas);
}
