// A network's nodes, with as many of their names as have room. The route's are named first.

import { byId, themed } from '../dom.js';
import { state, watch } from '../state.js';
import { project, projection, surface } from './camera.js';
import { covers, onCoversResize } from './covers.js';
import { Layer } from './layer.js';
import { around, placeNames } from './node-names.js';
import { limitingSpot } from './shapes.js';

/** @import { View } from '../types.js' */
/** @import { Spot } from './node-names.js' */

/** Beyond this many nodes in sight, dots would only hide the arcs. */
const MOST_DOTS = 2500;
/** Beyond this many, only the route's nodes are named. */
const MOST_NAMES = 150;
const WIDEST_NAME = 160;
const PIN_RADIUS = 14;
const DIAMOND_RADIUS = 9;
/** Names keep off so many points of each of the route's links. */
const LINK_POINTS = 24;

const canvas = byId('nodes', HTMLCanvasElement);
const { fontFamily } = getComputedStyle(document.body);

/** @type {(position: readonly number[]) => Spot} */
function onScreen(position) {
  const [x, y] = project(projection(), position);
  return { x, y };
}

/** The names that go first: the stops', and then those along the route. @param {View} view */
function leadingNames(view) {
  const route =
    view.kind === 'plan' ? view.report.route : view.kind === 'paper' && view.report.best;
  const path = route ? (route.labels ?? route.path ?? []) : [];
  return [...new Set([...view.stops.map(({ label }) => label), ...path])].slice(0, MOST_NAMES);
}

/** Small boxes along the route. @param {View} view */
function routeBoxes(view) {
  const line = 'route' in view ? view.route.line.slice(0, MOST_NAMES).map(onScreen) : [];
  return line.flatMap((from, index) => {
    const to = line[index + 1] ?? from;
    return Array.from({ length: LINK_POINTS }, (_, step) => {
      const share = step / LINK_POINTS;
      return around(
        { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) },
        2,
      );
    });
  });
}

/** @type {(context: CanvasRenderingContext2D, view: View, inSight: (Spot & { name: string })[], radius: number) => void} */
function drawNames(context, view, inSight, radius) {
  const leading = leadingNames(view);
  const pins = view.stops.map(({ position }) => onScreen(position));
  const first = leading.flatMap((wanted) => inSight.find(({ name }) => name === wanted) ?? []);
  const others = inSight.length > MOST_NAMES ? [] : inSight.filter((it) => !first.includes(it));
  const named = [...first, ...others].map((node, index) => {
    const isOnRoute = index < first.length;
    context.font = `${isOnRoute ? 700 : 400} 12px ${fontFamily}`;
    const isPinned = pins.some(({ x, y }) => Math.hypot(x - node.x, y - node.y) < PIN_RADIUS);
    const width = Math.min(WIDEST_NAME, context.measureText(node.name).width) + 4;
    return {
      ...node,
      font: context.font,
      width,
      isOnRoute,
      radius: isPinned ? PIN_RADIUS : radius,
    };
  });
  const limit = limitingSpot(view);
  const covered = [
    ...covers(),
    ...routeBoxes(view),
    ...pins.map((pin) => around(pin, PIN_RADIUS)),
    ...(limit ? [around(onScreen(limit), DIAMOND_RADIUS)] : []),
  ];
  const avoided = named.map((node) => around(node, radius));
  const screen = new DOMRect(0, 0, surface.clientWidth, surface.clientHeight);
  const boxes = placeNames(named, screen, covered, avoided);
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle' });
  for (const [index, { name, font }] of named.entries()) {
    const box = boxes[index];
    if (!box) continue;
    context.font = font;
    for (const draw of /** @type {const} */ (['strokeText', 'fillText']))
      context[draw](name, box.x + box.width / 2, box.y + box.height / 2, WIDEST_NAME);
  }
}

const nodes = new Layer(canvas, function* (context) {
  const { scene, view, layers } = state;
  if (!scene || !view?.network) return;
  const [to, width, height] = [projection(), surface.clientWidth, surface.clientHeight];
  const inSight = [];
  for (let node = 0; 2 * node < scene.nodes.length && inSight.length <= MOST_DOTS; node++) {
    const [x, y] = project(to, [scene.nodes[2 * node] ?? 0, scene.nodes[2 * node + 1] ?? 0]);
    if (x > 0 && x < width && y > 0 && y < height)
      inSight.push({ x, y, name: view.network.labels[node] ?? '' });
  }
  if (inSight.length > MOST_DOTS) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  const radius = inSight.length > MOST_NAMES ? 2 : 4;
  Object.assign(context, {
    fillStyle: themed('ink'),
    strokeStyle: themed('ground'),
    lineWidth: 3.5,
    lineJoin: 'round',
  });
  for (const { x, y } of inSight) {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  }
  if (!layers.includes('names')) return;
  // The alternatives are labelled in this frame.
  yield;
  drawNames(context, view, inSight, radius);
});

function refresh() {
  // Without a GPU, even an empty layer slows every frame.
  canvas.hidden = !state.view?.network;
  if (!canvas.hidden) nodes.repaint();
}

watch(['scene', 'view', 'layers'], refresh);
onCoversResize(refresh);
