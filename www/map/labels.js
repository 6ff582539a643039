// The names on a map: its towns, and the pass. The atlas chooses them and their places.

import { askAtlas } from '../atlas/client.js';
import { FONTS } from '../atlas/fonts.js';
import { byId, themed } from '../dom.js';
import * as format from '../format.js';
import { state, watch } from '../state.js';
import { projection, surface } from './camera.js';
import { covers, onCoversResize } from './covers.js';
import { Layer } from './layer.js';

/** @import { Label, Screen, View } from '../types.js' */

const canvas = byId('labels', HTMLCanvasElement);
const { fontFamily } = getComputedStyle(document.body);

/**
 * The pass and its level, as the card gives it.
 * @param {View} view
 * @returns {Screen['pass']}
 */
function passOf(view) {
  const { map } = view;
  if (!map?.pass || state.frame || state.isDraft) return null;
  if (view.kind === 'plan') return [map.pass, format.passAsTold(view.report.pass.level, view)];
  if (view.kind === 'reach') {
    const { peak, basin } = view.figures.report;
    return [map.pass, format.levelAsTold((peak?.key_col ?? basin)?.level ?? view.level, view)];
  }
  const ground = view.kind === 'paper' && view.report.ground;
  return ground ? [map.pass, format.value(ground.lowest_pass, view)] : null;
}

/**
 * @param {View} view
 * @returns {Screen}
 */
function screenOf(view) {
  const { kx, ky, x, y } = projection();
  const origin = surface.getBoundingClientRect();
  return {
    size: [origin.width, origin.height],
    scale: [kx, ky],
    offset: [x, y],
    covered: covers().map((box) => [box.left, box.top, box.right, box.bottom]),
    pins: view.stops.map(({ position }) => position),
    route: 'route' in view ? view.route.line : view.kind === 'reach' ? view.way : [],
    pass: passOf(view),
  };
}

/** @type {(context: CanvasRenderingContext2D, labels: Label[]) => void} */
function draw(context, labels) {
  const [ink, paper] = [themed('ink'), themed('paper')];
  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  for (const { text, kind, frame, dot } of labels) {
    const [left, top, right, bottom] = frame;
    const [x, y] = [(left + right) / 2, (top + bottom) / 2 + 0.5];
    const { weight, size } = FONTS[kind];
    const spot = new Path2D();
    if (dot) spot.arc(...dot, size / 5, 0, 2 * Math.PI);
    context.font = `${weight} ${size}px ${fontFamily}`;
    Object.assign(context, { fillStyle: paper, strokeStyle: paper, lineWidth: 3 });
    if (kind === 'pass') {
      const plate = new Path2D();
      plate.roundRect(left, top, right - left, bottom - top, 5);
      context.fill(plate);
      Object.assign(context, { strokeStyle: themed('edge'), lineWidth: 1 }).stroke(plate);
    } else {
      context.globalAlpha = 0.85;
      context.stroke(spot);
      context.strokeText(text, x, y);
    }
    Object.assign(context, { fillStyle: ink, globalAlpha: 1 }).fill(spot);
    context.fillText(text, x, y);
  }
}

const layer = new Layer(canvas, function* (context) {
  // The alternatives are labelled in this frame.
  yield;
  const { view, layers } = state;
  if (!view?.map || !layers.includes('names')) return;
  const screen = screenOf(view);
  /** @type {Label[] | undefined} */
  let labels;
  // Without the towns the map is only plainer.
  void askAtlas((atlas) => atlas.labels(screen, fontFamily))
    .catch(() => [])
    .then((chosen) => {
      labels = chosen;
    });
  while (!labels) yield;
  draw(context, labels);
});

// Another map's names must not linger while the atlas takes in this one.
watch(['relief'], () => canvas.getContext('2d')?.reset());
watch(['relief', 'layers', 'isDraft'], () => layer.repaint());
// From draft to draft, the names stand still.
watch(['view'], () => state.isDraft || layer.repaint());

let isSweeping = false;
watch(['frame'], () => {
  if (isSweeping !== Boolean(state.frame)) layer.repaint();
  isSweeping = Boolean(state.frame);
});

onCoversResize(() => layer.repaint());
