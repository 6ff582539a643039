// The paper's experiments, for chosen sizes and densities. They run in a worker of their own, so that
// the page's result stays and closing the dialog stops them.

import { all, byId, element, fill, html, row } from '../dom.js';
import { Connection } from '../engine/connection.js';
import { STOPPED } from '../engine/stopped.js';
import * as format from '../format.js';
import { plotTimes } from './times.js';

/** @import { Failure, Scenario, Trial } from '../types.js' */

/**
 * @typedef {object} Figure
 * @property {string} varied what differs from row to row
 * @property {number[]} values
 * @property {(value: number) => Scenario['source']} source
 * @property {string} axis
 * @property {(value: number, trial: Trial) => number} place where a row is along the axis
 */

const choice = byId('figure', HTMLSelectElement);
const status = element('experiment-status');
const problem = element('experiment-problem');
const results = element('experiment-results');

/** @param {string} id */
const numberIn = (id) => byId(id, HTMLInputElement).valueAsNumber;

/** @param {string} id */
const listIn = (id) =>
  [...new Set(format.numbersIn(byId(id, HTMLInputElement).value))].sort((a, b) => a - b);

/**
 * The figure that the form asks for now. Typing during a run does not change it.
 * @returns {Figure}
 */
function chosenFigure() {
  const [nodes, probability] = [numberIn('node-count'), numberIn('density')];
  switch (choice.value) {
    case 'nodes':
      return {
        varied: 'Nodes',
        values: listIn('node-counts'),
        source: (nodes) => ({ binomial: { nodes, probability } }),
        axis: `Nodes, at density ${probability}`,
        place: (nodes) => nodes,
      };
    case 'densities':
      return {
        varied: 'Density',
        values: listIn('densities'),
        source: (probability) => ({ binomial: { nodes, probability } }),
        axis: `Density, at ${nodes} nodes`,
        place: (probability) => probability,
      };
    default:
      return {
        varied: 'Side',
        values: listIn('sizes'),
        source: (side) => ({ grid: { columns: side, rows: side } }),
        axis: 'Arcs',
        place: (_, { arcs }) => arcs,
      };
  }
}

/**
 * @param {number} value
 * @param {Trial} trial
 */
function describe(
  value,
  { arcs, feasible_levels, optimum, milp_seconds: milp, sweep_seconds: sweep },
) {
  const figures = [
    value,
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

/** @type {Connection | undefined} */
let worker;

function stop() {
  worker?.stop(STOPPED);
  fill(status);
}

function clear() {
  stop();
  problem.hidden = true;
  results.hidden = true;
  fill(element('trials'));
}

/**
 * @param {string} where the row that failed
 * @param {unknown} error
 */
function complain(where, error) {
  const { message } = /** @type {Failure | Error} */ (error);
  const cause = error instanceof Error ? `The engine stopped (${message}).` : message;
  stop();
  problem.textContent = `${where}: ${cause}`;
  problem.hidden = false;
}

/** @param {Figure} figure */
async function run({ varied, values, source, axis, place }) {
  clear();
  worker = new Connection();
  const [repeats, cap] = [numberIn('repeats'), numberIn('cap')];
  const rows = [];
  element('varied').textContent = varied;
  for (const value of values) {
    const where = `${varied} ${value}`;
    fill(status, `${where}: measuring… `, html('progress', { ariaLabel: 'Progress' }));
    try {
      const trial = await worker.call((api) => api.trial({ source: source(value) }, repeats, cap));
      rows.push({ at: place(value, trial), trial });
      element('trials').append(describe(value, trial));
    } catch (error) {
      if (error !== STOPPED) complain(where, error);
      return;
    }
    results.hidden = false;
    plotTimes(axis, rows);
  }
  stop();
  const isCut = rows.some(({ trial }) => trial.milp_seconds === null);
  fill(status, 'Done. Each figure is a mean.', isCut && ` “Cut”: the solver needed over ${cap} s.`);
}

/** The other figures' fields are disabled too, or a mistake in one would block the form unseen. */
function showFields() {
  for (const field of all('[data-figure] input', HTMLInputElement)) {
    const label = /** @type {HTMLElement} */ (field.parentElement);
    field.disabled = label.dataset.figure !== choice.value;
    label.hidden = field.disabled;
  }
}

choice.onchange = () => {
  clear();
  showFields();
};
element('experiment').onsubmit = (event) => {
  event.preventDefault();
  void run(chosenFigure());
};
element('experiments').addEventListener('close', stop);

showFields();
// This module loads late, and until now the form would have done nothing but reload the page.
byId('open-experiments', HTMLButtonElement).disabled = false;
