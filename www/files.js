// Where the bytes of a file are to be had. The engine says which file it lacks.

import { get } from 'idb-keyval';
import { fileOf } from './scenario.js';
import { inFiles } from './storage.js';

/** @import { Remote } from './engine/connection.js' */
/** @import { Change, Failure, MissingFile } from './types.js' */

/** @type {Record<string, string>} */
const exampleUrls = import.meta.glob(['../examples/*', '!**/index.json'], {
  query: '?url',
  import: 'default',
  eager: true,
});

/** By hash, each file that a worker has had, or a project file that holds it. @type {Map<string, Blob>} */
export const originals = new Map();
/** By hash, the last link or project file that stood in for a file. @type {Map<string, Blob>} */
const standIns = new Map();

/**
 * Remembers what a scenario was opened from, for any worker that replaces this one.
 * @param {Remote} api
 * @param {Change} scenario
 * @param {Blob} blob
 */
export async function remember(api, scenario, blob) {
  const hash = fileOf(scenario)?.hash;
  if (!hash) return;
  if (await api.missingFile(scenario)) standIns.set(hash, blob);
  // The first copy stands, as a later project file may name the same hash and hold only cells.
  else if (!originals.has(hash)) originals.set(hash, blob);
}

/**
 * A layer's file is packed with the map's, so adding or dropping one makes a file that only the
 * worker has. This remembers that one.
 * @type {(api: Remote, before: Change, after: Change) => Promise<Change>}
 */
export async function rememberRepacked(api, before, after) {
  const hash = fileOf(after)?.hash;
  const isNew = hash && hash !== fileOf(before)?.hash && !originals.has(hash);
  const blob = isNew && (await api.sourceFile(after));
  if (blob) originals.set(hash, blob);
  return after;
}

/**
 * @param {MissingFile} file
 * @returns {Promise<Blob | undefined>}
 */
async function find({ name, hash, example }) {
  const url = exampleUrls[`../examples/${example}`];
  if (!url) return (await inFiles((store) => get(hash, store)))?.blob;
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.blob();
  const message = `The example's map, ${name}, could not be fetched. Check your connection.`;
  throw /** @satisfies {Partial<Failure>} */ ({ kind: 'bad_input', message, remedies: [] });
}

/**
 * Gives a worker the scenario's file, or else what stands in for it.
 * @param {Remote} api
 * @param {Change} scenario
 */
export async function provide(api, scenario) {
  const missing = await api.missingFile(scenario);
  if (!missing) return;
  const original = originals.get(missing.hash) ?? (await find(missing));
  if (original) originals.set(missing.hash, original);
  const blob = original ?? (missing.has_embedded ? undefined : standIns.get(missing.hash));
  if (blob) await api.provide(missing.name, blob);
}
