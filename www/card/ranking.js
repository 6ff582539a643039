// A reach's destinations, in the order in which the water comes to them.

import { change } from '../actions.js';
import { button, element, fill, html, removeButton } from '../dom.js';
import * as format from '../format.js';
import { isRegion, originOf } from '../scenario.js';
import { reachFigures, shown, state, watch } from '../state.js';

/** @import { Change, Destination, ReachFigures, ReachView } from '../types.js' */

/**
 * The cells that change with the draws and the sweep. The rest of a row stays, and keeps the focus.
 * @type {{ level: HTMLElement, chance: HTMLElement }[]}
 */
let cells = [];

/** Areas are counted after the places. @type {(index: number) => Change} */
function without(index) {
  const { destinations = [], to_areas = [] } = state.solved ?? {};
  return index < destinations.length
    ? { destinations: destinations.toSpliced(index, 1) }
    : { to_areas: to_areas.toSpliced(index - destinations.length, 1) };
}

/** A plan runs from one place to another. @param {Destination} destination */
const canPlan = ({ place, level }) =>
  level !== null && !isRegion(place) && originOf(state.solved) === 'pin';

/** @type {(destination: Destination, rank: number, hasDraws: boolean) => HTMLElement} */
function destinationRow(destination, rank, hasDraws) {
  const { index, name, place, level, problem } = destination;
  const open = button(name, () => change({ mode: 'plan', to: place }), 'link');
  open.title = 'Plan the route there';
  const figures = { level: html('td'), chance: html('td') };
  cells.push(figures);
  return html(
    'tr',
    {},
    html('td', {}, level === null ? '–' : String(rank)),
    html('td', {}, canPlan(destination) ? open : name, problem && hint(problem)),
    figures.level,
    hasDraws && figures.chance,
    html(
      'td',
      {},
      removeButton(name, () => change(without(index))),
    ),
  );
}

/** @param {string} text */
function hint(text) {
  return html('span', { className: 'hint small' }, text);
}

/** @type {(figures: ReachFigures, view: ReachView) => void} */
function showFigures({ report, sweep_chances }, view) {
  const frame = sweep_chances.length > 0 ? state.frame : null;
  for (const [row, { level, levels, chance, route_chance }] of report.destinations.entries()) {
    const cell = cells[row];
    if (!cell) continue;
    const share = frame ? sweep_chances[row]?.[frame.index] : chance;
    if (level === null) fill(cell.level, 'not reached');
    else if (!levels) fill(cell.level, format.level(level, view));
    else fill(cell.level, format.median(levels, view), hint(format.spread(levels, view)));
    fill(
      cell.chance,
      level !== null && share !== undefined && format.drawnChance(share),
      route_chance !== undefined && hint(format.drawnChance(route_chance)),
    );
  }
  const at = format.level(frame?.level ?? view.level, view);
  /** @type {(text: string, note: string) => HTMLElement} */
  const heading = (text, note) => html('th', { scope: 'col' }, text, hint(note));
  fill(
    element('ranking-head'),
    report.draws &&
      html(
        'tr',
        {},
        html('th', { scope: 'col', colSpan: 2 }, view.map ? 'By any way' : 'Node'),
        heading('Median', '5 to 95 %'),
        view.map ? heading('Chance', `at ${at}`) : heading('Any route', 'one route'),
      ),
  );
}

watch(['view'], () => {
  const { report, destination_count = 0 } = reachFigures() ?? {};
  const rows = report?.destinations ?? [];
  const hasDraws = Boolean(report?.draws);
  element('ranking').hidden = rows.length === 0;
  cells = [];
  fill(element('ranking-rows'), ...rows.map((row, at) => destinationRow(row, at + 1, hasDraws)));
  const usual = rows.some(canPlan) ? 'Choose one to plan the route there.' : '';
  element('ranking-note').textContent =
    destination_count > rows.length
      ? `The first ${rows.length} of ${format.number(destination_count)}. The export has them all.`
      : usual;
});
watch(['view', 'draws', 'frame'], () => {
  const [figures, view] = [reachFigures(), shown('reach')];
  if (figures && view) showFigures(figures, view);
});
