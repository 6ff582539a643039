// The layer that shows each pixel's own error.

import { byId, element } from '../dom.js';
import { set, state, watch } from '../state.js';
import { onMove } from './camera.js';
import { workOutLayer } from './layer-work.js';
import { place } from './relief.js';

/** @import { View } from '../types.js' */

const canvas = byId('error-map', HTMLCanvasElement);

/** @param {View | null} view */
const hasLayer = (view) => Boolean(view?.map?.inspection.error_layer);

const placeWhole = () => place(canvas, [0, 0, ...(state.view?.size ?? [])]);

workOutLayer(
  'error',
  hasLayer,
  (api) => api.errorLayer(),
  (errorLayer) => set({ errorLayer }),
);
watch(['view'], () => {
  element('error-switch').hidden = !hasLayer(state.view);
});
watch(['errorLayer'], () => {
  const { picture } = state.errorLayer ?? {};
  canvas.hidden = !picture;
  if (!picture) return;
  Object.assign(canvas, { width: picture.width, height: picture.height });
  canvas.getContext('2d')?.drawImage(picture, 0, 0);
  placeWhole();
});
onMove(placeWhole);
