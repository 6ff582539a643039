// The view as one picture, with its legend and scale.

import { all, element, html, themed } from '../dom.js';
import * as format from '../format.js';
import { projection, surface } from '../map/camera.js';
import { clearWidth } from '../map/fitting.js';
import { painted } from '../map/layer.js';
import { keys, ramps, scaleBar } from '../map/legend.js';
import { routed, state } from '../state.js';

const LINE_HEIGHT = 24;
const MARGIN = 12;

/** @param {CanvasRenderingContext2D} context */
function drawMap(context) {
  const origin = surface.getBoundingClientRect();
  for (const canvas of all('#map canvas:not([hidden])', HTMLCanvasElement)) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    context.globalAlpha = Number(getComputedStyle(canvas).opacity);
    context.drawImage(canvas, left - origin.left, top - origin.top, width, height);
  }
  context.globalAlpha = 1;
  const { kx, ky, x: left, y: top } = projection();
  for (const shape of all('.barrier .grip, #barriers .outline', SVGPathElement)) {
    const path = new Path2D();
    path.addPath(
      new Path2D(shape.getAttribute('d') ?? ''),
      new DOMMatrix([kx, 0, 0, ky, left, top]),
    );
    Object.assign(context, {
      strokeStyle: '#1b2228',
      fillStyle: '#1b222866',
      lineWidth: shape.matches('.outline') ? 1.5 : 3,
    }).stroke(path);
    if (shape.matches('.area *')) context.fill(path, 'evenodd');
  }
  Object.assign(context, {
    textAlign: 'center',
    strokeStyle: '#fff',
    lineWidth: 4,
  });
  for (const marker of all('#destination-marks span, .marker', HTMLElement)) {
    const box = marker.getBoundingClientRect();
    const [x, y] = [box.x + box.width / 2 - origin.x, box.y + box.height / 2 - origin.y];
    const disc = new Path2D();
    disc.arc(x, y, Math.min(12, box.height / 2), 0, 2 * Math.PI);
    context.fillStyle = '#1b2228';
    context.stroke(disc);
    context.fill(disc);
    context.fillStyle = '#fff';
    context.fillText(marker.textContent, x, y + 1);
  }
}

/**
 * The legend's entries: a sample that draws itself at a place, its width, and the text after it.
 * @param {CanvasRenderingContext2D} context
 * @returns {{ width: number, text: string, draw: (x: number, y: number) => void }[]}
 */
function entries(context) {
  /** @type {(path: string, colour: string, lineWidth: number, dash?: number[]) => void} */
  const stroke = (path, strokeStyle, lineWidth, dash = []) => {
    Object.assign(context, { strokeStyle, lineWidth }).setLineDash(dash);
    context.stroke(new Path2D(path));
  };
  /** @type {ReturnType<typeof entries>} */
  const lines = keys().map(([text, { colour, dash, width, isToScale }]) => ({
    width: width && 22,
    text,
    draw: (x, y) => stroke(`M${x},${y}h${width && 22}`, colour, isToScale ? width : 3, dash),
  }));
  const bar = scaleBar();
  if (!bar) return lines;
  /** @type {ReturnType<typeof entries>} */
  const scales = ramps().map(({ name, range, colours }) => ({
    width: 70,
    text: `${format.range(...range, state.view?.unit ?? '')} ${name}`.trim(),
    draw(x, y) {
      const tints = context.createLinearGradient(x, 0, x + 70, 0);
      for (const [index, colour] of colours.entries())
        tints.addColorStop(index / (colours.length - 1), colour);
      Object.assign(context, { fillStyle: tints }).fillRect(x, y - 5, 70, 10);
    },
  }));
  return [
    ...scales,
    ...lines,
    { ...bar, draw: (x, y) => stroke(`M${x},${y - 4}v7h${bar.width}v-7`, themed('ink'), 1.5) },
  ];
}

function caption() {
  const text = (/** @type {string} */ id) => element(id).textContent;
  if (state.view?.kind === 'unanswered') return state.view.why;
  if (state.frame && routed()) return `Threshold ${text('threshold')} ${text('frame-note')}`;
  const figure = (/** @type {string} */ id) => `${text(`${id}-name`)} ${text(id)}`;
  const warning = state.view && format.isDeep(state.view) ? ' · Not for navigation' : '';
  return `${figure('level')} · ${figure('reliability')} · ${text('length')}${warning}`;
}

/** @param {number} scale canvas pixels for each one on screen */
export async function snapshot(scale) {
  await painted();
  const [width, mapHeight] = [clearWidth(), surface.clientHeight];
  const height =
    mapHeight +
    MARGIN +
    LINE_HEIGHT * ((width < 700 ? 4 : 2) + Number(keys().length + ramps().length > 5));
  const canvas = html('canvas', {
    width: Math.round(width * scale),
    height: Math.round(height * scale),
  });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  const { fontFamily } = getComputedStyle(document.body);
  context.scale(scale, scale);
  Object.assign(context, {
    font: `600 14px ${fontFamily}`,
    textBaseline: 'middle',
    imageSmoothingQuality: 'high',
  });
  Object.assign(context, { fillStyle: themed('ground') }).fillRect(0, 0, width, height);
  drawMap(context);

  Object.assign(context, { fillStyle: themed('paper') }).fillRect(0, mapHeight, width, height);
  let [x, y] = [MARGIN, mapHeight + MARGIN + 6];
  Object.assign(context, { fillStyle: themed('ink'), textAlign: 'left' }).fillText(
    caption(),
    x,
    y,
    width - 2 * MARGIN,
  );
  context.font = `13px ${fontFamily}`;
  y += LINE_HEIGHT;
  for (const entry of entries(context)) {
    const whole = entry.width + 6 + context.measureText(entry.text).width;
    if (x + whole > width - MARGIN) [x, y] = [MARGIN, y + LINE_HEIGHT];
    entry.draw(x, y);
    Object.assign(context, { fillStyle: themed('ink') }).fillText(
      entry.text,
      x + entry.width + 6,
      y,
    );
    x += whole + 18;
  }
  return context;
}

/** @returns {Promise<Blob>} */
export async function png() {
  const { canvas } = await snapshot(devicePixelRatio);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error('The view is too large to save.')),
    ),
  );
}
