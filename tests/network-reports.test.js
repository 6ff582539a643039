// What is said about a network, and how its names come out.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { json, narrows, printed } from './support/engines.js';
import { temporary } from './support/files.js';

const ENDS = ['--from', 'A', '--to', 'D'];
const table = (rows) => temporary('links.csv', `from,to,capacity\n${rows.join('\n')}\n`);

test('where low is good, a plan keeps its highest link low, in the file’s own values', () => {
  const file = table(['A,B,tri(0 2 4)', 'B,D,1', 'A,C,9', 'C,D,8', 'A,D,6']);
  const low = [file, ...ENDS, '--good', 'low'];
  const { route, pass, trade_off } = json('plan', ...low, '--sure', 0.875, '--trade-off');
  assert.deepEqual(route.path, ['A', 'B', 'D']);
  // An eighth of the triangle lies above 3.
  assert.ok(Math.abs(route.level - 3) < 1e-9, route.level);
  assert.deepEqual([route.worst, pass.level, route.limiting_link.capacity], [2, 2, 'tri(0 2 4)']);
  assert.deepEqual(trade_off.at(-1), { level: 6, length: 1 });
  assert.equal(json('plan', ...low, '--level', 2).route.chance, 0.5);
  assert.deepEqual(
    json('solve', ...low).front.map(({ level }) => level),
    [2, 6],
  );
  assert.deepEqual(json('plan', printed('plan', ...low, '--link').trim()), json('plan', ...low));
  assert.equal(json('solve', file, ...ENDS).best.level, 8);
  assert.match(narrows('solve', ...low, '--ceiling', 8).stderr, /greatest value, 9/);
});

test('what the reader noticed is in the report, once in the text, and in the error for no route', () => {
  const gap = table(['A,B,5', 'B,D,', 'A,C,4', 'D,E,4']);
  for (const verb of ['plan', 'solve']) {
    const job = [verb, gap, '--from', 'A', '--to', 'C'];
    assert.match(json(...job).notices[0], /1 of 4 links have no capacity/);
    const { stdout, stderr } = narrows(...job);
    assert.equal((stdout + stderr).match(/have no capacity/g).length, 1);
    const failed = narrows(verb, gap, ...ENDS);
    assert.equal(failed.status, 1);
    assert.match(failed.stderr, /No route.*the first is row 3/);
  }
});

function chainThrough(names) {
  const stops = ['A', ...names, 'D'];
  const links = stops.slice(1).map((target, at) => ({ source: stops[at], target, capacity: 5 }));
  return temporary('chain.json', JSON.stringify({ directed: true, nodes: [], links }));
}

test('a name cannot colour the terminal or forge a line, in a result or in an error', () => {
  const file = chainThrough(['a\u001b[31mb', 'e\u202ef', 'g\nLevel 9']);
  for (const job of [
    ['plan', file, ...ENDS],
    ['solve', file, '--from', 'A', '--to', 'a[31m'],
  ]) {
    const { stdout, stderr } = narrows(...job);
    assert.match(stdout + stderr, /a\\u\{1b\}\[31mb/);
    assert.doesNotMatch(stdout + stderr, /[^\P{Cc}\n]|\u202e|^Level 9/mu);
  }
});

test('no part of a name is a formula in a spreadsheet, and names read back as they were', () => {
  const file = chainThrough(['=1', 'x;=1+1', 'y; @a', 'z;"=1', "w;'=1", 'v;a']);
  const exported = printed('solve', file, ...ENDS, '--export', 'graph-csv');
  assert.doesNotMatch(exported, /(^|[,;])[ "]*[=@]/m);
  const back = temporary('back.csv', exported);
  assert.deepEqual(json('solve', back, ...ENDS).best.path, json('solve', file, ...ENDS).best.path);
});
