// Opening maps and calibrating pictures in the browser.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  answer,
  choose,
  drag,
  numberIn,
  press,
  settled,
  switchTo,
  textOf,
  type,
  upload,
  uploadToPaper,
  useSite,
} from './support/browser.js';
import { inRepo } from './support/files.js';

const site = useSite();
const awkward = (name) => inRepo(`tests/data/awkward/${name}`);

test('a GeoTIFF and an ASCII grid of the same ground give the same answer', async (t) => {
  const page = await site.open(t);
  const answers = [];
  for (const [name, reading, notice] of [
    ['nodata_undeclared.tif', 'GeoTIFF', /1024 pixels hold -32768/],
    ['dx_dy.asc', 'ESRI ASCII grid', /look like longitude and latitude/],
  ]) {
    await uploadToPaper(page, awkward(name));
    await type(page, '#from', '49.52, 36.82');
    await type(page, '#to', '49.9, 36.25');
    assert.equal(await page.textContent('#reading-summary'), reading);
    assert.match(await page.textContent('#data-notices'), notice);
    assert.match(await page.textContent('#legend'), /184.*2,599 m.*\d+ km/);
    answers.push([...(await answer(page)), await page.textContent('#length')]);
  }
  assert.deepEqual(answers[0], answers[1]);
  await choose(page, '[data-setting=good]', 'high');
  assert.equal(await page.textContent('#level-name'), 'Lowest cell');
});

test('the legend tool turns a figure into heights, and bounds place it', async (t) => {
  const page = await site.open(t);
  await upload(page, inRepo('tests/data/pictures/alps_terrain.png'));
  await page.locator('#preview-text li').first().waitFor();
  const box = await page.locator('#sketch').boundingBox();
  const at = (x, y) => [box.x + (x * box.width) / 800, box.y + (y * box.height) / 540];
  await drag(page, at(50, 60), at(650, 480));
  await drag(page, at(702, 480), at(704, 60));
  await page.getByLabel('Point 1, value').fill('0');
  await page.getByLabel('Point 2, value').fill('4000');
  await page
    .getByText(/by its legend: .* to 3,[678]\d\d m\. [\d.]+ % of the pixels are filled/)
    .waitFor();
  await press(page, 'Use this reading');
  await switchTo(page, 'paper');

  await page.locator('#reading-settings summary').click();
  await type(page, '[data-setting="reading.bounds"]', '9, 45, 14, 48.5');
  await type(page, '#from', '11.575, 48.137');
  await type(page, '#to', '10.99, 45.44');
  await choose(page, '#objective', 'lexicographic');
  const fromPicture = numberIn(await textOf(page, 'level'));
  await uploadToPaper(page, inRepo('examples/alps_globe_30s.tif'));
  await type(page, '#from', '11.575, 48.137');
  await type(page, '#to', '10.99, 45.44');
  await choose(page, '#objective', 'lexicographic');
  assert.ok(
    Math.abs(fromPicture - numberIn(await textOf(page, 'level'))) < 120,
    `${fromPicture} m`,
  );
});

test('after the worker fails, the page goes on with the same settings', async (t) => {
  const page = await site.open(t);
  await uploadToPaper(page, awkward('zstd.tif'));
  await choose(page, '#objective', 'lexicographic');
  const before = await answer(page);
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      Blob.prototype.arrayBuffer = () => Promise.reject(new RangeError('out of memory'));
    });
  }
  assert.match(
    await upload(page, awkward('dx_dy.asc'), 'error'),
    /solver stopped.*settings are kept/,
  );
  await choose(page, '#objective', 'product');
  await choose(page, '#objective', 'lexicographic');
  await settled(page);
  assert.deepEqual(await answer(page), before);
});
