// The paper's experiments, for chosen sizes. They run in a worker of their own, so that the page's
// result stays and closing the dialog stops them.

import { scaleLinear, scaleLog } from 'd3-scale';
import { byId, element, fill, html, row, svg } from '../dom.js';
import { STOPPED, spawn } from '../engine.js';
import * as format from '../format.js';

/** @import { Trial } from '../types.js' */

const PROBABILITY = 0.4;
const SERIES = /** @type {const} */ ([
  ['milp_seconds', 'Integer solver'],
  ['sweep_seconds', 'Shortest paths'],
]);

const [family, status] = [byId('family', HTMLSelectElement), element('experiment-status')];
/** @param {string} id */
const input = (id) => byId(id, HTMLInputElement);

/** @type {ReturnType<typeof spawn> | undefined} */
let worker;

/** @param {Trial[]} trials */
function plot(trials) {
  const x = scaleLinear([0, Math.max(...trials.map(({ arcs }) => arcs))], [56, 500]);
  const y = scaleLog([1e-5, 100], [165, 10]).clamp(true);
  const rules = [1e-4, 1e-2, 1, 100].flatMap((time) => [
    svg('line', { class: 'rule', x1: 56, x2: 500, y1: y(time), y2: y(time) }),
    svg(
      'text',
      { x: 50, y: y(time) + 4, 'text-anchor': 'end' },
      time < 1 ? `${time * 1000} ms` : `${time} s`,
    ),
  ]);
  const ticks = x
    .ticks(6)
    .map((arcs) => svg('text', { x: x(arcs), y: 184, 'text-anchor': 'middle' }, format.tick(arcs)));
  const lines = SERIES.map(([key, name]) => {
    const points = trials.flatMap(({ arcs, [key]: time }) =>
      time === null ? [] : [{ cx: x(arcs), cy: y(time) }],
    );
    const last = points.at(-1);
    return svg(
      'g',
      { class: key },
      svg('polyline', { points: points.map(({ cx, cy }) => `${cx},${cy}`).join(' ') }),
      ...points.map((point) => svg('circle', { ...point, r: 3 })),
      last && svg('text', { x: last.cx + 8, y: last.cy + 4 }, name),
    );
  });
  fill(
    byId('times', SVGElement),
    ...rules,
    ...ticks,
    svg('text', { x: 520, y: 184 }, 'arcs'),
    ...lines,
  );
}

/**
 * @param {number} size
 * @param {Trial} trial
 */
function describe(
  size,
  { arcs, feasible_levels, optimum, milp_seconds: milp, sweep_seconds: sweep },
) {
  const figures = [
    size,
    arcs,
    feasible_levels,
    optimum,
    milp && milp * 1000,
    sweep * 1000,
    milp && milp / sweep,
  ];
  return row(
    figures.map((figure) =>
      figure === null ? 'cut' : figure > 0 && figure < Infinity ? format.rounded(figure) : '–',
    ),
  );
}

async function run() {
  worker?.stop(STOPPED);
  worker = spawn(() => {});
  const { call } = worker;
  const sizes = (input('sizes').value.match(/\d+/g) ?? []).map(Number).sort((a, b) => a - b);
  const [repeats, cap, isGrid] = [
    input('repeats').valueAsNumber,
    input('cap').valueAsNumber,
    family.value === 'grid',
  ];
  /** @type {Trial[]} */
  const trials = [];
  fill(element('trials'));
  for (const size of sizes) {
    fill(status, `Measuring size ${size}… `, html('progress', { ariaLabel: 'Progress' }));
    const source = isGrid
      ? { grid: { columns: size, rows: size } }
      : { binomial: { nodes: size, probability: PROBABILITY } };
    const trial = await call((api) => api.trial({ source }, repeats, cap));
    trials.push(trial);
    element('experiment-results').hidden = false;
    element('trials').append(describe(size, trial));
    plot(trials);
  }
  fill(status, 'Done. Each figure is a mean.');
}

element('experiment').onsubmit = (event) => {
  event.preventDefault();
  run().catch((error) => error === STOPPED || fill(status, error.message));
};
element('experiments').addEventListener('close', () => {
  worker?.stop(STOPPED);
  fill(status);
});
