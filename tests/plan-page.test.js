// Plan, in the browser.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  answer,
  centreOf,
  choose,
  numberIn,
  onMap,
  painted,
  playSweep,
  press,
  reportOf,
  saved,
  settled,
  share,
  switchTo,
  textOf,
  tradeOffDone,
  type,
  upload,
  useSite,
} from './support/browser.js';
import { json } from './support/engines.js';
import { external, inRepo, textFile } from './support/files.js';

const site = useSite();
const SMALL_MAP = inRepo('tests/data/awkward/nodata_nan.tif');

/** A map too large for a link. One more byte keeps the example's from being known by its hash. */
const LARGE_MAP = external('samples/iran_globe_30s.tif') ?? {
  name: 'iran.tif',
  mimeType: 'image/tiff',
  buffer: Buffer.concat([readFileSync(inRepo('examples/iran_globe_1m.tif')), Buffer.of(0)]),
};

const figures = async (page) => [...(await answer(page)), await page.textContent('#length')];
const levelOf = async (page) => numberIn(await textOf(page, 'level'));
const passOf = async (page) => numberIn(await page.textContent('#ground strong'));

async function pointsOf(page) {
  await tradeOffDone(page);
  return page.locator('#chart .point').allTextContents();
}

async function pictureOf(page, id) {
  // Where the map first fits depends on the stops that it had then.
  await page.locator('#zoom-fit').dispatchEvent('click');
  await page.waitForTimeout(300);
  await painted(page, id);
  return page.locator(`#${id}`).evaluate((canvas) => canvas.toDataURL());
}

async function planOn(t, file, from, to) {
  const page = await site.open(t);
  await upload(page, file);
  await type(page, '#from', from);
  await type(page, '#to', to);
  return page;
}

test('opens on a plan over the Alps, and shows only the settings of each mode', async (t) => {
  const page = await site.open(t);
  assert.equal(await page.inputValue('#example'), 'alps');
  assert.equal(await textOf(page, 'reliability'), '95 %');
  assert.match(await page.textContent('#ground'), /^Lowest pass 1,568 m\. Error: ±18 m/);
  const heights = (await page.locator('#card > :not(#climbing)').allInnerTexts())
    .join(' ')
    .match(/\d[\d,]* m\b/g);
  assert.deepEqual(new Set(heights), new Set([await textOf(page, 'level'), '1,568 m', '18 m']));

  const parts = ['[data-setting=sure]', '#purposes', '#objective', '#grid-settings'];
  const visible = () => Promise.all(parts.map((part) => page.isVisible(part)));
  const plan = await figures(page);
  assert.deepEqual(await visible(), [true, true, false, false]);
  await switchTo(page, 'paper');
  assert.deepEqual(await visible(), [false, false, true, true]);
  await switchTo(page, 'plan');
  assert.deepEqual(await figures(page), plan);
});

test('a large map is planned and played, and its link gives the same without the file', async (t) => {
  const sender = await planOn(t, LARGE_MAP, '49.47, 37.47', '54.88, 26.60');
  const [level, pass] = [await levelOf(sender), await passOf(sender)];
  assert.equal(pass, typeof LARGE_MAP === 'string' ? 910 : 913);
  assert.ok(level > pass && level < pass + 150, `level ${level}`);
  const ownGrid = await pictureOf(sender, 'lines');

  // Play is pressed before the trade-off is known.
  const thresholds = (await playSweep(sender)).filter((threshold) => threshold !== level);
  assert.ok(thresholds.length >= 3, `${thresholds}`);
  assert.deepEqual(
    thresholds,
    thresholds.toSorted((a, b) => b - a),
  );
  assert.equal(thresholds.at(-1), pass);
  assert.ok((await painted(sender, 'mask')) > 0.1);
  await sender.locator('#position').press('Home');
  await sender.locator('#frame-note').getByText('% sure').waitFor();
  const firstFrame = await sender.textContent('.transport .reading');
  const firstGrid = await pictureOf(sender, 'lines');
  assert.notEqual(firstGrid, ownGrid);
  await press(sender, 'Back to the answer');

  const url = await share(sender);
  assert.ok(url.length <= 60_000, `${url.length} characters`);
  const receiver = await site.open(t, { url });
  await receiver.getByText('The link brought this plan').waitFor();
  assert.deepEqual(await figures(receiver), await figures(sender));
  assert.deepEqual(await pointsOf(receiver), await pointsOf(sender));
  assert.ok((await pictureOf(receiver, 'lines')) === ownGrid, 'the same grid');
  assert.deepEqual((await reportOf(receiver)).route, (await reportOf(sender)).route);
  await receiver.locator('#position').press('Home');
  await receiver.locator('#frame-note').getByText('% sure').waitFor();
  assert.equal(await receiver.textContent('.transport .reading'), firstFrame);
  assert.ok((await pictureOf(receiver, 'lines')) === firstGrid, 'the same grid in the sweep');
  assert.equal((await playSweep(receiver)).at(-1), pass);

  for (const page of [sender, receiver]) await press(page, '← Shorter');
  assert.deepEqual(await figures(receiver), await figures(sender));
  assert.match(await type(receiver, '#to', '56, 27.5', 'error'), /original file/);
  assert.deepEqual(await figures(receiver), await figures(sender));
  await upload(receiver, LARGE_MAP);
  assert.ok(await receiver.locator('#cells-only').isHidden());
  assert.equal(await receiver.inputValue('#from'), await sender.inputValue('#from'));
});

test('a small map travels whole, so the receiver can move its pins', async (t) => {
  const sender = await planOn(t, SMALL_MAP, '49.52, 36.82', '49.9, 36.25');
  await playSweep(sender);
  const url = await share(sender);
  const receiver = await site.open(t, { url });
  await receiver.getByText('Reproduced exactly').waitFor();
  await receiver.getByText('the narrows part A from B').waitFor();
  const report = await reportOf(sender);
  assert.deepEqual(await reportOf(receiver), report);
  assert.deepEqual(json('plan', url).route, report.route);

  const before = await figures(sender);
  for (const page of [sender, receiver]) await type(page, '#to', '49.7, 36.4');
  assert.notDeepEqual(await figures(sender), before);
  assert.deepEqual(await figures(receiver), await figures(sender));
});

test('the chart, a level and a longest length each pick from the trade-off', async (t) => {
  const page = await site.openAlps(t);
  const best = await figures(page);
  const points = await pointsOf(page);
  const picked = async () => `${await textOf(page, 'level')}, ${await page.textContent('#length')}`;
  assert.equal(await picked(), points[0]);

  await page.mouse.click(...(await centreOf(page.locator('#chart .point').last())));
  await settled(page);
  assert.equal(await picked(), points.at(-1));
  assert.deepEqual(await pointsOf(page), points);
  await press(page, 'Lower →');
  assert.equal(await picked(), points.at(-2));

  const limit = numberIn(best[2]) - 40;
  await type(page, '[data-setting=max_length]', `${limit}km`);
  assert.equal(await page.inputValue('[data-setting=level]'), '');
  assert.ok(numberIn(await page.textContent('#length')) <= limit);
  assert.ok((await levelOf(page)) > numberIn(best[0]));
  await press(page, 'Back to the best');
  assert.deepEqual(await figures(page), best);

  const rows = String(await saved(page, '#export', '[name=front_csv]')).trim();
  assert.equal(rows.split('\n').length, points.length + 1);
});

test('the error is changed on the card, and with none the level is the pass', async (t) => {
  const page = await site.open(t);
  const before = await levelOf(page);
  await press(page, 'Change');
  await choose(page, '#error-source', 'srtm');
  assert.match(await page.textContent('#ground'), /±10 m.*SRTM/);
  assert.ok((await levelOf(page)) < before);
  await type(page, '#error-sd', '0');
  await type(page, '[data-setting=relief]', '0');
  assert.equal(await page.inputValue('#error-source'), 'own');
  assert.deepEqual(await answer(page), ['1,568 m', '100 %']);
  await choose(page, '#error-source', '');
  assert.match(await page.textContent('#ground'), /±18 m, assumed/);

  await page.mouse.move(...(await onMap(page, 0.3, 0.5)));
  await page.locator('#tooltip .membership .whole').waitFor();
});

test('a bad setting gets a message, and the work stays', async (t) => {
  const page = await site.open(t);
  await type(page, '[data-setting=sure]', '97.5');
  const good = await figures(page);
  assert.equal(good[1], '97.5 %');
  await press(page, 'Change');
  for (const [setting, text, message, usual] of [
    ['sure', '100', /No level is certain/, '97.5'],
    ['correlation', 'far', /far/, ''],
    ['max_length', '3 cubits', /cubits/, ''],
    ['max_length', '1km', /shortest.*\d+ km/, ''],
    ['level', '10', /best level that is 97.5 % sure is 1,\d{3} m/, ''],
  ]) {
    const field = `[data-setting=${setting}]`;
    assert.match(await type(page, field, text, 'error'), message);
    assert.equal(await page.inputValue(field), text);
    const hasNoRoute = text === '1km' || text === '10';
    assert.deepEqual(await figures(page), hasNoRoute ? ['No route', '', ''] : good);
    await type(page, field, usual);
    assert.deepEqual(await figures(page), good);
  }
  assert.equal((await playSweep(page)).at(-1), 1568);
});

test('a network’s plan names the link that limits it', async (t) => {
  const links =
    'from,to,low,core,high\nWell,Ridge,10,80,90\nRidge,Town,10,85,90\nWell,Town,58,60,70';
  const page = await planOn(t, textFile('links.csv', links), 'Well', 'Town');
  // (u − 58)² / (2 × 12) = 0.05 at u = 59.095
  const level = await levelOf(page);
  assert.ok(level <= 58 + Math.sqrt(1.2) && level > 59, `${level}`);
  assert.equal(await textOf(page, 'reliability'), '95 %');
  assert.match(await page.textContent('#ground'), /limits it is Well → Town/);
  // (1 − 65² / (70 × 80)) × (1 − 65² / (75 × 80)) = 0.0726
  await type(page, '[data-setting=level]', '75');
  assert.deepEqual(await answer(page), ['75', '7.2 %']);
  assert.match(await page.textContent('#ground'), /Well → Ridge/);
  await playSweep(page);
});

test('the sweep of a plan saves as a GIF, even before its trade-off is known', async (t) => {
  const page = await site.open(t);
  const gif = await saved(page, '#export', '[name=gif]');
  const count = await page.evaluate(async (base64) => {
    const data = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
    const decoder = new ImageDecoder({ type: 'image/gif', data });
    await decoder.decode();
    return decoder.tracks.selectedTrack.frameCount;
  }, gif.toString('base64'));
  const levels = Number(await page.getAttribute('#position', 'max'));
  assert.ok(levels > 5);
  assert.equal(count, Math.min(36, levels) + 2);
});

test('a reload keeps a plan whose trade-off is not yet there', async (t) => {
  const page = await planOn(t, LARGE_MAP, '49.47,37.47', '54.88,26.60');
  await page.locator('#kept').waitFor();
  const before = page.url();
  await type(page, '#to', '56.3,27.2');
  const planned = await figures(page);
  await page.waitForURL((url) => url.href !== before);
  assert.ok(page.url().length < 1000, 'the address only names the map');
  await page.reload();
  await settled(page);
  assert.deepEqual(await figures(page), planned);
});

test('a place typed in degrees shows where it landed', async (t) => {
  const page = await site.openCaspian(t);
  const understood = () => page.locator('.stop:has(#to)').getAttribute('data-understood');
  assert.equal(await understood(), '');
  await type(page, '#to', '27°11′N 56°16′E');
  assert.match(await understood(), /^x, y = 56\.2[567]\d, 27\.1[789]\d$/);
  await type(page, '#to', '27.2, 56.3');
  assert.match(await page.textContent('#notices'), /latitude first/);
});

test('a dragged pin has a draft under it, and letting go gives the plan itself', async (t) => {
  const page = await site.open(t);
  const [x, y] = await centreOf(page.locator('.marker').last());
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 30, y - 10, { steps: 3 });
  await page.locator('#meaning').getByText('A draft').waitFor();
  await settled(page);
  const draft = numberIn(await textOf(page, 'level'));
  assert.ok(await page.getByTestId('share').isDisabled());
  assert.ok(await page.locator('#trade').isHidden());

  await page.mouse.up();
  await page.locator('#meaning').getByText('A draft').waitFor({ state: 'detached' });
  await page.locator('#trade').waitFor();
  const { route } = await reportOf(page);
  assert.deepEqual(route, json('plan', await share(page)).route);
  // A plan gives up a tenth of its error to be shorter, and at the Reschen that is 7 m.
  assert.ok(route.level <= draft + 7 && draft < route.level + 100, `${draft}, ${route.level}`);
});
