// "Your files": those that the user opened, each with its reading and its last scenario.

import { del, entries, get, set as put } from 'idb-keyval';
import { load, openLink } from './actions.js';
import { askShown } from './engine/requests.js';
import { originals } from './files.js';
import { latest } from './latest.js';
import { fileOf } from './scenario.js';
import { set, state } from './state.js';
import { inFiles, inWork } from './storage.js';

/** The hashes of the files that storage would not take, or that the user has removed from it. */
const unkept = new Set();

export async function listKept() {
  const all = (await inFiles((store) => entries(store))) ?? [];
  set({ kept: all.map(([hash, { name }]) => ({ name, hash: String(hash) })) });
}

/** @type {(file: { name: string, hash: string }, blob: Blob) => Promise<void>} */
async function keepFile({ name, hash }, blob) {
  // Otherwise the browser may drop stored files when it runs short of room.
  void navigator.storage?.persist?.().catch(() => false);
  const isKept = await inFiles((store) => put(hash, { name, blob }, store).then(() => true));
  if (isKept) return listKept();
  unkept.add(hash);
  const text = `This browser would not store ${name}: its storage is full or switched off. To keep your work, save a project file under Share.`;
  set({ storageNote: text });
}

/** Stores the work on show, if it is on a file of the user's own. */
export const keepWork = latest(async () => {
  const { view, solved, kept, dragging } = state;
  const file = view?.is_own_file && !dragging ? fileOf(solved) : undefined;
  const blob = file && originals.get(file.hash);
  if (!blob || unkept.has(file.hash)) return;
  const isKept = kept.some(({ hash, name }) => hash === file.hash && name === file.name);
  const keeping = isKept || keepFile(file, blob);
  const link = await askShown((api) => api.bookmark());
  if (solved === state.solved) await inWork((store) => put(file.hash, link, store));
  await keeping;
});

/** @param {{ name: string, hash: string }} file */
export function openKept(file) {
  set({ status: { state: 'working', text: 'Working…' } });
  void inWork((store) => get(file.hash, store)).then((link) =>
    link ? openLink(link) : load({ source: { file }, mode: 'plan' }),
  );
}

/** @param {string} hash */
export async function removeKept(hash) {
  unkept.add(hash);
  await Promise.all([inFiles, inWork].map((within) => within((store) => del(hash, store))));
  await listKept();
}

/** Opening a file again is asking for it to be kept again. */
export const keepAgain = () => unkept.clear();
