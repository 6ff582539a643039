// Finding the file that a scenario names by its hash.

import { createStore, del, entries, get, set as put } from 'idb-keyval';
import { fileOf } from './scenario.js';
import { set, state } from './state.js';

/** @import { Failure } from './types.js' */

/** @type {Record<string, string>} */
const exampleUrls = import.meta.glob('./examples/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** Storage that is blocked may never answer. */
const STORAGE_PATIENCE_MS = 3000;

/** What was opened on this visit. @type {Map<string, Blob>} */
const opened = new Map();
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
 * The first copy stands: a later project file may name the same hash and hold only its cells.
 * @param {string} hash
 * @param {Blob} blob the file, or a project file that has it
 */
export function holdFile(hash, blob) {
  if (!opened.has(hash) && !state.kept.some((file) => file.hash === hash)) opened.set(hash, blob);
}

/** @param {{ name: string, hash: string }} file */
export async function keepFile({ name, hash }) {
  const blob = opened.get(hash);
  if (!blob || exampleUrl(hash)) return;
  await stored((store) => put(hash, { name, blob }, store).then(listKept));
}

/** @param {string} hash */
export async function removeFile(hash) {
  await stored((store) => del(hash, store));
  await listKept();
}

/** @param {string} hash */
function exampleUrl(hash) {
  const files = state.examples.map((example) => fileOf(example.scenario));
  return exampleUrls[`./examples/${files.find((file) => file?.hash === hash)?.name}`];
}

/**
 * @param {{ name: string, hash: string }} file
 * @returns {Promise<Blob | undefined>}
 */
export async function findFile({ name, hash }) {
  const url = exampleUrl(hash);
  if (!url) return opened.get(hash) ?? (await stored((store) => get(hash, store)))?.blob;
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.blob();
  const message = `The example's map, ${name}, could not be fetched. Check your connection.`;
  throw /** @satisfies {Failure} */ ({ kind: 'bad_input', message, remedies: [] });
}
