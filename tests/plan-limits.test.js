// Settings that make no sense, and wishes that no route meets.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { json, narrows } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';
import { Grid } from './support/grids.js';
import { planned } from './support/plans.js';

/** A wall of 500 m across a plain, with a gap of 200 m at its far end. The stops are 900 m apart. */
const wall = Grid.of(41, 30, (column, row) => (column !== 20 ? 100 : row < 27 ? 500 : 200));
const STOPS = ['--from', 'px:5,2', '--to', 'px:35,2'];
const MAP = [temporary('wall.asc', wall.text()), '--epsg', 32632, ...STOPS];
const NETWORK = [inRepo('examples/pipeline.csv'), '--from', 'Reservoir', '--to', 'City'];

function assertRefused(input, settings, expected, cause) {
  const { status, stdout, stderr } = narrows('plan', ...input, ...settings);
  const context = `${settings.join(' ')}: ${stderr}`;
  assert.deepEqual([status, stdout], [expected, ''], context);
  assert.match(stderr, cause, context);
}

for (const [flag, values, cause] of [
  ['sure', ['0', '1', '100%', '-0.5', '1.5', '120%', 'NaN', 'very', ''], /sure|chance/i],
  ['error', ['-1', 'NaN', 'inf', '1e400', '5px', ''], /error/i],
  ['error', ['lidar'], /srtm.*copernicus/is],
  ['relief', ['-0.5', 'NaN', 'inf', 'steep'], /relief/i],
  ['correlation', ['-2px', 'NaNpx', 'infkm', '3 parsecs', 'px', ''], /correlation/i],
  ['correlation', ['3'], /unit/i],
  ['max-length', ['-5km', 'NaN', '3 parsecs', 'km', ''], /length/i],
  ['level', ['NaN', 'inf', 'high'], /level/i],
]) {
  test(`--${flag} refuses ${values.map((value) => `“${value}”`).join(', ')} by name`, () => {
    for (const value of values) assertRefused(MAP, [`--${flag}=${value}`], 2, cause);
  });
}

test('the module refuses the same settings as bad input', async () => {
  for (const [settings, message] of [
    [{ sure: 0 }, /sure|chance/i],
    [{ sure: NaN }, /sure|chance/i],
    [{ error: -1 }, /error/i],
    [{ relief: Infinity }, /relief/i],
    [{ correlation: '-2px' }, /correlation/i],
    [{ max_length: 'far' }, /length/i],
    [{ level: 300, max_length: '90px' }, /level.*length|length.*level/is],
  ]) {
    const refusal = planned(wall.text(), { from: STOPS[1], to: STOPS[3], ...settings });
    await assert.rejects(refusal, { kind: 'bad_input', message }, Object.entries(settings).join());
  }
});

test('a level and a length cannot both be asked for', () => {
  assertRefused(MAP, ['--level', 300, '--max-length', '2km'], 2, /level.*length|length.*level/is);
});

test('a level or a length that no route meets says what can be met', () => {
  assertRefused(MAP, ['--error', 0, '--level', 150], 1, /200 m/);
  assertRefused(MAP, ['--error', 1, '--relief', 0, '--level', 150], 1, /20\d(\.\d+)? m/);
  assertRefused(MAP, ['--max-length', '800m'], 1, /900(\.\d+)? m/);
  const { level } = json('plan', ...NETWORK).route;
  assertRefused(NETWORK, ['--level', 1e6], 1, new RegExp(`\\b${Math.floor(level)}\\b`));
});

test('chances and lengths mean the same in each of their forms', () => {
  const routeOf = (...settings) => json('plan', ...MAP, ...settings).route;
  assert.deepEqual(routeOf('--sure', '80%'), routeOf('--sure', 0.8));
  assert.ok(routeOf('--sure', 0.8).level < routeOf().level);
  assert.equal(routeOf('--sure', 1, '--error', 0).level, 200);
  assert.equal(json('plan', ...NETWORK, '--sure', 1).route.chance, 1);
  const levelWithin = (length) => routeOf('--error', 0, '--max-length', length).level;
  assert.deepEqual(['1200', '1200m', '1.2km', '40px'].map(levelWithin), [500, 500, 500, 500]);
  assert.deepEqual(['2100', '2100m', '2.1km', '70px'].map(levelWithin), [200, 200, 200, 200]);
});
