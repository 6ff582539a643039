// Getting terrain: the offer, the progress, and what to do about tiles that did not come.

import { proxy } from 'comlink';
import { load, openFiles } from '../actions.js';
import { askAtlas } from '../atlas/client.js';
import { byId, element, fill, html } from '../dom.js';
import { examples } from '../examples.js';
import * as format from '../format.js';
import { state } from '../state.js';
import { dialog, fields, keepTemplate, readForm, typed } from './form.js';
import { fileName, shownTitle } from './name.js';
import './terrain.css';

/** @import { TileGaps } from '../../pkg/narrows.js' */
/** @import { Barrier, Change } from '../types.js' */
/** @import { Offer } from './form.js' */

/** Typing has paused when it rests this long. */
const REST_MS = 200;

const form = byId('terrain-form', HTMLFormElement);
const get = byId('terrain-get', HTMLButtonElement);
const progress = byId('terrain-progress', HTMLProgressElement);
const cancel = element('terrain-cancel');
const goOn = element('terrain-go-on');

/** What the button would fetch. It names that host. @type {Offer | undefined} */
let offer;
/** What the last fetch of that offer left out. @type {TileGaps | undefined} */
let gaps;
/** While the places are those of the map to widen, its stops in degrees. @type {string[] | undefined} */
let widened;
/** Counts what the user does, so that the answer to something earlier is dropped. */
let turn = 0;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let rest;
/** What the fields held when they were last looked at. */
let reviewed = '';

/**
 * @param {string} summary
 * @param {{ problems?: string[], isFetching?: boolean }} [options]
 */
function show(summary, { problems = [], isFetching = false } = {}) {
  element('terrain-summary').textContent = summary;
  fill(element('terrain-problems'), ...problems.map((text) => html('li', {}, text)));
  byId('terrain-fields', HTMLFieldSetElement).disabled = isFetching;
  get.textContent = offer
    ? `${gaps ? 'Try again' : 'Get terrain'} from ${offer.survey.host}`
    : 'Get terrain';
  get.disabled = !offer;
  get.hidden = isFetching;
  progress.hidden = cancel.hidden = !isFetching;
  goOn.hidden = isFetching || !gaps?.has_ends;
}

/** @param {unknown} error */
const showError = (error) =>
  show('', {
    problems: [Object(error).message ?? 'A part of the page did not load. Check your connection.'],
  });

function abandon() {
  clearTimeout(rest);
  turn++;
  if (gaps || !cancel.hidden) void askAtlas((atlas) => atlas.dropTiles());
  offer = gaps = undefined;
}

/** @param {Offer} offer */
function describe({ survey: { size, count, zoom, pixel_length } }) {
  const [width, height, pixel] = [...size, pixel_length].map((side) => format.length(side, 'm'));
  return `${width} × ${height}, in pixels of ${pixel}: ${count} tiles at zoom ${zoom}.`;
}

async function review() {
  abandon();
  reviewed = typed();
  const mine = turn;
  show('Looking up the places…');
  try {
    const read = await readForm(Boolean(widened));
    if (mine !== turn) return;
    offer = read;
    show(offer ? describe(offer) : 'Name both places.');
  } catch (error) {
    if (mine === turn) showError(error);
  }
}

/**
 * A wider map keeps the user's work, but for what was chosen among the old map's results.
 * @param {Offer} offer
 * @returns {Promise<Change>}
 */
async function settingsFor({ order }) {
  const [from, to] = order.places;
  if (!widened || !state.solved) return { from, to, undirected: true };
  const { source, reading, view, level, picked, pick, take, destinations, ...rest } = state.solved;
  const { barriers, within, line, ...kept } = rest;
  /** @param {Barrier[]} shapes */
  const move = (shapes) => askAtlas((atlas) => atlas.moveBarriers(order, shapes));
  const areas = await move(within.map((area) => ({ area })));
  const lines = await move(line.length > 0 ? [{ line }] : []);
  const moved = {
    barriers: await move(barriers),
    within: areas.flatMap((shape) => ('area' in shape ? [shape.area] : [])),
    line: lines.flatMap((shape) => ('line' in shape ? shape.line : [])),
  };
  return {
    ...kept,
    level: picked ? null : level,
    from,
    to,
    via: widened.slice(1, -1),
    ...moved,
  };
}

/**
 * @param {Offer} offer
 * @param {number} missing
 */
async function plan(offer, missing) {
  const mine = turn;
  const title = widened ? `${shownTitle()?.replace(/, wider$/, '')}, wider` : offer.title;
  const settings = await settingsFor(offer);
  const blob = await askAtlas((atlas) => atlas.tileFile());
  if (mine !== turn) return;
  dialog.close();
  openFiles([new File([blob], fileName(title, missing))], settings);
  element('map').scrollIntoView({ block: 'nearest' });
}

/** @param {Offer} offer */
async function fetchTiles(offer) {
  const mine = turn;
  const { count, host } = offer.survey;
  const hear = (/** @type {number} */ left) => {
    if (mine === turn) progress.value = 1 - left / count;
  };
  show(`Fetching ${gaps?.count ?? count} tiles from ${host}…`, { isFetching: true });
  hear(gaps?.count ?? count);
  cancel.focus();
  keepTemplate();
  if (!gaps) await askAtlas((atlas) => atlas.beginTiles(offer.order));
  if (mine !== turn) return;
  const left = await askAtlas((atlas) => atlas.gatherTiles(proxy(hear)));
  if (mine !== turn) return;
  if (left.count === 0) return plan(offer, 0);
  gaps = left;
  const outlook = left.has_ends
    ? 'A plan without them avoids the gaps, and may miss the best way.'
    : 'A or B has no height without them.';
  show(`${left.count} of ${count} tiles did not come. ${outlook}`, { problems: left.faults });
  get.focus();
}

/** @param {(offer: Offer) => Promise<void>} step */
async function take(step) {
  const mine = turn;
  try {
    if (offer) await step(offer);
  } catch (error) {
    if (mine !== turn) return;
    gaps = undefined;
    showError(error);
  }
}

get.onclick = () => take(fetchTiles);

goOn.onclick = () => {
  const missing = gaps?.count ?? 0;
  show('Putting the tiles together…', { isFetching: true });
  void take((offer) => plan(offer, missing));
};

// Choosing a town fires only `change`. So does leaving a field, which must not withdraw the offer.
form.oninput = form.onchange = ({ target }) => {
  if (reviewed === typed()) return;
  reviewed = typed();
  if (fields.some((field) => field === target)) widened = undefined;
  abandon();
  show('Looking up the places…');
  rest = setTimeout(review, REST_MS);
};

cancel.onclick = () => review().then(() => get.focus());
dialog.addEventListener('close', abandon);

const world = () => examples.find(({ id }) => id === 'world');

element('terrain-world').onclick = () => {
  dialog.close();
  load(world()?.scenario ?? {});
  element('map').scrollIntoView({ block: 'nearest' });
};

/** The stops on show in degrees, or none if the map is not placed. */
async function shownStops() {
  const stops = state.view?.map ? state.view.stops : [];
  const places = stops.map(({ position }) => askAtlas((atlas) => atlas.degreesAt(...position)));
  return (await Promise.all(places).catch(() => [])).flatMap((place) => place ?? []);
}

/**
 * Opens the dialog. A place that is not given is the stop on show.
 * @param {{ places?: (string | undefined)[], widens?: boolean }} [options]
 */
export async function offerTerrain({ places = [], widens = false } = {}) {
  abandon();
  const mine = turn;
  widened = undefined;
  for (const [index, field] of fields.entries()) field.value = places[index] ?? '';
  element('terrain-title').textContent = widens ? 'Widen the area' : 'Get terrain for two places';
  element('terrain-or').hidden = widens || !world();
  reviewed = typed();
  show('Looking up the places…');
  dialog.showModal();
  fields[0]?.focus();
  const stops = await shownStops();
  if (mine !== turn) return;
  const ends = [stops[0], stops.slice(1).at(-1)];
  for (const [index, field] of fields.entries()) field.value ||= ends[index] ?? '';
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
  if (widens) widened = stops;
  await review();
}

// Enter only moves on: nothing is fetched but by the button that names the host.
for (const [index, field] of fields.entries()) {
  field.addEventListener('focus', () => field.select());
  field.addEventListener('keydown', async ({ key, defaultPrevented }) => {
    if (key !== 'Enter' || defaultPrevented) return;
    await review();
    if (document.activeElement === field) (fields[index + 1] ?? get).focus();
  });
}
