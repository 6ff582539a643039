// One page to print or to hand to a client: the map, the profile, the figures and what they rest on.

import { comparison } from '../card/comparison.js';
import { drawnRoute } from '../card/drawn.js';
import { all, element, html, svg } from '../dom.js';
import * as format from '../format.js';
import { drawProfile } from '../profile-drawing.js';
import { fileOf } from '../scenario.js';
import { shown, state } from '../state.js';
import styles from './sheet.css?inline';
import { snapshot } from './snapshot.js';

/** @import { PlanView, Scenario } from '../types.js' */

/** @type {[number, number]} */
const PROFILE_SIZE = [700, 150];

/** An element's words, without those of its buttons. @param {Element} source */
function wordsOf(source) {
  const copy = /** @type {Element} */ (source.cloneNode(true));
  for (const button of copy.querySelectorAll('button')) button.remove();
  return copy.textContent.trim();
}

/** @type {(plan: PlanView, scenario: Scenario) => (string | false | undefined)[]} */
function assumptions(
  { stops, report, length_unit: unit, unit: heightUnit, notices, data_notices },
  scenario,
) {
  const { climb, tunnel, cut, width, side_slope, barriers, within, draught, clearance, reading } =
    scenario;
  return [
    `Data: ${fileOf(scenario)?.name ?? 'a formula'}. Stops: ${stops.map(({ label }) => label).join('; ')}.`,
    report.error && `Error: ${report.error.text}, alike over ${report.error.correlation}.`,
    draught !== null &&
      `The ship has a draught of ${draught} ${heightUnit}, and keeps ${clearance} ${heightUnit} under its keel.`,
    Boolean(reading.mask) && `The mask ${reading.mask} closes some of the pixels.`,
    climb > 0 && `Going 1 ${unit} up and down again counts as ${climb} ${unit} more of line.`,
    tunnel !== null && `1 ${unit} of tunnel counts as ${tunnel} ${unit} more of line.`,
    cut !== null && `${format.number(cut)} ${unit}³ of cut count as 1 ${unit} more of line.`,
    (cut !== null || Boolean(report.ship?.dredging ?? report.route.beyond?.cut_volume)) &&
      `Volumes are of an open cutting ${width === null ? 'that comes to a point' : `with a bed ${width}${typeof width === 'number' ? ` ${unit}` : ''} wide`}, with sides of 1 in ${side_slope}.`,
    barriers.length > 0 && `The route avoids ${barriers.length} drawn or imported barriers.`,
    within.length > 0 && 'The route keeps within the outlined area.',
    ...notices.map(({ text }) => text),
    ...data_notices,
    wordsOf(element('caveat')),
  ];
}

/** A web page that needs no other file. */
export async function sheet() {
  const [plan, drawn, { solved }] = [shown('plan'), drawnRoute(), state];
  if (!plan || !drawn || !solved) throw new Error('Only a plan has a sheet.');
  const { canvas } = await snapshot(2);
  const { parts } = drawProfile(plan, drawn, PROFILE_SIZE);
  const title = `Route study: ${fileOf(solved)?.name ?? 'a formula'}`;
  const credits = all('#panel footer, #terrain-credit:not([hidden])', HTMLElement);
  const items = assumptions(plan, solved).map((text) => text && html('li', {}, text));
  const body = html(
    'body',
    {},
    html('h1', {}, title),
    format.isDeep(plan) && html('p', {}, html('strong', {}, 'Not for navigation.')),
    all('#card .figures', HTMLElement)[0]?.cloneNode(true),
    html('p', {}, ['meaning', 'climbing', 'ground'].map((id) => wordsOf(element(id))).join(' ')),
    html('img', { alt: 'The route on the map' }),
    svg('svg', { viewBox: `0 0 ${PROFILE_SIZE.join(' ')}` }, ...parts),
    comparison(plan, solved),
    html('h2', {}, 'Assumptions'),
    html('ul', {}, ...items),
    html('footer', {}, 'Made with Narrows. ', ...credits.map((credit) => credit.textContent)),
  );
  for (const node of body.querySelectorAll('input')) node.remove();
  const head = `<meta charset="utf-8">${html('title', {}, title).outerHTML}<style>${styles}</style>`;
  // This page's own policy would refuse the picture, so it goes only into the text.
  const picture = `<img src="${canvas.toDataURL('image/jpeg', 0.9)}"`;
  const page = `<!doctype html><html lang="en"><head>${head}</head>${body.outerHTML.replace('<img', picture)}</html>`;
  return new Blob([page], { type: 'text/html' });
}
