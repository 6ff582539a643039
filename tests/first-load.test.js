// What a first visit downloads, and how the page behaves until the engine is there.

import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { test } from 'node:test';
import { measureFirstLoad } from '../benches/first-load.js';
import { answer, painted, reportOf, settled, share, useSite } from './support/browser.js';
import { json } from './support/engines.js';
import { inRepo } from './support/files.js';

const site = useSite();

const inKb = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;
const listOf = ({ files }) =>
  files.map(({ url, bytes }) => `${basename(url)}: ${inKb(bytes)}`).join('\n');

test('the first result keeps to its budget, and a visit to its size, in the optimised build', async (t) => {
  const { first, whole } = await measureFirstLoad(site.browser, site.url);
  t.diagnostic(
    `Gzipped: ${inKb(first.total)} before the first result, ${inKb(whole.total)} in all`,
  );
  assert.match(listOf(first), /\.jpg:/, 'The opening map was not seen');
  assert.match(
    listOf(whole),
    /\.wasm:.*towns|towns.*\.wasm:/s,
    'The workers’ requests were not seen',
  );
  assert.ok(first.total <= 800_000, `The first result needs over 800 KB:\n${listOf(first)}`);
  // The target of 3,600 KB is missed: see docs/performance.md. This keeps the visit from growing.
  assert.ok(whole.total <= 4_850_000, `A visit needs over 4,850 KB:\n${listOf(whole)}`);
});

/** Opens the page, and holds the engine back until `release` is called. */
async function openWithoutEngine(t) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const prepare = (page) =>
    page.route('**/*.wasm', (route) => released.then(() => route.continue()));
  return { page: await site.open(t, { prepare, serviceWorkers: 'block' }), release };
}

test('the opening example shows before the engine, as the engine solves it', async (t) => {
  const { page, release } = await openWithoutEngine(t);
  const shown = await answer(page);
  for (const id of ['relief', 'lines', 'overlay']) assert.ok((await painted(page, id)) > 0, id);
  release();
  const { route } = json('plan', await share(page));
  assert.deepEqual(shown, [`${route.level.toLocaleString('en')} m`, '95 %']);
  assert.deepEqual((await reportOf(page)).route, route);
});

test('input that comes before the engine waits, and is not lost', async (t) => {
  const { page, release } = await openWithoutEngine(t);
  await page.getByTestId('file').setInputFiles(inRepo('tests/data/awkward/nodata_nan.tif'));
  await page.locator('[data-setting=sure]').fill('80');
  await page.keyboard.press('Enter');
  await page.locator('#status').getByRole('button', { name: 'Cancel' }).waitFor();
  release();
  await settled(page);
  assert.equal((await answer(page))[1], '80 %');
  assert.match(await page.textContent('#reading-facts'), /^100 × 72/);
});

test('where the engine cannot be fetched, the page says so and can try again', async (t) => {
  const prepare = (page) => page.route('**/*.wasm', (route) => route.abort());
  const page = await site.open(t, { prepare, serviceWorkers: 'block', state: null });
  await page.locator('#status[data-state=error]').getByText('could not be loaded').waitFor();
  await page.unroute('**/*.wasm');
  await page.locator('[data-setting=sure]').fill('80');
  await page.keyboard.press('Enter');
  await settled(page);
  assert.equal((await answer(page))[1], '80 %');
});
