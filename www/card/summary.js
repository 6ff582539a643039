// The card: the result in plain words. Each mode words its own part.

import { change } from '../actions.js';
import { button, byId, element, fill, html, refill, row, unbroken } from '../dom.js';
import * as format from '../format.js';
import { reachFigures, state, watch } from '../state.js';
import { drawnRoute } from './drawn.js';
import { paperWording } from './paper.js';
import { planWording } from './plan.js';
import { reachWording } from './reach.js';

/** @import { ReachView, Scenario, View, Wording } from '../types.js' */

const arcs = byId('arcs', HTMLDetailsElement);

/** @param {View['notices'][number]} notice */
function noticeItem({ text, code, remedy }) {
  const item = html(
    'li',
    {},
    ...unbroken(text),
    ' ',
    remedy && button(remedy.label, () => change(remedy.change), 'link'),
  );
  if (code) item.dataset.code = code;
  return item;
}

/** A capacity's range goes under its likeliest value. @param {string} capacity */
const inTwoLines = (capacity) => format.separated(capacity).replace(' (', '\n(');

/** @param {View} view */
function listArcs(view) {
  arcs.hidden = true;
  if (!('route' in view) || state.frame) return;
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
      row([`${from} → ${to}`, inTwoLines(capacity), format.percent(risk)]),
    ),
  );
}

/** Whether the result on show came from an address that the page had not yet written to. */
let isFirstVisit = false;

/** @param {View} view */
function confirmReproduction(view) {
  const { reproduction } = reachFigures() ?? view;
  // Going back or reloading opens a link too, and there only a difference is news.
  const { exact = true, text = '' } = reproduction ?? {};
  const isNews = text && (!exact || isFirstVisit);
  Object.assign(element('reproduction'), {
    textContent: text,
    hidden: !isNews,
    className: exact ? 'confirmed' : 'warning',
  });
}

arcs.ontoggle = () => state.view && listArcs(state.view);

/** @type {(view: Extract<View, { kind: 'unanswered' }>) => Wording} */
function unansweredWording(view) {
  const { why, has_water } = view;
  const water = has_water
    ? `${format.floodColour(view)} is all that A reaches.`
    : 'Change a stop or a setting, or undo.';
  return {
    levelName: 'Result',
    level: 'No route',
    reliabilityName: '',
    reliability: '',
    lengthName: '',
    // Until it is dismissed, the status box gives the reason.
    meaning: state.status.text === why ? water : `${why} ${water}`,
    ground: [],
    caveat: '',
  };
}

/** @type {(view: View, scenario: Scenario) => Wording} */
function wordingOf(view, scenario) {
  const drawn = drawnRoute();
  if (view.kind === 'unanswered') return unansweredWording(view);
  if (view.kind === 'reach' || !drawn) return reachWording(/** @type {ReachView} */ (view));
  return {
    level: format.level(drawn.level, view),
    lengthName: 'Length',
    length: format.length(drawn.length, view.length_unit),
    ...(view.kind === 'plan'
      ? planWording(view, scenario, drawn)
      : paperWording(view, scenario, drawn)),
  };
}

/** @type {(view: View, scenario: Scenario) => Wording} */
function showFigures(view, scenario) {
  const wording = wordingOf(view, scenario);
  for (const figure of /** @type {const} */ (['level', 'reliability', 'length'])) {
    element(`${figure}-name`).textContent = wording[`${figure}Name`] ?? '';
    element(figure).textContent = wording[figure] ?? '';
  }
  const draft =
    state.isDraft && view.kind === 'plan' && view.map && 'It is a draft, and not the best.';
  fill(element('meaning'), ...unbroken(wording.meaning), ' ', draft || wording.offer);
  element('card').classList.toggle('leads-with-second', Boolean(wording.leadsWithSecond));
  fill(element('climbing'), ...unbroken(wording.climbing));
  element('climbing').hidden = !wording.climbing;
  refill(element('ground'), ...wording.ground.flatMap(unbroken));
  element('ground').hidden = wording.ground.length === 0;
  element('caveat').textContent = wording.caveat;
  listArcs(view);
  return wording;
}

watch(['frame'], () => state.view && state.solved && showFigures(state.view, state.solved));
watch(['draws'], () => {
  const { view, solved, draws } = state;
  if (!view || !solved || !draws) return;
  showFigures(view, solved);
  confirmReproduction(view);
});
watch(['status'], () => {
  if (state.view?.kind === 'unanswered' && state.solved) showFigures(state.view, state.solved);
});

watch(['view'], () => {
  const { view, solved } = state;
  if (!view || !solved) return;
  const { meaning } = showFigures(view, solved);
  const notices = view.notices.map(({ text }) => text);
  element('announcement').textContent = [meaning, ...notices].join(' ');
  fill(element('notices'), ...view.notices.map(noticeItem));
  isFirstVisit = !history.state;
  confirmReproduction(view);
  for (const id of ['share', 'export']) byId(id, HTMLButtonElement).disabled = state.isDraft;
});
