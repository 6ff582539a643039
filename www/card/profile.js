// The profile of the drawn route: small on the card, and long in the chart's place. Pointing at it
// marks the place on the map, and the other way round.

import { byId, element, fill, svg } from '../dom.js';
import * as format from '../format.js';
import { projection, surface, under } from '../map/camera.js';
import { drawProfile } from '../profile-drawing.js';
import { set, state, watch } from '../state.js';
import { drawnRoute } from './drawn.js';

/** @import { Station } from '../types.js' */

/** How near the route the pointer must be, on screen. */
const REACH = 14;

/** @param {(station: Station) => number} gap */
const nearest = (gap) =>
  (drawnRoute()?.profile ?? []).reduce(
    (best, next) => (best && gap(best) <= gap(next) ? best : next),
    /** @type {Station | null} */ (null),
  );

/** @param {SVGSVGElement} chart */
function wire(chart) {
  const cursor = svg('g', { class: 'here' });
  /** @type {ReturnType<typeof drawProfile> | undefined} */
  let drawing;

  function draw() {
    const [{ view }, drawn] = [state, drawnRoute()];
    const { width, height } = chart.getBoundingClientRect();
    drawing =
      view && drawn?.profile.length && width > 0
        ? drawProfile(view, drawn, [width, height])
        : undefined;
    fill(chart, ...(drawing?.parts ?? []), cursor);
  }
  watch(['view', 'frame'], draw);
  new ResizeObserver(draw).observe(chart);

  watch(['station'], () => {
    const { station, view } = state;
    if (!station || !view || !drawing) return fill(cursor);
    const text = `${format.rounded(format.asTold(station.value, view))} ${view.unit} at ${format.length(station.distance, view.length_unit)}`;
    fill(
      cursor,
      svg('circle', { cx: drawing.x(station.distance), cy: drawing.y(station.value), r: 3.5 }),
      svg('text', { x: '50%', y: 10, 'text-anchor': 'middle' }, text),
    );
  });
  chart.onpointermove = ({ clientX }) => {
    const distance = drawing?.x.invert(clientX - chart.getBoundingClientRect().left) ?? 0;
    set({ station: nearest((station) => Math.abs(station.distance - distance)) });
  };
  chart.onpointerleave = () => set({ station: null });
}

const toggle = element('show-profile');

/** @param {boolean} isLong */
function showLong(isLong) {
  document.body.classList.toggle('long-profile', isLong);
  toggle.textContent = isLong ? 'Show the chart' : 'Long profile';
}
toggle.onclick = () => showLong(!document.body.classList.contains('long-profile'));

watch(['view'], () => {
  const stations = state.view?.map?.profile ?? [];
  element('profile-figure').hidden = toggle.hidden = stations.length === 0;
  if (stations.length === 0) showLong(false);
  const band = state.view?.kind === 'plan' ? 'twice the error' : 'each cell’s triangle';
  const hasBand = stations.some(({ band }) => band[0] !== band[1]);
  element('profile-caption').textContent =
    `Along the route.${hasBand ? ` The band is ${band}.` : ''}`;
});
for (const id of ['profile', 'long-profile']) wire(byId(id, SVGSVGElement));

surface.addEventListener('pointermove', (event) => {
  const [[u, v], { kx, ky }] = [under(event), projection()];
  const gap = (/** @type {Station} */ { position }) =>
    Math.hypot((position[0] - u) * kx, (position[1] - v) * ky);
  const station = event.buttons ? null : nearest(gap);
  set({ station: station && gap(station) < REACH ? station : null });
});
surface.addEventListener('pointerleave', () => set({ station: null }));
