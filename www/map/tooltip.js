// The cell or arc under the pointer.

import { element, fill, html } from '../dom.js';
import { askShown } from '../engine/requests.js';
import * as format from '../format.js';
import { latest } from '../latest.js';
import { set, state, watch } from '../state.js';
import { onMove, projection, surface, under } from './camera.js';
import { membership } from './membership.js';

/** @import { Probe, View } from '../types.js' */

/** How near an arc the pointer must be, on screen. */
const REACH = { map: 3, network: 8 };

const tooltip = element('tooltip');
/** @type {PointerEvent | undefined} */
let pointer;

/**
 * How a reach comes to a place.
 * @param {NonNullable<Probe['reached']>} reached
 * @param {View} view
 * @param {string} at the level on show
 */
function arrivalLines({ node, arrival, is_own_pass }, view, at) {
  const { level, limiting_link: link, problem, chance } = arrival;
  const headline = level === null ? problem : `Reached at ${format.level(level, view)}`;
  const pass = is_own_pass ? `Nothing on the way is ${format.badWay(view)}er` : '◆ marks its pass';
  if (level !== null && typeof chance === 'number') {
    return [
      html('strong', {}, `Chance at ${at}: ${format.drawnChance(chance)}`),
      html('p', {}, `${headline} on the data as given`),
      html('p', {}, pass),
    ];
  }
  return [
    html('strong', {}, node && `${node}: `, headline),
    level !== null && html('p', {}, link ? `◆ Limited by ${link.from} → ${link.to}` : pass),
  ];
}

/** @type {(subject: NonNullable<Probe['subject']>, at: string) => string} */
function riskOf({ closed, risk, outage }, at) {
  if (closed) return `Closed at ${at}`;
  const included = outage ? `, counting ${format.percent(outage)} that it is out` : '';
  return `Risk at ${at}: ${format.percent(risk)}${included}`;
}

/**
 * @param {Probe} probe
 * @param {View} view
 * @param {number} level
 */
function describe({ subject, reached, place, lon_lat, value }, view, level) {
  const at = format.level(level, view);
  const here = value === null ? 'no data' : `${format.rounded(value)} ${view.unit}`;
  fill(
    tooltip,
    ...(reached ? arrivalLines(reached, view, at) : []),
    subject && html('strong', {}, subject.title),
    subject && membership(subject, level, view),
    subject && html('p', {}, riskOf(subject, at)),
    place && html('p', { className: 'hint' }, `${place} · ${here}`),
    lon_lat &&
      html(
        'p',
        { className: 'hint' },
        `lon ${lon_lat[0].toFixed(5)}, lat ${lon_lat[1].toFixed(5)}`,
      ),
  );
}

/** @param {PointerEvent} event */
function follow({ clientX, clientY }) {
  const stage = surface.getBoundingClientRect();
  const [x, y] = [clientX - stage.left, clientY - stage.top];
  const [width, height] = [tooltip.offsetWidth + 16, tooltip.offsetHeight + 16];
  const left = x + width > stage.width ? Math.max(0, x - width) : x + 16;
  tooltip.style.translate = `${left}px ${y + height > stage.height ? Math.max(0, y - height) : y + 16}px`;
}

const probe = latest(async () => {
  const { view, frame, layers } = state;
  if (!pointer || !view) return;
  const level = frame?.level ?? view.level;
  const reach =
    view.network || layers.includes('graph')
      ? REACH[view.map ? 'map' : 'network'] / projection().kx
      : 0;
  const position = under(pointer);
  const found = await askShown((api) => api.probe(...position, reach, level));
  if (!pointer) return;
  set({ hovered: found.subject, pass: found.reached?.pass ?? null });
  tooltip.hidden = !found.subject && !found.place && !found.reached;
  describe(found, view, level);
  follow(pointer);
});

function leave() {
  pointer = undefined;
  tooltip.hidden = true;
  set({ hovered: null, pass: null });
}

surface.addEventListener('pointermove', (event) => {
  if (event.buttons || event.target !== surface) return leave();
  pointer = event;
  void probe();
});
// A finger cannot hover, so a long press does it.
surface.addEventListener('contextmenu', (event) => {
  if (!matchMedia('(hover: none)').matches) return;
  event.preventDefault();
  pointer = event;
  void probe();
});
surface.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && leave());
surface.addEventListener('pointerdown', leave);
onMove(leave);
watch(['frame', 'view', 'draws'], () => void probe());
