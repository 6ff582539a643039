// Climbing, digging, areas and the user's own line, in the command, in links and in the page.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  choose,
  numberIn,
  onMap,
  playSweep,
  press,
  reportOf,
  saved,
  settled,
  share,
  tradeOffDone,
  type,
  useSite,
} from './support/browser.js';
import { json, narrows } from './support/engines.js';
import { inRepo, temporary, textFile } from './support/files.js';

const site = useSite();
const ALPS = inRepo('examples/alps_globe_30s.tif');
const ROAD = [ALPS, '--from', '11.575,48.137', '--to', '10.99,45.44'];

/** The railway over the Brenner, by its main stations. */
const BRENNER = [
  [11.558, 48.14],
  [12.12, 47.85],
  [12.166, 47.583],
  [11.4, 47.263],
  [11.507, 47.004],
  [11.65, 46.71],
  [11.358, 46.496],
  [11.12, 46.072],
  [10.983, 45.429],
];
const RAILWAY = JSON.stringify({ type: 'LineString', coordinates: BRENNER });

const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));

test('an own line is rated as it is drawn, from any format, with the plan beside it', () => {
  const points = BRENNER.map(([lon, lat]) => `<trkpt lon="${lon}" lat="${lat}"/>`);
  // The second part of the track runs backward.
  const parts = [points.slice(0, 5), points.slice(4).reverse()].map(
    (part) => `<trkseg>${part.join('')}</trkseg>`,
  );
  const gpx = temporary('rail.gpx', `<gpx><trk>${parts.join('')}</trk></gpx>`);
  const { route, beside } = json('plan', ALPS, '--line', temporary('rail.geojson', RAILWAY));
  assert.deepEqual(
    route.line.map((point) => point.map((at) => Number(at.toFixed(6)))),
    BRENNER,
  );
  assert.ok(route.level > route.worst && route.worst > beside.level && route.ascent > 5000);
  assert.deepEqual(json('plan', ALPS, '--line', gpx).route, route);

  const via = BRENNER.slice(1, -1).flatMap((point) => ['--via', point.join()]);
  assert.match(json('plan', ...ROAD, ...via).notices.join(), /share one level.*your own line/);
});

test('GPX, KML and CSV hold the worst point, and the profile has a fixed step', () => {
  const { route } = json('plan', ...ROAD);
  const text = (format) => narrows('plan', ...ROAD, '--export', format).stdout;
  const highest = (numbers) => Math.max(...numbers.map(Number));
  assert.equal(highest(text('route-gpx').match(/(?<=<ele>)[^<]+/g)), route.worst);
  assert.equal(highest(text('route-kml').match(/(?<=,)[\d.]+$/gm)), route.worst);
  assert.equal(highest(rowsOf(text('route-csv')).map((row) => row[3])), route.worst);
  const rows = rowsOf(text('profile-csv'));
  assert.ok(rows.slice(0, -1).every(([distance], index) => distance === 100 * index));
  assert.ok(Math.abs(rows.at(-1)[0] - route.length) < 1e-3);
  const ascent = rows.slice(1).reduce((sum, row, at) => sum + Math.max(0, row[3] - rows[at][3]), 0);
  assert.ok(Math.abs(ascent / route.ascent - 1) < 0.02, `${ascent} against ${route.ascent}`);
});

test('a link carries all of it, with the map or without', () => {
  const own = temporary('own.tif', Buffer.concat([readFileSync(ALPS), Buffer.of(0)]));
  const ring = [
    [9.5, 45.1],
    [13, 45.1],
    [13, 48.4],
    [9.5, 48.4],
    [9.5, 45.1],
  ];
  const area = temporary('area.geojson', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  const building = ['--level', 900, '--tunnel', 8, '--cut', 9000, '--width', '20m', '--climb', 10];
  const shapes = ['--within', area, '--line', temporary('rail.geojson', RAILWAY)];
  for (const map of [ALPS, own]) {
    const flags = [map, ...building, ...shapes, '--alternatives', 1];
    const link = narrows('plan', ...flags, '--link').stdout.trim();
    const { stdout, stderr } = narrows('plan', link, '--json');
    assert.match(stderr, /Reproduced exactly/);
    assert.deepEqual(JSON.parse(stdout), json('plan', ...flags));
  }
});

test('a printed level is safe to ask for', () => {
  const network = [inRepo('examples/pipeline.csv'), '--from', 'Reservoir', '--to', 'City'];
  const [, level] = narrows('plan', ...network).stdout.match(/Level\s+(\S+)/);
  assert.deepEqual(json('plan', ...network, '--level', level).notices, []);
});

test('on a network a level and a length are exact, however close the routes are', () => {
  const links =
    'from,to,capacity,length\ns,t,10,1000\ns,a,90,500\na,t,90,502\ns,b,100,500\nb,t,100,504';
  const network = [temporary('close.csv', links), '--from', 's', '--to', 't'];
  assert.equal(json('plan', ...network, '--max-length', 1003).route.level, 90);
  assert.equal(json('plan', ...network, '--level', 50).route.length, 1002);
});

test('the canal keeps within Iran and leads with its volume, and its sweep goes on down', async (t) => {
  const page = await site.open(t);
  await choose(page, '#example', 'caspian');
  assert.ok(await page.isChecked('[name=purpose][value=canal]'));
  assert.match(await page.textContent('#reliability'), /km³$/);
  const { route, pass } = await reportOf(page);
  assert.ok(route.line.every(([lon]) => lon > 46 && lon < 62));
  await tradeOffDone(page);
  await page.locator('#position').press('End');
  await page.locator('#frame-note').getByText('of it dug').waitFor();
  assert.ok(numberIn(await page.textContent('#level')) < Math.min(route.level, pass.level));
  assert.ok(numberIn(await page.textContent('#reliability')) > route.beyond.volume / 1e9);
});

test('a purpose fills in settings, and an own line is compared in a table and on the sheet', async (t) => {
  const page = await site.open(t);
  const road = (await reportOf(page)).route;
  await page.getByText('Prices and width').click();
  assert.equal(await page.inputValue('[data-setting=climb]:visible'), '30');
  await page.check('[name=purpose][value=any]');
  await settled(page);
  assert.ok(await page.isHidden('[data-setting=climb]'));
  assert.ok((await reportOf(page)).route.ascent > 2 * road.ascent);
  assert.ok((await playSweep(page)).length > 3);
  await page.check('[name=purpose][value=road]');
  await settled(page);
  assert.match(await type(page, '[data-setting=tunnel]', '10', 'error'), /needs a level/);
  await type(page, '[data-setting=level]', '800', 'error');
  await page.press('[data-setting=tunnel]', 'Enter');
  await settled(page);
  assert.equal(await page.textContent('#reliability-name'), 'Tunnel');

  await page.click('#add-line');
  await page.locator('#barrier-file').setInputFiles(textFile('rail.geojson', RAILWAY));
  await page.locator('#comparison').getByText('Your line').waitFor();
  await settled(page);
  await page.check('#choice-own');
  await settled(page);
  assert.match(await page.textContent('#meaning'), /^Your line keeps to 800 m/);
  assert.deepEqual(json('plan', await share(page)), await reportOf(page));
  await press(page, 'Long profile');
  await page.locator('#long-profile .tunnel').first().waitFor({ state: 'attached' });

  const sheet = await page.context().newPage();
  await sheet.setContent(String(await saved(page, '#export', '[name=sheet]')));
  assert.match(await sheet.textContent('body'), /Tunnel.*Your line.*Assumptions.*geology.*NOAA/s);
  assert.equal((await sheet.pdf()).toString('latin1').match(/\/Type \/Page\b/g).length, 1);
});

test('an area is drawn, and a stop outside it is named', async (t) => {
  const page = await site.open(t);
  const draw = async (west) => {
    await page.click('#add-area');
    for (const [across, down] of [
      [west, 0.04],
      [0.7, 0.04],
      [0.7, 0.95],
      [west, 0.95],
    ])
      await page.mouse.click(...(await onMap(page, across, down)));
  };
  await draw(0.45);
  assert.match(await press(page, 'Finish area', 'error'), /destination.*outside the area/);
  await press(page, 'Dismiss');
  await draw(0.36);
  await press(page, 'Finish area');
  assert.ok((await reportOf(page)).route.line.every(([lon]) => lon > 10.79));
});
