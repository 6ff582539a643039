// Pan and zoom: from the drawing's units to the screen.

import { select } from 'd3-selection';
import { zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { element } from '../dom.js';
import { state, watch } from '../state.js';

/** @import { Position } from '../types.js' */

/** @typedef {{ kx: number, ky: number, x: number, y: number }} Projection screen = k · unit + offset */

export const surface = element('map');

/** @type {Set<() => void>} */
const listeners = new Set();
/** Until the user moves the map, it is fitted again whenever the window changes. */
let isFitted = true;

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

/** The width of the map that the card does not cover. */
export function clearWidth() {
  const [stage, card] = [
    surface.getBoundingClientRect(),
    element(element('tour').hidden ? 'card' : 'tour').getBoundingClientRect(),
  ];
  return card.width > 0 && card.top < stage.bottom - 1 ? card.left - stage.left : stage.width;
}

/** The transform that shows the whole drawing, clear of the card and the tools. */
function fitting() {
  const [width = 1, height = 1] = state.view?.size ?? [];
  const tall = height * (state.view?.stretch ?? 1);
  const stage = surface.getBoundingClientRect();
  const margin = state.view?.map ? 10 : 36;
  const room = Math.max(100, clearWidth() - 2 * margin);
  const k = Math.min(room / width, Math.max(100, stage.height - 72 - 2 * margin) / tall);
  return zoomIdentity
    .translate(margin + (room - k * width) / 2, (stage.height + 8 - k * tall) / 2)
    .scale(k);
}

export function fit() {
  const transform = fitting();
  behaviour.scaleExtent([transform.k / 4, Math.max(transform.k * 64, 64)]);
  isFitted = true;
  behaviour.transform(selection, transform);
}

/**
 * The centre of the view and the length of its shorter side, unless all of the drawing shows.
 * @returns {[number, number, number] | null}
 */
export function camera() {
  const [{ kx, ky, x, y }, { clientWidth: width, clientHeight: height }] = [projection(), surface];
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
  const { clientWidth: width, clientHeight: height } = surface;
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

new ResizeObserver(() => (isFitted ? fit() : panBy([0, 0]))).observe(surface);

let fittedTo = '';
watch(['view'], () => {
  const drawing = JSON.stringify([state.solved?.source, state.view?.size, state.view?.stretch]);
  if (drawing !== fittedTo) fit();
  fittedTo = drawing;
});
