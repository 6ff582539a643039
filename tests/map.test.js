// From a map to an animated answer, in the browser.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  answer,
  centreOf,
  choose,
  drag,
  numberIn,
  onMap,
  painted,
  playSweep,
  settled,
  switchTo,
  textOf,
  tradeOffDone,
  type,
  upload,
  uploadToPaper,
  useSite,
} from './support/browser.js';
import { external, inRepo, textFile } from './support/files.js';

const site = useSite();
const ALPS = inRepo('examples/alps_globe_30s.tif');

test('opens on a solved example, and fetches another only when it is chosen', async (t) => {
  const fetched = [];
  const prepare = (page) => page.on('request', (request) => fetched.push(request.url()));
  const page = await site.open(t, { prepare, serviceWorkers: 'block' });
  const first = await answer(page);
  assert.match(first.join(' '), /^[\d,]+ m [\d.]+ %$/);
  const maps = () => fetched.flatMap((url) => url.match(/\w+(?=-[^/]*\.(?:tif|png)$)/) ?? []);
  await tradeOffDone(page);
  assert.deepEqual(maps(), ['alps_globe_30s']);
  await choose(page, '#example', 'caspian');
  assert.deepEqual(maps(), ['alps_globe_30s', 'iran_globe_1m']);
  assert.notDeepEqual(await answer(page), first);
});

test('uploads Iran, places both endpoints, gets a route and plays the sweep', async (t) => {
  const page = await site.open(t);
  await uploadToPaper(
    page,
    external('samples/iran_globe_30s.tif') ?? inRepo('examples/iran_globe_1m.tif'),
  );
  for (const [id, lon, lat] of [
    ['#from', 49.47, 37.47],
    ['#to', 54.88, 26.6],
  ]) {
    await page.mouse.click(...(await onMap(page, (lon - 44) / 20, (40 - lat) / 15)));
    await settled(page);
    const [x, y] = (await page.inputValue(id)).split(',').map(Number);
    assert.ok(Math.hypot(x - lon, y - lat) < 0.1, `${id} is at ${x}, ${y}`);
  }
  const level = numberIn(await textOf(page, 'level'));
  assert.ok(level > 700 && level < 3000, `level ${level}`);
  assert.ok((await painted(page, 'overlay')) > 0.001);

  const thresholds = await playSweep(page);
  assert.ok(thresholds.length > 10);
  assert.deepEqual(
    thresholds,
    thresholds.toSorted((a, b) => b - a),
  );
  assert.ok(thresholds.at(-1) <= level);
  assert.ok((await painted(page, 'mask')) > 0.1);
});

test('steps and drags the sweep, picks from the front and changes the objective', async (t) => {
  const page = await site.openCaspian(t);
  await switchTo(page, 'paper');
  const best = await answer(page);
  await page.getByLabel('Previous level').click();
  await page.getByText('Back to the answer').waitFor();
  assert.ok(numberIn(await textOf(page, 'threshold')) > numberIn(best[0]));
  const { x, y, width, height } = await page.locator('#chart').boundingBox();
  await drag(page, [x + 100, y + height - 25], [x + width - 2, y + height - 25]);
  await page.getByText('the narrows part A from B').waitFor();

  const safest = page.locator('#chart .point').last();
  const expected = await safest.textContent();
  await page.mouse.click(...(await centreOf(safest)));
  await settled(page);
  assert.equal((await answer(page)).join(', '), expected);

  await choose(page, '#objective', 'lexicographic');
  assert.equal(
    (await answer(page)).join(', '),
    await page.locator('#chart .point').first().textContent(),
  );
});

test('drags an endpoint, zooms, switches layers and shows a fuzzy number on hover', async (t) => {
  const page = await site.openPaper(t);
  const target = await onMap(page, 0.8, 0.8);
  await drag(page, await centreOf(page.locator('.marker').last()), target);
  await settled(page);
  assert.match(await page.inputValue('#to'), /^(59\.9|60\.0)\d*, (27\.9|28\.0)/);

  await page.mouse.move(...(await onMap(page, 0.4, 0.5)));
  await page.locator('#tooltip .membership .whole').waitFor();
  assert.match(await page.textContent('#tooltip'), /Cell c\d+.*(Risk|Closed) at/);

  const before = await page.locator('#relief').boundingBox();
  await page.mouse.wheel(0, -300);
  await page.waitForFunction(
    (width) => document.getElementById('relief').getBoundingClientRect().width > width * 1.2,
    before.width,
  );

  await page.getByRole('checkbox', { name: 'Grid' }).uncheck();
  assert.equal(await painted(page, 'lines'), 0);
  await page.getByRole('checkbox', { name: 'Graph' }).check();
  assert.ok((await painted(page, 'lines')) > 0.01);
});

test('takes a file by drop and by paste', async (t) => {
  const page = await site.open(t);
  for (const how of ['drop', 'paste']) {
    await choose(page, '#example', 'iranrud');
    await page.evaluate(
      ([how, base64]) => {
        const data = new DataTransfer();
        data.items.add(
          new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)), 'tail'], `${how}.tif`),
        );
        const event =
          how === 'drop'
            ? new DragEvent(how, { dataTransfer: data, bubbles: true })
            : new ClipboardEvent(how, { clipboardData: data, bubbles: true });
        document.body.dispatchEvent(event);
      },
      [how, readFileSync(ALPS, 'base64')],
    );
    await settled(page);
    assert.equal(await page.locator('#example option:checked').textContent(), `${how}.tif`);
  }
});

test('a bad file or endpoint gets a message, and the last result stays', async (t) => {
  const page = await site.openPaper(t);
  const good = await answer(page);
  const cut = {
    name: 'cut.tif',
    mimeType: 'image/tiff',
    buffer: readFileSync(ALPS).subarray(0, 9000),
  };
  assert.match(await upload(page, cut, 'error'), /cut\.tif: The TIFF/);
  assert.match(await upload(page, textFile('empty.tif', ''), 'error'), /is empty/);
  assert.match(
    await type(page, '#from', '135.69, 51.39', 'error'),
    /origin.*off the map, which spans/,
  );
  assert.equal(await page.inputValue('#from'), '135.69, 51.39');
  assert.deepEqual(await answer(page), good);
  assert.match(
    await type(page, '[data-setting=level]', '10', 'error'),
    /No route keeps to level 10 m/,
  );
  assert.deepEqual(await answer(page), ['No route', '']);
  await type(page, '[data-setting=level]', '');
  assert.deepEqual(await answer(page), good);
  assert.ok((await playSweep(page)).length > 10);
});

test('a newer request replaces long work', async (t) => {
  const page = await site.openPaper(t);
  const first = await answer(page);
  await choose(page, '#example', 'caspian');
  await switchTo(page, 'paper');
  await page.locator('#model-settings summary').click();
  await choose(page, '[data-setting=method]', 'sweep');
  await page.locator('#grid-settings summary').click();
  await page.locator('[data-setting="grid.smallest_cell"]').fill('2');
  await page.keyboard.press('Enter');
  await page.locator('#status progress[value]').waitFor();
  await choose(page, '#example', 'iranrud');
  assert.deepEqual(await answer(page), first);
});
