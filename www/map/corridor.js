// The layer that shows how much longer the route gets through each pixel.

import { byId } from '../dom.js';
import { set, state, watch } from '../state.js';
import { Layer } from './layer.js';
import { workOutLayer } from './layer-work.js';

const canvas = byId('corridor', HTMLCanvasElement);

const layer = new Layer(canvas, function* (context, to) {
  const { corridor, view } = state;
  if (!corridor || !view) return;
  const [width, height] = [view.period ?? view.size[0], view.size[1]];
  yield context.drawImage(corridor.picture, to.x, to.y, to.kx * width, to.ky * height);
});

workOutLayer(
  'corridor',
  (view) => view.kind === 'plan' && Boolean(view.map),
  (api, ticket) => api.corridor(ticket),
  (corridor) => set({ corridor }),
);
watch(['corridor', 'frame'], () => {
  canvas.hidden = !state.corridor || Boolean(state.frame);
  if (!canvas.hidden) layer.repaint();
});
