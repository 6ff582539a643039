// Fills a mosaic, a few tiles at a time. It runs in the atlas's worker.

import { download, TileFault } from './download.js';

/** @import { Failure, TileMosaic, WantedTile } from '../../pkg/narrows.js' */

const AT_A_TIME = 4;
/** The pause before each further try. */
const PAUSES_MS = [400, 1200];
/** When so many tiles in a row have used up their tries, the server is taken to be down. */
const MOST_IN_A_ROW = 4;

/** @typedef {{ mosaic: TileMosaic, addresses: string, rounds: number }} Job */

/** @type {Job | undefined} */
let job;
/** The last job, if its map had gaps. The same order then fetches only those. @type {Job | undefined} */
let unfinished;
let running = new AbortController();

/**
 * Gives what is wrong with the tile, if anything.
 * @param {TileMosaic} mosaic
 * @param {WantedTile} tile
 * @param {AbortSignal} signal
 * @param {boolean} isRepeat
 */
async function attempt(mosaic, { index, url }, signal, isRepeat) {
  try {
    const bytes = await download(url, signal, isRepeat);
    signal.throwIfAborted();
    mosaic.add(index, bytes);
    return undefined;
  } catch (error) {
    if (error instanceof TileFault) return error;
    if (error instanceof Error) throw error;
    return new TileFault(/** @type {Failure} */ (error).message, false);
  }
}

/** @type {typeof attempt} */
async function insist(mosaic, tile, signal, isRepeat) {
  let fault = await attempt(mosaic, tile, signal, isRepeat);
  for (const pause of PAUSES_MS) {
    if (!fault?.mayPass) break;
    await new Promise((resolve) => setTimeout(resolve, pause));
    fault = await attempt(mosaic, tile, signal, true);
  }
  signal.throwIfAborted();
  return fault;
}

/** Stops fetching, and drops what has come. */
export function dropTiles() {
  running.abort();
  job?.mosaic.free();
  job = undefined;
}

/** @param {TileMosaic} mosaic */
export function beginTiles(mosaic) {
  dropTiles();
  const addresses = JSON.stringify(mosaic.wanted());
  const fresh = { mosaic, addresses, rounds: 0 };
  const [kept, spare] =
    unfinished?.addresses === addresses ? [unfinished, fresh] : [fresh, unfinished];
  spare?.mosaic.free();
  job = kept;
  unfinished = undefined;
}

/**
 * Fetches the tiles that the mosaic lacks and those that mend it, and says what it lacks then.
 * @param {(lacking: number) => void} hearProgress
 */
export async function gatherTiles(hearProgress) {
  if (!job) throw new Error('No tiles are ordered');
  const { mosaic } = job;
  const isRepeat = job.rounds++ > 0;
  running = new AbortController();
  const { signal } = running;
  let queue = mosaic.wanted();
  let left = queue.length;
  let inARow = 0;
  const work = async () => {
    for (let tile = queue.shift(); tile; tile = queue.shift()) {
      const fault = await insist(mosaic, tile, signal, isRepeat);
      if (fault) mosaic.fail(tile.index, fault.message);
      inARow = fault?.mayPass ? inARow + 1 : 0;
      if (inARow >= MOST_IN_A_ROW) queue.length = 0;
      hearProgress(Math.max(--left, 0));
    }
  };
  // A coarser tile may have the same flaw, and then a coarser one still is wanted.
  do {
    await Promise.all(Array.from({ length: AT_A_TIME }, work));
    queue = inARow < MOST_IN_A_ROW ? mosaic.wantedToMend() : [];
  } while (queue.length > 0);
  return mosaic.gaps();
}

/** The mosaic as it stands, which ends the job. */
export function tileFile() {
  if (!job) throw new Error('No tiles are ordered');
  const file = new Blob([/** @type {BlobPart} */ (job.mosaic.file())]);
  if (job.mosaic.gaps().count > 0) [unfinished, job] = [job, undefined];
  dropTiles();
  return file;
}
