// A flood on the map: its water, its destinations, and the pass of the place under the pointer.

import { byId, element, fill, html, themed } from '../dom.js';
import { askShown } from '../engine/requests.js';
import { latest } from '../latest.js';
import { shown, state, watch } from '../state.js';
import { onMove, project, projection } from './camera.js';
import { Layer } from './layer.js';
import { eachInSight, plan } from './shapes.js';

/** @import { Position } from '../types.js' */

const canvas = byId('flood', HTMLCanvasElement);
const passMark = element('pass-mark');

/** A picture over a map, or how many of a network's arcs are wet. @type {{ picture?: ImageBitmap, arcs?: number }} */
let water = {};
/** @type {{ mark: HTMLElement, position: Position }[]} */
let destinations = [];

const layer = new Layer(canvas, function* (context, to) {
  const { view, scene } = state;
  if (!view || !scene) return;
  const [width, height] = view.size;
  if (water.picture) {
    return yield context.drawImage(water.picture, to.x, to.y, to.kx * width, to.ky * height);
  }
  const { inSight, stride } = plan(scene.arcs, to, context.canvas);
  context.strokeStyle = themed('accent');
  context.lineWidth = inSight > 3000 ? 1 : 3.5 * devicePixelRatio;
  eachInSight(
    scene.arcs,
    { end: water.arcs ?? 0, stride },
    to,
    context.canvas,
    (x0, y0, x1, y1) => {
      context.moveTo(x0, y0);
      context.lineTo(x1, y1);
    },
  );
  context.stroke();
});

const hasWater = () => Boolean(shown('reach') ?? shown('unanswered')?.has_water);

const fetchWater = latest(async () => {
  const { frame, view } = state;
  if (!view || !hasWater()) return;
  const found = await askShown((api) => api.water(frame?.level ?? view.level));
  if (view !== state.view) return;
  water.picture?.close();
  water = found;
  layer.repaint();
});

/** @param {number} row */
const rankOf = (row) =>
  shown('reach')?.figures.report.destinations[row]?.level === null ? '–' : `${row + 1}`;

function placeMarks() {
  const pass = state.pass ? [{ mark: passMark, position: state.pass }] : [];
  passMark.hidden = !state.pass || !hasWater();
  for (const { mark, position } of [...destinations, ...pass]) {
    const [x, y] = project(projection(), position);
    mark.style.translate = `${x}px ${y}px`;
  }
}

watch(['view'], () => {
  canvas.hidden = !hasWater();
  canvas.classList.toggle('of-peak', Boolean(shown('reach')?.figures.report.peak));
  if (!shown('reach')) water = {};
  layer.repaint();
  destinations = (shown('reach')?.positions ?? []).flatMap((position, row) =>
    position ? [{ mark: html('span', {}, rankOf(row)), position }] : [],
  );
  fill(element('destination-marks'), ...destinations.map(({ mark }) => mark));
});
watch(['view', 'frame', 'draws'], () => void fetchWater());
watch(['view', 'pass'], placeMarks);
onMove(placeMarks);
