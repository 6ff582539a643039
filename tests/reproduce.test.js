// The same scenario gives the same bits: natively, in wasm, and in every later release.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { json, narrows, printed, wasmWith } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';

/** A seeded choice among options. */
function chooser(seed) {
  let state = seed * 2654435761;
  return (...options) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return options[(state >>> 16) % options.length];
  };
}

const FIGURE = {
  crop: [50, 60, 600, 420],
  legend: [
    [702, 480, 0],
    [702, 60, 4000],
  ],
  bounds: [9, 45, 14, 48.5],
};
const INPUTS = [
  ['tests/data/awkward/nodata_nan.tif', { from: 'px:42,1', to: 'px:92,70' }],
  [
    'tests/data/awkward/terrarium.png',
    {
      from: 'px:64,0',
      to: 'px:47,56',
      reading: { bounds: [5e5, 4e6, 5.1e5, 4.01e6], epsg: 32639 },
    },
  ],
  ['tests/data/pictures/alps_jet.jpg', { from: 'px:300,40', to: 'px:240,370', reading: FIGURE }],
  ['examples/iran_hue.png', { from: 'px:440,260', to: 'px:650,800' }],
  ['examples/pipeline.csv', { from: 'Reservoir', to: 'City' }],
  ['examples/pipeline.csv', { source: { grid: { columns: 14, rows: 11 } } }],
];

test('native and wasm results are bit-identical over seeded scenarios', () => {
  for (let seed = 0; seed < 48; seed++) {
    const [[path, settings], one] = [INPUTS[seed % INPUTS.length], chooser(seed)];
    const { engine, scenario } = wasmWith('input', readFileSync(inRepo(path)));
    engine.report({
      ...scenario,
      ...settings,
      seed,
      undirected: one(true, false),
      model: one('nominal', 'design'),
      objective: one(
        'product',
        'power',
        'epsilon:0.7',
        'weighted:0.001',
        'formula:ln(1 + z1) * sqrt(z2)',
      ),
      grid: {
        smallest_cell: one(13, 20, 31),
        triangle: one('quartiles', 'extremes'),
        sampling: one('all', 'monte_carlo'),
      },
    });
    const native = printed(
      'solve',
      temporary('seeded.narrows', engine.export('project')),
      '--json',
    );
    assert.equal(native, Buffer.from(engine.export('report_json')).toString(), `seed ${seed}`);
    assert.deepEqual(json('solve', engine.link()).front, JSON.parse(native).front, `seed ${seed}`);
  }
});

// Never change these files: they are what users have stored. A later format adds its own.
test('version 1 links and project files still open and reproduce', () => {
  const frozen = JSON.parse(readFileSync(inRepo('tests/data/frozen/v1.json')));
  assert.ok(frozen.length >= 8);
  for (const { name, link, project, level, reliability, front } of frozen) {
    const { stdout, stderr } = narrows(
      'solve',
      link ?? inRepo(`tests/data/frozen/${project}`),
      '--json',
    );
    assert.match(stderr, /Reproduced exactly/, name);
    const report = JSON.parse(stdout);
    assert.deepEqual(
      [report.best.level, report.best.reliability, report.front.length],
      [level, reliability, front],
      name,
    );
  }
});

test('version 2 links to plans still reproduce, to the last bit', () => {
  const frozen = JSON.parse(readFileSync(inRepo('tests/data/frozen/v2.json')));
  assert.equal(frozen.length, 7);
  for (const { name, link, ...expected } of frozen) {
    const { stdout, stderr } = narrows('plan', link, '--json');
    assert.match(stderr, /Reproduced exactly/, name);
    const { level, chance, length } = JSON.parse(stdout).route;
    assert.deepEqual({ level, chance, length }, expected, name);
  }
});

test('each kind of version 2 plan and reach still gives its whole report', () => {
  const frozen = JSON.parse(readFileSync(inRepo('tests/data/frozen/v2-kinds.json')));
  assert.equal(frozen.length, 21);
  for (const { verb, name, link, project, report } of frozen) {
    const input = link ? temporary('frozen.link', link) : inRepo(`tests/data/frozen/${project}`);
    const { stdout, stderr } = narrows(verb, input, '--json');
    assert.match(stderr, /Reproduced exactly/, `${verb} of ${name}`);
    const { notices, ...figures } = JSON.parse(stdout);
    assert.deepEqual(figures, report, `${verb} of ${name}`);
  }
});

test('version 1 keeps its waypoints, barriers, formulas and coordinate systems', () => {
  const frozen = JSON.parse(readFileSync(inRepo('tests/data/frozen/v1-settings.json')));
  assert.equal(frozen.length, 8);
  for (const { name, link, project, ...expected } of frozen) {
    const input = link ?? inRepo(`tests/data/frozen/${project}`);
    const { stdout, stderr } = narrows('solve', input, '--json');
    assert.match(stderr, /Reproduced exactly/, name);
    const { best, front, ground } = JSON.parse(stdout);
    const { level, reliability, length, length_unit } = best;
    assert.deepEqual(
      { level, reliability, front: front.length, length, length_unit, ground },
      expected,
      name,
    );
  }
});
