// Finding the file that a scenario names by its hash.

import { state } from './state.js';

/** @import { Change, Failure } from './types.js' */

/** @type {Record<string, string>} */
const exampleUrls = import.meta.glob('./examples/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** @param {Change | null} scenario */
export const fileOf = (scenario) =>
  scenario?.source && 'file' in scenario.source ? scenario.source.file : undefined;

/** @type {Map<string, Blob>} */
const opened = new Map();

/**
 * @param {string} hash
 * @param {Blob} blob
 */
export function keepFile(hash, blob) {
  opened.set(hash, blob);
}

/**
 * @param {string} hash
 * @returns {Promise<Blob | undefined>}
 */
export async function findFile(hash) {
  if (opened.has(hash)) return opened.get(hash);
  const sources = state.examples.map((example) => fileOf(example.scenario));
  const name = sources.find((file) => file?.hash === hash)?.name;
  const url = exampleUrls[`./examples/${name}`];
  if (!url) return undefined;
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.blob();
  const message = `The example's map, ${name}, could not be fetched. Check your connection.`;
  throw /** @satisfies {Failure} */ ({ kind: 'bad_input', message, remedies: [] });
}
