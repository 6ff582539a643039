// One table of the lines to compare: the plan, its alternatives and the user's own.

import { change } from '../actions.js';
import { html } from '../dom.js';
import * as format from '../format.js';
import { takenChoice, taking } from '../scenario.js';
import { state } from '../state.js';

/** @import { Change, PlannedRoute, PlanView, Scenario } from '../types.js' */

/**
 * @typedef {object} Row
 * @property {string} id
 * @property {string} name
 * @property {Pick<PlannedRoute, 'level' | 'length'> & Partial<PlannedRoute>} route
 * @property {boolean} isShown
 * @property {Change} show
 */

/** @type {(plan: PlanView, scenario: Scenario) => Row[]} */
function rowsOf({ choices, report }, scenario) {
  const isOwnShown = scenario.line.length > 0 && !scenario.line_beside;
  const aside = scenario.line.length > 0 ? { line_beside: true } : {};
  /** @type {Row[]} */
  const rows = choices.map(({ figures, level, length }, number) => ({
    id: `choice-${number}`,
    name: number === 0 ? 'Best' : `Alternative ${number}`,
    route: figures ?? { level, length },
    isShown: !isOwnShown && number === takenChoice(scenario),
    show: { ...taking(number, scenario), ...aside },
  }));
  if (!report.beside) return rows;
  const [own, planned] = isOwnShown ? [report.route, report.beside] : [report.beside, report.route];
  if (rows.length === 0)
    rows.push({
      id: 'choice-0',
      name: 'The plan',
      route: planned,
      isShown: !isOwnShown,
      show: aside,
    });
  const show = { line_beside: false };
  return [...rows, { id: 'choice-own', name: 'Your line', route: own, isShown: isOwnShown, show }];
}

/** @type {(plan: PlanView) => [string, (route: Row['route']) => string | undefined][]} */
const columns = (plan) => [
  format.isDeep(plan)
    ? ['Deeper than', ({ level }) => format.depth(level, plan)]
    : ['Level', ({ level }) => format.level(level, plan)],
  [
    'Chance',
    ({ chance, beyond }) => (beyond && !plan.dug.length ? format.percent(chance ?? 0) : undefined),
  ],
  ['Length', ({ length }) => format.length(length, plan.length_unit)],
  ['Ascent', ({ ascent }) => (ascent === undefined ? undefined : format.height(ascent, plan))],
  ['Descent', ({ descent }) => (descent === undefined ? undefined : format.height(descent, plan))],
  ['Steepest', ({ steepest }) => (steepest === undefined ? undefined : format.grade(steepest))],
  ['Beyond the level', ({ beyond }) => beyond && format.length(beyond.length, plan.length_unit)],
  ['Deepest', ({ beyond }) => beyond && format.height(beyond.deepest, plan)],
  [
    'Tunnel',
    ({ beyond }) =>
      beyond?.tunnel_length ? format.length(beyond.tunnel_length, plan.length_unit) : undefined,
  ],
  // What lies over a tunnel is not dug.
  [
    'Volume',
    ({ beyond }) =>
      beyond && (beyond.cut_volume > 0 || !plan.dug.some(({ is_tunnel }) => is_tunnel))
        ? format.cutVolume(beyond.tunnel_length > 0 ? beyond.cut_volume : beyond.volume, plan)
        : undefined,
  ],
];

/** @param {Row} row */
function heading({ id, name, isShown, show }) {
  const radio = html('input', {
    type: 'radio',
    name: 'choice',
    id,
    checked: isShown && !state.frame,
  });
  radio.onchange = () => change(show);
  return html('th', { scope: 'col' }, html('label', {}, radio, html('span', {}, name)));
}

/**
 * A column for each line, and a row for each figure that any of them has.
 * @type {(plan: PlanView, scenario: Scenario) => HTMLElement | undefined}
 */
export function comparison(plan, scenario) {
  const lines = rowsOf(plan, scenario);
  if (lines.length < 2) return undefined;
  const rows = columns(plan).map(([name, figure]) => {
    const cells = lines.map(({ route }) => figure(route));
    const data = cells.map((text) => html('td', {}, text ?? '–'));
    return cells.some(Boolean) && html('tr', {}, html('th', { scope: 'row' }, name), ...data);
  });
  const head = html('thead', {}, html('tr', {}, html('td'), ...lines.map(heading)));
  const table = html('table', { className: 'table' }, head, html('tbody', {}, ...rows));
  return html('div', { id: 'comparison', className: 'comparison' }, table);
}
