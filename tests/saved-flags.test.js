// Flags on saved work: one that is given holds, and the rest keeps its meaning.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plan } from 'narrows';
import { json, narrows, printed } from './support/engines.js';
import { inRepo } from './support/files.js';

const ALPS = [inRepo('examples/alps_globe_30s.tif'), '--from', 'px:170,170', '--to', 'px:190,260'];
const linkOf = (...args) => printed(...args, '--link').trim();

test('a level holds in a plan, though the link had the same one for the paper’s method', () => {
  const link = linkOf('solve', ...ALPS, '--model', 'design', '--undirected', '--level', 2600);
  assert.equal(json('plan', link, '--level', 2600).route.level, 2600);
  assert.notEqual(json('plan', link).route.level, 2600);
});

test('an alternative is taken again with another chance', () => {
  const link = linkOf('plan', ...ALPS, '--take', 1);
  const expected = json('plan', ...ALPS, '--sure', 0.9, '--take', 1).route;
  assert.deepEqual(json('plan', link, '--sure', 0.9, '--take', 1).route, expected);
  assert.notDeepEqual(json('plan', link, '--sure', 0.9).route, expected);
});

test('a crop leaves the stops where they are, in the command and the module', async () => {
  const link = linkOf('plan', ...ALPS);
  const ends = ({ route: { line } }) => [line[0], line.at(-1)].flat().map((at) => at.toFixed(6));
  const expected = ends(json('plan', link));
  assert.deepEqual(ends(json('plan', link, '--crop', '100,100,300,300')), expected);
  const { report } = await plan(link, { reading: { crop: [100, 100, 300, 300] } });
  assert.deepEqual(ends(report), expected);

  const { status, stderr } = narrows('plan', link, '--crop', '100,200,300,200');
  assert.equal(status, 2);
  assert.match(stderr, /crop leaves out 1 of the saved stops/);
});
