// The flood on the page: its sweep, its destinations and its link.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  answer,
  numberIn,
  onMap,
  painted,
  press,
  reportOf,
  saved,
  setPurpose,
  settled,
  share,
  switchTo,
  textOf,
  type,
  upload,
  useSite,
} from './support/browser.js';
import { json } from './support/engines.js';
import { inRepo, temporary, textFile } from './support/files.js';
import { ALPS } from './support/gdal.js';

const site = useSite();
const MUNICH = '11.575,48.137';

async function floodedAlps(t) {
  const page = await site.open(t);
  await upload(page, ALPS);
  await type(page, '#from', MUNICH);
  await setPurpose(page, 'flood');
  await page.uncheck('#to-spill');
  await settled(page);
  return page;
}

const rowsOf = (page) => page.locator('#ranking-rows tr').allInnerTexts();

test('with only A the page shows the flood, and the sweep raises the water', async (t) => {
  const page = await floodedAlps(t);
  await type(page, '[data-setting=level]', '1000');
  const report = json('reach', ALPS, '--from', MUNICH, '--level', 1000);
  assert.deepEqual(await reportOf(page), report);
  const [level, area] = (await answer(page)).map(numberIn);
  assert.deepEqual([level, area], [report.flood.level, Math.round(report.flood.area / 1e6)]);
  assert.equal(await page.locator('.marker').count(), 1);
  const wet = await painted(page, 'flood');
  assert.ok(wet > 0.05, wet);

  await page.mouse.move(...(await onMap(page, 0.4, 0.88)));
  await page.locator('#tooltip').getByText('Reached at 1,568 m').waitFor();
  assert.ok(await page.isVisible('#pass-mark'));

  await page.locator('#speed').selectOption('4');
  await page.getByTestId('play').click();
  const top = json('inspect', ALPS).max.toLocaleString('en');
  await page.getByTestId('level').getByText(top).waitFor();
  await page.getByTestId('play').getByText('Play').waitFor();
  assert.ok(numberIn(await textOf(page, 'reliability')) > 1.5 * area);
  assert.ok((await painted(page, 'flood')) > 1.5 * wet);

  await switchTo(page, 'paper');
  assert.equal(await page.inputValue('#from'), MUNICH);
  assert.equal(await page.isVisible('#flood'), false);
});

test('destinations are ranked, travel in a link, and open their plans', async (t) => {
  const page = await floodedAlps(t);
  await type(page, '#destination', 'Verona=10.99,45.44');
  const points = textFile('towns.csv', 'name,lon,lat\nParis,2.35,48.86\nInnsbruck,11.39,47.27');
  await page.locator('#points-file').setInputFiles(points);
  await page.locator('#ranking').getByText('Innsbruck').waitFor();
  await settled(page);
  assert.match(
    (await rowsOf(page)).join(),
    /Innsbruck.*Verona\s+1,568 m.*Paris.*off the map.*not reached/s,
  );
  await page.locator('[data-place=destination]').click();
  await page.mouse.click(...(await onMap(page, 0.3, 0.2)));
  await settled(page);
  await press(page, 'Remove Paris');
  assert.equal(await page.locator('#destination-marks span').count(), 3);
  const file = await saved(page, '#export', '[name=reach_geotiff]');
  assert.equal(json('inspect', temporary('levels.tif', file)).width, 600);

  const other = await site.open(t, { url: await share(page) });
  assert.match(await other.textContent('#reproduction'), /Reproduced exactly/);
  assert.deepEqual(await rowsOf(other), await rowsOf(page));
  await press(other, 'Verona');
  assert.equal((await reportOf(other)).pass.level, 1568);
  await press(other, 'Remove B, and flood from A');
  assert.deepEqual(await rowsOf(other), await rowsOf(page));
});

test('a network floods too, and placing B makes a plan again', async (t) => {
  const page = await site.open(t);
  const links = inRepo('examples/pipeline.csv');
  await upload(page, links);
  await type(page, '#from', 'Reservoir');
  await press(page, 'Flood from A');
  const { flood } = json('reach', links, '--from', 'Reservoir');
  assert.deepEqual((await answer(page)).map(numberIn), [flood.level, flood.count]);
  assert.ok((await painted(page, 'flood')) > 0);
  await type(page, '#to', 'City');
  assert.equal((await reportOf(page)).route.path.at(-1), 'City');
});
