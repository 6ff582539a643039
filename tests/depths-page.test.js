// Depths, ships, lanes and error layers, in the command and in the page.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  choose,
  numberIn,
  press,
  reportOf,
  saved,
  setPurpose,
  settled,
  textOf,
  type,
  upload,
  useSite,
} from './support/browser.js';
import { json, narrows, printed, wasmWith } from './support/engines.js';
import { external, NEEDS_OUTSIDE, temporary } from './support/files.js';
import { Grid } from './support/grids.js';

const site = useSite();

/** A channel 14 m deep and 100 m wide, between banks that dry in the north. A bar of 8 m crosses it. */
function depthAt(column, row) {
  if (row < 3) return -1;
  if (row < 10 || row > 19) return 3;
  return column >= 28 && column < 32 ? 8 : 14;
}
const PLACEMENT = { west: 500_000, north: 5_000_000, dx: 10 };
const depths = Grid.of(60, 30, depthAt, PLACEMENT);
const rows = [...depths.values].map((depth, index) => {
  const [column, row] = depths.pixel(index);
  return [500_005 + 10 * column, 4_999_995 - 10 * row, depth].join();
});
const HARBOUR = temporary('harbour.csv', ['x,y,depth', ...rows].join('\n'));
const ENDS = ['--from', 'px:5,15', '--to', 'px:54,15'];

const field = (setting) => `[data-setting="${setting}"]`;
const words = (page, id) => page.locator(`#${id}`).textContent();

/** With no error, so that levels are the depths themselves. */
async function openHarbour(t, file = HARBOUR) {
  const page = await site.open(t);
  await upload(page, file);
  await type(page, '#from', ENDS[1]);
  await type(page, '#to', ENDS[3]);
  await press(page, 'Change');
  await type(page, '#error-sd', '0');
  return page;
}

/** The colour of a canvas that covers the harbour, at one of its pixels. */
const colourAt = (page, id, pixel) =>
  page.locator(`#${id}`).evaluate((canvas, [column, row]) => {
    const [x, y] = [((column + 0.5) / 60) * canvas.width, ((row + 0.5) / 30) * canvas.height];
    return [...canvas.getContext('2d').getImageData(x, y, 1, 1).data];
  }, pixel);

test('depths keep to deep water, unless the flag, saved work or the paper’s method says otherwise', () => {
  const deep = narrows('plan', HARBOUR, ...ENDS, '--error', 0);
  assert.match(deep.stdout, /^Deeper than +8 m.*Controlling +8 m deep/s);
  assert.doesNotMatch(deep.stderr, /shallowest/);
  assert.equal(json('reach', HARBOUR, ...ENDS).destinations[0].level, 8);

  const shallow = ['plan', HARBOUR, ...ENDS, '--good', 'low'];
  assert.match(narrows(...shallow).stderr, /shallowest water.*--good high/);
  assert.equal(json('plan', printed(...shallow, '--link').trim()).pass.level, 14);
  assert.deepEqual(
    json('solve', HARBOUR, ...ENDS),
    json('solve', HARBOUR, ...ENDS, '--good', 'low'),
  );

  const { engine, scenario } = wasmWith('harbour.csv', ['x,y,depth', ...rows].join('\n'));
  assert.equal(engine.apply(scenario, { mode: 'plan' }).good, 'high');
  assert.equal(engine.apply(scenario, { mode: 'plan', good: 'low' }).good, 'low');
});

test('water is drawn as a chart, whether it is stored as depths or as heights', async (t) => {
  const heights = temporary('floor.asc', depths.map((depth) => -depth).text());
  for (const file of [HARBOUR, heights]) {
    const page = await openHarbour(t, file);
    await page.locator('#legend').getByText('drying').waitFor();
    const [drying, bank, channel] = await Promise.all(
      [1, 6, 15].map((row) => colourAt(page, 'relief', [10, row])),
    );
    assert.ok(drying[1] > drying[0] && drying[1] > drying[2], `${drying} is green`);
    assert.ok(bank[2] - bank[0] > 50, `${bank} is blue`);
    assert.ok(Math.min(...channel) > 225, `${channel} is pale`);
    assert.equal(await words(page, 'level-name'), 'Deeper than');
    assert.equal(await textOf(page, 'level'), '8 m');
    assert.match(await words(page, 'ground'), /Controlling depth 8 m/);
    const heightsOf = (selector) =>
      page.locator(`#profile ${selector}`).evaluate(({ points }) => [...points].map(({ y }) => y));
    const [[surface], floor] = [await heightsOf('.water'), await heightsOf('.heights')];
    assert.ok(surface < Math.min(...floor) && Math.min(...floor) < floor[0], 'the bar stands up');
  }
});

test('a ship finds its lane, or where it is blocked and the dredging that opens it', async (t) => {
  const page = await openHarbour(t);
  await setPurpose(page, 'ship');
  await type(page, field('width'), '50');
  await type(page, field('draught'), '6');
  assert.match(await words(page, 'meaning'), /^Open.*deeper than 6\.5 m/);
  assert.match(await words(page, 'legend'), /Lane, 50 units.*Narrowest/);
  assert.match(await words(page, 'caveat'), /no aid to navigation/);

  await type(page, field('draught'), '10');
  assert.match(await words(page, 'meaning'), /^Blocked.*needs 10\.5 m/);
  assert.match(await words(page, 'notices'), /Dredging \d+ map units³ would open it/);
  assert.match(await words(page, 'legend'), /Blocked/);
  await press(page, 'Plan the dredging');
  assert.equal(await page.locator(field('draught')).inputValue(), '10');
  // The bar is about 40 m long, and 2.5 m too shallow.
  const { volume } = (await reportOf(page)).route.beyond;
  assert.ok(volume > 4000 && volume < 7000, `${volume}`);
  assert.equal(await words(page, 'reliability-name'), 'Dredging');
  assert.match(
    String(await saved(page, '#export', '[name=sheet]')),
    /draught of 10 m.*no aid to navigation/s,
  );
});

test(
  'a link that holds only its plan still knows the depths and their datum',
  NEEDS_OUTSIDE,
  () => {
    const ends = ['--from', '582354,2850807', '--to', '576594,2852687'];
    const link = printed(
      'plan',
      external('outside/102US005MIACB252257.h5'),
      ...ends,
      '--link',
    ).trim();
    assert.match(narrows('plan', link, '--sure', 0.5).stderr, /holds only a plan/);
    assert.match(printed('plan', link), /^Deeper than.*Datum +mean lower low water/s);
  },
);

test('what lies over a tunnel counts as no volume', async (t) => {
  const page = await site.open(t);
  await type(page, field('level'), '800', 'error');
  await page.getByText('Prices and width').click();
  await type(page, field('tunnel'), '10');
  await press(page, 'Show alternatives');
  const table = await words(page, 'comparison');
  assert.match(table, /Tunnel/);
  assert.doesNotMatch(table, /Volume/);
});

test('a second file gives the error, which the map can show', async (t) => {
  const page = await openHarbour(t);
  const errors = Grid.of(60, 30, (column) => (column < 20 ? 0.1 : 1), PLACEMENT);
  await page.locator('#layer-settings summary').click();
  const chooser = page.waitForEvent('filechooser');
  await page.locator('#error-layer').selectOption({ label: 'Another file…' });
  await (await chooser).setFiles(temporary('survey.asc', errors.text()));
  await settled(page);
  assert.match(await words(page, 'error-reading'), /survey.*standard deviation/);
  const cautious = numberIn(await textOf(page, 'level'));
  assert.ok(cautious < 6.5, `${cautious}`);
  assert.equal(await page.locator('#from').inputValue(), '500055, 4999845');

  await choose(page, '#error-confidence', '0.95');
  assert.ok(numberIn(await textOf(page, 'level')) > cautious + 0.5);
  await page.locator('#error-switch').click();
  await page.locator('#legend').getByText('0.5102 m of error').waitFor();
  const [small, large] = [
    await colourAt(page, 'error-map', [5, 5]),
    await colourAt(page, 'error-map', [50, 5]),
  ];
  assert.ok(small[1] > large[1] + 100);

  await choose(page, '#error-layer', 'none');
  assert.ok(await page.locator('#error-switch').isHidden());
  assert.ok(await page.locator('#confidence-field').isHidden());
});

test(
  'a mask that would close a stop stays chosen, until it has its values',
  NEEDS_OUTSIDE,
  async (t) => {
    const page = await site.open(t);
    await upload(page, external('outside/bedmachine.nc'));
    await type(page, '#from', '-1619500,-674000');
    await type(page, '#to', '-1493000,-624000');
    await page.locator('#layer-settings summary').click();
    assert.match(await choose(page, '#mask-layer', 'mask', 'error'), /on no-data/);
    await type(page, '#mask-values', '1');
    assert.equal(await words(page, 'layer-summary'), 'errbed, mask');
    await page.getByText(/The mask closes \d+ pixels, where “mask” is 1/).waitFor();
  },
);

test(
  'the Miami River opens in deep water, with its own error and its datum',
  NEEDS_OUTSIDE,
  async (t) => {
    const page = await site.open(t);
    await upload(page, external('outside/102US005MIACB252257.h5'));
    await type(page, '#from', '582354,2850807');
    await type(page, '#to', '576594,2852687');
    assert.ok(Math.abs(numberIn(await textOf(page, 'level')) - 2.6) < 0.3);
    assert.match(await words(page, 'ground'), /Controlling depth 4\.44 m.*uncertainty/);
    assert.match(await words(page, 'caveat'), /mean lower low water/i);
  },
);
