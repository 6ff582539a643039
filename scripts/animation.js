// Films the Caspian example's sweep in the built page, for the README.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import gifenc from 'gifenc';
import { atRest, PATIENCE_MS, showExample, withSite, workersIdle } from './filming.js';
import { root, say } from './shell.js';

/** @import { Browser, Page } from 'playwright-core' */
/** @typedef {{ png: Buffer, delay: number }} Shot */

const OUTPUT = 'docs/images/sweep.gif';
const SIZE = { width: 1180, height: 750 };

/** The page's time between two shots, and how long the animation shows each. */
const STEP_MS = 400;
const SHOT_MS = 200;
const OPENING_MS = 1000;
const CUT_MS = 1500;
const ANSWER_MS = 2500;

const SCREEN_FRAME_MS = 17;

/** The palette's last entry stands for "as in the shot before". */
const UNCHANGED = 255;
/** GIF's disposal method that leaves a frame under the next. */
const KEEP = 1;

/**
 * Plays the sweep with the page's clock held, so that a slow machine takes the same shots.
 * @param {Page} page
 * @returns {Promise<Shot[]>}
 */
async function play(page) {
  const shots = [];
  await page.clock.pauseAt(Date.now() + PATIENCE_MS);
  await page.getByTestId('play').dispatchEvent('click');
  while ((await page.textContent('#play-label')) === 'Pause') {
    await workersIdle(page);
    await page.clock.runFor(SCREEN_FRAME_MS);
    await workersIdle(page);
    shots.push({ png: await page.screenshot(), delay: SHOT_MS });
    await page.clock.fastForward(STEP_MS);
    await workersIdle(page);
  }
  await page.clock.resume();
  return shots;
}

/**
 * The answer, the sweep, the cut and the answer again.
 * @param {Browser} browser
 * @param {string} url
 * @returns {Promise<Shot[]>}
 */
async function film(browser, url) {
  const page = await browser.newPage({ viewport: SIZE, serviceWorkers: 'block' });
  await page.clock.install();
  await showExample(page, url, 'caspian');
  const answer = await atRest(page);
  const sweep = await play(page);
  const cut = await atRest(page);
  await page.close();
  return [
    { png: answer, delay: OPENING_MS },
    ...sweep,
    { png: cut, delay: CUT_MS },
    { png: answer, delay: ANSWER_MS },
  ];
}

/**
 * Node has no PNG decoder, so a blank page lends its own.
 * @param {Page} page
 * @param {Buffer} png
 */
function decode(page, png) {
  return page.evaluate(async (bytes) => {
    const picture = await createImageBitmap(new Blob([bytes]));
    const context = new OffscreenCanvas(picture.width, picture.height).getContext('2d');
    if (!context) throw new Error('The browser has no canvas.');
    context.drawImage(picture, 0, 0);
    return context.getImageData(0, 0, picture.width, picture.height).data;
  }, new Uint8Array(png));
}

/**
 * All frames share one palette, and each holds only the pixels that changed.
 * @param {Page} page
 * @param {Shot[]} shots
 */
async function encode(page, shots) {
  const area = SIZE.width * SIZE.height;
  const reel = new Uint8ClampedArray(4 * area * shots.length);
  for (const [index, { png }] of shots.entries())
    reel.set(await decode(page, png), 4 * area * index);
  const palette = gifenc.quantize(reel, UNCHANGED);
  const colours = gifenc.applyPalette(reel, palette);
  const changes = colours.map((colour, at) => (colour === colours[at - area] ? UNCHANGED : colour));

  const encoder = gifenc.GIFEncoder();
  for (const [index, { delay }] of shots.entries()) {
    const frame = changes.subarray(area * index, area * (index + 1));
    const colouring =
      index === 0 ? { palette } : { transparent: true, transparentIndex: UNCHANGED };
    encoder.writeFrame(frame, SIZE.width, SIZE.height, { ...colouring, delay, dispose: KEEP });
  }
  encoder.finish();
  return encoder.bytes();
}

await withSite(async (browser, url) => {
  const shots = await film(browser, url);
  const gif = await encode(await browser.newPage(), shots);
  writeFileSync(join(root, OUTPUT), gif);
  say(`wrote ${OUTPUT}: ${shots.length} frames, ${Math.round(gif.length / 1000)} kB`);
});
