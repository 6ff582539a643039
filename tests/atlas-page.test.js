// The map as an atlas draws it: water, relief, themes, and the view that it opens on.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { answer, choose, DESKTOP, PHONE, useSite } from './support/browser.js';

const site = useSite();

const IRAN = [44, 25, 64, 40];
const WORLD = [-180, -90, 180, 90];

const coloured = (page) => page.locator('#detail').waitFor({ timeout: 120_000 });

/** The colours of the whole map's picture at some longitudes and latitudes. */
async function coloursAt(page, [west, south, east, north], places) {
  await coloured(page);
  const shares = places.map(([lon, lat]) => [
    (lon - west) / (east - west),
    (north - lat) / (north - south),
  ]);
  return page.locator('#relief').evaluate((canvas, shares) => {
    const context = canvas.getContext('2d');
    const at = ([x, y]) => context.getImageData(x * canvas.width, y * canvas.height, 1, 1).data;
    return shares.map((share) => [...at(share)]);
  }, shares);
}

const isBlue = ([red, green, blue]) => blue > green && green > red;
const CASPIAN = [51, 38.5];
const GULF = [51.5, 27];
const URMIA = [45.4, 37.8];
/** It has the height 0 in this map, as the seas have. */
const KURA_LOWLAND = [48.4, 39.85];

test('seas and lakes are blue in both themes, and lowland at their level is not', async (t) => {
  const page = await site.openCaspian(t);
  const places = [CASPIAN, GULF, URMIA, KURA_LOWLAND];
  const light = await coloursAt(page, IRAN, places);
  assert.deepEqual(light.map(isBlue), [true, true, true, false]);

  const before = await page.locator('#legend .ramp').getAttribute('style');
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.waitForFunction((before) => {
    const ramp = document.querySelector('#legend .ramp:not(.sketched)');
    return ramp && ramp.getAttribute('style') !== before;
  }, before);
  const dark = await coloursAt(page, IRAN, places);
  assert.deepEqual(dark.map(isBlue), [true, true, true, false]);
  assert.ok(dark.every(([, green], index) => green < light[index][1] / 2));
});

test('the world loads only when chosen, and its sea floor has a scale of its own', async (t) => {
  const fetched = [];
  const prepare = (page) => page.context().on('request', (request) => fetched.push(request.url()));
  const page = await site.open(t, { prepare });
  await coloured(page);
  assert.ok(!fetched.some((url) => url.includes('etopo5')));

  await choose(page, '#example', 'world');
  assert.match(await page.textContent('#ground'), /Lowest pass -771 m/);
  assert.match(await page.textContent('#about'), /too coarse/);
  const [abyss, shelf, sahara] = await coloursAt(page, WORLD, [
    [-160, 35],
    [3, 56],
    [10, 25],
  ]);
  assert.deepEqual([abyss, shelf, sahara].map(isBlue), [true, true, false]);
  assert.ok(abyss[0] < shelf[0] - 30);
  assert.match(await page.textContent('#legend'), /^-10,376\D*0 m.*7,833 m/);
});

test('zooming in brings a finer picture of the part in view', async (t) => {
  const page = await site.openCaspian(t);
  await coloured(page);
  const before = await page.locator('#detail').evaluate((canvas) => canvas.width);
  for (let step = 0; step < 3; step++) await page.click('#zoom-in');
  await page.waitForFunction((all) => document.getElementById('detail').width < all / 2, before);
  const [detail, map] = await Promise.all(
    ['#detail', '#map'].map((selector) => page.locator(selector).boundingBox()),
  );
  assert.ok(detail.x <= map.x && detail.x + detail.width >= map.x + map.width);
});

test('without the shores there is still relief, and a plan', async (t) => {
  const prepare = (page) => page.context().route('**/shores-*', (route) => route.abort());
  const page = await site.openCaspian(t, { prepare, serviceWorkers: 'block' });
  const [caspian] = await coloursAt(page, IRAN, [CASPIAN]);
  assert.ok(!isBlue(caspian) && caspian[3] === 255);
  assert.match((await answer(page))[0], /\d m$/);
});

for (const [name, screen] of Object.entries({ DESKTOP, PHONE })) {
  test(`the map fills its room, and no control covers a pin: ${name}`, async (t) => {
    const page = await site.open(t, screen);
    const boxes = (selector) =>
      page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect()));
    const meet = (a, b) =>
      a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const [[relief], [stage]] = [await boxes('#relief'), await boxes('#map')];
    assert.ok(relief.width * relief.height > 0.6 * stage.width * stage.height);
    for (const example of ['caspian', 'alps', 'iranrud', 'grid']) {
      await choose(page, '#example', example);
      await page.evaluate(() => new Promise(requestAnimationFrame));
      const controls = await boxes('#layers, .zoom, #legend, #card');
      const [stage] = await boxes('#map');
      for (const pin of await boxes('.marker')) {
        assert.ok(meet(pin, stage) && !controls.some((control) => meet(control, pin)), example);
      }
    }
  });
}
