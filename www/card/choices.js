// The card's other ways to go: the alternatives, and keeping low all the way.

import { change } from '../actions.js';
import { button, element, fill, html } from '../dom.js';
import * as format from '../format.js';
import { digs } from '../scenario.js';
import { shown, state, watch } from '../state.js';
import { comparison } from './comparison.js';

/** @import { Change, PlanView, Scenario, View } from '../types.js' */

/** How many more alternatives each press asks for. */
const BATCH = 3;

const choices = element('choices');
let arePassesOpen = false;

/** @type {(id: string, label: string, changes: Change) => HTMLElement} */
const offer = (id, label, changes) =>
  Object.assign(
    button(label, () => change(changes), 'link'),
    { id },
  );

/** @type {(headings: string[], rows: HTMLElement[]) => HTMLElement} */
function table(headings, rows) {
  const head = html('tr', {}, ...headings.map((text) => html('th', { scope: 'col' }, text)));
  return html('table', { className: 'table' }, html('thead', {}, head), html('tbody', {}, ...rows));
}

/** @type {(...cells: (Node | string)[]) => HTMLElement} */
const row = (...cells) => html('tr', {}, ...cells.map((cell) => html('td', {}, cell)));

/** @type {(plan: PlanView, scenario: Scenario) => HTMLElement} */
function alternatives(plan, { alternatives }) {
  const { apart } = plan.report;
  const rule =
    apart === undefined
      ? 'Each avoids the limiting links of those before it.'
      : `Each keeps ${format.length(apart, plan.length_unit)} from the worst points before it.`;
  const more = Math.min(alternatives + BATCH, plan.most_alternatives);
  const hasMore = !plan.no_more && more > alternatives;
  return html(
    'div',
    { id: 'alternatives' },
    html(
      'p',
      { className: 'hint' },
      `${plan.no_more ?? rule} `,
      hasMore && offer('more-alternatives', 'More', { alternatives: more }),
      ' ',
      offer('toggle-alternatives', 'Hide', { alternatives: 0, take: 0 }),
    ),
  );
}

/** @type {(passes: NonNullable<PlanView['report']['passes']>, view: View) => HTMLElement} */
function passList(passes, view) {
  const name = view.good === 'low' ? 'pass' : 'saddle';
  const names = view.good === 'low' ? 'passes' : 'saddles';
  if (passes.length === 0) return html('p', { className: 'hint' }, `No ${names} lie on the way.`);
  const rows = passes.map(({ level, at }, index) =>
    row(`${index + 1}`, format.value(level, view), at.map(format.number).join('; ')),
  );
  const list = html(
    'details',
    { id: 'passes', open: arePassesOpen },
    html('summary', {}, `${passes.length} ${passes.length > 1 ? names : name} on the way`),
    html('div', { tabIndex: 0 }, table(['No.', 'Level', 'At'], rows)),
  );
  list.ontoggle = () => {
    arePassesOpen = list.open;
  };
  return list;
}

/** @type {(view: View, scenario: Scenario) => HTMLElement} */
function valleySwitch(view, { valleys }) {
  const box = html('input', { type: 'checkbox', id: 'valleys', checked: valleys });
  box.onchange = () => change({ valleys: box.checked });
  return html('label', {}, box, `Keep ${format.isDeep(view) ? 'deep' : view.good} all the way`);
}

// The rows are the answer's, so a sweep only unticks them.
watch(['frame'], () => {
  if (!state.frame) return list();
  for (const radio of choices.querySelectorAll('input')) radio.checked &&= radio.type !== 'radio';
});
watch(['view', 'status'], list);

function list() {
  const { solved, status } = state;
  const plan = shown('plan');
  choices.hidden = !plan;
  // After a failure this puts the controls back as the result on show has them.
  if (!plan || !solved || status.state === 'working') return;
  const { pass, passes } = plan.report;
  const canPlan = plan.map?.has_pixels ?? true;
  const isListed = plan.choices.length > 0;
  const focused = choices.querySelector(':focus')?.id;
  fill(
    choices,
    (solved.valleys || (canPlan && pass.is_a_stop && !digs(solved))) && valleySwitch(plan, solved),
    passes && passList(passes, plan),
    comparison(plan, solved),
    isListed && alternatives(plan, solved),
    !isListed &&
      canPlan &&
      offer('toggle-alternatives', 'Show alternatives', {
        alternatives: Math.max(BATCH, solved.take),
      }),
  );
  if (focused) document.getElementById(focused)?.focus();
}
