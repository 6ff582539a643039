// The seas and lakes under a network whose nodes have longitudes and latitudes.

import { byId, themed } from '../dom.js';
import { projection, surface } from '../map/camera.js';
import { Layer } from '../map/layer.js';
import { state, watch } from '../state.js';
import { askAtlas } from './client.js';

/** The shores are good to a kilometre or a few. Under a smaller network they would mislead. */
const LEAST_DEGREES = 0.5;
/** Their own step. A finer picture would only show it as stairs. */
const FINEST_DEGREES = 0.01;

const canvas = byId('water', HTMLCanvasElement);

function degreesOnShow() {
  const { view } = state;
  const degrees = view?.network?.degrees;
  if (!degrees) return undefined;
  return Math.max(...view.size) * Math.abs(degrees.step[1]) < LEAST_DEGREES ? undefined : degrees;
}

const layer = new Layer(canvas, function* (context) {
  const degrees = degreesOnShow();
  if (!degrees) return;
  const { origin, step } = degrees;
  const { kx, ky, x, y } = projection();
  /** @type {(across: number, down: number) => [number, number]} */
  const lonLat = (across, down) => [
    origin[0] + (step[0] * (across - x)) / kx,
    origin[1] + (step[1] * (down - y)) / ky,
  ];
  const edges = [...lonLat(0, 0), ...lonLat(surface.clientWidth, surface.clientHeight)];
  const fineness = Math.min(1, step[0] / kx / FINEST_DEGREES);
  const [width = 1, height = 1] = [surface.clientWidth, surface.clientHeight].map((side) =>
    Math.max(1, Math.round(side * fineness)),
  );
  /** @type {ImageBitmap | null | undefined} */
  let picture;
  // Without the shores the network is only plainer.
  void askAtlas((atlas) => atlas.water(edges, width, height))
    .catch(() => null)
    .then((water) => {
      picture = water;
    });
  while (picture === undefined) yield;
  if (!picture) return;
  context.drawImage(picture, 0, 0, context.canvas.width, context.canvas.height);
  Object.assign(context, { globalCompositeOperation: 'source-in', fillStyle: themed('water') });
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
});

let drawn = '';
watch(['view'], () => {
  const wanted = JSON.stringify(degreesOnShow() ?? null);
  if (wanted === drawn) return;
  drawn = wanted;
  canvas.hidden = !degreesOnShow();
  // Another network's shores must not linger.
  canvas.getContext('2d')?.reset();
  if (!canvas.hidden) layer.repaint();
});
