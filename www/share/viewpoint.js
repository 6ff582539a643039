// Where the user is looking: the part of a link that does not change its result.

import { camera, fit, lookAt } from '../map/camera.js';
import { set, state, watch } from '../state.js';
import { seek } from '../timeline/player.js';

const USUAL_LAYERS = state.layers.toSorted();

/** @returns {import('../types.js').Viewpoint} */
export const viewpoint = () => ({
  sweep: state.frame?.index ?? null,
  camera: camera(),
  layers: state.layers.toSorted().join() === USUAL_LAYERS.join() ? null : state.layers,
});

watch(['viewpoint'], () => {
  if (!state.viewpoint) return;
  const { sweep, camera, layers } = state.viewpoint;
  set({ layers: layers ?? USUAL_LAYERS });
  if (camera) lookAt(camera);
  else fit();
  if (typeof sweep === 'number') seek(sweep);
});
