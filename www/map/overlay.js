// What changes from frame to frame: routes, bottlenecks and the thing under the pointer.

import { drawnRoute } from '../card/drawn.js';
import { byId, darkTheme, themed } from '../dom.js';
import { state, watch } from '../state.js';
import { onMove, project, projection } from './camera.js';
import { drawChoices } from './choices.js';
import { prepare } from './layer.js';
import { workOutLayer } from './layer-work.js';
import { linkWidths } from './link-widths.js';
import { limitingSpot } from './shapes.js';

/** @import { MapView, RouteView } from '../types.js' */

/** @typedef {readonly (readonly number[])[]} Line */
/** @typedef {{ colour: string, width: number, dash?: number[], isToScale?: boolean }} Pen */

/** A control sequence's steps would hide the line if there were more, or they were closer on screen. */
const MOST_STEPS = 400;
const STEP_ROOM = 6;
/** The ring around the narrows is wide enough to circle a pin. */
const NARROWS_RADIUS = 19;
const NARROWEST_RADIUS = 14;
/** An X about the pen's place, as an SVG path. */
const CROSS = 'm-11,-11l22,22m0,-22l-22,22';

/** A circle about the pen's place, as an SVG path. @param {number} r */
const ring = (r) => `m${-r},0a${r},${r} 0 0 0 ${2 * r},0a${r},${r} 0 0 0 ${-2 * r},0`;

/** The line over the lowest pass. It takes long, so it is found only when it shows. @type {Line | undefined} */
let passLine;

const canvas = byId('overlay', HTMLCanvasElement);

/** The pens, which the legend shows too. */
export const pens = () => ({
  casing: themed('casing'),
  route: { colour: themed('accent'), width: 3.5 },
  lane: { colour: `${themed('accent')}55`, width: 8 },
  ghost: { colour: themed('ghost'), width: 2.5, dash: [6, 6] },
  marks: { colour: themed('marks'), width: 3.5 },
  pass: { colour: themed('pass'), width: 2.5, dash: [1, 6] },
  risk: { colour: themed('marks'), width: 16 },
  beside: { colour: themed('ink'), width: 2, dash: [7, 5] },
  cut: { colour: themed('marks'), width: 3.5 },
  tunnel: { colour: themed('ink'), width: 3.5 },
  way: { colour: themed('marks'), width: 3 },
  hover: { colour: themed('ink'), width: 1.5 },
});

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

/** @type {(from: readonly number[], to: readonly number[]) => boolean} */
const isAcrossSeam = ([x0 = 0, y0], [x1 = 0, y1]) =>
  Math.abs(x1 - x0) === state.view?.period && y0 === y1;

/**
 * The links of a network's route, each with the width that shows its capacity.
 * @param {RouteView} route
 */
function routeLinks({ line, steps }) {
  const widths = linkWidths();
  if (!widths) return [];
  return steps.map(({ nominal }, index) => ({
    line: line.slice(index, index + 2),
    width: widths.ofCapacity(nominal),
  }));
}

/**
 * A formula's control steps, where they can be told apart.
 * @param {MapView} map
 * @param {number} scale pixels of the screen for one of the map
 */
function controlSteps({ control, speed, pixel_widths: [pixelWidth = 1] }, scale) {
  const haveRoom = ((speed ?? 0) / pixelWidth) * scale >= STEP_ROOM;
  return haveRoom && control.length < MOST_STEPS ? control : [];
}

function draw() {
  const [context, to, pen] = [prepare(canvas), projection(), pens()];
  const { view, frame, hovered, layers, station } = state;
  if (!view || view.kind === 'unanswered') return;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.lineJoin = context.lineCap = 'round';

  /** @param {(Line | undefined)[]} lines */
  const trace = (lines) => {
    const path = new Path2D();
    for (const line of lines) {
      for (const [index, position] of (line ?? []).entries()) {
        const last = line?.[index - 1];
        const isJoined = last && !isAcrossSeam(last, position);
        path[isJoined ? 'lineTo' : 'moveTo'](...project(to, position));
      }
    }
    return path;
  };

  /** @type {(lines: (Line | undefined)[], pen: Pen) => void} */
  const stroke = (lines, { colour, width, dash = [] }) => {
    const path = trace(lines);
    context.setLineDash([]);
    Object.assign(context, { strokeStyle: pen.casing, lineWidth: width + 2.5 });
    if (lines.length < 500) context.stroke(path);
    context.setLineDash(dash);
    Object.assign(context, { strokeStyle: colour, lineWidth: lines.length < 500 ? width : 1.5 });
    context.stroke(path);
  };

  /** @type {(position: readonly number[], radius: number, colour: string) => void} */
  const dot = (position, radius, fillStyle) => {
    context.beginPath();
    context.arc(...project(to, position), radius, 0, 2 * Math.PI);
    Object.assign(context, {
      fillStyle,
      strokeStyle: pen.casing,
      lineWidth: radius / 1.2,
    }).setLineDash([]);
    context.stroke();
    context.fill();
  };

  /** @type {(position: readonly number[], outline: string, pen: Pen) => void} */
  const sign = (position, outline, { colour, width }) => {
    const path = new Path2D(`M${project(to, position)}${outline}`);
    context.setLineDash([]);
    Object.assign(context, { strokeStyle: pen.casing, lineWidth: width + 3 }).stroke(path);
    Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke(path);
  };

  /** @param {readonly number[]} position */
  const diamond = (position) => {
    const path = new Path2D(`M${project(to, position)}m0,-8l7,8l-7,8l-7,-8z`);
    context.setLineDash([]);
    Object.assign(context, { strokeStyle: pen.casing, lineWidth: 4 }).stroke(path);
    Object.assign(context, { fillStyle: pen.pass.colour }).fill(path);
  };

  if (view.kind === 'reach') {
    const end = view.way.at(-1);
    stroke([view.way], pen.way);
    if (end) dot(end, 5, pen.way.colour);
    if (view.map?.pass) diamond(view.map.pass);
    return;
  }
  if (!frame && layers.includes('risk')) {
    // A route that is 95 % sure has no great risk anywhere, so each is drawn against its greatest.
    const { risky } = view.route;
    const greatest = risky.reduce((most, { risk }) => Math.max(most, risk), 0);
    for (const { line, risk } of risky) {
      const share = Math.sqrt(risk / greatest);
      Object.assign(context, {
        strokeStyle: pen.risk.colour,
        lineWidth: pen.risk.width * (0.6 + share),
        globalAlpha: 0.2 + 0.7 * share,
      }).stroke(trace([line]));
    }
    context.globalAlpha = 1;
  }
  if (!frame && layers.includes('pass') && view.map && view.kind === 'paper')
    stroke([passLine], pen.pass);
  const labelChoices = drawChoices(context, (line) => trace([line]), pen);
  if (layers.includes('route')) {
    const laneWidth = view.kind === 'plan' ? view.lane_width : null;
    if (laneWidth) {
      context.setLineDash([]);
      Object.assign(context, { strokeStyle: pen.lane.colour, lineWidth: laneWidth * to.kx }).stroke(
        trace([frame ? frame.route?.line : view.route.line]),
      );
    }
    stroke([frame?.ghost?.line], pen.ghost);
    if (!frame && view.kind === 'plan') stroke([view.beside], pen.beside);
    // A thinner line lets the lane show on both sides of it.
    const routePen = laneWidth ? { ...pen.route, width: 2 } : pen.route;
    stroke([frame ? frame.route?.line : view.route.line], routePen);
    for (const { line, width } of frame ? [] : routeLinks(view.route))
      if (width > routePen.width) stroke([line], { ...routePen, width });
    context.lineCap = 'butt';
    for (const { line, is_tunnel } of drawnRoute()?.dug ?? []) {
      const { colour, width } = is_tunnel ? pen.tunnel : pen.cut;
      Object.assign(context, { strokeStyle: colour, lineWidth: width + 1 }).stroke(trace([line]));
    }
    context.lineCap = 'round';
    if (!frame && view.map)
      for (const step of controlSteps(view.map, to.kx)) dot(step, 1.2, pen.casing);
    if (!frame && view.kind === 'plan')
      for (const pass of view.passes) dot(pass, 3.2, pen.pass.colour);
  }
  stroke(frame?.marks.map(segment) ?? [], pen.marks);
  if (!frame && view.kind === 'plan') {
    if (view.narrowest) sign(view.narrowest, ring(NARROWEST_RADIUS), pen.hover);
    if (view.blocked) sign(view.blocked, CROSS, pen.marks);
  }
  const worst = view.map?.pass ?? limitingSpot(view);
  if (!frame && worst) diamond(worst);
  if (frame?.is_cut && view.kind === 'plan' && view.map?.pass)
    sign(view.map.pass, ring(NARROWS_RADIUS), pen.marks);
  labelChoices?.();
  if (station) dot(station.position, 5, pen.hover.colour);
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

workOutLayer(
  'pass',
  (view) => view.kind === 'paper' && Boolean(view.map?.pass),
  (api, ticket) => api.passLine(ticket),
  (line) => {
    passLine = line ?? undefined;
    redraw();
  },
);
watch(['view', 'frame', 'hovered', 'layers', 'station'], redraw);
onMove(redraw);
darkTheme.addEventListener('change', redraw);
