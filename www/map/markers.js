// The endpoints: click to place them, drag them, or nudge them with the arrow keys.

import { change } from '../actions.js';
import { element, fill, html } from '../dom.js';
import { ask, latest } from '../engine.js';
import { set, state, watch } from '../state.js';
import { onMove, project, projection, surface, under } from './camera.js';
import { ARROWS } from './tools.js';

/** @import { Position } from '../types.js' */

/** How far an arrow key moves a marker on screen. */
const NUDGE = 12;

/** @type {HTMLButtonElement[]} */
let markers = [];
/** The marker in the user's hand follows the pointer, not the last result. @type {number | undefined} */
let held;

/**
 * @param {'from' | 'to'} stop
 * @param {Position} position
 */
function move(stop, [x, y]) {
  if (state.view?.network) void moveToNode(stop, [x, y]);
  else change({ [stop]: `px:${Math.floor(x)},${Math.floor(y)}` });
}

const moveToNode = latest(
  async (/** @type {'from' | 'to'} */ stop, /** @type {Position} */ position) => {
    const place = await ask((api) => api.placeAt(...position));
    if (place !== state.scenario?.[stop]) change({ [stop]: place });
  },
);

/**
 * @param {HTMLElement} marker
 * @param {readonly number[]} position
 */
function put(marker, position) {
  const [x, y] = project(projection(), position);
  marker.style.translate = `${x}px ${y}px`;
}

function putAll() {
  for (const [index, marker] of markers.entries()) {
    if (index !== held) put(marker, state.view?.stops[index]?.position ?? []);
  }
}

/** @param {number} index */
function makeMarker(index) {
  const stop = index === 0 ? 'from' : 'to';
  const [letter, name] = index === 0 ? ['A', 'Origin'] : ['B', 'Destination'];
  const ariaLabel = `${name} ${letter}. Drag it, or move it with the arrow keys.`;
  const marker = html('button', { type: 'button', className: 'pin marker', ariaLabel }, letter);
  for (const type of ['mousedown', 'touchstart', 'click']) {
    marker.addEventListener(type, (event) => event.stopPropagation(), { passive: true });
  }
  /** Where the pointer took hold, relative to the marker's centre. @type {Position} */
  let grip = [0, 0];
  marker.onpointerdown = (event) => {
    const { left, top, width, height } = marker.getBoundingClientRect();
    grip = [event.clientX - left - width / 2, event.clientY - top - height / 2];
    held = index;
    set({ dragging: true });
    marker.setPointerCapture(event.pointerId);
  };
  marker.onpointermove = (event) => {
    if (held !== index) return;
    const position = under({ clientX: event.clientX - grip[0], clientY: event.clientY - grip[1] });
    put(marker, position);
    move(stop, position);
  };
  marker.onlostpointercapture = () => {
    held = undefined;
    set({ dragging: false });
    if (state.status.state !== 'working') putAll();
  };
  marker.onkeydown = (event) => {
    const [arrow, at, { kx, ky }] = [
      ARROWS[event.key],
      state.view?.stops[index]?.position,
      projection(),
    ];
    if (!arrow || !at) return;
    event.preventDefault();
    event.stopPropagation();
    move(stop, [
      at[0] + arrow[0] * Math.max(1, NUDGE / kx),
      at[1] + arrow[1] * Math.max(1, NUDGE / ky),
    ]);
  };
  return marker;
}

surface.addEventListener('click', (event) => {
  if (!state.view) return;
  move(state.placing, under(event));
  set({ placing: state.placing === 'from' ? 'to' : 'from' });
});

watch(['view'], () => {
  const count = state.view?.stops.length ?? 0;
  if (count !== markers.length) {
    markers = Array.from({ length: count }, (_, index) => makeMarker(index));
    fill(element('markers'), ...markers);
  }
  putAll();
});
watch(['status'], () => state.status.state !== 'working' && putAll());
onMove(putAll);
