// The layer switches, the zoom buttons and the map's keys.

import { all, element } from '../dom.js';
import { isDrawing, set, state, watch } from '../state.js';
import { fit, panBy, surface, under, zoomBy } from './camera.js';

/** @import { Position } from '../types.js' */

/** @type {Record<string, Position>} */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const ZOOM_STEP = 1.6;
const PAN_STEP = 60;

/** @type {Map<'stop' | 'barrier', (position: Position) => void>} */
const placers = new Map();

/**
 * Calls `place` for a click on the map, while that kind of thing is being placed. Enter stands for a
 * click at the middle.
 * @param {'stop' | 'barrier'} kind
 * @param {(position: Position) => void} place
 */
export const onPress = (kind, place) => placers.set(kind, place);

/** @param {{ clientX: number, clientY: number }} point */
function press(point) {
  // The map on show is about to go, and a place on it would mean nothing on the next.
  if (state.isOpening) return;
  placers.get(isDrawing() ? 'barrier' : 'stop')?.(under(point));
}

surface.addEventListener('click', press);
surface.addEventListener('keydown', ({ key, target }) => {
  const { left, top, width, height } = surface.getBoundingClientRect();
  if (key === 'Enter' && target === surface)
    press({ clientX: left + width / 2, clientY: top + height / 2 });
});

/**
 * Stops a press on a handle from panning the map or placing something on it.
 * @param {Element} handle
 */
export function keepFromMap(handle) {
  for (const type of ['mousedown', 'touchstart', 'click']) {
    handle.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
}

const switches = all('#layers input', HTMLInputElement);
element('layers').onchange = () =>
  set({ layers: switches.filter((s) => s.checked).map((s) => s.name) });
watch(['layers'], () => {
  for (const each of switches) each.checked = state.layers.includes(each.name);
});

element('zoom-in').onclick = () => zoomBy(ZOOM_STEP);
element('zoom-out').onclick = () => zoomBy(1 / ZOOM_STEP);
element('zoom-fit').onclick = () => fit(true);

surface.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const arrow = ARROWS[event.key];
  if (arrow) panBy([-arrow[0] * PAN_STEP, -arrow[1] * PAN_STEP]);
  else if (event.key === '+' || event.key === '=') zoomBy(ZOOM_STEP);
  else if (event.key === '-') zoomBy(1 / ZOOM_STEP);
  else if (event.key === '0') fit(true);
  else return;
  event.preventDefault();
});
