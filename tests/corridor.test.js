// The corridor, as GDAL reads its GeoTIFF.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gdalPath } from '../scripts/setup.js';
import { painted, saved, settled, upload, useSite } from './support/browser.js';
import { COMMAND, json } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';
import { ALPS, alone, gdal, translate } from './support/gdal.js';
import { range } from './support/random.js';

const site = useSite();
const SIDE = 41;

function corridorFile(...args) {
  const flags = ['plan', ...args, '--export', 'corridor-geotiff'].map(String);
  return temporary('corridor.tif', execFileSync(COMMAND, flags, { stdio: 'pipe' }));
}

function detours(heightAt, ...flags) {
  const rows = range(SIDE).map((y) =>
    range(SIDE)
      .map((x) => heightAt(x, y))
      .join(' '),
  );
  const header = `ncols ${SIDE}\nnrows ${SIDE}\nxllcorner 0\nyllcorner 0\ncellsize 1\n`;
  const map = temporary('map.asc', header + rows.join('\n'));
  const file = corridorFile(map, '--from', 'px:5,20', '--to', 'px:35,20', ...flags);
  const lines = readFileSync(translate(file, alone('detours.xyz')), 'utf8')
    .trim()
    .split('\n');
  return (x, y) => Number(lines[y * SIDE + x].split(' ')[2]);
}

const through = (...points) =>
  points
    .slice(1)
    .reduce((sum, [x, y], at) => sum + Math.hypot(x - points[at][0], y - points[at][1]), 0);

test('on open ground the corridor is a set of ellipses, and a waypoint adds its own', () => {
  const [plain, bent] = [[], ['--via', 'px:20,2']].map((via) =>
    detours(() => 1, '--error', 0, ...via),
  );
  const [from, via, to] = [
    [5, 20],
    [20, 2],
    [35, 20],
  ];
  for (const point of range(SIDE).flatMap((x) => range(SIDE).map((y) => [x, y]))) {
    const extra = (a, b) => through(a, point, b) - through(a, b);
    const slack = 0.014 * (30 + extra(from, to));
    assert.ok(Math.abs(plain(...point) - extra(from, to)) <= slack, `${point}`);
    const least = Math.min(extra(from, via), extra(via, to));
    assert.ok(Math.abs(bent(...point) - least) <= 0.014 * (24 + least), `${point} by the waypoint`);
  }
});

test('the corridor keeps under the chosen level, with its error', () => {
  const gaps = { 20: 100, 5: 150 };
  const ridge = (x, y) => (x === 20 ? (gaps[y] ?? 900) : 0);
  const at = (...flags) => detours(ridge, '--relief', 0, ...flags);
  const lowest = at('--error', 0);
  assert.deepEqual([lowest(20, 20), lowest(20, 5), lowest(20, 30)], [0, NaN, NaN]);
  const detour = at('--error', 0, '--level', 155)(20, 5);
  assert.ok(Math.abs(detour - (through([5, 20], [20, 5], [35, 20]) - 30)) < 1.5, detour);
  assert.equal(at('--error', 10, '--level', 155)(20, 5), NaN);
});

test('with a width, the corridor is where the lane’s centre may lie', () => {
  const ridge = (x, y) => (x === 20 && Math.abs(y - 20) > 4 && y !== 5 ? 900 : 0);
  const open = (...flags) => {
    const detour = detours(ridge, '--error', 0, ...flags);
    return range(SIDE).filter((y) => !Number.isNaN(detour(20, y)));
  };
  assert.deepEqual(open(), [5, 16, 17, 18, 19, 20, 21, 22, 23, 24]);
  assert.deepEqual(open('--width', '5px'), [18, 19, 20, 21, 22]);
});

test('GDAL finds the GeoTIFF in the place and the system of its map', () => {
  const ends = ['--from', 'px:20,10', '--to', 'px:21,10', '--error', 0, '--level', 1e9];
  for (const name of ['base', 'lv95', 'albers_custom', 'utm_in_feet', 'mars', 'tokyo_datum']) {
    const map = inRepo(`tests/data/faults/${name}.tif`);
    const file = corridorFile(map, ...ends);
    const [ours, theirs] = [file, map].map((path) => {
      const target = name === 'mars' ? [] : ['-t_srs', 'EPSG:4326'];
      const corners = execFileSync(gdalPath('gdaltransform'), [...target, path], {
        input: '0 0\n9 7\n',
      });
      return String(corners)
        .split(/\s+/)
        .map((number) => Number(number).toFixed(5));
    });
    assert.deepEqual(ours, theirs, name);
    assert.match(gdal('gdalinfo', file), name === 'mars' ? /3396190/ : /Coordinate System is/);
    const length = (path) => json('plan', path, ...ends).route.length;
    assert.ok(Math.abs(length(file) / length(map) - 1) < 1e-4, name);
  }
});

test('the page shows the corridor when asked, with its key, and saves it', async (t) => {
  const page = await site.open(t);
  await upload(page, ALPS);
  assert.equal(await page.isVisible('#corridor'), false);
  await page.check('[name=corridor]');
  await page.locator('#legend').getByText('Detour').waitFor();
  await settled(page);
  const share = await painted(page, 'corridor');
  assert.ok(share > 0.005 && share < 0.5, share);
  const file = await saved(page, '#export', '[name=corridor_geotiff]');
  assert.deepEqual(
    json('inspect', temporary('saved.tif', file)).bounds,
    json('inspect', ALPS).bounds,
  );
  await page.uncheck('[name=corridor]');
  assert.equal(await page.isVisible('#corridor'), false);
});
