// What changes from frame to frame: routes, bottlenecks and the thing under the pointer.

import { byId, themed } from '../dom.js';
import { state, watch } from '../state.js';
import { onMove, project, projection } from './camera.js';
import { prepare } from './layer.js';

/** @typedef {readonly (readonly number[])[]} Line */
/** @typedef {{ colour: string, width: number, dash?: number[] }} Pen */

const canvas = byId('overlay', HTMLCanvasElement);

/** The pens, which the legend shows too. Relief is light in both themes, so over it they are fixed. */
export function pens() {
  const onMap = Boolean(state.view?.map);
  return {
    casing: onMap ? '#fff' : themed('ground'),
    route: { colour: onMap ? '#0b57c9' : themed('accent'), width: 3.5 },
    ghost: { colour: onMap ? '#9b2f9e' : themed('ghost'), width: 2.5, dash: [6, 6] },
    marks: { colour: onMap ? '#e5530a' : themed('risk'), width: 3.5 },
    hover: { colour: onMap ? '#1b2228' : themed('ink'), width: 1.5 },
  };
}

/** @param {readonly number[]} shape */
const segment = ([x0 = 0, y0 = 0, x1 = 0, y1 = 0]) => [
  [x0, y0],
  [x1, y1],
];

/** @param {readonly number[]} shape */
const box = ([x0 = 0, y0 = 0, x1 = 0, y1 = 0]) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
  [x0, y0],
];

function draw() {
  const [context, to, pen] = [prepare(canvas), projection(), pens()];
  const { view, frame, hovered, layers } = state;
  if (!view) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.lineJoin = context.lineCap = 'round';

  /**
   * @param {(Line | undefined)[]} lines
   * @param {Pen} pen
   */
  const stroke = (lines, { colour, width, dash = [] }) => {
    context.beginPath();
    for (const line of lines) {
      for (const [index, position] of (line ?? []).entries()) {
        context[index ? 'lineTo' : 'moveTo'](...project(to, position));
      }
    }
    context.setLineDash([]);
    Object.assign(context, { strokeStyle: pen.casing, lineWidth: width + 2.5 });
    if (lines.length < 500) context.stroke();
    context.setLineDash(dash);
    Object.assign(context, { strokeStyle: colour, lineWidth: lines.length < 500 ? width : 1.5 });
    context.stroke();
  };

  if (layers.includes('route')) {
    stroke([frame?.ghost?.line], pen.ghost);
    stroke([(frame ? frame.route : view.route)?.line], pen.route);
  }
  stroke(frame?.marks.map(segment) ?? [], pen.marks);
  if (hovered) stroke([(hovered.is_cell ? box : segment)(hovered.shape)], pen.hover);
}

let isQueued = false;
function redraw() {
  if (isQueued) return;
  isQueued = true;
  requestAnimationFrame(() => {
    isQueued = false;
    draw();
  });
}

watch(['view', 'frame', 'hovered', 'layers'], redraw);
onMove(redraw);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', redraw);
