// Where the user is looking: the part of a link that does not change its result.

import { camera, fit, lookAt } from '../map/camera.js';
import { set, state, watch } from '../state.js';
import { frameIndex, seek } from '../timeline/player.js';
import { completeTradeOff } from '../timeline/trade-off.js';

const USUAL_LAYERS = state.layers.toSorted();

/** @returns {import('../types.js').Viewpoint} */
export const viewpoint = () => ({
  sweep: frameIndex(),
  camera: camera(),
  layers: state.layers.toSorted().join() === USUAL_LAYERS.join() ? null : state.layers,
});

/** The same, once a frame's index can no longer change. */
export async function lastingViewpoint() {
  if (state.frame) await completeTradeOff();
  return viewpoint();
}

watch(['viewpoint'], () => {
  if (!state.viewpoint) return;
  const { sweep, camera, layers } = state.viewpoint;
  set({ layers: layers ?? USUAL_LAYERS });
  if (camera) lookAt(camera);
  else fit();
  if (typeof sweep === 'number') seek(sweep);
});
