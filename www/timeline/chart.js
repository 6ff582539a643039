// Level against reliability: the trade-off, and the sweep's timeline.

import { scaleLinear } from 'd3-scale';
import { change } from '../actions.js';
import { byId, fill, svg } from '../dom.js';
import * as format from '../format.js';
import { state, watch } from '../state.js';
import { frameNear, lastFrame, seek } from './player.js';

/** @import { Point, View } from '../types.js' */

const MARGIN = { top: 16, right: 22, bottom: 34, left: 44 };
/** A press this near a point of the front picks it. Further off, it moves the threshold. */
const PICK_RADIUS = 9;

const chart = byId('chart', SVGSVGElement);
const cursor = svg('path', { class: 'cursor' });
const played = svg('path', { class: 'played' });
const [x, y] = [scaleLinear(), scaleLinear()];

/** The reliability at each level that has been played, one for each column. @type {Map<number, string>} */
const dots = new Map();

/** @param {Point} point */
const at = (point) => ({ cx: x(point.level), cy: y(point.reliability) });

/**
 * @param {View} view
 * @param {number} width
 */
function axes(view, width) {
  const [left = 0, right = 0] = x.range();
  const name = `${format.levelName(view)}${view.unit && `, ${view.unit}`}`;
  const ticks = [...new Set(x.ticks(Math.max(2, width / 110)))];
  const label = ticks.some((tick) => Math.abs(tick) >= 1e6) ? format.tick : format.number;
  return [
    ...[0, 0.5, 1].flatMap((share) => [
      svg('line', { class: 'rule', x1: left, x2: right, y1: y(share), y2: y(share) }),
      svg('text', { x: left - 8, y: y(share) + 4, 'text-anchor': 'end' }, format.percent(share)),
    ]),
    ...ticks.map((tick) =>
      svg('text', { x: x(tick), y: y(0) + 16, 'text-anchor': 'middle' }, label(tick)),
    ),
    svg(
      'text',
      { x: left, y: y(0) + 30 },
      width > 520 ? '← easier to keep to, so more reliable' : '← safer',
    ),
    svg('text', { x: right, y: y(0) + 30, 'text-anchor': 'end' }, `${name} · bolder →`),
  ];
}

/** @param {View} view */
function frontMarks(view) {
  const { front, best } = view.report;
  // Each point's reliability can be had at any easier level too, so the front is a staircase.
  const stairs = front.map((point) => `H${x(point.level)}V${y(point.reliability)}`).join('');
  const curve = `M${x(front[0]?.level ?? 0)},${y(0)}${stairs}H${x.range()[0]}`;
  const [{ cx, cy }, right = 0] = [at(best), x.range()[1]];
  const isCramped = cx > right - 70;
  const stride = Math.ceil(front.length / 400);
  return [
    svg('path', { class: 'area', d: `${curve}V${y(0)}Z` }),
    svg('path', { class: 'curve', d: curve }),
    played,
    ...front
      .filter((_, index) => index % stride === 0)
      .map((point) =>
        svg(
          'circle',
          { class: 'point', r: front.length > 60 ? 2 : 3.5, ...at(point) },
          svg('title', {}, `${format.level(point.level, view)}, ${format.reliability(point)}`),
        ),
      ),
    svg('circle', { class: 'chosen', r: 7, cx, cy }),
    svg(
      'text',
      {
        class: 'tag',
        x: cx + (isCramped ? -10 : 10),
        y: cy - 6,
        'text-anchor': isCramped ? 'end' : 'start',
      },
      state.solved?.pick === null ? 'Best' : 'Picked',
    ),
  ];
}

function draw() {
  const { view, scene } = state;
  if (!view || !scene) return;
  const { width, height } = chart.getBoundingClientRect();
  const ends = [scene.levels[0] ?? 0, scene.levels.at(-1) ?? 0, view.report.best.level];
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  x.domain(view.good === 'low' ? [high, low] : [low, high]).range([
    MARGIN.left,
    width - MARGIN.right,
  ]);
  y.range([height - MARGIN.bottom, MARGIN.top]);
  dots.clear();
  const [area, ...marks] = frontMarks(view);
  fill(chart, area, ...axes(view, width), ...marks, cursor);
  follow();
}

function follow() {
  const { frame } = state;
  const point = frame?.route?.point;
  if (point)
    dots.set(Math.round(x(point.level) / 3), `M${x(point.level)},${y(point.reliability)}h0`);
  played.setAttribute('d', [...dots.values()].join(''));
  const position = frame && x(frame.level) + (frame.is_cut ? 10 : 0);
  cursor.setAttribute('d', frame ? `M${position},${y(0)}V${y(1) - 4}l-4,-7h8l-4,7` : '');
}

/** @param {PointerEvent} event */
function local({ clientX, clientY }) {
  const { left, top } = chart.getBoundingClientRect();
  return { px: clientX - left, py: clientY - top };
}

/** @param {PointerEvent} event */
function scrub(event) {
  const { px } = local(event);
  seek(px > (x.range()[1] ?? 0) + 4 ? lastFrame() : frameNear(x.invert(px)));
}

chart.addEventListener('pointerdown', (event) => {
  const { px, py } = local(event);
  const gap = (/** @type {Point} */ point) => Math.hypot(at(point).cx - px, at(point).cy - py);
  const [nearest] = (state.view?.report.front ?? [])
    .filter((point) => gap(point) < PICK_RADIUS)
    .sort((a, b) => gap(a) - gap(b));
  if (nearest) return change({ pick: nearest.level });
  chart.setPointerCapture(event.pointerId);
  scrub(event);
});
chart.addEventListener(
  'pointermove',
  (event) => chart.hasPointerCapture(event.pointerId) && scrub(event),
);

watch(['view'], draw);
watch(['frame'], follow);
new ResizeObserver(draw).observe(chart);
