// Alternatives and keeping low all the way, in the page.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { onMap, press, reportOf, settled, share, useSite } from './support/browser.js';
import { json } from './support/engines.js';
import { ALPS } from './support/gdal.js';

const site = useSite();

/** Where a place in the Alps is on screen. */
function onAlps(page, [lon, lat]) {
  const [west, south, east, north] = json('inspect', ALPS).bounds;
  return onMap(page, (lon - west) / (east - west), (north - lat) / (north - south));
}

test('alternatives show when asked, a click takes one, and moving a stop lets it go', async (t) => {
  const page = await site.openAlps(t);
  assert.equal(await page.locator('#alternatives').count(), 0);
  await press(page, 'Show alternatives');
  const { alternatives } = await reportOf(page);
  assert.equal(await page.locator('#comparison [name=choice]').count(), 4);

  await page.getByText('Alternative 2').click();
  await settled(page);
  assert.deepEqual((await reportOf(page)).route, alternatives[1]);

  const { line, worst_at } = alternatives[0];
  const offLabel = line.find(([, lat]) => lat < worst_at[1] - 0.15);
  await page.mouse.click(...(await onAlps(page, offLabel)));
  await settled(page);
  assert.deepEqual((await reportOf(page)).route, alternatives[0]);
  assert.deepEqual(json('plan', await share(page)).route, alternatives[0]);

  await page.mouse.click(...(await onAlps(page, [9.5, 48])));
  await settled(page);
  assert.ok(await page.getByLabel('Best', { exact: true }).isChecked());
  await press(page, 'Hide');
  assert.equal((await reportOf(page)).alternatives, undefined);
});

test('keeping low is offered when a stop is the highest point, and lists its passes', async (t) => {
  const page = await site.open(t);
  const keepLow = page.getByLabel('Keep low all the way');
  assert.equal(await keepLow.count(), 0);
  await page.mouse.click(...(await onAlps(page, [12.69, 47.07])));
  await settled(page);
  const plain = await reportOf(page);

  await keepLow.check();
  await settled(page);
  const { route, passes } = await reportOf(page);
  assert.ok(route.length > plain.route.length && passes.length > 0);
  assert.equal(await page.locator('#passes tbody tr').count(), passes.length);

  await keepLow.uncheck();
  await settled(page);
  assert.deepEqual(await reportOf(page), plain);
});
