// Where the user is looking: the part of a link that does not change its result.

import { camera, lookAt } from '../map/camera.js';
import { set, state, watch } from '../state.js';
import { seek } from '../timeline/player.js';

const USUAL_LAYERS = state.layers.toSorted().join();

/** @returns {import('../types.js').Viewpoint} */
export const viewpoint = () => ({
  sweep: state.frame?.index ?? null,
  camera: camera(),
  layers: state.layers.toSorted().join() === USUAL_LAYERS ? null : state.layers,
});

// Only a scenario that came from a link or a project file has a viewpoint.
watch(['view'], () => {
  const { sweep, camera, layers } = state.solved?.view ?? {};
  if (layers) set({ layers });
  if (camera) lookAt(camera);
  if (typeof sweep === 'number') seek(sweep);
});
