// Files that are dropped on the page together.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { test } from 'node:test';
import {
  answer,
  choose,
  drag,
  press,
  reportOf,
  saved,
  settled,
  type,
  upload,
  useSite,
} from './support/browser.js';
import { json } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';
import { ALPS, alone, quarters, translate } from './support/gdal.js';

const site = useSite();

async function drop(page, paths, state) {
  const files = paths.map((path) => [basename(path), readFileSync(path, 'base64')]);
  await page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, encoded] of files) {
      const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
      dataTransfer.items.add(new File([bytes], name));
    }
    dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
  }, files);
  return settled(page, state);
}

const fault = (name) => inRepo(`tests/data/faults/${name}`);
const summaryOf = (page) => page.textContent('#reading-summary');

test('four tiles join, and storage and a project file keep them all', async (t) => {
  const tiles = quarters();
  const page = await site.open(t);
  await drop(page, tiles.toReversed());
  assert.equal(await summaryOf(page), '4 tiles joined: GeoTIFF');
  const [shown, report] = [await answer(page), await reportOf(page)];
  const project = temporary('project.zip', await saved(page, '#share', '#save-project'));
  assert.deepEqual(json('inspect', project).bounds, json('inspect', ...tiles).bounds);
  assert.deepEqual(json('plan', project).route, report.route);

  await page.getByText('Kept in this browser').waitFor();
  await page.goto(site.url);
  await settled(page);
  await choose(page, '#example', { label: 'tile0.tif and 3 more' });
  assert.deepEqual(await answer(page), shown);

  await upload(page, tiles);
  assert.equal(await page.locator('#example optgroup[label="Your files"] option').count(), 1);
  const other = translate(tiles[1], alone('other.tif'), '-a_srs EPSG:32632');
  assert.match(await drop(page, [tiles[0], other], 'error'), /systems: other.tif has/);
  assert.deepEqual(await answer(page), shown);
});

test('a part is chosen of tiles that are over the limit, and then another', async (t) => {
  const tiles = [50, 51].map((x) => fault(`field/USGS_1M_13_x${x}y443_full.tif`));
  const page = await site.open(t);
  assert.match(await upload(page, tiles, 'error'), /20012 × 10012 pixels, and the limit/);
  await page.getByRole('button', { name: 'Choose a part…' }).click();
  const edge = (name) => page.locator('#cropping').getByLabel(name, { exact: true });
  const enter = async (edges) => {
    for (const [name, value] of Object.entries(edges)) await edge(name).fill(String(value));
  };
  await enter({ West: 0, East: 1e6, South: 0, North: 1e7 });
  assert.match(await page.textContent('#cropping-size'), /over the limit/);
  assert.ok(await page.isDisabled('#use-crop'));

  const { x, y, width, height } = await page.locator('#footprint rect').first().boundingBox();
  await drag(page, [x + width / 2, y + height / 2], [x + width, y + height]);
  assert.ok(Math.abs((await edge('West').inputValue()) - 505_000) < 200);

  await enter({ West: 509_960, East: 510_040, South: 4_429_954, North: 4_430_006 });
  await press(page, 'Open this part');
  assert.match(await page.textContent('#reading-facts'), /^80 × 52 pixels, from 60.3 to 359.9 m/);

  await page.locator('#reading-settings summary').click();
  await page.click('#choose-crop');
  await enter({ East: 510_039 });
  await press(page, 'Open this part');
  assert.match(await page.textContent('#reading-facts'), /^79 × 52 pixels/);
});

test('a grid takes its system from the .prj that is dropped with it', async (t) => {
  const place = '-a_srs EPSG:32632 -a_ullr 600000 5200000 660000 5158000';
  const grid = translate(ALPS, alone('alps.asc'), place);
  const prj = grid.replace(/asc$/, 'prj');
  const page = await site.open(t);
  await drop(page, [grid]);
  assert.equal((await reportOf(page)).route.length_unit, 'map units');
  assert.match(await drop(page, [prj], 'error'), /together with .* alps.asc/);
  await drop(page, [prj, grid]);
  assert.equal(await summaryOf(page), 'ESRI ASCII grid, with alps.prj');
  assert.equal((await reportOf(page)).route.length_unit, 'm');
});

test('a Shapefile that is dropped with its .prj becomes a barrier, and notices show', async (t) => {
  const page = await site.open(t);
  await drop(page, [fault('ridge_utm.tif')]);
  await type(page, '#from', 'px:5,30');
  await type(page, '#to', 'px:75,30');
  await drop(page, ['wall.dbf', 'wall.prj', 'wall.shp'].map(fault));
  await page.getByText('Barrier 1, a line').waitFor();
  await settled(page);
  assert.equal((await reportOf(page)).pass.level, 600);
  await drop(page, [fault('wall_and_marker.geojson')]);
  await page.getByText('A point was skipped').waitFor();
});

test('a NetCDF file offers its variables', async (t) => {
  const file = translate(ALPS, alone('two.nc'), '-b 1 -b 1 -scale_2 0 1 0 2');
  const page = await site.open(t);
  await upload(page, file);
  const { level } = (await reportOf(page)).pass;
  await page.click('#reading-settings summary');
  await choose(page, '#variable', 'Band2');
  assert.equal((await reportOf(page)).pass.level, 2 * level);
  assert.equal(await page.inputValue('#variable'), 'Band2');
});
