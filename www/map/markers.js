// The stops: click to place them, drag them, or nudge them with the arrow keys.

import { change } from '../actions.js';
import { element, fill, html } from '../dom.js';
import { askShown } from '../engine/requests.js';
import { latest } from '../latest.js';
import { placingNow, set, state, watch } from '../state.js';
import { setPlace, titleOf } from '../stops.js';
import { onMove, project, projection, under } from './camera.js';
import { ARROWS, keepFromMap, onPress } from './tools.js';

/** @import { Position } from '../types.js' */

/** How far an arrow key moves a marker on screen. */
const NUDGE = 12;

/** @type {HTMLButtonElement[]} */
let markers = [];
/** The marker in the user's hand follows the pointer, not the last result. @type {number | undefined} */
let held;

/**
 * @param {number | 'via' | 'destination'} stop
 * @param {Position} position
 */
function move(stop, position) {
  if (state.isOpening) return;
  if (state.view?.network) void moveToNode(stop, position);
  else setPlace(stop, `px:${position.map(Math.floor)}`);
}

const moveToNode = latest(
  async (/** @type {number | 'via' | 'destination'} */ stop, /** @type {Position} */ position) =>
    setPlace(stop, await askShown((api) => api.nodeNear(...position))),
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

/**
 * @param {number} stop
 * @param {number} count
 */
function makeMarker(stop, count) {
  const [letter, name] = titleOf(stop, count);
  const ariaLabel = `${letter}: ${name}. Drag it, or move it with the arrow keys.`;
  const marker = html('button', { type: 'button', className: 'pin marker', ariaLabel }, letter);
  keepFromMap(marker);
  /** Where the pointer took hold, relative to the marker's centre. @type {Position} */
  let grip = [0, 0];
  let hasMoved = false;
  marker.onpointerdown = (event) => {
    hasMoved = false;
    const { left, top, width, height } = marker.getBoundingClientRect();
    grip = [event.clientX - left - width / 2, event.clientY - top - height / 2];
    held = stop;
    set({ dragging: true });
    marker.setPointerCapture(event.pointerId);
  };
  marker.onpointermove = (event) => {
    if (held !== stop) return;
    const position = under({ clientX: event.clientX - grip[0], clientY: event.clientY - grip[1] });
    hasMoved = true;
    put(marker, position);
    move(stop, position);
  };
  // A pin must not stand in the way of placing that same stop right beside it.
  marker.onpointerup = (event) => {
    if (!hasMoved && placingNow() === (stop > 0 && stop === count - 1 ? -1 : stop))
      place(under(event));
  };
  marker.onlostpointercapture = () => {
    held = undefined;
    set({ dragging: false });
    // While dragging, a large map is solved without its pixels.
    const { view, status } = state;
    const wasHurried = view?.map?.has_pixels && view.kind === 'paper' && !view.report.ground;
    if (status.state === 'working' || wasHurried || state.isDraft) change({});
    else putAll();
  };
  marker.onkeydown = (event) => {
    const [arrow, at, { kx, ky }] = [
      ARROWS[event.key],
      state.view?.stops[stop]?.position,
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

/** @param {Position} position */
function place(position) {
  const [placing, { view }] = [placingNow(), state];
  const isPlace = typeof placing === 'number' || placing === 'via' || placing === 'destination';
  if (!view || !isPlace) return;
  move(placing, position);
  // In a reach, clicks go on moving A or adding destinations.
  if (view.kind !== 'reach' || placing === -1) set({ placing: placing === 0 ? -1 : 0 });
}

onPress('stop', place);

watch(['view'], () => {
  const count = state.view?.stops.length ?? 0;
  if (count !== markers.length) {
    markers = Array.from({ length: count }, (_, index) => makeMarker(index, count));
    fill(element('markers'), ...markers);
  }
  putAll();
});
watch(['status'], () => state.status.state !== 'working' && putAll());
watch(
  ['view'],
  () => state.view?.kind !== 'reach' && state.placing === 'destination' && set({ placing: 0 }),
);
onMove(putAll);
