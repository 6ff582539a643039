// The atlas, in a worker of its own: relief and labels never wait for a solve.

import { expose, transfer } from 'comlink';
import start, { Atlas } from '../../pkg/narrows.js';
import shoresUrl from '../../src/atlas/data/shores.bin?url';
import { beginTiles, dropTiles, gatherTiles, tileFile } from '../terrain/gather.js';
import { townsOf } from './towns.js';

/** @import { Sheet } from '../types.js' */

/** @type {Atlas} */
let atlas;

/** @param {string} url */
async function bytesOf(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be fetched.`);
  return new Uint8Array(await response.arrayBuffer());
}

async function readShores() {
  atlas.readShores(await bytesOf(shoresUrl));
}

const api = {
  /** @param {WebAssembly.Module} code */
  async start(code) {
    await start({ module_or_path: code });
    atlas = new Atlas();
  },

  /** @param {Sheet} sheet */
  show: ({ outline, width, values, isDepth }) => atlas.show(outline, width, values, isDepth),

  ...townsOf(() => atlas),
  /**
   * @param {number[]} edges
   * @param {number} zoom
   * @param {boolean} isDark
   */
  async detail(edges, zoom, isDark) {
    // Without them there is still relief, and the next call tries again.
    if (atlas.lacksShores()) await readShores().catch(() => {});
    const detail = atlas.detail(Float64Array.from(edges), zoom, isDark);
    const picture = await createImageBitmap(detail.picture);
    return transfer({ ...detail, picture }, [picture]);
  },

  /**
   * A picture that is opaque on seas and lakes.
   * @param {number[]} edges west, north, east and south
   * @param {number} width
   * @param {number} height
   */
  async water(edges, width, height) {
    const paint = () => atlas.water(Float64Array.from(edges), width, height);
    const pixels = paint() ?? (await readShores().then(paint));
    if (!pixels) return null;
    const picture = await createImageBitmap(pixels);
    return transfer(picture, [picture]);
  },

  /** @param {string} text */
  inDegrees: (text) => Atlas.inDegrees(text),

  /** @param {Parameters<Atlas['degreesAt']>} position */
  degreesAt: (...position) => atlas.degreesAt(...position),

  /** @param {Parameters<Atlas['surveyTiles']>} order */
  surveyTiles: (...order) => atlas.surveyTiles(...order),

  /** @param {Parameters<Atlas['moveBarriers']>} move */
  moveBarriers: (...move) => atlas.moveBarriers(...move),

  /** @param {Parameters<Atlas['tileMosaic']>} order */
  beginTiles: (...order) => beginTiles(atlas.tileMosaic(...order)),
  gatherTiles,
  dropTiles,
  tileFile,
};

/** @typedef {typeof api} Api */

expose(api);
