// Getting terrain in the page, from a server on this machine.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import axe from 'axe-core';
import {
  answer,
  DESKTOP,
  numberIn,
  PHONE,
  settled,
  share,
  textOf,
  type,
  useSite,
} from './support/browser.js';
import { alpsAt, serveTiles } from './support/tiles.js';

const site = useSite();

/** A page that cannot reach another machine. `useSite` fails the test if it tries. */
const open = (t, options) =>
  site.open(t, {
    serviceWorkers: 'block',
    prepare: (page) =>
      page.context().route(
        ({ hostname }) => hostname !== 'localhost',
        (route) => route.abort(),
      ),
    ...options,
  });

const named = (page, name) => page.getByRole('button', { name, exact: true });
const problems = (page) => page.locator('#terrain-problems').textContent();

async function useServer(page, tiles) {
  await page.getByText('Detail and source').click();
  await page.fill('#terrain-template', tiles.template);
}

async function order(page, tiles, places = ['Munich', 'Verona']) {
  await named(page, 'Try two places that you know…').click();
  await useServer(page, tiles);
  await page.fill('#terrain-from', places[0]);
  await page.fill('#terrain-to', places[1]);
  await page.locator('#terrain-title').click();
}

const get = (page, tiles, verb = 'Get terrain') =>
  named(page, `${verb} from ${tiles.host}`).click();

async function planned(page) {
  await page.locator('#terrain').waitFor({ state: 'hidden', timeout: 120_000 });
  await settled(page);
  return page.locator('#example option:checked').textContent();
}

/** Reloads once the file is stored, and the address is no longer `earlier`. */
async function reload(page, earlier) {
  const shown = () => page.locator('#example option:checked').textContent();
  const name = await shown();
  await page.locator('#kept').waitFor();
  await page.waitForURL(({ href }) => href !== earlier);
  await page.reload();
  await settled(page);
  assert.equal(await shown(), name);
}

test('two town names give a plan, whose link opens with the server off', async (t) => {
  // West of the Alps their edge would go on as dead straight ridges, which are mended as seams.
  const ground = (zoom, x, y) => ((360 * x) / 2 ** (zoom + 8) < 189 ? 3000 : alpsAt(zoom, x, y));
  const tiles = await serveTiles(t, { ground });
  const page = await open(t);
  await page.context().addCookies([{ name: 'who', value: 'me', url: `http://${tiles.host}` }]);
  await order(page, tiles);
  await named(page, `Get terrain from ${tiles.host}`).waitFor();
  await page.press('#terrain-to', 'Enter');
  await page.locator('#terrain-get:focus').waitFor();
  assert.deepEqual(tiles.requests, []);
  const count = numberIn((await page.textContent('#terrain-summary')).match(/\d+ tiles/)[0]);
  const earlier = page.url();
  await get(page, tiles);
  assert.equal(await planned(page), 'Munich to Verona (tiles)');
  assert.equal(tiles.requests.length, count);
  assert.ok(tiles.mostOpen <= 4);
  assert.ok(tiles.requests.every(({ headers }) => !headers.cookie && !headers.referer));
  const level = numberIn(await textOf(page, 'level'));
  assert.ok(level > 1568 && level < 1700, `${level} m is not just above the map’s Reschen Pass`);

  const [result, link] = [await answer(page), await share(page)];
  tiles.close();
  const other = await open(t, { url: link });
  assert.deepEqual(await answer(other), result);
  await other.locator('#terrain-credit').waitFor();
  await reload(page, earlier);
  assert.deepEqual(await answer(page), result);
  assert.ok(await page.locator('#cells-only').isHidden());
});

test('the page itself may still contact no other origin', async (t) => {
  const tiles = await serveTiles(t);
  const page = await site.browser.newPage();
  t.after(() => page.close());
  await page.goto(site.url);
  await assert.rejects(page.evaluate((url) => fetch(url), `http://${tiles.host}/0/0/0.png`));
  assert.deepEqual(tiles.requests, []);
});

test('each tile that fails is named with its cause, and only those are tried again', async (t) => {
  const causes = {
    missing: 'not on the server (HTTP 404)',
    failing: 'the server failed or is busy (HTTP 500)',
    refused: 'refused (HTTP 403)',
    truncated: 'damaged or cut short',
    html: 'not a PNG or WebP picture',
    small: '64 by 64 pixels instead of 256 or 512 on each side',
    huge: 'larger than 2 MB',
    moved: 'redirected, which is not followed',
    closed: 'the server is out of reach, or does not let other sites read it (CORS)',
  };
  const [unused, fates] = [Object.keys(causes), new Map()];
  const tiles = await serveTiles(t, {
    answer(name, tries) {
      if (tries === 1 && unused.length > 0) fates.set(name, unused.shift());
      return fates.get(name) ?? (tries === 1 ? 'failing' : 'good');
    },
  });
  const page = await open(t);
  await order(page, tiles);
  await get(page, tiles);
  await page.getByText(/^9 of \d+ tiles did not come/).waitFor();
  for (const [name, fate] of fates) {
    assert.ok((await problems(page)).includes(`Tile ${name}: ${causes[fate]}.`), fate);
    assert.equal(tiles.tries(name), ['failing', 'closed'].includes(fate) ? 3 : 1, fate);
  }
  assert.equal(tiles.tries('0/0/0'), 0);

  tiles.answer = () => 'good';
  tiles.requests.length = 0;
  await get(page, tiles, 'Try again');
  assert.equal(await planned(page), 'Munich to Verona (tiles)');
  assert.deepEqual(tiles.requests.map(({ name }) => name).sort(), [...fates.keys()].sort());
});

test('a plan without a tile says so, also after a reload', async (t) => {
  const tiles = await serveTiles(t);
  tiles.answer = (name) => (name === tiles.requests[0].name ? 'missing' : 'good');
  const page = await open(t);
  await order(page, tiles);
  const earlier = page.url();
  await get(page, tiles);
  await named(page, 'Plan without them').click();
  assert.equal(await planned(page), 'Munich to Verona (tiles, 1 missing)');
  await reload(page, earlier);
  const notice = await page.textContent('#data-notices');
  assert.ok(notice.includes(`Tile ${tiles.requests[0].name}: not on the server`), notice);
});

test('gaps that leave no route cost only their own tiles, and a black column is mended', async (t) => {
  const ground = (zoom, x, y) => (zoom === 8 && x % 256 === 7 ? -32768 : alpsAt(zoom, x, y));
  const isInGap = (name) => /^8\/\d+\/90$/.test(name);
  const tiles = await serveTiles(t, {
    ground,
    answer: (name) => (isInGap(name) ? 'missing' : 'good'),
  });
  const page = await open(t);
  await order(page, tiles);
  await get(page, tiles);
  await named(page, 'Plan without them').click();
  await page.locator('#terrain').waitFor({ state: 'hidden' });
  assert.match(await settled(page, 'error'), /No route/);

  tiles.answer = () => 'good';
  tiles.requests.length = 0;
  await named(page, 'Try two places that you know…').click();
  await get(page, tiles);
  await planned(page);
  const own = tiles.requests.map(({ name }) => name).filter((name) => name.startsWith('8/'));
  assert.ok(own.length > 0 && own.every(isInGap), own.join());
  assert.match(await page.textContent('#data-notices'), /were black.*from a coarser tile/);
});

test('a fetch can be cancelled, and a server that is down is given up', async (t) => {
  const tiles = await serveTiles(t, { answer: () => 'hanging' });
  const page = await open(t);
  const before = await answer(page);
  await order(page, tiles);
  await get(page, tiles);
  const until = async (open) => {
    while (tiles.open !== open) await page.waitForTimeout(50);
  };
  await until(4);
  await named(page, 'Cancel').click();
  await until(0);
  assert.equal(tiles.requests.length, 4);

  tiles.answer = () => 'failing';
  await get(page, tiles);
  await page.getByText('A or B has no height without them').waitFor();
  assert.match(await problems(page), /not tried/);
  assert.ok(await named(page, 'Plan without them').isHidden());
  assert.deepEqual(await answer(page), before);
});

test('a route along the edge offers a wider area, also after a reload', async (t) => {
  // A ridge along 11° E, which falls to the north as far as any map goes.
  const ground = (zoom, column, row) => {
    const [x, y] = [column, row].map((pixel) => pixel / (256 * 2 ** zoom));
    const crest = 2500 + (y - 0.3558) * 1e6;
    return Math.max(10, Math.round(crest * (1 - Math.abs(360 * x - 191) / 0.15)));
  };
  const tiles = await serveTiles(t, { ground });
  const page = await open(t);
  await order(page, tiles, ['46N 10.8E', '46N 11.2E']);
  await page.selectOption('#terrain-limit', '16');
  const earlier = page.url();
  await get(page, tiles);
  await planned(page);
  const narrow = numberIn(await textOf(page, 'level'));
  await reload(page, earlier);
  tiles.requests.length = 0;
  await named(page, 'Widen the area…').click();
  await named(page, `Get terrain from ${tiles.host}`).waitFor();
  assert.deepEqual(tiles.requests, []);
  await get(page, tiles);
  assert.equal(await planned(page), '46.00N 10.80E to 46.00N 11.20E, wider (tiles)');
  assert.ok(numberIn(await textOf(page, 'level')) < narrow - 50);
});

test('the fields start from A and B, and say what is wrong with them', async (t) => {
  const page = await open(t);
  await named(page, 'Get terrain for these places…').click();
  await named(page, 'Get terrain from s3.amazonaws.com').waitFor();
  assert.match(await page.inputValue('#terrain-from'), /^48\.1\d+N 11\.5\d+E$/);
  for (const [text, complaint] of [
    ['Qqqxzzy', 'No such town'],
    ['89N 0E', 'too near the pole'],
    [await page.inputValue('#terrain-from'), 'the same place'],
  ]) {
    await page.fill('#terrain-to', text);
    await page.locator('#terrain').getByText(complaint).waitFor();
    assert.ok(await page.locator('#terrain-get').isDisabled());
  }
});

test('a town that is off the map leads to the dialog', async (t) => {
  const page = await open(t);
  await type(page, '#to', 'Ankara', 'error');
  await named(page, 'Get terrain there…').click();
  await named(page, 'Get terrain from s3.amazonaws.com').waitFor();
  assert.match(await page.inputValue('#terrain-from'), /^48\.1\d+N 11\.5\d+E$/);
  assert.equal(await page.inputValue('#terrain-to'), 'Ankara');
});

for (const [name, options] of [
  ['light, on a desktop', DESKTOP],
  ['dark, on a phone', { ...PHONE, colorScheme: 'dark' }],
]) {
  test(`axe-core finds no violation in the dialog: ${name}`, async (t) => {
    const tiles = await serveTiles(t, { answer: () => 'refused' });
    const page = await open(t, options);
    await order(page, tiles);
    await get(page, tiles);
    await page.getByText('did not come').waitFor();
    await page.click('#terrain-credits summary');
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(({ id }) => id),
      [],
    );
  });
}
