// The solver in wasm and in the command, against answers that were found without it.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import loadHighs from 'highs';
import { json, narrows, printed, wasmWith } from './support/engines.js';
import { external, inRepo, NEEDS_OUTSIDE, temporary } from './support/files.js';

const CASES = JSON.parse(readFileSync(inRepo('tests/data/networks.json')));
const PIPELINE = inRepo('examples/pipeline.csv');

function open({ arcs, from, to, directed }) {
  const rows = arcs.map(([tail, head, capacity]) => `${tail},${head},"${capacity}"`);
  const { engine, scenario } = wasmWith('case.csv', ['from,to,capacity', ...rows].join('\n'));
  const solve = (settings) =>
    engine.report({ ...scenario, from, to, undirected: !directed, ...settings });
  return { engine, solve };
}

function assertClose(found, expected, context, tolerance = 1e-9) {
  const isClose =
    found.length === expected.length &&
    found.every((x, i) => Math.abs(x - expected[i]) <= tolerance);
  assert.ok(isClose, `${context}: found ${found}, expected ${expected}`);
}

test('the 90 reference networks match in wasm, by every method', () => {
  assert.equal(CASES.length, 90);
  for (const [index, each] of CASES.entries()) {
    const [{ solve }, { front, optimum, design }] = [open(each), each.expected];
    for (const method of ['fast', 'sweep', 'milp']) {
      const context = `case ${index}, ${method}`;
      const found = solve({ method }).front.flatMap((point) => [point.capacity, point.reliability]);
      assertClose(found, front.flat(), context);
      for (const [objective, score] of Object.entries(optimum)) {
        assertClose([solve({ method, objective }).best.score], [score], `${context}, ${objective}`);
      }
      for (const [level, reliability] of design) {
        assertClose(
          [solve({ method, model: 'design', level }).best.reliability],
          [reliability],
          context,
        );
      }
    }
  }
});

test('HiGHS solves the exported models (3) and (4) to our optimum', async () => {
  const highs = await loadHighs();
  let solved = 0;
  for (const [index, each] of CASES.entries()) {
    const { engine, solve } = open(each);
    for (const model of ['nominal', 'design']) {
      const { best } = solve({ model });
      if (best.log_reliability === null) continue;
      for (const format of ['model3_lp', 'model4_lp']) {
        const result = highs.solve(Buffer.from(engine.export(format).finish()).toString(), {
          mip_rel_gap: 0,
        });
        assert.equal(result.Status, 'Optimal');
        assertClose(
          [Math.abs(result.ObjectiveValue)],
          [-best.log_reliability],
          `case ${index}, ${model}, ${format}`,
          1e-6,
        );
        solved++;
      }
    }
  }
  assert.ok(solved > 300);
});

/** The classical widest path, by relaxing arcs until nothing changes. */
function widest(arcs, from, to) {
  const best = new Map([[from, Infinity]]);
  for (const _ of arcs) {
    for (const [tail, head, capacity] of arcs) {
      best.set(head, Math.max(best.get(head) ?? -1, Math.min(best.get(tail) ?? -1, capacity)));
    }
  }
  return best.get(to);
}

test('Topology Zoo and DIMACS files give the classical widest path', NEEDS_OUTSIDE, () => {
  for (const [name, missing] of [
    ['Geant2012', 22],
    ['Rediris', 0],
  ]) {
    const path = external(`outside/${name}.graphml`);
    const text = readFileSync(path, 'utf8');
    const key = text.match(/attr.name="LinkSpeedRaw"[^>]* id="(\w+)"/)[1];
    const arcs = [...text.matchAll(/<edge source="(\w+)" target="(\w+)".*?<\/edge>/gs)].flatMap(
      ([edge, a, b]) => {
        const speed = Number(edge.match(`key="${key}">([^<]+)`)?.[1]);
        return speed
          ? [
              [a, b, speed],
              [b, a, speed],
            ]
          : [];
      },
    );
    for (const to of new Set(
      arcs
        .map(([tail]) => tail)
        .filter((node) => widest(arcs, arcs[0][0], node) > 0 && node !== arcs[0][0]),
    )) {
      const { best, counts } = json(
        'solve',
        path,
        '--capacity',
        'LinkSpeedRaw',
        '--from',
        arcs[0][0],
        '--to',
        to,
      );
      assert.deepEqual(
        [best.capacity, best.reliability, counts.without_capacity],
        [widest(arcs, arcs[0][0], to), 1, missing],
      );
    }
  }
  const path = external('outside/max_flow6.dat');
  const text = readFileSync(path, 'utf8');
  const arcs = [...text.matchAll(/^a +(\d+) +(\d+) +(\d+)/gm)].map(([, a, b, c]) => [
    a,
    b,
    Number(c),
  ]);
  const [from, to] = ['s', 't'].map((end) => text.match(new RegExp(`^n +(\\d+) +${end}`, 'm'))[1]);
  assert.equal(json('solve', path).best.capacity, widest(arcs, from, to));
  assert.ok(json('solve', path, '--spread', '20%').front[0].reliability < 1);
});

test('the command ends with 0, 1 or 2, and names the cause', () => {
  const { best, front } = json('solve', PIPELINE, '--from', 'Reservoir', '--to', 'City');
  assert.ok(best.capacity < front[0].capacity, 'the widest route is not the best');
  for (const [args, status, cause] of [
    [['--from', 'City', '--to', 'Reservoir'], 1, /arcs point the wrong way/],
    [['--from', 'Resevoir', '--to', 'City'], 2, /nearest names are “Reservoir”/],
    [['--from', 'Reservoir', '--to', 'City', '--objective', 'formula:z1 * z3'], 2, /z3/],
    [['--from', 'Reservoir'], 2, /Give an origin and a destination/],
  ]) {
    const result = narrows('solve', PIPELINE, ...args);
    assert.equal(result.status, status);
    assert.match(result.stderr, cause);
  }
});

test('a generated network reads back to the same front', () => {
  const file = temporary('grid.csv', printed('generate', 'grid', 9, 7, '--seed', 5));
  const { engine } = wasmWith('unused', 'x');
  const direct = engine.report({ source: { grid: { columns: 9, rows: 7 } }, seed: 5 });
  assert.deepEqual(json('solve', file, '--from', 1, '--to', 63).front, direct.front);
});
