// Reach, against a plain flood and a spanning tree, and as GDAL reads it.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { reach } from 'narrows';
import { json, narrows, printed } from './support/engines.js';
import { temporary } from './support/files.js';
import { ALPS, alone, gdal } from './support/gdal.js';
import { Globe, IN_DEGREES } from './support/globes.js';
import { Grid, place } from './support/grids.js';
import { sum } from './support/pixels.js';
import { forSeeds, planned } from './support/plans.js';
import { range, seeded } from './support/random.js';

const MUNICH = '11.575,48.137';
const VERONA = '10.99,45.44';

async function reached(input, options) {
  const { report, close } = await reach(input, options);
  close();
  return report;
}

const inOrderGiven = ({ destinations }) => destinations.toSorted((a, b) => a.index - b.index);

function assertNear(found, expected, share = 1e-9) {
  assert.ok(Math.abs(found - expected) <= share * expected, `${found} for ${expected}`);
}

/** Lowers each pixel's level from its neighbours' until none changes. */
function relaxed(grid, origin, diagonal) {
  const isOn = ([x, y]) => grid.has(grid instanceof Globe ? 0 : x, y);
  const levels = new Float64Array(grid.values.length).fill(Infinity);
  levels[grid.index(origin)] = grid.at(origin);
  for (let before; String(levels) !== before; ) {
    before = String(levels);
    for (const index of levels.keys()) {
      const [x, y] = grid.pixel(index);
      for (const next of range(9).map((k) => [x + (k % 3) - 1, y + Math.floor(k / 3) - 1])) {
        const isCorner = next[0] !== x && next[1] !== y;
        const isSealed = [grid.at([next[0], y]), grid.at([x, next[1]])].every(Number.isNaN);
        if (!isOn(next) || (isCorner && (!diagonal || isSealed))) continue;
        const level = Math.max(levels[grid.index(next)], grid.values[index]);
        if (level < levels[index]) levels[index] = level;
      }
    }
  }
  return [...levels];
}

test('every pixel has the level of a plain flood, with no-data, barriers and wrapping', () =>
  forSeeds(range(120), async (seed) => {
    const random = seeded(seed);
    const [width, height] = [random.integer(8, 18), random.integer(4, 12)];
    const [wraps, diagonal, sign] = [seed % 2, random.chance(0.5), random.pick([1, -1])];
    const holes = random.pick([0, 0.15, 0.35]);
    const value = (x) => (x !== 1 && random.chance(holes) ? NaN : random.integer(-9, 20));
    const grid = (wraps ? Globe : Grid).of(width, height, value);
    const origin = [1, random.integer(0, height - 1)];
    const [column, last] = [random.integer(3, width - 1), random.integer(0, height - 1)];
    const wall = { line: [0, last].map((row) => [column + 0.5, row + 0.5]) };
    const barriers = random.chance(0.5) ? [wall] : [];
    const open = grid.map((value, index) => {
      const [x, y] = grid.pixel(index);
      return barriers.length && x === column && y <= last ? NaN : sign * value;
    });
    const level = random.integer(0, 20);
    const report = await reached((seed % 4 === 3 ? grid.withRepeat() : grid).text(), {
      ...(wraps ? IN_DEGREES : {}),
      from: place(origin),
      destinations: range(width * height).map((index) => place(grid.pixel(index))),
      good: sign > 0 ? 'low' : 'high',
      level: sign * level,
      barriers,
      diagonal,
    });
    const expected = relaxed(open, origin, diagonal);
    const heightOf = (row) => (row.level === null ? Infinity : sign * row.level + 0);
    const heights = expected.map((height) => height + 0);
    assert.deepEqual(inOrderGiven(report).map(heightOf), heights);
    assert.deepEqual(
      report.destinations.map(heightOf),
      heights.toSorted((a, b) => Math.sign(a - b) || 0),
    );
    for (const { level, pass, problem } of report.destinations) {
      assert.ok(level === null ? problem : grid.at(grid.centredAt(pass)) === level);
    }
    const wet = range(width * height).filter((index) => expected[index] <= level);
    assert.equal(report.flood.count, wet.length);
    assert.equal(report.reachable, expected.filter(Number.isFinite).length);
    if (wraps) return;
    assertNear(report.flood.area, 900 * wet.length);
    assertNear(report.flood.volume, 900 * sum(wet.map((index) => level - open.values[index])));
  }));

test('areas are those on the ground', async () => {
  const flooded = async (grid, epsg) =>
    (await reached(grid.text(), { reading: { epsg }, from: 'px:0,0', level: 2 })).flood;
  const earth = await flooded(
    Globe.of(360, 181, () => 0),
    4326,
  );
  assertNear(earth.area, 510_065_622e6, 1e-4);
  assertNear(earth.volume, 2 * earth.area);
  // Far from its centre, this equal-area projection shears its pixels.
  const sheared = Grid.of(20, 20, () => 0, { west: 7e6, north: 6e6, dx: 1000 });
  assertNear((await flooded(sheared, 3035)).area, 400e6, 1e-4);
});

test('an undirected network has the levels of its maximum spanning tree', () =>
  forSeeds(range(60), async (seed) => {
    const random = seeded(seed);
    const [count, sign] = [random.integer(3, 20), random.pick([1, -1])];
    const links = range(count + random.integer(0, count)).map((index) => {
      const from = index < count ? index : random.integer(0, count - 1);
      return [from, (from + random.integer(1, count - 1)) % count, random.integer(1, 12)];
    });
    // Kruskal's algorithm: a node's level is that of the link which joins it to the origin's tree.
    let trees = range(count);
    const expected = trees.map(() => null);
    for (const [from, to, capacity] of links.toSorted((a, b) => sign * (b[2] - a[2]))) {
      trees = trees.map((tree) => (tree === trees[to] ? trees[from] : tree));
      for (const node of range(count).slice(1)) {
        if (trees[node] === trees[0]) expected[node] ??= capacity;
      }
    }
    const rows = links.map(([from, to, capacity]) => `n${from},n${to},${capacity}`);
    const report = await reached(['from,to,capacity', ...rows].join('\n'), {
      from: 'n0',
      destinations: range(count).map((node) => `n${node}`),
      network_good: sign > 0 ? 'high' : 'low',
      undirected: true,
    });
    assert.deepEqual(
      inOrderGiven(report).map(({ level }) => level),
      expected,
    );
    for (const { level, limiting_link: link } of report.destinations.filter((row) => row.level)) {
      const ways = [`${link.from},${link.to},${level}`, `${link.to},${link.from},${level}`];
      assert.ok(ways.some((way) => rows.includes(way)));
    }
  }));

test('a network’s reach keeps to direction and zones, and is written as CSV', () => {
  const arcs = ['1 2 90', '2 4 80', '1 3 40', '3 4 50', '5 1 70'];
  const text = [
    '<NUMBER OF ZONES> 2\n<NUMBER OF NODES> 5\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 5',
    '<END OF METADATA>\n~ init_node term_node capacity length ;',
    ...arcs.map((arc) => `${arc} 1 ;`),
  ].join('\n');
  const [roads, out] = [temporary('roads.tntp', text), alone('levels.csv')];
  const list = temporary('nodes.txt', 'node\n5\n4\n99\n');
  const report = json('reach', roads, '--from', 1, '--points', list, '--write', out);
  assert.deepEqual(
    report.destinations.map(({ name, level }) => `${name} ${level}`),
    ['4 40', '5 null', '99 null'],
  );
  assert.deepEqual(readFileSync(out, 'utf8').trim().split('\n').slice(1).sort(), [
    '1,true,,,',
    '2,true,90,1,2',
    '3,true,40,1,3',
    '4,true,40,1,3',
    '5,false,,,',
  ]);
  assert.equal(json('reach', roads, '--from', 1, '--to', 5, '--undirected').flood.level, 70);
});

test('GDAL finds each level in its place, and a plan agrees', async () => {
  const out = alone('levels.tif');
  const to = ['--to', '0,0', '--to', `Verona=${VERONA}`];
  const [verona, off] = json('reach', ALPS, '--from', MUNICH, ...to, '--write', out).destinations;
  const { pass } = await planned(readFileSync(ALPS), { from: MUNICH, to: VERONA, error: 0 });
  assert.deepEqual([verona.name, verona.level, verona.pass], ['Verona', pass.level, pass.at]);
  assert.match(off.problem, /off the map/);
  const at = gdal('gdallocationinfo', '-valonly', '-wgs84', out, ...VERONA.split(','));
  assert.equal(Number(at), pass.level);
  assert.deepEqual({ ...Grid.read(out), values: [] }, { ...Grid.read(ALPS), values: [] });
  assert.match(printed('reach', ALPS, '--from', MUNICH, ...to), /km³[\s\S]*Verona[\s\S]*no error/);
});

test('files of points keep their names, and bad ones are refused', () => {
  const run = (text) =>
    narrows('reach', ALPS, '--from', MUNICH, '--json', '--points', temporary('points', text));
  const { level } = json('reach', ALPS, '--from', MUNICH, '--to', VERONA).flood;
  const geometry = { type: 'Point', coordinates: [10.99, 45.44] };
  for (const text of [
    'Lat;Lon;Name\n45,44;10,99;Verona',
    'id,name,x,y\n7,Verona,10.99,45.44',
    'Verona,10.99,45.44',
    JSON.stringify({ features: [{ geometry, properties: { name: 'Verona' } }] }),
  ]) {
    const [row] = JSON.parse(run(text).stdout).destinations;
    assert.deepEqual([row.name, row.level], ['Verona', level], text);
  }
  for (const [text, cause] of [
    ['', /no points/],
    ['1,10.99,45.44', /Row 1: .* is not a point/],
    ['{"type":"LineString","coordinates":[]}', /lines or polygons, and no points/],
  ]) {
    const { status, stderr } = run(text);
    assert.equal(status, 2);
    assert.match(stderr, cause);
  }
});

test('links and project files bring a reach back, in both builds', async () => {
  const grid = Grid.of(30, 20, (x, y) => (x * 7 + y * 13) % 23);
  const options = { from: 'px:1,1', to: 'px:20,9', destinations: ['Far=px:29,19'], level: 12 };
  const result = await reach(grid.text(), options);
  assert.equal(result.report.destinations.length, 2);
  for (const saved of [result.link(), temporary('reach.narrows', result.export('project'))]) {
    const { stdout, stderr } = narrows('reach', saved, '--json');
    assert.deepEqual(JSON.parse(stdout), result.report);
    assert.match(stderr, /Reproduced exactly/);
  }
  assert.throws(() => result.export('route_gpx'), /needs a route/);
  const random = seeded(1);
  const large = await reach(Grid.of(500, 400, random.unit).text(), { from: 'px:1,1' });
  assert.throws(() => large.link(), /too large for a link.*project file/);
});

test('what a reach cannot use is refused with its cause', () => {
  for (const [words, cause] of [
    [['reach', ALPS], /Give an origin/],
    [['reach', ALPS, '--from', '0,0'], /origin.*off the map/],
    [['reach', ALPS, '--from', MUNICH, '--level', 'nan'], /level is out of range/],
    [['reach', ALPS, '--from', MUNICH, '--via', VERONA], /no waypoints/],
    [['reach', ALPS, '--from', MUNICH, '--write', alone('levels.csv')], /as a GeoTIFF/],
    [['plan', ALPS, '--from', MUNICH, '--to', VERONA, '--to', MUNICH], /narrows reach/],
  ]) {
    const { status, stderr } = narrows(...words);
    assert.equal(status, 2);
    assert.match(stderr, cause);
  }
});
