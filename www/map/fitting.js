// Where the camera starts: the map fills its room, and what matters is clear of the controls.

import { element } from '../dom.js';

/** @import { View } from '../types.js' */

/** @typedef {[number, number]} Span the start and the end of something along one axis */

/** Room for a pin, and on a network for a name. */
const MARGINS = { map: 20, network: 36 };
/** To fill its room, a map grows to at most this many times the size at which all of it shows. */
const MOST_GROWTH = 1.7;

/** The width of the map that the card does not cover. */
export function clearWidth() {
  const stage = element('map').getBoundingClientRect();
  const card = element(element('tour').hidden ? 'card' : 'tour').getBoundingClientRect();
  return card.width > 0 && card.top < stage.bottom - 1 ? card.left - stage.left : stage.width;
}

/**
 * The part of the screen that no control covers, less a margin.
 * @param {number} margin
 * @returns {[Span, Span]}
 */
export function clearRoom(margin) {
  const stage = element('map').getBoundingClientRect();
  const left = element('zoom-in').getBoundingClientRect().right - stage.left;
  const top = element('layers').getBoundingClientRect().bottom - stage.top;
  const bottom = stage.height - element('legend').offsetHeight - 10;
  /** @type {(start: number, end: number) => Span} */
  const within = (start, end) => [start + margin, Math.max(start + margin + 80, end - margin)];
  return [within(left, clearWidth()), within(top, bottom)];
}

/**
 * The box around the pins and the routes. Without a route, or on a network, all matters.
 * @param {View} view
 * @param {boolean} isWhole
 * @returns {[Span, Span]}
 */
export function essentials(view, isWhole) {
  const { size, stops, map } = view;
  const line = 'route' in view ? view.route.line : [];
  const others =
    view.kind === 'plan' ? [...view.choices.flatMap(({ line }) => line), ...view.beside] : [];
  const route = [...stops.map((stop) => stop.position), ...line, ...others];
  const points =
    isWhole || !map || view.kind === 'reach' || route.length < 2 ? [[0, 0], size] : route;
  /** @type {(axis: number) => Span} */
  const span = (axis) => {
    const sorted = points.map((point) => point[axis] ?? 0).sort((a, b) => a - b);
    return [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  };
  return [span(0), span(1)];
}

/** @type {(value: number, a: number, b: number) => number} */
const between = (value, a, b) => Math.max(Math.min(a, b), Math.min(Math.max(a, b), value));

/**
 * The scale and the offset that show a view.
 * @param {View} view
 * @param {boolean} isWhole whether all of the drawing must show
 */
export function fitting(view, isWhole) {
  const stage = element('map').getBoundingClientRect();
  const [roomX, roomY] = clearRoom(view.map ? (isWhole ? 4 : MARGINS.map) : MARGINS.network);
  const [keptX, keptY] = essentials(view, isWhole);
  const axes = [
    {
      room: roomX,
      kept: keptX,
      size: view.size[0],
      screen: stage.width,
      open: clearWidth(),
      unit: 1,
    },
    {
      room: roomY,
      kept: keptY,
      size: view.size[1],
      screen: stage.height,
      open: stage.height,
      unit: view.stretch,
    },
  ];
  const filling = axes.map(({ screen, size, unit }) => screen / size / unit);
  const clearing = axes.map(
    ({ room, kept, unit }) => (room[1] - room[0]) / (kept[1] - kept[0]) / unit,
  );
  const k = Math.min(Math.max(...filling), MOST_GROWTH * Math.min(...filling), ...clearing);
  const [x = 0, y = 0] = axes.map(({ room, kept, size, screen, open, unit }) => {
    const scale = k * unit;
    const centred = (room[0] + room[1] - scale * size) / 2;
    // A map that cannot reach past the card fills what is beside it.
    const flush = between(centred, 0, (scale * size < screen ? open : screen) - scale * size);
    return between(flush, room[0] - scale * kept[0], room[1] - scale * kept[1]);
  });
  return { k, x, y };
}
