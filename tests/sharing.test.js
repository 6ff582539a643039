// Links, project files, storage and pictures, in the browser.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  answer,
  choose,
  onMap,
  press,
  reportOf,
  saved,
  settled,
  share,
  switchTo,
  textOf,
  type,
  upload,
  uploadToPaper,
  useSite,
} from './support/browser.js';
import { json } from './support/engines.js';
import { inRepo, temporary, textFile } from './support/files.js';

const site = useSite();
const MAP = inRepo('tests/data/awkward/nodata_nan.tif');

/** Waits for the address bar to differ from `before`. */
const newAddress = (page, before) =>
  page
    .waitForFunction((url) => location.href !== url, before)
    .then(() => page.evaluate(() => location.href));

test('an uploaded map opens from its link in a clean profile, with identical numbers', async (t) => {
  const sender = await site.open(t);
  await uploadToPaper(sender, MAP);
  await type(sender, '#from', '49.52, 36.82');
  await type(sender, '#to', '49.9, 36.25');
  await press(sender, '← Safer');
  await press(sender, 'Zoom in');
  await sender.getByRole('checkbox', { name: 'Graph' }).check();
  const report = await reportOf(sender);
  await sender.getByLabel('Previous level').click();
  await sender.getByText('Back to the answer').waitFor();
  const url = await share(sender);
  assert.match(await sender.textContent('#share-warning'), /likely to cut/);

  const receiver = await site.open(t, { url });
  await receiver.getByText('Reproduced exactly').waitFor();
  await receiver.getByText('Back to the answer').waitFor();
  assert.equal(await textOf(receiver, 'threshold'), await textOf(sender, 'threshold'));
  await press(receiver, 'Back to the answer');
  assert.deepEqual(await reportOf(receiver), report);
  assert.deepEqual(json('solve', url), report);
  const [here, there] = [await onMap(sender, 1, 1), await onMap(receiver, 1, 1)];
  assert.ok(Math.hypot(here[0] - there[0], here[1] - there[1]) < 1);
  assert.ok(await receiver.getByRole('checkbox', { name: 'Graph' }).isChecked());

  for (const page of [sender, receiver]) await choose(page, '#objective', 'lexicographic');
  assert.deepEqual(await answer(receiver), await answer(sender));
  await receiver.locator('#grid-settings summary').click();
  assert.match(
    await type(receiver, '[data-setting="grid.tolerance"]', '300', 'error'),
    /open the original file/,
  );
  await upload(receiver, MAP);
  assert.equal(await receiver.textContent('#reading-summary'), 'GeoTIFF');
  assert.equal(await receiver.inputValue('#objective'), 'lexicographic');
});

test('a network travels whole, and a project file opens in the page and the command', async (t) => {
  const sender = await site.open(t);
  await uploadToPaper(
    sender,
    textFile('links.csv', 'from,to,capacity\nA,B,tri(1 5 6)\nB,C,9\nA,C,tri(3 4 8)'),
  );
  assert.deepEqual(
    await reportOf(await site.open(t, { url: await share(sender) })),
    await reportOf(sender),
  );

  await uploadToPaper(sender, MAP);
  await choose(sender, '#objective', 'epsilon');
  const project = temporary('map.narrows', await saved(sender, '#share', '#save-project'));
  const receiver = await site.open(t);
  await upload(receiver, project);
  assert.equal(await receiver.textContent('#reading-summary'), 'GeoTIFF');
  assert.deepEqual(await reportOf(receiver), await reportOf(sender));
  assert.deepEqual(json('solve', project), await reportOf(sender));
});

test('Back undoes a change, a reload loses nothing, and a kept file can be removed', async (t) => {
  const page = await site.open(t);
  const [opening, openingUrl] = [await answer(page), await newAddress(page, site.url)];
  await upload(page, MAP);
  const [planned, planUrl] = [await answer(page), await newAddress(page, openingUrl)];
  await switchTo(page, 'paper');
  const [first, url] = [await answer(page), await newAddress(page, planUrl)];
  await choose(page, '#objective', 'lexicographic');
  await newAddress(page, url);
  const second = await answer(page);
  assert.notDeepEqual(second, first);
  await page.getByText('Kept in this browser').waitFor();

  await page.reload();
  await settled(page);
  assert.deepEqual(
    [await answer(page), await page.textContent('#reading-summary')],
    [second, 'GeoTIFF'],
  );
  for (const expected of [first, planned, opening]) {
    await page.goBack();
    await page.getByTestId('level').getByText(expected[0], { exact: true }).waitFor();
  }
  await page.goForward();
  await page.goForward();
  await press(page, 'Remove');
  await page.getByText('Kept in this browser').waitFor({ state: 'hidden' });
  await page.reload();
  await settled(page);
  assert.deepEqual(
    [await answer(page), await page.textContent('#reading-summary')],
    [first, 'Cells from a link'],
  );
});

test('a project file with only the cells does not replace the kept original', async (t) => {
  const owner = await site.open(t);
  await uploadToPaper(owner, MAP);
  await owner.getByText('Kept in this browser').waitFor();
  const receiver = await site.open(t, { url: await share(owner) });
  await choose(receiver, '#objective', 'lexicographic');
  const cellsOnly = temporary('cells.narrows', await saved(receiver, '#share', '#save-project'));
  const before = owner.url();
  await upload(owner, cellsOnly);
  await newAddress(owner, before);
  await owner.reload();
  await settled(owner);
  assert.equal(await owner.textContent('#reading-summary'), 'GeoTIFF');
});

test('blocked or full storage does no harm', async (t) => {
  for (const broken of ['IDBFactory.prototype.open', 'IDBObjectStore.prototype.put']) {
    const prepare = (page) =>
      page.addInitScript(
        `${broken} = () => { throw new DOMException('No', 'QuotaExceededError') }`,
      );
    const page = await site.open(t, { prepare });
    const openingUrl = await newAddress(page, site.url);
    await upload(page, MAP);
    const before = await answer(page);
    await newAddress(page, openingUrl);
    assert.ok(await page.getByText('Kept in this browser').isHidden());
    await page.reload();
    await settled(page);
    assert.deepEqual(await answer(page), before);
  }
});

test('a bad link gets a message, and never becomes the example', async (t) => {
  const link = await share(await site.open(t));
  for (const [url, message] of [
    [link.slice(0, -9), /cut short or damaged/],
    [link.replace(/#v\d+\./, '#v7.'), /newer Narrows/],
  ]) {
    const page = await site.open(t, { url, state: 'error' });
    assert.match(await textOf(page, 'status'), message);
    assert.ok(await page.locator('#card').isHidden());
    assert.equal(page.url(), url);
    await press(page, 'Open an example instead');
  }
});

test('the view saves as a PNG, and the sweep as a GIF', async (t) => {
  const page = await site.open(t);
  await choose(page, '#example', 'pipeline');
  await switchTo(page, 'paper');
  const decoded = async (format) =>
    page.evaluate(
      async ([type, base64]) => {
        const decoder = new ImageDecoder({
          type,
          data: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)),
        });
        const { image } = await decoder.decode();
        return [image.displayWidth, decoder.tracks.selectedTrack.frameCount];
      },
      [`image/${format}`, (await saved(page, '#export', `[name=${format}]`)).toString('base64')],
    );
  assert.deepEqual(await decoded('png'), [(await page.locator('#card').boundingBox()).x - 320, 1]);
  assert.deepEqual(await decoded('gif'), [
    640,
    Number(await page.getAttribute('#position', 'max')) + 2,
  ]);
});
