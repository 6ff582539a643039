// What the colours and lines mean.

import { drawnRoute } from '../card/drawn.js';
import { darkTheme, element, fill, html, themed } from '../dom.js';
import * as format from '../format.js';
import { routed, shown, state, watch } from '../state.js';
import { onMove, projection, surface } from './camera.js';
import { widthKeys } from './link-widths.js';
import { pens } from './overlay.js';

/** @import { ReachView, Tints } from '../types.js' */
/** @import { Pen } from './overlay.js' */

const LONGEST_BAR = 90;
/** A key of this width stands for an area's colour, and not for a line. */
const BAND_WIDTH = 6;

const legend = element('legend');

/** @type {(colour: readonly number[]) => Pen} */
const bandOf = ([red, green, blue]) => ({
  colour: `rgb(${red} ${green} ${blue})`,
  width: BAND_WIDTH,
});

/** @type {(view: ReachView) => [string, Pen][]} */
function reachKeys({ bands, way, map, figures }) {
  const pen = pens();
  /** @type {[string, Pen][]} */
  const keys = bands.map(({ above, colour }, index) => {
    const upTo = bands[index - 1]?.above;
    if (upTo === undefined) return [`Chance over ${format.percent(above)}`, bandOf(colour)];
    const from = above > 0 ? `${format.number(100 * above)} to` : 'up to';
    return [`${from} ${format.percent(upTo)}`, bandOf(colour)];
  });
  if (way.length > 0) keys.push(['To higher ground', pen.way]);
  const pass = figures.report.peak?.key_col ? '◆ Key col' : '◆ Spill point';
  if (map?.pass) keys.push([pass, { ...pen.pass, width: 0 }]);
  return keys;
}

/**
 * The lines on show, by name.
 * @returns {[string, Pen][]}
 */
export function keys() {
  /** @type {[string, Pen][]} */
  const links = widthKeys().map(({ name, width }) => [
    name,
    { colour: themed('link'), width, isToScale: true },
  ]);
  return [...resultKeys(), ...links];
}

/** @returns {[string, Pen][]} */
function resultKeys() {
  const reach = shown('reach');
  if (reach) return reachKeys(reach);
  if (!routed()) return [];
  const [pen, { frame, view, layers }] = [pens(), state];
  const { dug = [], isOwn } = drawnRoute() ?? {};
  /** @type {[string, Pen][]} */
  const route = [[isOwn ? 'Your line' : 'Route', pen.route]];
  if (dug.some(({ is_tunnel }) => !is_tunnel))
    route.push([view && format.isDeep(view) ? 'Dredged' : 'Cut', pen.cut]);
  if (dug.some(({ is_tunnel }) => is_tunnel)) route.push(['Tunnel', pen.tunnel]);
  if (!frame) {
    const keys = route;
    if (view?.kind === 'plan' && view.beside.length > 0)
      keys.push([isOwn ? 'The plan' : 'Your line', pen.beside]);
    if (view?.kind === 'plan' && view.report.route.width)
      keys.push([`Lane, ${format.length(view.report.route.width, view.length_unit)}`, pen.lane]);
    if (view?.kind === 'plan' && view.narrowest)
      keys.push(['◯ Narrowest', { ...pen.hover, width: 0 }]);
    if (view?.kind === 'plan' && view.blocked) keys.push(['✕ Blocked', { ...pen.marks, width: 0 }]);
    if (view?.kind === 'plan' && view.limiting_link)
      keys.push(['◆ Limiting link', { ...pen.pass, width: 0 }]);
    if (view?.map?.pass)
      keys.push([
        `◆ ${format.passName(view)}`,
        layers.includes('pass') && view.kind === 'paper' ? pen.pass : { ...pen.pass, width: 0 },
      ]);
    if (layers.includes('risk')) keys.push(['Risk', pen.risk]);
    for (const [index, { detour, colour }] of state.corridor?.bands.entries() ?? []) {
      const length = format.length(detour, view?.length_unit ?? '');
      keys.push([index === 0 ? `Detour up to ${length}` : length, bandOf(colour)]);
    }
    return keys;
  }
  if (view?.kind === 'plan') {
    /** @type {[string, Pen]} */
    const narrows = view.map
      ? ['◯ The narrows', { ...pen.marks, width: 0 }]
      : ['The narrows', pen.marks];
    return [...(frame.is_cut ? [narrows] : route), ['The plan', pen.ghost]];
  }
  if (frame.is_cut)
    return [
      ['The narrows', pen.marks],
      ['Best route', pen.ghost],
    ];
  return [
    ['Route', pen.route],
    ['At the threshold', pen.marks],
    ['Best so far', pen.ghost],
  ];
}

/** @param {[string, Pen]} key */
function keyItem([name, { colour, dash, width, isToScale }]) {
  const sample = html('i', { className: 'key' });
  Object.assign(sample.style, { color: colour, borderTopStyle: dash ? 'dashed' : 'solid' });
  if (isToScale) sample.style.borderTopWidth = `${width}px`;
  else sample.classList.toggle('band', width === BAND_WIDTH);
  if (width > 0) return html('span', {}, sample, name);
  // A key with no line starts with the sign that it explains.
  const sign = html('b', {}, name.slice(0, 1));
  sign.style.color = colour;
  return html('span', {}, sign, name.slice(1));
}

/** The scales of colour: the sea floor's, if it has one, and the land's. Or else the error layer's. */
export function ramps() {
  const { view, tints, coloured, errorLayer } = state;
  if (!view?.map) return [];
  if (errorLayer) return rampOf(errorLayer.tints, 'of error, as a standard deviation');
  const { chart } = view.map;
  return [
    ...rampOf(coloured ? coloured.seaFloor : tints, chart === 'depths' ? 'deep' : ''),
    ...rampOf(coloured?.land, chart ? 'drying' : ''),
  ];
}

/** @type {(tints: Tints | null | undefined, name: string) => { name: string, range: Tints['range'], colours: string[] }[]} */
function rampOf(tints, name) {
  if (!tints) return [];
  const colours = tints.colours.filter((_, index) => index % 15 === 0);
  return [{ name, range: tints.range, colours: colours.map((colour) => `rgb(${colour})`) }];
}

/** @param {ReturnType<typeof ramps>[number]} scale */
function rampItem({ name, range: [min, max], colours }) {
  const ramp = html('i', { className: 'ramp' });
  ramp.style.background = `linear-gradient(90deg, ${colours})`;
  ramp.classList.toggle('sketched', !state.coloured && !state.errorLayer);
  return html(
    'span',
    {},
    format.rounded(min),
    ramp,
    `${format.rounded(max)} ${state.view?.unit} ${name}`.trim(),
  );
}

/** A round length on the ground at the middle of the view, and its width on screen. */
export function scaleBar() {
  const { view } = state;
  if (!view?.map) return undefined;
  const [{ kx, ky, y }, widths] = [projection(), view.map.pixel_widths];
  const down = Math.max(0, Math.min(1, (surface.clientHeight / 2 - y) / ky / view.size[1]));
  const perPixel = (widths[Math.round(down * (widths.length - 1))] ?? 1) / kx;
  const power = 10 ** Math.floor(Math.log10(perPixel * LONGEST_BAR));
  const length = power * ([5, 2].find((step) => step * power <= perPixel * LONGEST_BAR) ?? 1);
  return { width: length / perPixel, text: format.length(length, view.length_unit) };
}

const [bar, barText] = [html('i', { className: 'bar' }), html('span')];
const barItem = html('span', {}, bar, barText);

function placeBar() {
  const { width = 0, text = '' } = scaleBar() ?? {};
  barItem.hidden = !(width > 0);
  bar.style.width = `${width}px`;
  barText.textContent = text;
}

let drawn = '';
function refresh() {
  legend.hidden = !state.view;
  const content = JSON.stringify([keys(), ramps(), state.view?.unit]);
  if (content === drawn) return;
  fill(legend, ...ramps().map(rampItem), ...keys().map(keyItem), barItem);
  placeBar();
  drawn = content;
}

watch(['view', 'scene', 'frame', 'layers', 'corridor', 'coloured', 'errorLayer'], refresh);
darkTheme.addEventListener('change', refresh);
onMove(placeBar);
