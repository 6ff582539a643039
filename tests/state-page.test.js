// What was asked for is the state, with or without an answer, and the page describes what it draws.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  answer,
  centreOf,
  choose,
  numberIn,
  onMap,
  PHONE,
  painted,
  press,
  reportOf,
  saved,
  setPurpose,
  settled,
  share,
  switchTo,
  tradeOffDone,
  type,
  upload,
  useSite,
} from './support/browser.js';
import { narrows } from './support/engines.js';
import { inRepo, temporary, textFile } from './support/files.js';
import { Grid } from './support/grids.js';
import { assertMessagesInView, rested } from './support/page-state.js';

const site = useSite();
const SMALL = inRepo('tests/data/awkward/nodata_nan.tif');
const LEVEL = '[data-setting=level]';
const SURE = '[data-setting=sure]';

test('a barrier that leaves no route is still the work, in every place that holds it', async (t) => {
  const page = await site.open(t);
  const before = await answer(page);
  const wall = {
    type: 'LineString',
    coordinates: [
      [8, 47],
      [15, 47],
    ],
  };
  await page.locator('#barrier-file').setInputFiles(textFile('wall.geojson', JSON.stringify(wall)));
  await page.getByText('Barrier 1').waitFor();
  assert.match(await settled(page, 'error'), /No route leads/);
  await press(page, 'Dismiss');
  assert.deepEqual(await answer(page), ['No route', '']);
  assert.ok(await page.isHidden('#trade'));
  assert.match(await page.textContent('#meaning'), /barrier lies between.*Blue/);
  assert.equal(await painted(page, 'overlay'), 0);
  assert.ok((await painted(page, 'flood')) > 0.1);

  const project = temporary('wall.narrows', await saved(page, '#share', '#save-project'));
  for (const work of [await share(page), project]) assert.equal(narrows('plan', work).status, 1);
  await page.reload();
  assert.match(await settled(page, 'error'), /No route leads/);
  await page.goBack();
  assert.deepEqual((await rested(page)).figures.slice(0, 2), before);
  await page.goForward();
  await rested(page);
  await page.click('#undo');
  assert.deepEqual((await rested(page)).figures.slice(0, 2), before);
  assert.ok(await page.isHidden('#undo'));
});

test('a node that cannot be reached is kept, and stops pass through being the same', async (t) => {
  const page = await site.open(t);
  await upload(page, textFile('links.csv', 'from,to,capacity\na,b,5\nb,a,4\nc,d,3'));
  await type(page, '#from', 'a');
  await type(page, '#to', 'd', 'error');
  await rested(page);
  await page.reload();
  assert.equal((await rested(page)).fields.to, 'd');
  assert.match(await type(page, '#to', 'a', 'error'), /same place/);
  await type(page, '#from', 'b');
  assert.equal((await answer(page))[0], '4');
  await press(page, 'Swap A and B');
  assert.equal((await answer(page))[0], '5');
});

test('a pick goes with its route, and a typed goal stays', async (t) => {
  const page = await site.open(t);
  await tradeOffDone(page);
  await page.click('#safer');
  await settled(page);
  await type(page, '#to', '10.8675, 46.8867');
  assert.equal(await page.inputValue(LEVEL), '');
  await type(page, LEVEL, '3900');
  await type(page, '#to', '10.99, 45.44');
  assert.equal((await answer(page))[0], '3,900 m');
});

test('in a sweep the card, the profile and the exports describe the drawn route', async (t) => {
  const page = await site.open(t);
  const planned = (await rested(page)).figures;
  await page.locator('#position').fill('0');
  const [level, , length] = (await rested(page)).figures;
  assert.ok(numberIn(length) < numberIn(planned[2]));
  assert.ok((await page.textContent('#profile')).includes(length));
  const { route } = await reportOf(page);
  assert.deepEqual([route.level, Math.round(route.length / 1000)], [level, length].map(numberIn));

  await setPurpose(page, 'flood');
  await page.uncheck('#to-spill');
  await rested(page);
  await page.locator('#position').fill('20');
  const [flooded] = (await rested(page)).figures;
  assert.equal((await reportOf(page)).flood.level, numberIn(flooded));
});

test('an alternative is called so, and is ticked only while it is the route', async (t) => {
  const page = await site.open(t);
  await press(page, 'Show alternatives');
  await page.check('#choice-1');
  await rested(page);
  assert.equal(await page.textContent('#unpick'), 'Alternative 1');
  assert.doesNotMatch(await page.textContent('#ground'), /Lowest pass/);
  await page.click('#safer');
  await settled(page);
  assert.equal(await page.locator('[name=choice]:checked').count(), 0);
});

test('a picked point of the paper’s front says nothing false of the others', async (t) => {
  const page = await site.open(t);
  await choose(page, '#example', 'pipeline');
  await switchTo(page, 'paper');
  await choose(page, '#objective', 'epsilon');
  await type(page, '[data-objective=epsilon] input', '80');
  await page.click('#bolder');
  await settled(page);
  assert.doesNotMatch(await page.textContent('#notices'), /No route is/);
});

test('a bad value stays in its field, with its message beside it and in view', async (t) => {
  const page = await site.open(t, PHONE);
  assert.match(await type(page, SURE, '100', 'error'), /at most 99\.999 %/);
  await assertMessagesInView(page);
  await type(page, '[data-setting=max_length]', '30,000 km');
  assert.equal(await page.inputValue(SURE), '100');
  assert.match(await page.textContent('.refusal'), /99\.999 %/);
  await type(page, SURE, '90');
  await type(page, '[data-setting=max_length]', '400');
  assert.match(await page.textContent('.refusal'), /with its unit/);
  assert.match(
    await upload(page, textFile('cut.zip', 'PK\x03\x04 and so on'), 'error'),
    /cut short/,
  );
  await assertMessagesInView(page);
  assert.doesNotMatch(await page.textContent('#status'), /EOCD/);
});

test('an example that cannot be fetched leaves the name of the work on show', async (t) => {
  const page = await site.open(t, { serviceWorkers: 'block' });
  await page.route('**/*.tif', (route) =>
    /iran/.test(route.request().url()) ? route.abort() : route.continue(),
  );
  await choose(page, '#example', 'caspian', 'error');
  assert.equal(await page.inputValue('#example'), 'alps');
});

test('a stored file keeps its reading and its last scenario, also after a question', async (t) => {
  const page = await site.open(t);
  const table = 'from,to,flow,rating\na,b,5,70\nb,c,4,60';
  await upload(page, textFile('pipes.csv', table), 'error');
  await page.locator('#status button').filter({ hasText: 'rating' }).click();
  await settled(page);
  await page.locator('#kept').waitFor();
  const hash = await page.inputValue('#example');
  await type(page, '#to', 'b');
  await rested(page);
  await choose(page, '#example', 'saddle');
  await page.reload();
  await settled(page);
  await choose(page, '#example', hash);
  assert.equal((await answer(page))[0], '70');
});

test('storage that is full says so', async (t) => {
  const fill = () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('full', 'QuotaExceededError');
    };
  };
  const page = await site.open(t, { prepare: (page) => page.addInitScript(fill) });
  await upload(page, SMALL);
  await page.locator('#status').getByText('would not store').waitFor();
});

test('a click on the old map does not disturb a file that is opening', async (t) => {
  const page = await site.open(t, { serviceWorkers: 'block' });
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route('**/iran*.tif', (route) => held.then(() => route.continue()));
  const middle = await onMap(page, 0.4, 0.5);
  await page.selectOption('#example', 'caspian');
  await page.mouse.click(...middle);
  release();
  await settled(page);
  assert.match(await page.inputValue('#from'), /^49\.47/);
});

test('a click that a link refused is not applied when its file is opened', async (t) => {
  const bytes = Buffer.concat([readFileSync(inRepo('examples/alps_globe_30s.tif')), Buffer.of(0)]);
  const file = temporary('own.tif', bytes);
  const stops = ['--from', 'px:170,170', '--to', 'px:190,260'];
  const link = narrows('plan', file, ...stops, '--link')
    .stdout.trim()
    .replace(/.*#/, '#');
  const page = await site.open(t, { url: site.url + link });
  const { figures } = await rested(page);
  await page.mouse.click(...(await onMap(page, 0.2, 0.8)));
  await settled(page, 'error');
  await press(page, 'Dismiss');
  await page.click('[name=corridor]');
  await page.locator('#status').getByText('open the original map').waitFor();
  await page.click('#share');
  assert.match(await page.textContent('#project-holds'), /only what the link does/);
  await page.keyboard.press('Escape');
  await upload(page, file);
  assert.deepEqual((await rested(page)).figures, figures);
});

test('a pasted link brings its own view', async (t) => {
  const page = await site.open(t);
  const link = await share(page);
  const fitted = await centreOf(page.locator('.marker').first());
  await page.click('#zoom-in');
  await page.uncheck('[name=grid]');
  await rested(page);
  await page.goto(link);
  await rested(page);
  assert.ok(await page.isChecked('[name=grid]'));
  assert.deepEqual(await centreOf(page.locator('.marker').first()), fitted);
});

test('a map opens even where no stops can be suggested', async (t) => {
  const page = await site.open(t);
  const islands = Grid.of(9, 9, (column, row) => (column % 2 || row % 2 ? NaN : column + row));
  await upload(page, textFile('islands.asc', islands.text()), 'error');
  assert.match(await page.textContent('#reading-facts'), /^9 × 9/);
  await page.mouse.click(...(await onMap(page, 0.5, 0.5)));
  await settled(page, 'error');
  assert.equal(await page.locator('.marker').count(), 1);
});

test('a finger that scrolls from the chart picks nothing', async (t) => {
  const page = await site.open(t, PHONE);
  const before = await rested(page);
  const [x, y] = await centreOf(page.locator('#chart .point').last());
  const touch = await page.context().newCDPSession(page);
  const send = (type, touchPoints) => touch.send('Input.dispatchTouchEvent', { type, touchPoints });
  await send('touchStart', [{ x, y }]);
  for (const up of [20, 60, 120]) await send('touchMove', [{ x, y: y - up }]);
  await send('touchEnd', []);
  assert.deepEqual(await rested(page), before);
});
