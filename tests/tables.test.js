// Tables and workbooks: the page's preview of their columns, and the settings in a link.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { choose, press, settled, share, textOf, type, upload, useSite } from './support/browser.js';
import { inRepo, textFile } from './support/files.js';

const site = useSite();

const LINES = `name,p,q,rating,in,both
1,3,2,0.5,GW,no
2,1,2,400,MW,no
3,1,3,100,MW,no
`;

const roles = (page) =>
  page.locator('#table-head select').evaluateAll((all) => all.map(({ value }) => value));

async function confirm(page) {
  await page.click('#use-table');
  await page.locator('#table').waitFor({ state: 'hidden' });
  await settled(page);
}

test('the columns of a table that was refused get their roles, which a link keeps', async (t) => {
  const page = await site.open(t);
  assert.match(await upload(page, textFile('lines.csv', LINES), 'error'), /two ends/);
  await press(page, 'Show the table…', 'error');
  await page.click('#use-table');
  await page.getByText('Choose one column for “From”').waitFor();
  const wanted = { p: 'from', q: 'to', rating: 'capacity', in: 'unit', both: 'direction' };
  for (const [name, role] of Object.entries(wanted))
    await page.getByLabel(`Role of ${name}`, { exact: true }).selectOption(role);
  await confirm(page);
  await type(page, '#to', '2');
  await type(page, '#from', '1');
  await type(page, '#to', '3');
  assert.match(await textOf(page, 'level'), /^400\sMW$/);

  await choose(page, '[data-setting=network_good]', 'low');
  assert.match(await textOf(page, 'level'), /^100\sMW$/);
  const link = await share(page);
  await page.goto('about:blank');
  await page.goto(link);
  await settled(page);
  await page.click('#show-table');
  await page.locator('#table').waitFor();
  assert.deepEqual(await roles(page), ['unused', ...Object.values(wanted)]);
});

test('a workbook offers its sheets', async (t) => {
  const page = await site.open(t);
  await upload(page, inRepo('tests/data/tables/links.xls'));
  assert.match(await page.textContent('#data-notices'), /Of 2 sheets, “Links” was read/);
  await page.click('#show-table');
  await page.locator('#table').waitFor();
  assert.deepEqual(await page.locator('#table-part option').allTextContents(), ['Notes', 'Links']);
  assert.deepEqual(await roles(page), ['from', 'to', 'capacity']);
  await confirm(page);
});

test('a blank can mean no limit, and links can be read both ways with one click', async (t) => {
  const page = await site.open(t);
  await upload(page, textFile('roads.csv', 'u,v,capacity\nA,B,\nC,B,8\nA,C,2\nA,D,0\nC,D,1\n'));
  await type(page, '#from', 'A');
  await type(page, '#to', 'C');
  assert.equal(await textOf(page, 'level'), '2');
  assert.ok(await page.locator('#zero-field').isVisible());
  await choose(page, '[data-setting="reading.blank"]', 'no_limit');
  await press(page, 'Read links both ways');
  assert.equal(await textOf(page, 'level'), '8');
});
