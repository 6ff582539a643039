// The purposes Flood and Peak on the page, and the draws.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  answer,
  centreOf,
  choose,
  numberIn,
  onMap,
  painted,
  press,
  reportOf,
  saved,
  setPurpose,
  settled,
  share,
  type,
  upload,
  useSite,
} from './support/browser.js';
import { json, printed } from './support/engines.js';
import { temporary, textFile } from './support/files.js';
import { Grid } from './support/grids.js';
import { assertAccessible } from './support/page-state.js';

const site = useSite();
const [WIDTH, HEIGHT] = [40, 30];

async function opened(t, heightAt) {
  const path = temporary(`${t.name.length}.asc`, Grid.of(WIDTH, HEIGHT, heightAt).text());
  const page = await site.open(t);
  await upload(page, path);
  return [page, path];
}

const pixelOn = (page, column, row) => onMap(page, (column + 0.5) / WIDTH, (row + 0.5) / HEIGHT);

async function draw(page, corners, ending) {
  for (const corner of corners) await page.mouse.click(...(await pixelOn(page, ...corner)));
  await press(page, ending);
}

const allDraws = (page, count) =>
  page.locator('#caveat').getByText(`From ${count} draws,`).waitFor();

test('Flood finds where a dammed valley spills, and what it holds until then', async (t) => {
  // The valley falls to the west, and its northern side has a notch at 130.
  const valley = (x, y) => 100 + x + 5 * Math.min(10, Math.abs(y - 15));
  const notch = (y) => (y === 4 ? 130 : 120);
  const [page] = await opened(t, (x, y) => (x === 14 && y < 13 ? notch(y) : valley(x, y)));
  await type(page, '#from', 'px:20,15');
  await setPurpose(page, 'flood');
  assert.match(await page.textContent('#notices'), /in no basin/);
  assert.ok(await page.isHidden('#basin'));

  await page.click('#add-barrier');
  await draw(
    page,
    [
      [10, 2],
      [10, 27],
    ],
    'Finish line',
  );
  assert.match(await page.textContent('#ground'), /spills at 130/);
  assert.match(await page.textContent('#legend'), /Spill point/);
  assert.ok((await painted(page, 'overlay')) > 0);
  assert.ok(await page.isHidden('#ranking'));

  await page.click('#basin summary');
  const levels = (await page.locator('#basin-rows td:first-child').allTextContents()).map(numberIn);
  assert.deepEqual([levels[0], levels.at(-1)], [130, 111]);
  const ticks = await page.locator('#chart > text[text-anchor=middle]').allTextContents();
  assert.ok(ticks.length > 2 && ticks.every((tick) => tick >= 111 && tick <= 130), String(ticks));
  const csv = String(await saved(page, '#basin-rows', '#save-basin'));
  assert.equal(csv, printed('reach', await share(page), '--export', 'basin-csv'));
  await assertAccessible(page, 'a basin');

  await page.locator('#position').fill('3');
  await press(page, 'Move A to the basin’s floor');
  await page.locator('#position').fill('3');
  assert.ok(numberIn((await answer(page))[1]) > 0);
});

test('Flood from the sea gives each place its chance by any way', async (t) => {
  // A dike of 3 m keeps the sea from a polder, behind which lies a cliff.
  const heights = { 12: 3, 39: 500 };
  const [page, path] = await opened(t, (x) => (x < 8 ? -2 : (heights[x] ?? 1 + x / 40)));
  await setPurpose(page, 'flood');
  await choose(page, '#flood-origin', 'any:sea');
  assert.equal(await page.locator('.marker').count(), 0);
  await type(page, '[data-setting=level]', '2.2');
  await type(page, '#destination', 'Farm=px:25,15');
  const asGiven = await painted(page, 'flood');
  await press(page, 'Allow for its error');
  await press(page, 'Change');
  await type(page, '#error-sd', '0.4');
  await type(page, '[data-setting=relief]', '0');
  await type(page, '[data-setting=draws]', '300');

  // The export waits for the draws that are still to come.
  const flags = ['--from', 'any:sea', '--to', 'Farm=px:25,15', '--error', 0.4, '--relief', 0];
  const reportAt = (level) => json('reach', path, ...flags, '--draws', 300, '--level', level);
  const report = reportAt(2.2);
  assert.deepEqual(await reportOf(page), report);
  await allDraws(page, 300);
  const [{ chance, levels }] = report.destinations;
  assert.ok(chance > 0.05 && chance < 0.95, chance);
  const cells = () => page.locator('#ranking-rows td').allInnerTexts();
  const [, , median, shown] = await cells();
  assert.ok(Math.abs(numberIn(median) - levels.p50) < 0.06, median);
  assert.equal(numberIn(shown), Math.round(100 * chance));
  assert.ok((await painted(page, 'flood')) > 2 * asGiven);
  assert.match(await page.textContent('#legend'), /Chance over 95 %/);
  await page.mouse.move(...(await pixelOn(page, 25, 15)));
  await page.locator('#tooltip').getByText(`: ${shown}`).waitFor();
  await assertAccessible(page, 'the draws');

  const chances = temporary('chance.tif', await saved(page, '#export', '[name=chance_geotiff]'));
  assert.equal(Grid.read(chances).at([25, 15]), Math.fround(chance));
  const other = await site.open(t, { url: await share(page) });
  await other.getByText('Reproduced exactly').waitFor();

  await page.click('#step-on');
  await page.locator('#leave-sweep').waitFor();
  const higher = numberIn((await answer(page))[0]);
  const expected = Math.round(100 * reportAt(higher).destinations[0].chance);
  assert.ok(higher > 2.2 && numberIn((await cells())[3]) === expected, higher);

  await page.locator('#position').press('End');
  await page.getByTestId('level').getByText('4.2 m').waitFor();

  const refusal = await type(page, '[data-setting=draws]', '20000', 'error');
  assert.match(refusal, /the limit is 10000/);
});

test('areas are a flood’s ends, and a pin in the hand has no draws', async (t) => {
  const [page] = await opened(t, (x) => 100 + x);
  const destination = await page.inputValue('#to');
  await setPurpose(page, 'flood');
  assert.match(await choose(page, '#flood-origin', 'any:sea', 'error'), /has no sea/);
  assert.equal(await page.inputValue('#flood-origin'), 'pin');

  await page.selectOption('#flood-origin', 'area');
  await draw(
    page,
    [
      [3, 8],
      [7, 8],
      [5, 14],
    ],
    'Finish area',
  );
  await page.selectOption('#add-region', 'area');
  const ring = [
    [20, 10],
    [24, 10],
    [24, 14],
    [20, 14],
    [20, 10],
  ];
  const coordinates = [ring.map(([x, y]) => [500_000 + 30 * x, 5_000_000 - 30 * y])];
  const polygon = JSON.stringify({ type: 'Polygon', coordinates });
  await page.locator('#barrier-file').setInputFiles(textFile('town.geojson', polygon));
  await page.locator('#ranking').getByText('Area 1').waitFor();
  assert.match(await page.innerText('#ranking-rows'), /Area 1\s+120/);
  await press(page, 'Remove Area 1');
  assert.ok(await page.isHidden('#ranking'));

  await choose(page, '#flood-origin', 'pin');
  await type(page, '[data-setting=draws]', '20');
  await page.mouse.move(...(await centreOf(page.locator('.marker'))));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOn(page, 15, 15)));
  await page.getByText('The draws follow once you let go').waitFor();
  await page.mouse.up();
  await allDraws(page, 20);

  await setPurpose(page, 'canal');
  await page.locator('[data-setting=cut]').waitFor();
  await settled(page);
  assert.equal(await page.inputValue('#to'), destination);
});

test('Peak climbs to the summit, and gives its key col and prominence', async (t) => {
  const hill = (x, y, [column, top]) => top - 10 * (Math.abs(x - column) + Math.abs(y - 15));
  const [page] = await opened(t, (x, y) => Math.max(hill(x, y, [14, 900]), hill(x, y, [29, 950])));
  await type(page, '#from', 'px:12,12');
  await setPurpose(page, 'peak');
  assert.deepEqual(await answer(page), ['850 m', '50 m']);
  const [summit, pin] = [await pixelOn(page, 14, 15), await centreOf(page.locator('.marker'))];
  assert.ok(Math.hypot(summit[0] - pin[0], summit[1] - pin[1]) < 2);
  assert.match(await page.textContent('#legend'), /To higher ground.*Key col/);
  assert.ok((await painted(page, 'overlay')) > 0);
  await assertAccessible(page, 'a peak');

  await page.mouse.click(...(await pixelOn(page, 27, 18)));
  await settled(page);
  assert.deepEqual(await answer(page), ['not known', '≥ 100 m']);
  assert.match(await page.textContent('#notices'), /drop to the map's edge/);

  await setPurpose(page, 'any');
  assert.equal(await page.inputValue('[data-setting=good]'), 'low');
  assert.ok((await reportOf(page)).route);
});

test('a network gives the chance by any route beside that of one', async (t) => {
  const rows = ['A,B', 'B,D', 'A,C', 'C,D'].map((ends) => `${ends},10,0.9`);
  const links = temporary('links.csv', ['from,to,capacity,availability', ...rows].join('\n'));
  const page = await site.open(t);
  await upload(page, links);
  await press(page, 'Find the chance by any route');
  // Two routes of 0.81 each give 1 - 0.19².
  const assertAnyRoute = (text) => assert.ok(Math.abs(numberIn(text) - 96.4) < 3, text);
  assert.equal((await answer(page))[1], '81 %');
  assertAnyRoute(await page.textContent('#ground strong'));

  await press(page, 'Flood from A');
  await type(page, '#destination', 'D');
  const [any, one] = (await page.innerText('#ranking-rows td:nth-child(4)')).split('\n');
  assertAnyRoute(any);
  assert.equal(one, '81 %');
  assert.equal(
    String(await saved(page, '#export', '[name=all_pairs_csv]')),
    printed('reach', links, '--from', 'A', '--export', 'all-pairs-csv'),
  );
  await page.click('#show-table');
  assert.equal(await page.getByLabel('Role of availability').inputValue(), 'availability');
});
