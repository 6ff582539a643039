// The heights along the route. Pointing at it marks the place on the map, and the other way round.

import { scaleLinear } from 'd3-scale';
import { byId, element, fill, svg } from '../dom.js';
import * as format from '../format.js';
import { projection, surface, under } from '../map/camera.js';
import { set, state, watch } from '../state.js';
import { drawnRoute } from './drawn.js';

/** @import { Station } from '../types.js' */

const [WIDTH, HEIGHT, TOP, BASE] = [284, 96, 14, 80];
/** How near the route the pointer must be, on screen. */
const REACH = 14;

const chart = byId('profile', SVGSVGElement);
const [x, y, cursor] = [
  scaleLinear([0, WIDTH]),
  scaleLinear([BASE, TOP]),
  svg('g', { class: 'here' }),
];
const stations = () => drawnRoute()?.profile ?? [];

/** @param {(station: Station) => number} gap */
const nearest = (gap) =>
  stations().reduce(
    (best, next) => (best && gap(best) <= gap(next) ? best : next),
    /** @type {Station | null} */ (null),
  );

watch(['view', 'frame'], () => {
  const [{ view }, drawn, all] = [state, drawnRoute(), stations()];
  element('profile-figure').hidden = all.length === 0;
  if (!view || !drawn || all.length === 0) return;
  const { level, length } = drawn;
  const band = view.kind === 'plan' ? 'twice the error' : 'each cell’s triangle';
  const hasBand = all.some(({ band }) => band[0] !== band[1]);
  element('profile-caption').textContent =
    `Along the route.${hasBand ? ` The band is ${band}.` : ''}`;
  const [values, end] = [
    [level, ...all.flatMap(({ value, band }) => [value, ...band])],
    all.at(-1)?.distance ?? 1,
  ];
  x.domain([0, end]);
  y.domain([Math.min(...values), Math.max(...values)]);
  const along = (/** @type {(station: Station) => number} */ value) =>
    all.map((station) => `${x(station.distance)},${y(value(station))}`);
  fill(
    chart,
    svg('polygon', {
      class: 'band',
      points: [...along(({ band }) => band[0]), ...along(({ band }) => band[1]).reverse()].join(
        ' ',
      ),
    }),
    svg('polyline', { class: 'heights', points: along(({ value }) => value).join(' ') }),
    svg('line', { class: 'level', x2: WIDTH, y1: y(level), y2: y(level) }),
    svg(
      'text',
      { class: 'tag', x: WIDTH, y: y(level) - 4, 'text-anchor': 'end' },
      format.level(level, view),
    ),
    svg('text', { y: HEIGHT - 2 }, 'A'),
    svg(
      'text',
      { x: WIDTH, y: HEIGHT - 2, 'text-anchor': 'end' },
      `B, ${format.length(length, view.length_unit)}`,
    ),
    cursor,
  );
});

watch(['station'], () => {
  const { station, view } = state;
  if (!station || !view) return fill(cursor);
  const text = `${format.rounded(station.value)} ${view.unit} at ${format.length(station.distance, view.length_unit)}`;
  fill(
    cursor,
    svg('circle', { cx: x(station.distance), cy: y(station.value), r: 3.5 }),
    svg('text', { x: WIDTH * 0.4, y: HEIGHT - 2, 'text-anchor': 'middle' }, text),
  );
});

chart.onpointermove = ({ clientX }) => {
  const { left, width } = chart.getBoundingClientRect();
  const distance = x.invert(((clientX - left) / width) * WIDTH);
  set({ station: nearest((station) => Math.abs(station.distance - distance)) });
};
surface.addEventListener('pointermove', (event) => {
  const [[u, v], { kx, ky }] = [under(event), projection()];
  const gap = (/** @type {Station} */ { position }) =>
    Math.hypot((position[0] - u) * kx, (position[1] - v) * ky);
  const station = event.buttons ? null : nearest(gap);
  set({ station: station && gap(station) < REACH ? station : null });
});
for (const area of [chart, surface])
  area.addEventListener('pointerleave', () => set({ station: null }));
