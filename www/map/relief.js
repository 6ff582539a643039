// The map itself: shaded relief, or the user's own picture. The browser moves it, with no repainting.

import { byId, paint } from '../dom.js';
import { askShown } from '../engine/requests.js';
import { latest } from '../latest.js';
import { state, watch } from '../state.js';
import { onMove, project, projection } from './camera.js';

/** Pixels that are larger than this on screen are shown as the squares that they are. */
const PLAIN_PIXELS = 24;

const canvas = byId('relief', HTMLCanvasElement);

/**
 * Lays a canvas over a part of the map.
 * @param {HTMLCanvasElement} canvas
 * @param {readonly number[]} edges left, top, right and bottom
 */
export function place(canvas, [left = 0, top = 0, right = 1, bottom = 1]) {
  const to = projection();
  const [x, y] = project(to, [left, top]);
  const across = (to.kx * (right - left)) / canvas.width;
  const down = (to.ky * (bottom - top)) / canvas.height;
  canvas.style.transform = `translate(${x}px, ${y}px) scale(${across}, ${down})`;
  canvas.style.imageRendering = to.kx > PLAIN_PIXELS ? 'pixelated' : 'auto';
}

const placeWhole = () => place(canvas, [0, 0, ...(state.view?.size ?? [])]);

const showsPicture = () =>
  state.layers.includes('picture') && typeof state.view?.map?.inspection.filled === 'number';

export const showsRelief = () => state.layers.includes('map') && !showsPicture();

const paintPicture = latest(async () => {
  const { solved, relief } = state;
  const picture = await askShown((api) => api.picture({ ...solved }));
  if (!showsPicture() || relief !== state.relief) return;
  paint(canvas, picture, solved?.reading.crop);
  placeWhole();
});

watch(['relief', 'coloured', 'layers'], () => {
  const { relief, coloured } = state;
  canvas.hidden = !relief || !(showsRelief() || showsPicture());
  canvas.classList.toggle('sketched', !coloured && !showsPicture());
  if (relief) paint(canvas, coloured?.picture ?? relief);
  if (showsPicture()) void paintPicture();
  placeWhole();
});
onMove(placeWhole);
