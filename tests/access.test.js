// Accessibility, the tour, and browsers that lack something.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  answer,
  choose,
  DESKTOP,
  onMap,
  PHONE,
  playSweep,
  settled,
  switchTo,
  textOf,
  tradeOffDone,
  upload,
  useSite,
} from './support/browser.js';
import { inRepo, textFile } from './support/files.js';
import { assertAccessible } from './support/page-state.js';

const site = useSite();

for (const [name, options] of [
  ['light, on a desktop', DESKTOP],
  ['dark, on a phone', { ...PHONE, colorScheme: 'dark' }],
]) {
  test(`axe-core finds no violation: ${name}`, async (t) => {
    const page = await site.open(t, options);
    await assertAccessible(page, 'the first screen');
    await tradeOffDone(page);
    await page.getByRole('button', { name: 'Change' }).click();
    await assertAccessible(page, 'the error’s settings');
    for (const opener of ['#share', '#export', '#start-tour', '#add-barrier', '#add-waypoint']) {
      await page.click(opener);
      await assertAccessible(page, opener);
      await page.keyboard.press('Escape');
    }
    await page.evaluate(() => {
      for (const details of document.querySelectorAll('details')) details.open = true;
    });
    for (const example of ['iranrud', 'saddle', 'grid']) {
      await choose(page, '#example', example);
      await assertAccessible(page, example);
    }
    await switchTo(page, 'plan');
    await assertAccessible(page, 'a network’s plan');
    await upload(page, textFile('empty.csv', ''), 'error');
    await page.getByText('Run the paper’s experiments…').click();
    await assertAccessible(page, 'the experiments');
    await page.keyboard.press('Escape');
    await assertAccessible(page, 'an error');
    await upload(page, inRepo('tests/data/pictures/alps_jet.jpg'));
    await page.click('#add-point');
    await assertAccessible(page, 'the calibration');
  });
}

for (const mode of ['plan', 'paper']) {
  test(`the tour steps through the live example, and puts the view back: ${mode}`, async (t) => {
    const page = await site.open(t);
    await switchTo(page, mode);
    const layers = () =>
      page.locator('#layers :checked').evaluateAll((all) => all.map(({ name }) => name));
    const [before, titles] = [await layers(), []];
    await page.getByRole('button', { name: 'How it works' }).press('Enter');
    while (await page.locator('#tour').isVisible()) {
      titles.push(await page.textContent('#tour-title'));
      if (titles.length === 3) assert.ok((await layers()).includes('graph'));
      if (titles.length === 4) await page.getByText('Back to the answer').waitFor();
      await page.keyboard.press('Enter');
    }
    assert.deepEqual(titles, [
      'The map',
      'The grid',
      'The graph',
      'The sweep',
      'The route',
      'Your turn',
    ]);
    assert.deepEqual(await layers(), before);
  });
}

test('the keyboard moves a stop and draws a barrier, and the result is announced', async (t) => {
  const page = await site.open(t);
  const destination = await page.inputValue('#to');
  await page.locator('.marker').last().press('ArrowUp');
  await settled(page);
  assert.notEqual(await page.inputValue('#to'), destination);
  await page.locator('#add-barrier').press('Enter');
  for (const key of ['Enter', 'ArrowLeft', 'Enter', 'Enter']) await page.keyboard.press(key);
  await page.getByText('Barrier 1, a line').waitFor();
  await settled(page);
  for (const figure of await answer(page))
    assert.ok((await page.textContent('[aria-live]#announcement')).includes(figure));
});

test('a tap places a stop', async (t) => {
  const page = await site.open(t, PHONE);
  await page.touchscreen.tap(...(await onMap(page, 0.5, 0.5)));
  await settled(page);
  assert.match(await page.inputValue('#from'), /^11\.[45]\d*, 46\.7\d*$/);
});

test('with reduced motion the sweep is a few slides', async (t) => {
  const { length } = await playSweep(await site.openPaper(t, { reducedMotion: 'reduce' }));
  assert.ok(length >= 3 && length <= 7, `${length} slides`);
});

test('a browser without WebAssembly is told so', async (t) => {
  const page = await site.open(t, {
    state: 'error',
    prepare: (page) => page.addInitScript('delete globalThis.WebAssembly'),
  });
  assert.match(await textOf(page, 'status'), /lacks WebAssembly/);
});
