// Hides the cells, or the arcs, that are beyond the sweep's threshold. They come sorted, so a frame
// draws or erases only the few that changed. A plan's frame brings a picture of its own instead.

import { byId, themed } from '../dom.js';
import { state, watch } from '../state.js';
import { Layer } from './layer.js';
import { linkWidths } from './link-widths.js';
import { eachInSight, plan, SLICE } from './shapes.js';

/** @import { Projection } from './camera.js' */

const canvas = byId('mask', HTMLCanvasElement);
/** How many shapes the canvas hides, and which share of the arcs it shows at all. */
let hidden = 0;
let stride = 1;

const wanted = () => state.frame?.dropped ?? 0;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} to
 * @param {number} count how many shapes to leave hidden
 */
function hideUpTo(context, to, count) {
  const { scene, view } = state;
  if (!scene || !view) return;
  const range = { start: Math.min(hidden, count), end: Math.max(hidden, count) };
  context.globalCompositeOperation = count < hidden ? 'destination-out' : 'source-over';
  if (view.map) {
    context.fillStyle = '#0a0e16';
    eachInSight(scene.cells, range, to, context.canvas, (x0, y0, x1, y1) => {
      const [left, top] = [Math.round(x0), Math.round(y0)];
      context.fillRect(left, top, Math.round(x1) - left, Math.round(y1) - top);
    });
  } else {
    context.strokeStyle = themed('ground');
    const widths = linkWidths();
    eachInSight(scene.arcs, { ...range, stride }, to, context.canvas, (x0, y0, x1, y1, arc) => {
      context.lineWidth = devicePixelRatio * ((widths?.of(arc) ?? 1) + (count < hidden ? 3 : 2));
      context.beginPath();
      context.moveTo(x0, y0);
      context.lineTo(x1, y1);
      context.stroke();
    });
  }
  hidden = count;
}

const mask = new Layer(canvas, function* (context, to) {
  hidden = 0;
  if (state.frame?.mask) {
    const [width = 1, height = 1] = state.view?.size ?? [];
    return context.drawImage(state.frame.mask, to.x, to.y, to.kx * width, to.ky * height);
  }
  stride = state.scene && !state.view?.map ? plan(state.scene.arcs, to, context.canvas).stride : 1;
  while (wanted() - hidden > SLICE * stride) {
    hideUpTo(context, to, hidden + SLICE * stride);
    yield;
  }
  hideUpTo(context, to, wanted());
});

watch(['scene', 'dragging'], () => state.dragging || mask.repaint());
watch(['frame'], () => {
  canvas.hidden = !state.frame;
  if (state.view?.kind === 'plan' && state.view.map) return mask.repaint();
  // Erasing an arc would cut into those that cross it, and a long jump needs slicing.
  const isErasingArcs = !state.view?.map && wanted() < hidden;
  if (isErasingArcs || Math.abs(wanted() - hidden) > 3 * SLICE * stride) mask.repaint();
  else mask.amend((context, to) => hideUpTo(context, to, wanted()));
});
