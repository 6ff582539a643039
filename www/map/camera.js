// Pan and zoom: from the drawing's units to the screen.

import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import '../card/presence.js';
import { element } from '../dom.js';
import { state, watch } from '../state.js';
import { clearRoom, clearWidth, essentials, fitting } from './fitting.js';

/** @import { Position } from '../types.js' */

/** @typedef {{ kx: number, ky: number, x: number, y: number }} Projection screen = k · unit + offset */

export const surface = element('map');

/** @type {Set<() => void>} */
const listeners = new Set();
/** Until the user moves the map, it is fitted again whenever the window changes. */
let isFitted = true;
let isWhole = false;

/** @type {import('d3-zoom').ZoomBehavior<HTMLElement, unknown>} */
const behaviour = zoom();
behaviour.clickDistance(4).on('zoom', ({ sourceEvent }) => {
  if (sourceEvent) isFitted = false;
  for (const listener of listeners) listener();
});
const selection = select(surface).call(behaviour).on('dblclick.zoom', null);

/** @param {() => void} listener */
export const onMove = (listener) => listeners.add(listener);

/** @returns {Projection} */
export function projection() {
  const { k, x, y } = zoomTransform(surface);
  return { kx: k, ky: k * (state.view?.stretch ?? 1), x, y };
}

/**
 * @param {Projection} projection
 * @param {readonly number[]} position
 * @returns {Position}
 */
export const project = ({ kx, ky, x, y }, [u = 0, v = 0]) => [u * kx + x, v * ky + y];

/**
 * The position in the drawing that is under the pointer.
 * @param {{ clientX: number, clientY: number }} event
 * @returns {Position}
 */
export function under({ clientX, clientY }) {
  const [{ left, top }, { kx, ky, x, y }] = [surface.getBoundingClientRect(), projection()];
  return [(clientX - left - x) / kx, (clientY - top - y) / ky];
}

function fitAgain() {
  if (!state.view) return;
  const { k, x, y } = fitting(state.view, isWhole);
  behaviour.scaleExtent([k / 4, Math.max(k * 64, 64)]);
  behaviour.transform(selection, zoomIdentity.translate(x, y).scale(k));
}

/** @param {boolean} [showsAll] or else the map fills its room, as far as the route allows */
export function fit(showsAll = false) {
  isFitted = true;
  isWhole = showsAll;
  fitAgain();
}

/** A map that is fitted stays still until a pin or the route would be hidden. */
function keepInSight() {
  const { view, dragging, frame } = state;
  if (!view || !isFitted || dragging || frame) return;
  const [[left, right], [top, bottom]] = essentials(view, isWhole);
  const [[x0, y0], [x1, y1]] = [
    project(projection(), [left, top]),
    project(projection(), [right, bottom]),
  ];
  const [across, down] = clearRoom(isWhole ? 0 : 12);
  if (x0 < across[0] || x1 > across[1] || y0 < down[0] || y1 > down[1]) fitAgain();
}

/**
 * The centre of what the card leaves in view, and the length of its shorter side, unless the map is fitted.
 * @returns {[number, number, number] | null}
 */
export function camera() {
  const { kx, ky, x, y } = projection();
  const [width, height] = [clearWidth(), surface.clientHeight];
  const short = (/** @type {number} */ value) => Number(value.toPrecision(6));
  return isFitted
    ? null
    : [
        short((width / 2 - x) / kx),
        short((height / 2 - y) / ky),
        short(Math.min(width, height) / kx),
      ];
}

/** @param {[number, number, number]} camera as `camera` gives it */
export function lookAt([u, v, side]) {
  const [width, height] = [clearWidth(), surface.clientHeight];
  const [least, most] = behaviour.scaleExtent();
  const k = Math.max(least, Math.min(most, Math.min(width, height) / side));
  isFitted = false;
  behaviour.transform(
    selection,
    zoomIdentity
      .translate(width / 2 - u * k, height / 2 - v * k * (state.view?.stretch ?? 1))
      .scale(k),
  );
}

/** @param {number} factor */
export function zoomBy(factor) {
  isFitted = false;
  behaviour.scaleBy(selection, factor);
}

/** @param {Position} pixels */
export function panBy([x, y]) {
  isFitted = false;
  behaviour.translateBy(selection, x / projection().kx, y / projection().kx);
}

new ResizeObserver(() => (isFitted ? fitAgain() : panBy([0, 0]))).observe(surface);
const controls = new ResizeObserver(keepInSight);
for (const id of ['layers', 'legend']) controls.observe(element(id));

let fittedTo = '';
watch(['view', 'dragging'], () => {
  const drawing = JSON.stringify([state.solved?.source, state.view?.size, state.view?.stretch]);
  if (drawing === fittedTo) keepInSight();
  else fit();
  fittedTo = drawing;
});
