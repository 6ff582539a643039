// The examples for each purpose, and the names under Data.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { choose, settled, type, upload, useSite } from './support/browser.js';
import { assertAccessible } from './support/page-state.js';

const site = useSite();

const chosen = (page) => page.inputValue('#example');

test('each purpose has an example, which stays chosen while its pin moves', async (t) => {
  const page = await site.open(t);
  for (const [id, purpose, words] of [
    ['ship', 'ship', /^Open.*Controlling depth 34 m/],
    ['basin', 'flood', /spills at 884 m/],
    ['flood', 'flood', /chance that the sea reaches/],
    ['peak', 'peak', /drops to 1,536 m/],
  ]) {
    await choose(page, '#example', id);
    assert.equal(await chosen(page), id);
    assert.ok(await page.isChecked(`[name=purpose][value=${purpose}]`), id);
    assert.match(
      `${await page.textContent('#meaning')} ${await page.textContent('#ground')}`,
      words,
    );
  }
  await type(page, '#from', '12.69,47.07');
  assert.equal(await chosen(page), 'peak');
});

test('a ship’s levels are depths everywhere, though its map has heights', async (t) => {
  const page = await site.open(t);
  await choose(page, '#example', 'ship');
  await page.locator('#chart[aria-busy=false]').waitFor();
  assert.equal(await page.textContent('#threshold'), '25 m');
  assert.match(await page.textContent('#chart'), /Depth, m/);
  for (const part of ['#chart', '#profile', '#ground'])
    assert.doesNotMatch(await page.textContent(part), /-\d/, part);
  await assertAccessible(page, 'a ship');
});

test('an example that changes the mode says so', async (t) => {
  const page = await site.open(t);
  const note = page.locator('#mode-note');
  await choose(page, '#example', 'binomial');
  assert.equal(await note.innerText(), 'This example switched to the paper’s method.');
  await choose(page, '#example', 'grid');
  assert.ok(await note.isHidden());
  await choose(page, '#example', 'peak');
  assert.equal(await note.innerText(), 'This example switched to Plan.');
});

test('pasted tables, and files of one name, can be told apart', async (t) => {
  const page = await site.open(t);
  const table = (capacity) => `from,to,capacity\nA,B,${capacity}\nB,C,9`;
  for (const capacity of [1, 2]) {
    const buffer = Buffer.from(table(capacity));
    await upload(page, { name: 'links.csv', mimeType: 'text/csv', buffer });
    await page.locator('#kept').waitFor();
  }
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  }, table(3));
  await settled(page);
  const names = await page.locator('optgroup[label="Your files"] option').allTextContents();
  assert.equal(new Set(names).size, 3, names.join());
  assert.match(names.join('\n'), /^Pasted cells, 3 rows, .*\d\d:\d\d$/m);
});
