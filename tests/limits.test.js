// Each limit, just past its value and under a cap on memory.

import assert from 'node:assert/strict';
import { truncateSync } from 'node:fs';
import { test } from 'node:test';
import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { narrows, printed } from './support/engines.js';
import { temporary } from './support/files.js';
import { range } from './support/random.js';

const MB = 2 ** 20;
const TABLE = 'from,to,capacity\nA,B,1\n';

function assertRefused(pattern, ...args) {
  const { status, stderr } = narrows(...args);
  assert.match(stderr, pattern);
  assert.equal(status, 2);
}

function sparse(name, length) {
  const path = temporary(name, '');
  truncateSync(path, length);
  return path;
}

const header = (width, height) =>
  `ncols ${width}\nnrows ${height}\nxllcorner 0\nyllcorner 0\ncellsize 1\n`;
const flat = (side) => temporary(`flat${side}.asc`, header(side, side) + '1 '.repeat(side * side));
const onFlat = (side) => [flat(side), '--from', 'px:0,0', '--to', 'px:1,0'];

function polygon(points, name = 'barrier.json') {
  return temporary(name, JSON.stringify({ type: 'Polygon', coordinates: [points] }));
}

/** Each edge runs from the bottom of the map to near its top. */
const zigzag = (count, side) =>
  polygon(
    range(count).map((index) => [400 + (index * (side - 401)) / count, (index % 2) * (side - 9)]),
  );

test('a file is refused by its size, and a stream as soon as it has that size', () => {
  assertRefused(/has 1025 MB, and the limit is 1024/, 'inspect', sparse('huge.tif', 1024 * MB + 1));
  const halves = ['a.tif', 'b.tif'].map((name) => sparse(name, 512 * MB + 1));
  assertRefused(/set of files has 1025 MB/, 'inspect', ...halves);
  for (const barriers of [sparse('huge.json', 64 * MB + 1), '/dev/zero'])
    assertRefused(/has 65 MB, and the limit is 64/, 'solve', ...onFlat(2), '--barriers', barriers);
});

test('what an archive unpacks to counts', () => {
  const packed = (length) =>
    Buffer.concat([...Array(length).fill(gzipSync(Buffer.alloc(MB))), gzipSync('1')]);
  assertRefused(/limit of 1024 MB/, 'inspect', temporary('bomb.gz', packed(1024)));
  assertRefused(
    /limit of 64 MB/,
    'solve',
    ...onFlat(2),
    '--barriers',
    temporary('wall.gz', packed(64)),
  );
  const nested = range(6).reduce((bytes) => gzipSync(bytes), TABLE);
  assertRefused(/more than 5 times/, 'inspect', temporary('nested.gz', nested));
});

test('a link has a limit on its length and on what it unpacks to', () => {
  const packed = deflateRawSync(Buffer.alloc(32 * MB + 1));
  const sum = Buffer.from(crc32(packed).toString(16).padStart(8, '0'), 'hex');
  const bomb = `#v1.${Buffer.concat([sum, packed]).toString('base64url')}`;
  assertRefused(/limit of 32 MB/, 'solve', temporary('bomb.link', bomb));
  assertRefused(/limit is 1000000/, 'solve', temporary('long.link', `#v1.${'A'.repeat(999_998)}`));
});

test('no link is made that could not be opened', () => {
  const padded = temporary('padded.csv.gz', gzipSync(TABLE + `#${' '.repeat(MB)}\n`.repeat(33)));
  assertRefused(/too large for a link/, 'solve', padded, '--from', 'A', '--to', 'B', '--link');
});

test('a grid is refused from its header, and surplus values are not all read', () => {
  assertRefused(/limit is 144 million/, 'inspect', temporary('big.asc', header(12_001, 12_000)));
  const surplus = temporary('surplus.asc', header(2, 2) + '1 '.repeat(20_000_000));
  assertRefused(/promises 2 × 2 = 4 values, and the grid has 1000004 or more/, 'inspect', surplus);
});

test('a zigzag of 199,000 points is drawn, and more points or pixels are refused', () => {
  const { ground } = JSON.parse(
    printed('solve', ...onFlat(2000), '--barriers', zigzag(199_000, 2000), '--json'),
  );
  assert.equal(ground.lowest_pass, 1);
  assertRefused(
    /more than 200000 points/,
    'solve',
    ...onFlat(500),
    '--barriers',
    zigzag(200_001, 500),
  );
  const square = [
    [0, 0],
    [1999, 0],
    [1999, 1999],
    [0, 1999],
  ];
  const stack = { type: 'MultiPolygon', coordinates: Array(499).fill([square]) };
  const file = temporary('stack.json', JSON.stringify(stack));
  assertRefused(
    /1002 million pixels, and the limit is 1000/,
    'solve',
    ...onFlat(2000),
    '--barriers',
    file,
  );
});

test('XML that nests too deep, or has too many attributes, is refused', () => {
  const refuses = (pattern, inside) =>
    assertRefused(
      pattern,
      'solve',
      ...onFlat(2),
      '--barriers',
      temporary('odd.kml', `<kml>${inside}</kml>`),
    );
  refuses(/more than 100 deep/, '<a>'.repeat(100) + '</a>'.repeat(100));
  refuses(
    /more than 200 attributes/,
    `<a ${range(201)
      .map((index) => `a${index}=""`)
      .join(' ')}/>`,
  );
});

test('waypoints, formulas, arcs and control steps have limits', () => {
  const waypoints = range(51).flatMap((index) => ['--via', `px:${index % 2},1`]);
  assertRefused(/limit is 50/, 'solve', ...onFlat(2), ...waypoints);
  assertRefused(/1,?000/, 'solve', ...onFlat(2), '--objective', `formula:${'1+'.repeat(500)}1`);
  assertRefused(/Expected 2 to 2500000/, 'generate', 'grid', 1582, 1582);
  const chain = range(10_001).map((index) => `${index},${index + 1},1\n`);
  const long = temporary('chain.csv', `from,to,capacity\n${chain.join('')}`);
  assertRefused(/10,?000/, 'solve', long, '--from', 0, '--to', 10_001, '--method', 'milp');
  const field = ['field:1', '--bounds', '0,0,1,1', '--from', '0,0', '--to', '1,0'];
  assertRefused(/100000 steps/, 'solve', ...field, '--speed', 0.99e-5);
});
