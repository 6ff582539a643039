// The layer switches, the zoom buttons and the map's keys.

import { all, element } from '../dom.js';
import { set, state, watch } from '../state.js';
import { fit, panBy, surface, zoomBy } from './camera.js';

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

const switches = all('#layers input', HTMLInputElement);
element('layers').onchange = () =>
  set({ layers: switches.filter((s) => s.checked).map((s) => s.name) });
watch(['layers'], () => {
  for (const each of switches) each.checked = state.layers.includes(each.name);
});

element('zoom-in').onclick = () => zoomBy(ZOOM_STEP);
element('zoom-out').onclick = () => zoomBy(1 / ZOOM_STEP);
element('zoom-fit').onclick = fit;

surface.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const arrow = ARROWS[event.key];
  if (arrow) panBy([-arrow[0] * PAN_STEP, -arrow[1] * PAN_STEP]);
  else if (event.key === '+' || event.key === '=') zoomBy(ZOOM_STEP);
  else if (event.key === '-') zoomBy(1 / ZOOM_STEP);
  else if (event.key === '0') fit();
  else return;
  event.preventDefault();
});
