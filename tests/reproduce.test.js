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
const MAP_IN_DEGREES = ['tests/data/awkward/nodata_nan.tif', { from: 'px:42,1', to: 'px:92,70' }];
const MAP_IN_METRES = [
  'tests/data/awkward/terrarium.png',
  {
    from: 'px:64,0',
    to: 'px:47,56',
    reading: { bounds: [5e5, 4e6, 5.1e5, 4.01e6], epsg: 32639 },
  },
];
const NETWORK = ['examples/pipeline.csv', { from: 'Reservoir', to: 'City' }];
const INPUTS = [
  MAP_IN_DEGREES,
  MAP_IN_METRES,
  ['tests/data/pictures/alps_jet.jpg', { from: 'px:300,40', to: 'px:240,370', reading: FIGURE }],
  ['examples/iran_hue.png', { from: 'px:440,260', to: 'px:650,800' }],
  NETWORK,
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
      temporary('seeded.narrows', engine.export('project').finish()),
      '--json',
    );
    assert.equal(
      native,
      Buffer.from(engine.export('report_json').finish()).toString(),
      `seed ${seed}`,
    );
    assert.deepEqual(
      json('solve', engine.link().finish()).front,
      JSON.parse(native).front,
      `seed ${seed}`,
    );
  }
});

/** Asserts that the command makes the engine's last report from its project file and its link. */
function assertSameNatively(verb, engine, context) {
  const inWasm = Buffer.from(engine.export('report_json').finish()).toString();
  const project = temporary('same.narrows', engine.export('project').finish());
  const link = temporary('same.link', engine.link().finish());
  assert.equal(printed(verb, project, '--json'), inWasm, `the project of ${context}`);
  assert.equal(printed(verb, link, '--json'), inWasm, `the link of ${context}`);
}

/** Runs `verb` in wasm and natively, once for each variant of the settings. */
function assertSameBits(verb, [path, settings], variants) {
  for (const variant of variants) {
    const { engine, scenario } = wasmWith('input', readFileSync(inRepo(path)));
    engine[verb]({ ...scenario, ...settings, ...variant, mode: verb });
    assertSameNatively(verb, engine, `${path} with ${JSON.stringify(variant)}`);
    engine.free();
  }
}

/** A plan has alternatives only if its worst point is away from its stops. */
const FAR_FROM_THE_PASS = { from: 'px:42,1', to: 'px:92,70' };

/** What is asked of both maps. The level and the length are part way along their trade-offs. */
const mapPlans = (level, length) => [
  {},
  { trade_off: true },
  { level },
  { max_length: length },
  { ...FAR_FROM_THE_PASS, alternatives: 2 },
  { ...FAR_FROM_THE_PASS, alternatives: 1, apart: '3px', take: 1, error: 0 },
  { valleys: true },
  { valleys: true, diagonal: true, error: 0 },
  { diagonal: true, trade_off: true, error: 0 },
  { error: 'srtm', correlation: '0px', sure: 0.8 },
  { error: 40, relief: 1, correlation: '2km', seed: 7 },
  { good: 'high', via: ['px:70,40'] },
];

test('native and wasm plans on maps are bit-identical', () => {
  assertSameBits('plan', MAP_IN_DEGREES, mapPlans(1800, '85km'));
  assertSameBits('plan', MAP_IN_METRES, mapPlans(1600, '10km'));
});

test('native and wasm plans on a network are bit-identical', () => {
  assertSameBits('plan', NETWORK, [
    {},
    { trade_off: true, via: ['Viaduct'], undirected: true },
    { level: 45 },
    { level: 70 },
    { max_length: 3, sure: 0.5 },
    { alternatives: 2 },
    { network_good: 'low', trade_off: true },
  ]);
});

test('native and wasm reaches are bit-identical', () => {
  const places = ['px:47,56', 'Far=px:92,70'];
  for (const map of [MAP_IN_DEGREES, MAP_IN_METRES]) {
    assertSameBits('reach', map, [
      { to: null },
      { to: null, destinations: places },
      { to: null, destinations: places, level: 1500, diagonal: true },
      { to: null, destinations: places, good: 'high' },
    ]);
  }
  assertSameBits('reach', NETWORK, [
    { to: null },
    { to: null, destinations: ['City', 'Ford'], level: 60 },
    { to: null, destinations: ['City', 'Ford'], undirected: true, network_good: 'low' },
  ]);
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

test('each kind of version 3 plan and reach still gives its line and its figures', () => {
  const frozen = JSON.parse(readFileSync(inRepo('tests/data/frozen/v3.json')));
  assert.equal(frozen.length, 14);
  for (const { verb, name, link, project, figures } of frozen) {
    const input = link ? temporary('frozen.link', link) : inRepo(`tests/data/frozen/${project}`);
    const { stdout, stderr } = narrows(verb, input, '--json');
    assert.match(stderr, /Reproduced exactly/, name);
    const report = JSON.parse(stdout);
    for (const [member, value] of Object.entries(figures))
      assert.deepEqual((report.route ?? report)[member], value, `${member} of ${name}`);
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
