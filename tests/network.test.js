// Networks in the browser.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { length, level } from '../www/format.js';
import {
  answer,
  centreOf,
  choose,
  playSweep,
  press,
  settled,
  switchTo,
  textOf,
  tradeOffDone,
  type,
  upload,
  uploadToPaper,
  useSite,
} from './support/browser.js';
import { textFile } from './support/files.js';

const site = useSite();

const LINKS = `Source;Target;Min;Mode;Max
Köln;<b>Mainz</b>;10;50;60
<b>Mainz</b>;Basel;10;55;60
Köln;Trier;38,5;40;50
Trier;Basel;40;45;50
Trier;<b>Mainz</b>;5;20;30
`;

test('uploads a CSV, lists its route and plays its sweep', async (t) => {
  const page = await site.open(t);
  await uploadToPaper(page, textFile('links.csv', LINKS));
  await type(page, '#from', 'köln');
  await type(page, '#to', 'Basel');
  // 1 − 1.5² / (1.5 × 11.5) = 0.87
  assert.deepEqual(await answer(page), ['40', '87 %']);
  assert.deepEqual((await playSweep(page)).slice(-3), [40, 45, 50]);
  await choose(page, '#objective', 'lexicographic');
  await page.locator('#arcs summary').click();
  await page.getByRole('cell', { name: 'Köln → <b>Mainz</b>' }).waitFor();
  assert.match(await type(page, '#to', 'Basle', 'error'), /nearest names are “Basel”/);
  assert.match(
    await upload(page, textFile('bad.csv', LINKS.replace('38,5', '41')), 'error'),
    /Row 4: low \(41\)/,
  );
});

test('levels are written as on the terminal', () => {
  const cases = JSON.parse(readFileSync(new URL('data/figures/levels.json', import.meta.url)));
  for (const [value, unit, data, ...wanted] of cases) {
    const view = { kind: 'plan', map: data === 'map', unit };
    const written = ['high', 'low'].map((good) => level(value, { ...view, good }));
    assert.deepEqual(written, wanted);
  }
});

test('lengths are written as on the terminal', () => {
  const cases = JSON.parse(readFileSync(new URL('data/figures/lengths.json', import.meta.url)));
  for (const [value, unit, wanted] of cases) assert.equal(length(value, unit), wanted);
});

test('draws capacities by width, on land and water, and words them', async (t) => {
  // Madrid, Valencia, and Palma across the sea.
  const places = { Madrid: [-3.7, 40.4], Valencia: [-0.4, 39.5], Palma: [2.7, 39.6] };
  const network = {
    directed: false,
    nodes: Object.entries(places).map(([id, [lon, lat]]) => ({ id, lon, lat })),
    links: [
      { source: 'Madrid', target: 'Valencia', 'capacity (bit/s)': 1e10 },
      { source: 'Valencia', target: 'Palma', 'capacity (bit/s)': 'tri(2125e6 25e8 2875e6)' },
      { source: 'Madrid', target: 'Palma', 'capacity (bit/s)': 1e8 },
    ],
  };
  const page = await site.open(t);
  await upload(page, textFile('spain.json', JSON.stringify(network)));
  await type(page, '#from', 'Madrid');
  await type(page, '#to', 'Palma');
  assert.match(await textOf(page, 'level'), /^2\.\d{1,3} Gbit\/s$/);
  assert.match(await page.textContent('#card'), /capacity 2.5 Gbit\/s \(2.125 to 2.875 Gbit\/s\)/);
  assert.match(await page.textContent('#legend'), /Limiting link.*100 Mbit.*2.5 Gbit.*10 Gbit/);

  const [a, b] = await Promise.all((await page.locator('.marker').all()).map(centreOf));
  const isWet = ({ a, b, share }) => {
    const canvas = document.getElementById('water');
    const box = canvas.getBoundingClientRect();
    const [x, y] = [0, 1].map((axis) => a[axis] + share * (b[axis] - a[axis]));
    return canvas.getContext('2d').getImageData(x - box.x, y - box.y, 1, 1).data[3] > 0;
  };
  // The straight line from Madrid meets the coast at 0.2° west, and Mallorca at 2.4° east.
  await page.waitForFunction(isWet, { a, b, share: 0.58 });
  assert.equal(await page.evaluate(isWet, { a, b, share: 0.5 }), false);
});

test('a route keeps its links’ widths, and all figures are written alike', async (t) => {
  const links = [
    'from,to,Capacity (l/s),Length (m),from_x,from_y,to_x,to_y',
    'A,B,9000,1200,0,0,1000,0',
    'B,C,1500,950,1000,0,2000,0',
    'A,D,1000,2000,0,0,1000,800',
    'D,C,1000,2000,1000,800,2000,0',
  ];
  const page = await site.open(t);
  await upload(page, textFile('pipes.csv', links.join('\n')));
  await type(page, '#from', 'A');
  await type(page, '#to', 'C');
  await type(page, '#spread-field input', '10');
  assert.match(await textOf(page, 'level'), /^1,\d{3} l\/s$/);
  assert.equal(await page.textContent('#length'), '2.15 km');
  assert.match(await page.textContent('#ground'), /capacity 1,500 l\/s \(1,350 to 1,650 l\/s\)/);
  await tradeOffDone(page);
  assert.match(await page.textContent('#chart'), /no easier level allows a shorter route/);

  const [a, c] = await Promise.all((await page.locator('.marker').all()).map(centreOf));
  const thickness = (share) =>
    page.evaluate(
      ([x, y]) => {
        const canvas = document.getElementById('overlay');
        const box = canvas.getBoundingClientRect();
        const { data } = canvas.getContext('2d').getImageData(x - box.x, y - box.y - 10, 1, 21);
        return data.filter((alpha, index) => index % 4 === 3 && alpha > 0).length;
      },
      [a[0] + share * (c[0] - a[0]), a[1]],
    );
  assert.ok((await thickness(0.15)) >= (await thickness(0.6)) + 3);

  assert.match(await type(page, '[data-setting=level]', '5000', 'error'), /keep to 5,000 l\/s/);
});

test('takes pasted cells, a choice of capacity, a spread and a formula', async (t) => {
  const page = await site.open(t);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData(
      'text/plain',
      'u\tv\tspeed\tlanes\nA\tB\t90\t2\nB\tC\t70\t3\nA\tC\t50\t\n',
    );
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await settled(page, 'error');
  await press(page, 'lanes');
  await switchTo(page, 'paper');
  assert.match(await page.textContent('#data-notices'), /1 of 3 links have no capacity/);
  await choose(page, '#capacity', 'speed');
  assert.deepEqual(await answer(page), ['70', '100 %']);
  await type(page, '[data-setting="reading.spread"]', '10');
  assert.deepEqual(await answer(page), ['70', '50 %']);
  await choose(page, '#objective', 'formula');
  await type(page, '[data-objective=formula] input', 'z2 - z1');
  assert.deepEqual(await answer(page), ['50', '50 %']);
});

test('picks a node by click, resizes a generator and runs the experiments', async (t) => {
  const page = await site.open(t);
  await choose(page, '#example', 'grid');
  await type(page, '[data-setting="source.grid.columns"]', '5');
  await type(page, '[data-setting="source.grid.rows"]', '5');
  const [[x0, y0], [x1, y1]] = await Promise.all(
    (await page.locator('.marker').all()).map(centreOf),
  );
  await page.mouse.click((x0 + x1) / 2 + 5, (y0 + y1) / 2);
  await page.waitForFunction(() => document.getElementById('from').value === '13');

  await page.getByText('Run the paper’s experiments…').click();
  await page.fill('#sizes', '3, 5');
  await page.click('#run-experiment');
  await page.getByText('Done.').waitFor();
  assert.deepEqual(await page.locator('#trials td:nth-child(2)').allTextContents(), ['12', '40']);
  assert.equal(await page.locator('#times circle').count(), 4);
});
