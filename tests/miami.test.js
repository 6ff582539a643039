// Plans on NOAA's surveys of Miami, against known answers and a simulation of their own uncertainty.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { json } from './support/engines.js';
import { external, NEEDS_OUTSIDE, temporary } from './support/files.js';
import { crossing, legs } from './support/pixels.js';
import { range, seeded } from './support/random.js';

const APPROACH = ['102US004FL2AI252277.h5', '590056,2849433', '583512,2850185'];
const RIVER = ['102US005MIACB252257.h5', '582354,2850807', '576594,2852687'];

const plan = ([name, from, to], ...flags) =>
  json('plan', external(`outside/${name}`), '--from', from, '--to', to, ...flags);

/** A survey's two bands as they are stored, and the side of its pixels. */
function survey([name]) {
  const path = temporary('band.asc');
  const band = (number) => {
    const found = json('inspect', external(`outside/${name}`), '--band', number, '--write', path);
    const rows = readFileSync(path, 'utf8').trim().split('\n').slice(-found.height);
    const split = [];
    const at = ([column, row]) => {
      split[row] ??= rows[row].split(' ');
      return Number(split[row][column]);
    };
    return { ...found, at };
  };
  const [depth, uncertainty] = [band(1), band(2)];
  const [west, , east, north] = depth.bounds;
  return { depth, uncertainty, west, north, side: (east - west) / depth.width };
}

const square = (reach) =>
  range(2 * reach + 1).flatMap((y) => range(2 * reach + 1).map((x) => [x - reach, y - reach]));

function pixelsUnder({ west, north, side }, { line, width = 0 }) {
  const corners = line.map(([x, y]) => [(x - west) / side, (north - y) / side].map(Math.floor));
  const touched = legs(corners).flatMap(([from, to]) => {
    const { pixels, corners: beside } = crossing(from, to);
    return [...pixels, ...beside.flat()];
  });
  const radius = width / 2 / side;
  const disc = square(Math.floor(radius)).filter((offset) => Math.hypot(...offset) <= radius);
  const covered = touched.flatMap(([x, y]) => disc.map(([dx, dy]) => `${x + dx},${y + dy}`));
  return [...new Set(covered)].map((text) => text.split(',').map(Number));
}

/** The share of draws in which a route keeps to its level. Errors are blurred white noise. */
function shareHeld(map, route) {
  const DRAWS = 4000;
  // This blur gives the default correlation, exp(−(d / 2 pixels)²).
  const blur = square(3).map(([dx, dy]) => ({
    dx,
    dy,
    weight: Math.exp(-(dx * dx + dy * dy) / 2),
  }));
  const norm = Math.hypot(...blur.map(({ weight }) => weight));
  const random = seeded(1);
  const normal = () =>
    Math.sqrt(-2 * Math.log(1 - random.unit())) * Math.cos(2 * Math.PI * random.unit());
  const noises = new Map();
  const noise = (key) =>
    noises.get(key) ?? noises.set(key, Float32Array.from({ length: DRAWS }, normal)).get(key);

  const failed = new Uint8Array(DRAWS);
  for (const pixel of pixelsUnder(map, route)) {
    const margin = (map.depth.at(pixel) - route.level) / (map.uncertainty.at(pixel) / 1.96);
    if (margin > 5.5) continue;
    const errors = new Float32Array(DRAWS);
    for (const { dx, dy, weight } of blur) {
      const own = noise(`${pixel[0] + dx},${pixel[1] + dy}`);
      for (let draw = 0; draw < DRAWS; draw++) errors[draw] += (own[draw] * weight) / norm;
    }
    for (let draw = 0; draw < DRAWS; draw++) failed[draw] ||= errors[draw] > margin;
  }
  return failed.filter((hasFailed) => !hasFailed).length / DRAWS;
}

test('with no error, the lanes into the port have their known depths', NEEDS_OUTSIDE, () => {
  const depth = (width) => plan(APPROACH, '--error', 0, '--width', width).route.level.toFixed(2);
  assert.deepEqual([0, 50, 100].map(depth), ['15.51', '15.36', '14.96']);
});

test('a 95 % level holds in 93 to 97 % of draws of the survey’s error', NEEDS_OUTSIDE, (t) => {
  for (const [journey, widths] of [
    [RIVER, [0, 12]],
    [APPROACH, [0, 100]],
  ]) {
    const map = survey(journey);
    for (const width of widths) {
      const { route, error } = plan(journey, '--width', width);
      assert.equal(error.layer, 'uncertainty');
      const held = shareHeld(map, route);
      const result = `${journey[0]}, ${width} m wide: ${route.level} m holds in ${held}`;
      t.diagnostic(result);
      assert.ok(held >= 0.93 && held <= 0.97, result);
    }
  }
});

test('a ship that is too deep for the port is told what to dredge', NEEDS_OUTSIDE, () => {
  const ship = (draught) => plan(APPROACH, '--draught', draught, '--width', 100).ship;
  assert.equal(ship(11).is_open, true);
  const [deep, deeper] = [ship(15.5), ship(16.5)];
  assert.equal(deep.is_open, false);
  assert.ok(deep.dredging.volume > 0 && deeper.dredging.volume > deep.dredging.volume);
});
