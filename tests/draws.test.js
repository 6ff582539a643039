// The command's draws and peaks, against known answers on real maps.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { json, printed } from './support/engines.js';
import { external, inRepo, NEEDS_OUTSIDE } from './support/files.js';

test('draws come out the same on any number of threads', () => {
  const alps = [inRepo('examples/alps_globe_30s.tif'), '--crop', '400,100,120,90'];
  const flood = ['reach', ...alps, '--from', 'px:5,5', '--to', 'px:110,80', '--draws', 21];
  const [one, ...others] = [1, 2, 5].map((count) =>
    printed(...flood, '--threads', count, '--json'),
  );
  const { levels } = JSON.parse(one).destinations[0];
  assert.ok(levels.p5 < levels.p50 && levels.p50 < levels.p95);
  assert.deepEqual(others, [one, one]);
  assert.notEqual(printed(...flood, '--seed', 2, '--json'), one);
});

test("BedMachine's sill has the percentiles of a simulation in NumPy", NEEDS_OUTSIDE, () => {
  const ends = ['--from', '-1619500,-674000', '--to', '-1493000,-624000'];
  const flags = ['--error', 10, '--draws', 200];
  const [sill] = json('reach', external('outside/bedmachine.nc'), ...ends, ...flags).destinations;
  assert.equal(Math.round(sill.level), -797);
  // From 200 draws on each side, the median is good to about 5 m and the tails to about 12.
  for (const [name, expected, within] of [
    ['p5', -854, 12],
    ['p50', -809, 5],
    ['p95', -779, 12],
  ]) {
    assert.ok(Math.abs(sill.levels[name] - expected) <= within, `${name}: ${sill.levels[name]}`);
  }
});

test("the Wildspitze's key col is the Reschen Pass", NEEDS_OUTSIDE, () => {
  const climb = ['--from', '10.868,46.886', '--summit', '--to', 'any:higher', '--good', 'high'];
  const { peak } = json('reach', external('outside/N46E010.hgt.gz'), ...climb);
  assert.deepEqual([peak.level, peak.key_col.level, peak.prominence], [3727, 1510, 2217]);
  assert.ok(Math.hypot(peak.key_col.at[0] - 10.51, peak.key_col.at[1] - 46.83) < 0.03);
});

test('the terminal rounds a range of levels as the page does', () => {
  const venice = [inRepo('examples/alps_globe_30s.tif'), '--crop', '264,264,336,156'];
  const flood = ['--from', 'any:sea', '--to', 'Rovigo', '--level', 10, '--error', 3];
  assert.match(
    printed('reach', ...venice, ...flood, '--draws', 200),
    /at 6\.5 m \(5 to 95 %: 3\.6 m to 11\.1 m\)/,
  );
});
