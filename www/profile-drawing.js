// A route's long profile as SVG: the ground, its error, the level, the stops and what is dug.

import { scaleLinear } from 'd3-scale';
import { svg } from './dom.js';
import * as format from './format.js';

/** @import { Drawn } from './card/drawn.js' */
/** @import { Station, View } from './types.js' */

const MARGIN = { top: 16, right: 8, bottom: 18, left: 44 };

/**
 * Each stop's letter, and how far along the route it lies. The user's own line has only its ends.
 * @type {(view: View, drawn: Drawn) => [string, number][]}
 */
function stopsAlong(view, { profile, length, isOwn }) {
  if (isOwn) return [];
  let rest = profile;
  const waypoints = view.stops.slice(1, -1).map(({ position: [x, y] }, index) => {
    const gap = (/** @type {Station} */ { position }) =>
      Math.hypot(position[0] - x, position[1] - y);
    const nearest = rest.reduce((best, next) => (gap(next) < gap(best) ? next : best));
    rest = rest.slice(rest.indexOf(nearest));
    return /** @type {[string, number]} */ ([String(index + 1), nearest.distance]);
  });
  return [['A', 0], ...waypoints, ['B', length]];
}

/**
 * @param {View} view
 * @param {Drawn} drawn
 * @param {[number, number]} size
 */
export function drawProfile(view, drawn, [width, height]) {
  const { profile, level, length, dug } = drawn;
  const isWater = Boolean(view.map?.chart) || format.isDeep(view);
  const values = [level, ...profile.flatMap(({ value, band }) => [value, ...band])];
  // Water hangs from its surface, whichever way its values count.
  if (isWater) values.push(0);
  const countsDown = view.map?.chart
    ? view.map.chart === 'depths'
    : isWater && view.good === 'high';
  const [right, base] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = scaleLinear([0, length], [MARGIN.left, right]);
  const y = scaleLinear(
    [Math.min(...values), Math.max(...values)],
    countsDown ? [MARGIN.top, base] : [base, MARGIN.top],
  );
  /** @type {(value: (station: Station) => number, stations?: Station[]) => string[]} */
  const along = (value, stations = profile) =>
    stations.map((station) => `${x(station.distance)},${y(value(station))}`);
  /** @type {(text: string, x: number, y: number, anchor: string, className?: string) => SVGElement} */
  const label = (text, x, y, anchor, className = '') =>
    svg('text', { x, y, 'text-anchor': anchor, class: className }, text);

  const rules = y
    .ticks(height / 36)
    .flatMap((value) => [
      svg('line', { class: 'rule', x1: MARGIN.left, x2: right, y1: y(value), y2: y(value) }),
      label(format.rounded(format.asTold(value, view)), MARGIN.left - 5, y(value) + 4, 'end'),
    ]);
  const ticks = x.ticks(width / 110).filter((distance) => distance > 0 && x(distance) < right - 95);
  const distance = (/** @type {number} */ along) => format.length(along, view.length_unit);
  const cuttings = dug.map(({ span: [start, end], is_tunnel }) => {
    const within = profile.filter(({ distance }) => distance > start && distance < end);
    const ground = is_tunnel ? [] : along(({ value }) => value, within);
    const points = [`${x(start)},${y(level)}`, ...ground, `${x(end)},${y(level)}`].join(' ');
    return svg('polygon', { class: is_tunnel ? 'tunnel' : 'cut', points });
  });
  const outline = [...along(({ band }) => band[0]), ...along(({ band }) => band[1]).reverse()];
  const wet = along(({ value }) => (countsDown ? Math.max : Math.min)(value, 0));
  const water = [`${x(0)},${y(0)}`, ...wet, `${x(length)},${y(0)}`].join(' ');
  const parts = [
    ...(isWater ? [svg('polygon', { class: 'water', points: water })] : []),
    ...rules,
    ...ticks.map((tick) => label(distance(tick), x(tick), height - 3, 'middle')),
    label(distance(length), right, height - 3, 'end'),
    label(view.unit, MARGIN.left - 5, height - 3, 'end'),
    svg('polygon', { class: 'band', points: outline.join(' ') }),
    ...cuttings,
    svg('polyline', { class: 'heights', points: along(({ value }) => value).join(' ') }),
    svg('line', { class: 'level', x1: MARGIN.left, x2: right, y1: y(level), y2: y(level) }),
    label(format.levelAsTold(level, view), MARGIN.left + 8, y(level) - 4, 'start', 'tag'),
    ...stopsAlong(view, drawn).flatMap(([letter, at]) => [
      svg('line', { class: 'rule', x1: x(at), x2: x(at), y1: MARGIN.top - 3, y2: base }),
      label(letter, x(at), MARGIN.top - 6, 'middle', 'stop'),
    ]),
  ];
  return { parts, x, y };
}
