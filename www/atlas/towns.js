// The worker's calls about towns. The first of them fetches the list.

import townsUrl from '../../src/atlas/data/towns.bin?url';
import { FONTS } from './fonts.js';

/** @import { Atlas } from '../../pkg/narrows.js' */
/** @import { LabelKind, Screen } from '../types.js' */

/** @type {Promise<Atlas> | undefined} */
let loaded;

/** @param {Atlas} atlas */
async function load(atlas) {
  try {
    const response = await fetch(townsUrl);
    if (!response.ok) throw new Error(`status ${response.status}`);
    atlas.readTowns(new Uint8Array(await response.arrayBuffer()));
    return atlas;
  } catch (error) {
    loaded = undefined;
    const cause = Object(error).message.replace(/\.$/, '');
    throw new Error(`The towns could not be loaded (${cause}). Try again, or give coordinates.`);
  }
}

const ruler = new OffscreenCanvas(1, 1).getContext('2d');

/** @type {(text: string, kind: LabelKind, family: string) => number[]} */
function measure(text, kind, family) {
  const { weight, size } = FONTS[kind];
  if (ruler) ruler.font = `${weight} ${size}px ${family}`;
  return [ruler?.measureText(text).width ?? 0, size];
}

/** @param {() => Atlas} atlas */
export function townsOf(atlas) {
  const ready = () => {
    loaded ??= load(atlas());
    return loaded;
  };
  return {
    /** @param {string} text */
    suggestTowns: async (text) => (await ready()).suggestTowns(text),
    /** @param {string} text */
    findTown: async (text) => (await ready()).findTown(text),
    /** @param {string} text */
    resolveTown: async (text) => (await ready()).resolveTown(text),
    /** @param {[number, number]} position */
    whereabouts: async (position) => (await ready()).whereabouts(...position),
    /**
     * @param {Screen} screen
     * @param {string} family the page's fonts
     */
    labels: async (screen, family) =>
      (await ready()).labels(screen, (text, kind) => measure(text, kind, family)),
  };
}
