// Asks the atlas for the map in its colours: the whole of it, and finely the part that is in view.

import { byId, darkTheme, paint } from '../dom.js';
import { latest } from '../latest.js';
import { onMove, projection, surface } from '../map/camera.js';
import { REST_MS } from '../map/layer.js';
import { place, showsRelief } from '../map/relief.js';
import { set, state, watch } from '../state.js';
import { askAtlas } from './client.js';

/** About how many pixels wide the picture of the whole map is. */
const WHOLE_SIDE = 1200;

const canvas = byId('detail', HTMLCanvasElement);
/** Those of the picture on the canvas, if it shows this map. @type {number[] | undefined} */
let edges;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let rest;

function show() {
  canvas.hidden = !edges || !showsRelief();
  if (edges) place(canvas, edges);
}

/** @type {(edges: number[], zoom: number) => ReturnType<import('./client.js').Atlas['detail']>} */
const detail = (edges, zoom) => askAtlas((atlas) => atlas.detail(edges, zoom, darkTheme.matches));

const refresh = latest(async () => {
  const { relief, view } = state;
  if (!relief || !view) return;
  if (!state.coloured) {
    const coloured = await detail([0, 0, ...view.size], WHOLE_SIDE / Math.max(...view.size));
    if (relief === state.relief) set({ coloured });
  }
  const { kx, ky, x, y } = projection();
  const [width, height] = [surface.clientWidth, surface.clientHeight];
  const inView = [-x / kx, -y / ky, (width - x) / kx, (height - y) / ky];
  const part = await detail(inView, kx * Math.min(devicePixelRatio, 2));
  if (relief !== state.relief) return;
  paint(canvas, part.picture);
  edges = part.edges;
  show();
});

function startAfresh() {
  edges = undefined;
  show();
  set({ coloured: null });
  void refresh();
}

watch(['relief'], startAfresh);
darkTheme.addEventListener('change', startAfresh);
watch(['layers'], show);
onMove(() => {
  show();
  clearTimeout(rest);
  rest = setTimeout(refresh, REST_MS);
});
