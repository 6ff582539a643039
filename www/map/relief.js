// The map itself: shaded relief, or the user's own picture. The browser moves it, with no repainting.

import { byId, paint } from '../dom.js';
import { ask, latest } from '../engine.js';
import { state, watch } from '../state.js';
import { onMove, projection } from './camera.js';

const canvas = byId('relief', HTMLCanvasElement);

function place() {
  const [{ kx, ky, x, y }, [width = 1, height = 1] = []] = [projection(), state.view?.size];
  const [across, down] = [(kx * width) / canvas.width, (ky * height) / canvas.height];
  canvas.style.transform = `translate(${x}px, ${y}px) scale(${across}, ${down})`;
  canvas.style.imageRendering = across > 12 ? 'pixelated' : 'auto';
}

const showsPicture = () =>
  state.layers.includes('picture') && typeof state.view?.map?.inspection.filled === 'number';

const paintPicture = latest(async () => {
  const { solved, relief } = state;
  const picture = await ask((api) => api.picture({ ...solved }));
  if (!showsPicture() || relief !== state.relief) return;
  paint(canvas, picture, solved?.reading.crop);
  place();
});

watch(['relief', 'layers'], () => {
  canvas.hidden = !state.relief || !(state.layers.includes('map') || showsPicture());
  if (state.relief) paint(canvas, state.relief);
  if (showsPicture()) void paintPicture();
  place();
});
onMove(place);
