// The result in plain words.

import { change } from './actions.js';
import { byId, element, fill, html } from './dom.js';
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
  fill(element('notices'), ...notices.map((notice) => html('li', {}, format.withoutFlags(notice))));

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
