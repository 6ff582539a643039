// The chart: the trade-off to pick from, and the sweep's timeline.

import { scaleLinear } from 'd3-scale';
import { change } from '../actions.js';
import { byId, fill, svg } from '../dom.js';
import * as format from '../format.js';
import { state, watch } from '../state.js';
import { curve } from './curves.js';
import { frameNear, lastFrame, levels, seek } from './player.js';

/** @import { View } from '../types.js' */
/** @import { Curve, Spot } from './curves.js' */

const MARGIN = { top: 16, right: 22, bottom: 34, left: 72 };
/** A press this near a point of the curve picks it. Further off, it moves the threshold. */
const PICK_RADIUS = 9;

const chart = byId('chart', SVGSVGElement);
const cursor = svg('path', { class: 'cursor' });
const played = svg('path', { class: 'played' });
const [x, y] = [scaleLinear(), scaleLinear()];

/** @type {Curve | undefined} */
let shown;
/** The value at each level that has been played, one for each column. @type {Map<number, string>} */
const dots = new Map();

const base = () => y.range()[0] ?? 0;

/** @param {Spot} spot */
const at = ({ level, value }) => ({ cx: x(level), cy: y(value) });

/**
 * @param {Curve} curve
 * @param {View} view
 * @param {number} width
 */
function axes({ ticks: values, label: valueLabel, words }, view, width) {
  const [left = 0, right = 0] = x.range();
  const plain = view.map?.chart === 'depths' || format.isDeep(view) ? 'Depth' : 'Level';
  const ticks = [...new Set(x.ticks(Math.max(2, width / 110)))];
  const unit = ticks.some((tick) => format.inLargerUnit(tick, view.unit)) ? '' : view.unit;
  const name = `${view.kind === 'paper' ? format.levelName(view) : plain}${unit && `, ${unit}`}`;
  const bare = ticks.some((tick) => Math.abs(tick) >= 1e6) ? format.tick : format.number;
  const label = (/** @type {number} */ tick) => format.inLargerUnit(tick, view.unit) ?? bare(tick);
  return [
    ...values.flatMap((value) => [
      svg('line', { class: 'rule', x1: left, x2: right, y1: y(value), y2: y(value) }),
      svg('text', { x: left - 8, y: y(value) + 4, 'text-anchor': 'end' }, valueLabel(value)),
    ]),
    ...ticks.map((tick) =>
      svg(
        'text',
        { x: x(tick), y: base() + 16, 'text-anchor': 'middle' },
        label(format.asTold(tick, view)),
      ),
    ),
    svg(
      'text',
      { x: left, y: base() + 30 },
      `← ${width > 520 ? words.why : (words.whyInShort ?? words.easier.toLowerCase())}`,
    ),
    svg(
      'text',
      { x: right, y: base() + 30, 'text-anchor': 'end' },
      `${name} · ${words.tighter.toLowerCase()} →`,
    ),
  ];
}

/** With its key, above the chart. @param {NonNullable<Curve['second']>} curve */
function secondCurve({ points, name }) {
  const line = points.map(({ level, value }) => `${x(level)},${y(value)}`).join('L');
  const [left, top] = [MARGIN.left + 6, MARGIN.top - 9];
  return [
    svg('path', { class: 'curve', d: `M${left},${top}h18` }),
    svg('text', { x: left + 24, y: top + 4 }, 'Area'),
    svg('path', { class: 'curve second', d: `M${line}M${left + 64},${top}h18` }),
    svg('text', { x: left + 88, y: top + 4 }, name),
  ];
}

/**
 * @param {Curve} curve
 * @param {View} view
 */
function marks({ points, second, chosen, isPicked, isSmooth, isComplete, words }, view) {
  // Each point's route serves at any easier level too, so the curve is a staircase.
  // What a level reaches, on the other hand, stays reached at those that follow it.
  const stair = (/** @type {Spot} */ { level, value }) =>
    view.kind === 'reach' ? `V${y(value)}H${x(level)}` : `H${x(level)}V${y(value)}`;
  const slope = (/** @type {Spot} */ { level, value }) => `L${x(level)},${y(value)}`;
  const stairs = points.map(isSmooth ? slope : stair).join('');
  const rest = isComplete && stairs ? `H${x.range()[0]}` : '';
  const first = at(points[0] ?? chosen);
  const line = `M${first.cx},${view.kind === 'plan' ? first.cy : base()}${stairs}${rest}`;
  const [{ cx, cy }, right = 0] = [at(chosen), x.range()[1]];
  const isCramped = cx > right - 70;
  const stride = Math.ceil(points.length / 400);
  return [
    // Lengths do not start from zero, so the area under them would mean nothing.
    view.kind !== 'plan' && svg('path', { class: 'area', d: `${line}V${base()}Z` }),
    svg('path', { class: 'curve', d: line }),
    ...(second ? secondCurve(second) : []),
    played,
    ...points
      .filter((_, index) => index % stride === 0)
      .map((point) =>
        svg(
          'circle',
          { class: 'point', r: points.length > 60 ? 2 : 3.5, ...at(point) },
          svg('title', {}, `${format.levelAsTold(point.level, view)}, ${point.text}`),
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
      isPicked ? 'Picked' : view.kind !== 'reach' && !isSmooth && (words.back ? 'Ship' : 'Best'),
    ),
  ];
}

function draw() {
  const { view } = state;
  shown = curve();
  chart.setAttribute('aria-busy', String(!shown?.isComplete));
  // The last curve stays, faded, so that the chart does not blink between two plans.
  chart.classList.toggle('outdated', !shown);
  if (!view || !shown) return;
  const { width, height } = chart.getBoundingClientRect();
  if (width === 0) return;
  const ends = [levels(), shown.points.map(({ level }) => level)].flatMap((all) => [
    all[0] ?? view.level,
    all.at(-1) ?? view.level,
  ]);
  const [low, high] = [Math.min(view.level, ...ends), Math.max(view.level, ...ends)];
  x.domain(shown.sign < 0 ? [high, low] : [low, high]).range([MARGIN.left, width - MARGIN.right]);
  y.domain([shown.ticks[0] ?? 0, shown.ticks.at(-1) ?? 1]).range([
    height - MARGIN.bottom,
    MARGIN.top,
  ]);
  dots.clear();
  const [area, ...others] = marks(shown, view);
  chart.setAttribute('aria-label', shown.words.title);
  fill(chart, area, ...axes(shown, view, width), ...others, cursor);
  follow();
}

function follow() {
  const { frame } = state;
  const value = frame ? shown?.valueOf(frame) : undefined;
  if (frame && value !== undefined)
    dots.set(Math.round(x(frame.level) / 3), `M${x(frame.level)},${y(value)}h0`);
  played.setAttribute('d', [...dots.values()].join(''));
  const position = frame?.is_cut ? x(levels().at(-1) ?? frame.level) + 10 : x(frame?.level ?? 0);
  cursor.setAttribute('d', frame ? `M${position},${base()}V${MARGIN.top - 4}l-4,-7h8l-4,7` : '');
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

/** @param {PointerEvent} event */
function pointUnder(event) {
  const { px, py } = local(event);
  const gap = (/** @type {Spot} */ point) => Math.hypot(at(point).cx - px, at(point).cy - py);
  const near = shown?.points.filter((point) => gap(point) < PICK_RADIUS) ?? [];
  return near.sort((a, b) => gap(a) - gap(b))[0];
}

// A finger that comes down may only be starting to scroll the page, so nothing happens until it
// lifts or moves sideways. The browser takes the pointer away once it scrolls.
chart.onpointerdown = (press) => {
  let isScrubbing = false;
  chart.setPointerCapture(press.pointerId);
  chart.onpointermove = (event) => {
    isScrubbing ||= Math.abs(event.clientX - press.clientX) > PICK_RADIUS;
    if (isScrubbing && shown?.isComplete) scrub(event);
  };
  chart.onpointerup = (event) => {
    const point = !isScrubbing && pointUnder(press);
    if (point && shown) change(shown.pick(point.level));
    else if (shown?.isComplete) scrub(event);
  };
};
chart.onlostpointercapture = () => {
  chart.onpointermove = chart.onpointerup = null;
};

watch(['view', 'tradeOff'], draw);
watch(['frame'], follow);
new ResizeObserver(draw).observe(chart);
