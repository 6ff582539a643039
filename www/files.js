// Where the bytes of a file are to be had. The engine says which file it lacks.

import { createStore, del, entries, get, set as put } from 'idb-keyval';
import { fileOf } from './scenario.js';
import { set, state } from './state.js';

/** @import { Remote } from './engine/connection.js' */
/** @import { Change, Failure, MissingFile } from './types.js' */

/** @type {Record<string, string>} */
const exampleUrls = import.meta.glob(['../examples/*', '!**/index.json'], {
  query: '?url',
  import: 'default',
  eager: true,
});

/** Storage that is blocked may never answer. */
const STORAGE_PATIENCE_MS = 3000;

/** By hash, each file that a worker has had, or a project file that holds it. @type {Map<string, Blob>} */
const originals = new Map();
/** By hash, the last link or project file that stood in for a file. @type {Map<string, Blob>} */
const standIns = new Map();
/** @type {import('idb-keyval').UseStore | undefined} */
let store;

/**
 * Uses the browser's storage, in which each hash has a `{ name, blob }`. That only saves the user
 * from opening a file again, so where it is full or blocked the answer is just undefined.
 * @template T
 * @param {(store: import('idb-keyval').UseStore) => Promise<T>} use
 * @returns {Promise<T | undefined>}
 */
function stored(use) {
  const attempt = async () => {
    store ??= createStore('narrows', 'files');
    return use(store);
  };
  const patience = new Promise((resolve) => setTimeout(resolve, STORAGE_PATIENCE_MS));
  return Promise.race([attempt().catch(() => undefined), patience]);
}

export async function listKept() {
  const all = (await stored((store) => entries(store))) ?? [];
  set({ kept: all.map(([hash, { name }]) => ({ name, hash: String(hash) })) });
}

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

/** Stores the file of the result on show, if the user opened it. */
export async function keepFile() {
  const file = state.view?.is_own_file ? fileOf(state.solved) : undefined;
  const blob = file && originals.get(file.hash);
  if (!blob || state.kept.some(({ hash, name }) => hash === file.hash && name === file.name))
    return;
  // Otherwise the browser may drop stored files when it runs short of room.
  void navigator.storage?.persist?.().catch(() => false);
  await stored((store) => put(file.hash, { name: file.name, blob }, store).then(listKept));
}

/** @param {string} hash */
export async function removeFile(hash) {
  await stored((store) => del(hash, store));
  await listKept();
}

/**
 * @param {MissingFile} file
 * @returns {Promise<Blob | undefined>}
 */
async function find({ name, hash, example }) {
  const url = exampleUrls[`../examples/${example}`];
  if (!url) return (await stored((store) => get(hash, store)))?.blob;
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.blob();
  const message = `The example's map, ${name}, could not be fetched. Check your connection.`;
  throw /** @satisfies {Partial<Failure>} */ ({ kind: 'bad_input', message, remedies: [] });
}

/**
 * Gives a worker the scenario's file, or else what stands in for it.
 * @param {Remote} api
 * @param {Change} scenario
 * @returns {Promise<boolean>} whether the worker has the original
 */
export async function provide(api, scenario) {
  const missing = await api.missingFile(scenario);
  if (!missing) return true;
  const original = originals.get(missing.hash) ?? (await find(missing));
  if (original) originals.set(missing.hash, original);
  const blob = original ?? (missing.has_embedded ? undefined : standIns.get(missing.hash));
  if (blob) await api.open(missing.name, blob);
  return Boolean(original);
}
