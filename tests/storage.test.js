// What a released page left in a browser must still open.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { answer, choose, switchTo, useSite } from './support/browser.js';
import { inRepo } from './support/files.js';

const site = useSite();
const frozen = JSON.parse(readFileSync(inRepo('tests/data/frozen/v1-storage.json')));

/** Runs in the browser. A `blob` becomes the File that was stored. */
async function fillStorage({ database, version, store, records }) {
  const opening = indexedDB.open(database, version);
  opening.onupgradeneeded = () => opening.result.createObjectStore(store);
  await new Promise((onsuccess, onerror) => Object.assign(opening, { onsuccess, onerror }));
  const transaction = opening.result.transaction(store, 'readwrite');
  for (const { key, value, bytes } of records) {
    const blob = bytes && new File([new Uint8Array(bytes)], value.blob.name, value.blob);
    transaction.objectStore(store).put(blob ? { ...value, blob } : value, key);
  }
  await new Promise((oncomplete, onerror) => Object.assign(transaction, { oncomplete, onerror }));
  opening.result.close();
}

/** Gives a clean profile the frozen storage, from an empty page of the site's origin. */
async function seed(page) {
  const records = frozen.records.map((record) => ({
    ...record,
    bytes: [...readFileSync(inRepo(record.value.blob.path))],
  }));
  const empty = new URL('/empty', site.url).href;
  await page.route(empty, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto(empty);
  await page.evaluate(fillStorage, { ...frozen, records });
}

const [map, network] = frozen.visits;

test('the files that version 1 kept are listed, and open whole', async (t) => {
  const page = await site.open(t, { prepare: seed });
  const options = page.locator('#example optgroup[label="Your files"] option');
  await options.first().waitFor({ state: 'attached' });
  assert.deepEqual((await options.allTextContents()).sort(), [map.name, network.name].sort());

  await choose(page, '#example', { label: network.name });
  await switchTo(page, 'paper');
  assert.deepEqual(await answer(page), network.first_answer);
  await choose(page, '#example', { label: map.name });
  await switchTo(page, 'paper');
  assert.deepEqual(await answer(page), map.first_answer);
  assert.equal(await page.textContent('#reading-summary'), 'GeoTIFF');
});

for (const visit of frozen.visits) {
  test(`the address that version 1 gave ${visit.name} is reproduced`, async (t) => {
    const page = await site.open(t, { prepare: seed, url: site.url + visit.address });
    await page.getByText('Reproduced exactly').waitFor();
    await page.getByText('Kept in this browser').waitFor();
    assert.deepEqual(await answer(page), visit.answer);
    if (visit !== map) return;
    // Without the stored file, this says "Cells from a link".
    assert.equal(await page.textContent('#reading-summary'), 'GeoTIFF');
    assert.ok(await page.locator('#cells-only').isHidden());
  });
}

test('the work that version 3 kept with a file opens with it', async (t) => {
  const work = JSON.parse(readFileSync(inRepo('tests/data/frozen/v3-storage.json')));
  const prepare = (page) => seed(page).then(() => page.evaluate(fillStorage, work));
  const page = await site.open(t, { prepare });
  await choose(page, '#example', { label: work.name });
  await page.getByText('Reproduced exactly').waitFor();
  assert.deepEqual([...(await answer(page)), await page.textContent('#length')], work.answer);
});
