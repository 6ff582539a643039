// What the card says of a reach: the flood at the level on show, and the ranked destinations.

import { change } from '../actions.js';
import { button, element, fill, html, removeButton } from '../dom.js';
import * as format from '../format.js';
import { shown, state, watch } from '../state.js';

/** @import { Destination, Extent, ReachView, View, Wording } from '../types.js' */

/**
 * The second and third of the card's figures, each with its name.
 * @param {Extent} extent
 * @param {ReachView} view
 */
function figures({ count, area, volume }, view) {
  if (!view.map) {
    return {
      reliabilityName: 'Nodes reached',
      reliability: format.number(count),
      lengthName: 'At any level',
      length: format.number(view.report.reachable),
    };
  }
  return {
    reliabilityName: 'Area',
    reliability: format.area(area ?? 0, view),
    lengthName: 'Volume',
    length: format.volume(volume ?? 0, view),
  };
}

/**
 * @param {ReachView} view
 * @returns {Wording}
 */
export function reachWording(view) {
  const extent = view.sweep[state.frame?.index ?? -1] ?? view.report.flood;
  const side = view.good === 'low' ? 'above' : 'below';
  const limit = `${side} ${format.level(extent.level, view)}`;
  const isDeep = format.isDeep(view);
  const way = isDeep
    ? `in water deeper than ${format.depth(extent.level, view)}`
    : `without going ${limit}`;
  return {
    ...figures(extent, view),
    levelName: isDeep ? 'Deeper than' : 'Level',
    level: (isDeep ? format.depth : format.level)(extent.level, view),
    meaning: view.map
      ? `${format.floodColour(view)} is all that A reaches ${way}. Point at a place for its level and its pass.`
      : `Blue is all that A reaches with no link ${limit}. Point at a node for its level.`,
    ground: [],
    caveat: 'This takes the data as given, and allows for no error. A plan does.',
  };
}

/**
 * @param {Destination} destination
 * @param {number} rank
 * @param {View} view
 */
function destinationRow({ index, name, place, level, problem }, rank, view) {
  const open = button(name, () => change({ mode: 'plan', to: place }), 'link');
  open.title = 'Plan the route there';
  const remove = () => change({ destinations: state.solved?.destinations.toSpliced(index, 1) });
  const why = html('span', { className: 'hint small' }, problem);
  return html(
    'tr',
    {},
    html('td', {}, level === null ? '–' : String(rank)),
    level === null ? html('td', {}, name, why) : html('td', {}, open),
    html('td', {}, level === null ? 'not reached' : format.level(level, view)),
    html('td', {}, removeButton(name, remove)),
  );
}

watch(['view'], () => {
  const { view, solved } = state;
  const rows = shown('reach')?.report.destinations ?? [];
  element('ranking').hidden = rows.length === 0;
  if (!view || !solved) return;
  fill(element('ranking-rows'), ...rows.map((row, at) => destinationRow(row, at + 1, view)));
  const count = solved.destinations.length;
  element('ranking-note').textContent =
    count > rows.length
      ? `The first ${rows.length} of ${format.number(count)}. The export has them all.`
      : 'Choose one to plan the route there.';
});
