// The card: the result in plain words. Each mode words its own part.

import { change } from '../actions.js';
import { button, byId, element, fill, html, row } from '../dom.js';
import * as format from '../format.js';
import { state, watch } from '../state.js';
import { paperWording } from './paper.js';
import { planWording } from './plan.js';
import { reachWording } from './reach.js';

/** @import { View, Wording } from '../types.js' */

const arcs = byId('arcs', HTMLDetailsElement);

/** @param {View['notices'][number]} notice */
function noticeItem({ text, code, remedy }) {
  const item = html(
    'li',
    {},
    text,
    ' ',
    remedy && button(remedy.label, () => change(remedy.change), 'link'),
  );
  if (code) item.dataset.code = code;
  return item;
}

/** @param {View} view */
function listArcs(view) {
  arcs.hidden = true;
  if (view.kind === 'reach') return;
  const { map, unit } = view;
  const { steps } = view.route;
  const { path = [] } = view.kind === 'paper' ? view.report.best : view.report.route;
  const count = path.length - 1;
  const shown = steps.length < count ? `The first ${steps.length} of` : 'All';
  arcs.hidden = steps.length === 0;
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

/** @param {View} view */
function confirmReproduction({ reproduction }) {
  // Going back or reloading opens a link too, and there only a difference is news.
  const { exact = true, text = '' } = reproduction ?? {};
  const isNews = text && (!exact || history.state !== 'own');
  Object.assign(element('reproduction'), {
    textContent: text,
    hidden: !isNews,
    className: exact ? 'confirmed' : 'warning',
  });
}

arcs.ontoggle = () => state.view && listArcs(state.view);

/**
 * @param {Wording} wording
 * @param {View} view
 */
function showFigures(wording, view) {
  element('level-name').textContent = wording.levelName;
  element('level').textContent = format.level(state.frame?.level ?? view.level, view);
  element('reliability-name').textContent = wording.reliabilityName;
  element('reliability').textContent = wording.reliability;
  element('length-name').textContent = wording.lengthName ?? 'Length';
  element('length').textContent =
    view.kind === 'reach'
      ? (wording.length ?? '')
      : format.length(view.route.length, view.length_unit);
  const draft = state.isDraft && 'It is a draft, and not the best.';
  fill(element('meaning'), wording.meaning, ' ', draft || wording.offer);
}

// A reach's figures rise with the sweep's water.
watch(['frame'], () => {
  const { view } = state;
  if (view?.kind === 'reach') showFigures(reachWording(view), view);
});

watch(['view'], () => {
  const { view, solved } = state;
  if (!view || !solved) return;
  const wording =
    view.kind === 'plan'
      ? planWording(view, solved)
      : view.kind === 'paper'
        ? paperWording(view, solved)
        : reachWording(view);
  showFigures(wording, view);
  fill(element('ground'), ...wording.ground);
  element('ground').hidden = wording.ground.length === 0;
  element('caveat').textContent = wording.caveat;
  const notices = view.notices.map(({ text }) => text);
  element('announcement').textContent = [wording.meaning, ...notices].join(' ');
  fill(element('notices'), ...view.notices.map(noticeItem));
  listArcs(view);
  confirmReproduction(view);
  for (const id of ['share', 'export']) byId(id, HTMLButtonElement).disabled = state.isDraft;
});
