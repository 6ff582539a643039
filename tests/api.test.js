// The npm package's module, in Node.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { inspect, NarrowsError, reach, solve } from 'narrows';
import { json, printed } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';

const ALPS = inRepo('examples/alps_globe_30s.tif');
const FLAGS = ['--from', '11.575,48.137', '--to', '10.99,45.44'];

test('solves bytes, text, links and generators as the command does', async () => {
  const solution = await solve(readFileSync(ALPS), { from: FLAGS[1], to: FLAGS[3] });
  assert.deepEqual(solution.report, json('solve', ALPS, ...FLAGS));
  assert.equal(
    Buffer.from(solution.export('front_csv')).toString(),
    printed('solve', ALPS, ...FLAGS, '--export', 'front-csv'),
  );
  assert.deepEqual(
    (await solve(solution.link(), { model: 'design' })).report,
    json('solve', ALPS, ...FLAGS, '--model', 'design'),
  );
  solution.close();
  assert.equal(
    (await solve('from,to,capacity\nA,B,7', { from: 'A', to: 'B' })).report.best.level,
    7,
  );
  assert.equal(
    (await solve(null, { source: { grid: { columns: 4, rows: 3 } } })).report.counts.arcs,
    17,
  );
  assert.deepEqual(await inspect(readFileSync(ALPS)), json('inspect', ALPS));
});

test('floods with draws, and finds a basin and a peak, as the command does', async () => {
  const map = inRepo('tests/data/awkward/nodata_nan.tif');
  const ends = { from: 'px:50,36', destinations: ['any:edge', 'px:20,20'] };
  const flags = ['--from', ends.from, ...ends.destinations.flatMap((place) => ['--to', place])];
  const flood = await reach(readFileSync(map), { ...ends, draws: 12, error: 30, seed: 5 });
  const drawn = [map, ...flags, '--draws', 12, '--error', 30, '--seed', 5];
  const chances = temporary('chance.tif');
  assert.equal(flood.report.draws.count, 12);
  assert.deepEqual(flood.report, json('reach', ...drawn, '--write-chance', chances));
  assert.deepEqual(Buffer.from(flood.export('chance_geotiff')), readFileSync(chances));
  assert.equal(
    Buffer.from(flood.export('basin_csv')).toString(),
    printed('reach', ...drawn, '--export', 'basin-csv'),
  );

  const summit = { from: ends.from, summit: true, good: 'high', destinations: ['any:higher'] };
  const { report } = await reach(readFileSync(map), summit);
  const climbing = ['--from', ends.from, '--summit', '--good', 'high', '--to', 'any:higher'];
  assert.ok(report.peak.level > 0);
  assert.deepEqual(report, json('reach', map, ...climbing));
});

test('rejects with the cause and its kind', async () => {
  for (const [options, kind, message] of [
    [{ from: 'B', to: 'A' }, 'no_route', /wrong way/],
    [{ form: 'A' }, 'bad_input', /unknown field `form`/],
  ]) {
    const failure = await solve('from,to,capacity\nA,B,7', options).catch((error) => error);
    assert.ok(failure instanceof NarrowsError && failure.kind === kind);
    assert.match(failure.message, message);
  }
});
