// The browser's storage. Both of its stores have a file's hash as their key.

import { createStore } from 'idb-keyval';

/** @import { UseStore } from 'idb-keyval' */

/** Storage that is blocked may never answer. */
const PATIENCE_MS = 3000;

/**
 * Gives a function that uses a store. Where storage is full or blocked, its answer is undefined.
 * @param {string} database
 * @param {string} name
 */
function storeOf(database, name) {
  /** @type {UseStore | undefined} */
  let store;
  /** @type {<T>(use: (store: UseStore) => Promise<T>) => Promise<T | undefined>} */
  return (use) => {
    const attempt = async () => {
      store ??= createStore(database, name);
      return use(store);
    };
    const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    return Promise.race([attempt().catch(() => undefined), patience]);
  };
}

/** Each file's `{ name, blob }`. */
export const inFiles = storeOf('narrows', 'files');
/** Each file's last scenario, as a link that names the file. */
export const inWork = storeOf('narrows-work', 'links');
