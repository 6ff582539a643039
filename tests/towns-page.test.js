// Towns in the browser: labels, suggestions, and names in place of coordinates.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import axe from 'axe-core';
import { answer, painted, setPurpose, settled, share, type, useSite } from './support/browser.js';

const site = useSite();

const townUnder = (page, field, name) =>
  page.locator(`.stop[data-town="${name}"]:has(${field})`).waitFor();

/** Notes what the labels' canvas is given to write. */
const noteTexts = (page) =>
  page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.texts = [];
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      window.texts.push(text);
      fillText.call(this, text, ...rest);
    };
  });

const written = (page, pattern) =>
  page.waitForFunction((source) => window.texts.some((text) => text.match(source)), pattern.source);

test('the towns and the pass are labelled, until Names is switched off', async (t) => {
  const page = await site.open(t, { prepare: noteTexts });
  await written(page, /^[\d,]+ m · near (Nauders|Curon Venosta)$/);
  await written(page, /^Munich$/);
  assert.ok((await painted(page, 'labels')) > 0);
  await page.getByLabel('Names').uncheck();
  assert.equal(await painted(page, 'labels'), 0);
});

test('a suggestion becomes coordinates, and its link still shows the town', async (t) => {
  const page = await site.open(t);
  await page.locator('#from').fill('inns');
  await page.getByRole('option', { name: 'Innsbruck, AT' }).waitFor();
  await page.keyboard.press('ArrowDown');
  await page.evaluate(axe.source);
  assert.deepEqual((await page.evaluate(() => window.axe.run())).violations, []);
  await page.keyboard.press('Enter');
  await settled(page);
  assert.match(await page.inputValue('#from'), /^47\.26\d*N 11\.39\d*E$/);

  await page.click('#add-waypoint');
  await page.getByLabel('Waypoint 1', { exact: true }).fill('bozen');
  await page.getByRole('option', { name: 'Bolzano, IT' }).click();
  await settled(page);
  await townUnder(page, '[aria-label="Waypoint 1"]', 'Bolzano');
  assert.equal(await page.locator('#waypoints input').count(), 1);

  const other = await site.open(t, { url: await share(page) });
  assert.deepEqual(await answer(other), await answer(page));
  await townUnder(other, '#from', 'Innsbruck');
});

test('a name that leads nowhere says why, and keeps the text and the result', async (t) => {
  const page = await site.open(t);
  const before = await answer(page);
  assert.match(await type(page, '#to', 'Paris', 'error'), /Paris, FR is off the map/);
  assert.match(await type(page, '#to', 'Veronna', 'error'), /Did you mean “Verona, IT”/);
  assert.equal(await page.inputValue('#to'), 'Veronna');
  assert.equal(await page.getAttribute('#to', 'aria-invalid'), 'true');
  assert.deepEqual(await answer(page), before);
  await type(page, '#to', 'Verona');
});

test('a reach ranks a town under its name', async (t) => {
  const page = await site.open(t);
  await setPurpose(page, 'flood');
  await type(page, '#destination', 'salzburg');
  assert.match(await page.locator('#ranking-rows').textContent(), /Salzburg/);
});

test('without the list of towns a name says so, and works once that is back', async (t) => {
  const list = /towns-.*\.bin/;
  const page = await site.open(t, {
    serviceWorkers: 'block',
    prepare: (page) => page.context().route(list, (route) => route.fulfill({ status: 503 })),
  });
  assert.match(await type(page, '#to', 'Trento', 'error'), /towns could not be loaded/);
  await page.context().unroute(list);
  await type(page, '#to', 'Bolzano');
  await townUnder(page, '#to', 'Bolzano');
});
