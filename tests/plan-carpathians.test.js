// Plans made on a coarse map, and checked on one that is ten times finer.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { external, NEEDS_OUTSIDE } from './support/files.js';
import { Grid } from './support/grids.js';
import { legs } from './support/pixels.js';
import { lineOn, planned, through } from './support/plans.js';
import { range, seeded } from './support/random.js';

const SCALE = 10;

/** The pixels of a block, by its north-west one. */
const block = ([west, north], width, height) =>
  range(width * height).map((each) => [west + (each % width), north + Math.floor(each / width)]);

/** The lowest pixels of two blocks of 20 × 10: on the north edge, and roughly opposite on the south. */
function crossing(coarse, seed) {
  const random = seeded(seed);
  const last = coarse.width - 20;
  const north = random.integer(0, last);
  const south = random.integer(Math.max(0, north - 60), Math.min(last, north + 60));
  const lowest = (corner) => block(corner, 20, 10).sort((a, b) => coarse.at(a) - coarse.at(b))[0];
  return [lowest([north, 0]), lowest([south, coarse.height - 10])];
}

/** The fine pixels of a coarse one. Their centres lie on its west and north edges and within it. */
const inside = (fine, [column, row]) =>
  block([column * SCALE, row * SCALE], SCALE, SCALE).map((pixel) => fine.index(pixel));

function beside({ width, values }, index) {
  const column = index % width;
  const west = column > 0 ? index - 1 : -1;
  const east = column < width - 1 ? index + 1 : -1;
  const south = index + width < values.length ? index + width : -1;
  return [west, east, index - width, south];
}

/** The true pass of each crossing, from one flood that rises a metre at a time. */
function truePasses(fine, crossings) {
  const atLevel = [];
  fine.values.forEach((level, index) => {
    atLevel[level] ??= [];
    atLevel[level].push(index);
  });
  const parents = new Int32Array(fine.values.length).fill(-1);
  const lakeOf = (start) => {
    let index = start;
    while (parents[index] !== index) {
      parents[index] = parents[parents[index]];
      index = parents[index];
    }
    return index;
  };
  const isWet = (index) => index >= 0 && parents[index] >= 0;
  const ends = crossings.map((stops) => stops.map((stop) => inside(fine, stop)));
  const passes = crossings.map(() => Infinity);
  for (let level = 0; level < atLevel.length && passes.includes(Infinity); level++) {
    for (const index of atLevel[level] ?? []) {
      parents[index] = index;
      for (const other of beside(fine, index)) {
        if (isWet(other)) parents[lakeOf(index)] = lakeOf(other);
      }
    }
    for (const [each, [from, to]] of ends.entries()) {
      if (passes[each] < level) continue;
      const lakes = new Set(from.filter(isWet).map(lakeOf));
      if (to.some((index) => isWet(index) && lakes.has(lakeOf(index)))) passes[each] = level;
    }
  }
  return passes;
}

/** The fine pixels whose centres are within one coarse pixel of the line. */
function corridor(fine, line) {
  const indices = new Set();
  const centres = line.map((pixel) => pixel.map((value) => (value + 0.5) * SCALE));
  for (const [[x0, y0], [x1, y1]] of legs(centres)) {
    const [across, down] = [x1 - x0, y1 - y0];
    for (let y = Math.min(y0, y1) - SCALE; y <= Math.max(y0, y1) + SCALE; y++) {
      for (let x = Math.min(x0, x1) - SCALE; x <= Math.max(x0, x1) + SCALE; x++) {
        const along = ((x - x0) * across + (y - y0) * down) / (across ** 2 + down ** 2);
        const share = Math.min(1, Math.max(0, along));
        const square = (x - x0 - share * across) ** 2 + (y - y0 - share * down) ** 2;
        if (square <= SCALE ** 2 && fine.has(x, y)) indices.add(fine.index([x, y]));
      }
    }
  }
  return indices;
}

/** Whether a way near the line joins its ends and keeps to the level. */
function holds(fine, line, level) {
  const near = corridor(fine, line);
  const isOpen = (index) => near.has(index) && fine.values[index] <= level;
  const reached = new Set(inside(fine, line[0]).filter(isOpen));
  for (const index of reached) {
    for (const next of beside(fine, index)) if (isOpen(next)) reached.add(next);
  }
  return inside(fine, line.at(-1)).some((index) => reached.has(index));
}

test('a level planned on GLOBE holds on SRTM, and is near its pass', NEEDS_OUTSIDE, async (t) => {
  const path = external('outside/carpathians_globe_30s.tif');
  const coarse = Grid.read(path);
  const fine = Grid.read(external('outside/carpathians_srtm_3s.tif'));
  const crossings = range(100).map((seed) => crossing(coarse, seed));
  const passes = truePasses(fine, crossings);
  const failed = [];
  const excesses = [];
  for (const [seed, stops] of crossings.entries()) {
    const { route } = await planned(readFileSync(path), through(stops));
    const line = lineOn(coarse, route);
    assert.ok(!holds(fine, line, passes[seed] - 1), `seed ${seed}: a way under the true pass`);
    if (!holds(fine, line, route.level)) failed.push(seed);
    excesses.push(route.level - passes[seed]);
  }
  excesses.sort((a, b) => a - b);
  const median = (excesses[49] + excesses[50]) / 2;
  const [least, most] = [excesses[0], excesses[99]].map(Math.round);
  t.diagnostic(`the level holds in ${100 - failed.length} of 100 crossings`);
  t.diagnostic(`over the true pass: median ${median.toFixed(1)} m, from ${least} to ${most} m`);
  assert.ok(failed.length <= 1, `the README says 99 of 100, and it fails for the seeds ${failed}`);
  assert.ok(median <= 110, `the median is ${median} m`);
});
