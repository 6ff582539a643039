// Walking the scene's flat arrays of cells and arcs.

/** @import { Projection } from './camera.js' */
/** @import { View } from '../types.js' */

/** @typedef {(x0: number, y0: number, x1: number, y1: number, index: number) => void} Visit */

/** Shapes drawn in one frame. */
export const SLICE = 5000;
/** Beyond this many shapes in sight, only an even share is drawn: they would merge anyway. */
const MOST_IN_SIGHT = 120_000;

/**
 * Visits the shapes from index `start` up to `end` that are in sight, in canvas pixels.
 * @param {Float32Array} shapes four numbers each
 * @param {{ start?: number, end?: number, stride?: number }} range
 * @param {Projection} to
 * @param {{ width: number, height: number }} canvas
 * @param {Visit} visit
 */
export function eachInSight(
  shapes,
  { start = 0, end = Infinity, stride = 1 },
  to,
  { width, height },
  visit,
) {
  const stop = Math.min(end * 4, shapes.length);
  for (let at = Math.ceil(start / stride) * stride * 4; at < stop; at += 4 * stride) {
    const x0 = (shapes[at] ?? 0) * to.kx + to.x;
    const y0 = (shapes[at + 1] ?? 0) * to.ky + to.y;
    const x1 = (shapes[at + 2] ?? 0) * to.kx + to.x;
    const y1 = (shapes[at + 3] ?? 0) * to.ky + to.y;
    const isOutside =
      (x0 < 0 && x1 < 0) ||
      (y0 < 0 && y1 < 0) ||
      (x0 > width && x1 > width) ||
      (y0 > height && y1 > height);
    if (!isOutside) visit(x0, y0, x1, y1, at / 4);
  }
}

/**
 * How many shapes are in sight, which of them to draw, and how many indices make a slice.
 * @param {Float32Array} shapes
 * @param {Projection} to
 * @param {HTMLCanvasElement} canvas
 */
export function plan(shapes, to, canvas) {
  let inSight = 0;
  eachInSight(shapes, {}, to, canvas, () => inSight++);
  const stride = Math.max(1, Math.ceil(inSight / MOST_IN_SIGHT));
  const slice = Math.ceil(
    ((SLICE * stride) / Math.max(1, inSight)) * Math.max(1, shapes.length / 4),
  );
  return { inSight, stride, slice };
}

/** The middle of a plan's limiting link. @param {View} view */
export function limitingSpot(view) {
  if (view.kind !== 'plan' || !view.limiting_link) return undefined;
  const [from, to] = view.limiting_link.ends;
  return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
}
