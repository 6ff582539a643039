// The result in plain words.

import { change } from './actions.js';
import { button, byId, element, fill, html, row } from './dom.js';
import * as format from './format.js';
import { state, watch } from './state.js';

/** @import { View } from './types.js' */

const unpick = byId('unpick', HTMLButtonElement);
unpick.onclick = () => change({ pick: null });

/** @param {View} view */
function meaning(view) {
  const { best } = view.report;
  const [chance, level] = [format.reliability(best), format.level(best.level, view)];
  if (!view.map)
    return `The chance that every arc on this route carries at least ${level} is ${chance}.`;
  const side = view.good === 'low' ? 'below' : 'above';
  return `The chance that this route stays at or ${side} ${level} all the way is ${chance}.`;
}

/**
 * Points a button at the next point of the front on one side of the chosen one.
 * @param {string} id
 * @param {{ level: number } | undefined} point
 */
function offer(id, point) {
  const step = byId(id, HTMLButtonElement);
  step.disabled = !point;
  step.onclick = () => point && change({ pick: point.level });
}

/** @param {View['notices'][number]} notice */
function noticeItem({ text, remedy }) {
  return html(
    'li',
    {},
    format.withoutFlags(text),
    ' ',
    remedy && button(remedy.label, () => change(remedy.change), 'link'),
  );
}

/** @param {View} view */
function listArcs({ steps, report, map, unit }) {
  const count = report.best.path.length - 1;
  const shown = steps.length < count ? `The first ${steps.length} of` : 'All';
  element('arcs-summary').textContent =
    count > 1 ? `${shown} ${format.number(count)} arcs of the route` : 'The route’s arc';
  element('arcs-heading').textContent = map
    ? `Low · likely · high${unit && `, ${unit}`}`
    : 'Capacity';
  const rows = arcs.open ? steps : [];
  fill(
    element('arcs-rows'),
    ...rows.map(({ from, to, capacity, risk }) =>
      row([`${from} → ${to}`, capacity, format.percent(risk)]),
    ),
  );
}

const arcs = byId('arcs', HTMLDetailsElement);
arcs.ontoggle = () => state.view && listArcs(state.view);

watch(['view'], () => {
  const { view, solved } = state;
  element('card').hidden = !view;
  if (!view || !solved) return;
  const { best, front, notices } = view.report;
  element('level-name').textContent =
    solved.model === 'design' ? 'Plan for' : format.levelName(view);
  element('level').textContent = format.level(best.level, view);
  element('reliability').textContent = format.reliability(best);
  element('length').textContent = format.length(best.length, best.length_unit);
  element('meaning').textContent = meaning(view);
  element('announcement').textContent = [meaning(view), ...notices].join(' ');
  fill(element('notices'), ...view.notices.map(noticeItem));
  listArcs(view);
  // Going back or reloading opens a link too, and there only a difference is news.
  const { exact = true, text = '' } = view.reproduction ?? {};
  const isNews = text && (!exact || history.state !== 'own');
  Object.assign(element('reproduction'), {
    textContent: text,
    hidden: !isNews,
    className: exact ? 'confirmed' : 'warning',
  });
  for (const id of ['share', 'export']) byId(id, HTMLButtonElement).disabled = false;

  element('trade').hidden = front.length < 2;
  offer(
    'safer',
    front.find((point) => point.capacity < best.capacity),
  );
  offer(
    'bolder',
    front.findLast((point) => point.capacity > best.capacity),
  );
  unpick.disabled = solved.pick === null;
  unpick.textContent = solved.pick === null ? 'Best for your goal' : 'Back to the best';
});
