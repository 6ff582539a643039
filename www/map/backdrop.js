// The lines under the route: grid and graph.

import './mask.js';
import { byId, themed } from '../dom.js';
import { state, watch } from '../state.js';
import { Layer } from './layer.js';
import { linkWidths } from './link-widths.js';
import { eachInSight, plan } from './shapes.js';

/** @import { Projection } from './camera.js' */

/** Arcs shorter than this on screen have no room for an arrowhead. */
const ARROW_ROOM = 13;
/** More links than this are drawn fainter, so that the route and the names stand out from them. */
const CROWD = 150;

/**
 * Small shapes are drawn fainter, so that where they crowd they tint the land and never hide it.
 * These are the sizes on screen up to which each share of the ink is used.
 */
const FADES = [
  { size: 2.5, ink: 0.14 },
  { size: 5, ink: 0.3 },
  { size: 12, ink: 0.6 },
  { size: Infinity, ink: 1 },
];

/** @typedef {(path: Path2D, x0: number, y0: number, x1: number, y1: number) => void} Tracer */

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} to
 * @param {Float32Array} shapes
 * @param {(inSight: number) => { alpha: number, width: number }} style
 * @param {Tracer} trace
 */
function* stroked(context, to, shapes, style, trace) {
  const { inSight, stride, slice } = plan(shapes, to, context.canvas);
  const { alpha, width } = style(inSight);
  context.lineWidth = width;
  for (let start = 0; start < shapes.length / 4; start += slice) {
    if (start > 0) yield;
    const groups = FADES.map((fade) => ({ ...fade, path: new Path2D() }));
    eachInSight(
      shapes,
      { start, end: start + slice, stride },
      to,
      context.canvas,
      (x0, y0, x1, y1) => {
        const extent = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
        const group = groups.find(({ size }) => extent < size * devicePixelRatio);
        if (group) trace(group.path, x0, y0, x1, y1);
      },
    );
    for (const { ink, path } of groups) {
      context.globalAlpha = alpha * (state.view?.map ? ink : 1);
      context.stroke(path);
    }
  }
}

/**
 * Each cell draws its top and left side, and its neighbours draw the rest.
 * @type {Tracer}
 */
function traceCell(path, x0, y0, x1, y1) {
  const [left, top] = [Math.round(x0) + 0.5, Math.round(y0) + 0.5];
  path.moveTo(left, y1);
  path.lineTo(left, top);
  path.lineTo(x1, top);
}

/**
 * The corners of a directed arc's arrowhead, with its tip in the middle, unless it has no room.
 * @type {(x0: number, y0: number, x1: number, y1: number, width: number) => [number, number][]}
 */
function arrowhead(x0, y0, x1, y1, width) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (!state.view?.directed || length < ARROW_ROOM * devicePixelRatio) return [];
  const size = Math.min((6 + 1.4 * width) * devicePixelRatio, length / 5) / length;
  const [dx, dy] = [(x1 - x0) * size, (y1 - y0) * size];
  const [x, y] = [x0 + (x1 - x0) * 0.62, y0 + (y1 - y0) * 0.62];
  return [
    [x - dx + dy * 0.55, y - dy - dx * 0.55],
    [x, y],
    [x - dx - dy * 0.55, y - dy + dx * 0.55],
  ];
}

/** @type {(path: Path2D, corners: [number, number][]) => void} */
function trace(path, corners) {
  for (const [index, corner] of corners.entries()) path[index ? 'lineTo' : 'moveTo'](...corner);
}

/** @type {Tracer} */
function traceArc(path, x0, y0, x1, y1) {
  path.moveTo(x0, y0);
  path.lineTo(x1, y1);
  trace(path, arrowhead(x0, y0, x1, y1, 1));
}

/**
 * A network's links, each as wide as its capacity makes it.
 * @param {CanvasRenderingContext2D} context
 * @param {Projection} to
 * @param {Float32Array} arcs
 * @param {(arc: number) => number} widthOf
 */
function strokeLinks(context, to, arcs, widthOf) {
  /** @type {Map<number, Path2D>} */
  const paths = new Map();
  // They are filled, as a wide link's stroke would make them blots.
  const arrowheads = new Path2D();
  eachInSight(arcs, {}, to, context.canvas, (x0, y0, x1, y1, arc) => {
    const width = widthOf(arc);
    const path = paths.get(width) ?? new Path2D();
    paths.set(width, path);
    path.moveTo(x0, y0);
    path.lineTo(x1, y1);
    trace(arrowheads, arrowhead(x0, y0, x1, y1, width));
  });
  const colour = themed('link');
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineCap: 'round' });
  context.globalAlpha = arcs.length / 4 > CROWD ? 0.55 : 1;
  context.fill(arrowheads);
  for (const [width, path] of paths)
    Object.assign(context, { lineWidth: width * devicePixelRatio }).stroke(path);
}

/** A few cells need more ink than many, to show against the relief. @param {number} inSight */
const cellStyle = (inSight) => ({
  alpha: Math.min(1, (inSight > 3000 ? 0.24 : 0.4) * devicePixelRatio ** 0.6),
  width: 1,
});

/** @param {number} inSight */
const arcStyle = (inSight) => ({
  alpha: inSight > 6000 ? 0.4 : state.view?.map ? 0.55 : 1,
  // Lines of one pixel take a much faster way through the browser.
  width: inSight > 3000 ? 1 : devicePixelRatio * (state.view?.map ? 1 : 1.3),
});

const lines = new Layer(byId('lines', HTMLCanvasElement), function* (context, to) {
  const { view, layers } = state;
  const scene = state.frame?.grid ?? state.scene;
  if (!scene || !view || (state.isDraft && view.map)) return;
  context.strokeStyle = themed(state.relief && layers.includes('map') ? 'ink' : 'arc');
  if (layers.includes('grid')) yield* stroked(context, to, scene.cells, cellStyle, traceCell);
  const widths = linkWidths();
  if (widths) strokeLinks(context, to, scene.arcs, widths.of);
  else if (view.network || layers.includes('graph'))
    yield* stroked(context, to, scene.arcs, arcStyle, traceArc);
});

// Each frame of a plan's sweep has a grid of its own.
let frameGrid = state.frame?.grid;
watch(['frame'], () => {
  if (state.frame?.grid !== frameGrid) lines.repaint();
  frameGrid = state.frame?.grid;
});

// Dragging a stop hardly changes the paper's grid, so that waits until it is let go. A draft has none.
watch(['scene', 'layers', 'dragging'], () => {
  const { dragging, view, layers, isDraft } = state;
  if (!isDraft && (!dragging || view?.network || layers.includes('graph'))) lines.repaint();
});
watch(['isDraft'], () => lines.repaint());
