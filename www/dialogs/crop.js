// Choosing a part of a map by its edges. The map may be too large to read, so only its outline shows.

import { change, load } from '../actions.js';
import { all, byId, element, fill, svg } from '../dom.js';
import { ask } from '../engine/requests.js';
import { provide } from '../files.js';
import * as format from '../format.js';
import { fileOf } from '../scenario.js';
import { complain, set, state, watch } from '../state.js';

/** @import { Footprint } from '../../pkg/narrows.js' */
/** @import { Change } from '../types.js' */

/** @typedef {[number, number, number, number]} Crop Left, top, width and height, in pixels. */

/** The side of the part that is proposed, in pixels. */
const PROPOSED = 2000;

const dialog = byId('cropping', HTMLDialogElement);
const outline = byId('footprint', SVGSVGElement);
/** West, east, south and north. */
const fields = all('#cropping input', HTMLInputElement);
const chosen = svg('rect', { class: 'chosen' });

/** @type {Footprint} */
let whole;
/** @type {Crop} */
let crop;

/** Where the top left corner is, and the size of a pixel. With no place, pixels are the unit. */
function frame() {
  const [west, south, east, north] = whole.bounds ?? [0, 0, whole.width, whole.height];
  return { west, north, dx: (east - west) / whole.width, dy: (north - south) / whole.height };
}

/**
 * Takes the pixels between two columns and two rows, as far as they are on the map.
 * @type {(columns: number[], rows: number[]) => void}
 */
function choose(columns, rows) {
  /** @type {(edges: number[], most: number) => number[]} */
  const within = (edges, most) => edges.map((at) => Math.min(Math.max(Math.round(at), 0), most));
  const [left = 0, right = 0] = within(columns, whole.width);
  const [top = 0, bottom = 0] = within(rows, whole.height);
  crop = [left, top, Math.max(right - left, 0) || 0, Math.max(bottom - top, 0) || 0];
  const [, , width, height] = crop;
  for (const [name, value] of Object.entries({ x: left || 0, y: top || 0, width, height }))
    chosen.setAttribute(name, String(value));

  const size = `${format.number(width)} × ${format.number(height)} pixels`;
  const [isEmpty, isOver] = [width * height === 0, width * height > whole.limit];
  let text = `This part is ${size}.`;
  if (isOver) text = `${size} are over the limit of ${whole.limit / 1e6} million.`;
  if (isEmpty) text = 'No part of the map lies within these edges.';
  element('cropping-size').textContent = text;
  element('cropping-size').classList.toggle('warning', isEmpty || isOver);
  byId('use-crop', HTMLButtonElement).disabled = isEmpty || isOver;
}

/**
 * A part's west, east, south and north, to a tenth of a pixel or better.
 * @param {Crop} part
 */
function edgesOf([left, top, width, height]) {
  const { west, north, dx, dy } = frame();
  const decimals = Math.max(0, Math.ceil(1 - Math.log10(Math.min(dx, dy))));
  const across = [left, left + width].map((column) => west + column * dx);
  const down = [top + height, top].map((row) => north - row * dy);
  return [...across, ...down].map((edge) => String(Number(edge.toFixed(decimals))));
}

function showEdges() {
  const edges = edgesOf(crop);
  for (const [index, field] of fields.entries()) field.value = edges[index] ?? '';
}

element('cropping-form').oninput = () => {
  const { west, north, dx, dy } = frame();
  const edges = fields.map((field) => field.valueAsNumber);
  const columns = edges.slice(0, 2).map((x) => (x - west) / dx);
  const rows = edges.slice(2).map((y) => (north - y) / dy);
  choose(columns, rows.reverse());
};

/** @param {PointerEvent} event */
const pixelAt = ({ clientX, clientY }) =>
  new DOMPoint(clientX, clientY).matrixTransform(outline.getScreenCTM()?.inverse());

outline.onpointerdown = (down) => {
  const start = pixelAt(down);
  outline.setPointerCapture(down.pointerId);
  outline.onpointermove = (move) => {
    const { x, y } = pixelAt(move);
    choose(
      [Math.min(x, start.x), Math.max(x, start.x)],
      [Math.min(y, start.y), Math.max(y, start.y)],
    );
    showEdges();
  };
};
outline.onlostpointercapture = () => {
  outline.onpointermove = null;
};

/** @param {Change} scenario */
function use(scenario) {
  const shown = scenario === state.solved && state.view?.map?.inspection;
  // Stops stay on their pixels, which an overview does not share with the map in full.
  if (shown && (scenario.reading?.crop || shown.width === whole.width))
    change({ reading: { crop } });
  else
    load({ source: scenario.source, mode: scenario.mode, reading: { ...scenario.reading, crop } });
}

/** @param {Change} scenario */
async function open(scenario) {
  const found = await ask(async (api) => {
    await provide(api, scenario);
    return api.footprint(scenario);
  });
  if (!found) throw { message: 'Open the map’s own file to choose a part of it.' };
  whole = found;
  const { width, height, epsg, bounds, tiles } = whole;
  const [west, east, south, north] = edgesOf([0, 0, width, height]);
  const system = epsg ? `in EPSG:${epsg}` : `in ${bounds ? 'its own coordinates' : 'pixels'}`;
  element('cropping-whole').textContent =
    `The map runs from ${west} to ${east} eastward and from ${south} to ${north} northward, ${system}. Drag over its outline, or type the edges.`;
  outline.setAttribute('viewBox', `0 0 ${width} ${height}`);
  fill(
    outline,
    ...tiles.map(([x, y, width, height]) => svg('rect', { x, y, width, height })),
    chosen,
  );

  const middle = [(width - PROPOSED) / 2, (height - PROPOSED) / 2, PROPOSED, PROPOSED];
  const [left = 0, top = 0, across = 0, down = 0] = scenario.reading?.crop ?? middle;
  choose([left, left + across], [top, top + down]);
  showEdges();
  element('cropping-form').onsubmit = (event) => {
    event.preventDefault();
    dialog.close();
    use(scenario);
  };
  dialog.showModal();
}

element('choose-crop').onclick = () => set({ cropping: state.solved });

watch(['cropping'], () => {
  const { cropping } = state;
  if (!cropping) return;
  set({ cropping: null });
  open(cropping).catch(complain);
});

watch(['view'], () => {
  // A picture is cropped in its own dialog.
  const isPicture = typeof state.view?.map?.inspection?.filled === 'number';
  element('choose-crop').hidden = isPicture || !fileOf(state.solved);
});
