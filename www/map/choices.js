// The alternatives on the map: their labels, and taking one with a click on its line.

import { change } from '../actions.js';
import * as format from '../format.js';
import { takenChoice, taking } from '../scenario.js';
import { state } from '../state.js';
import { project, projection, surface } from './camera.js';

/** How near to a line a click must be, in pixels of the screen. */
const REACH = 7;
const LABEL_HEIGHT = 18;

/** What a click can hit, the topmost first. @type {{ number: number, isHit: (x: number, y: number) => boolean }[]} */
let targets = [];
/** @type {DOMRect[]} */
let boxes = [];

/** Where the labels were last drawn. */
export const choiceLabels = () => boxes;

/**
 * Draws the plans that are not taken, and gives a function that labels them.
 * @param {CanvasRenderingContext2D} context
 * @param {(line: readonly (readonly number[])[]) => Path2D} pathOf
 * @param {{ casing: string, route: { colour: string } }} pens
 */
export function drawChoices(context, pathOf, { casing, route }) {
  const { view, solved, frame, layers } = state;
  targets = [];
  boxes = [];
  if (view?.kind !== 'plan' || frame || !layers.includes('route')) return undefined;
  const all = view.choices.map((choice, number) => ({
    ...choice,
    number,
    path: pathOf(choice.line),
  }));
  const others = all.filter(({ number }) => number !== takenChoice(solved));
  context.save();
  for (const { path } of others) {
    Object.assign(context, { strokeStyle: casing, lineWidth: 4.5, globalAlpha: 0.6 }).stroke(path);
    Object.assign(context, { strokeStyle: route.colour, lineWidth: 2 }).stroke(path);
  }
  context.restore();

  // Where lines run together, the taken one keeps the click.
  const taken = all.filter(({ number }) => number === takenChoice(solved));
  targets = [...taken, ...others].map(({ number, path }) => ({
    number,
    isHit: (x, y) => isNear(context, path, x, y),
  }));

  return () => {
    Object.assign(context, { font: '600 11px system-ui, sans-serif', textBaseline: 'middle' });
    for (const { number, level, length, label_at } of others) {
      const figures = `${format.level(level, view)}, ${format.length(length, view.length_unit)}`;
      const text = `${number || 'Best'} · ${figures}`;
      const [x, y] = project(projection(), label_at);
      const width = context.measureText(text).width + 12;
      // A label stays whole for as long as its point is in view.
      const fitted = Math.max(0, Math.min(x - width / 2, surface.clientWidth - width));
      const left = Math.max(x - width, Math.min(fitted, x));
      const box = new DOMRect(left, y - LABEL_HEIGHT / 2, width, LABEL_HEIGHT);
      while (boxes.some((other) => overlap(box, other))) box.y += LABEL_HEIGHT + 2;
      boxes.push(box);
      const plate = new Path2D();
      plate.roundRect(box.x, box.y, box.width, box.height, 5);
      Object.assign(context, { fillStyle: casing }).fill(plate);
      context.fillStyle = route.colour;
      context.fillText(text, box.x + 6, box.y + LABEL_HEIGHT / 2 + 0.5);
      targets.unshift({ number, isHit: (x, y) => overlap(box, new DOMRect(x, y)) });
    }
  };
}

/** @type {(a: DOMRect, b: DOMRect) => boolean} */
const overlap = (a, b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** @type {(context: CanvasRenderingContext2D, path: Path2D, x: number, y: number) => boolean} */
function isNear(context, path, x, y) {
  context.save();
  context.resetTransform();
  Object.assign(context, { lineWidth: 2 * REACH }).setLineDash([]);
  const isHit = context.isPointInStroke(path, x, y);
  context.restore();
  return isHit;
}

/** The plan that a click here would take. @param {MouseEvent} event */
function choiceUnder({ clientX, clientY, target }) {
  if (target !== surface || typeof state.placing === 'string') return undefined;
  const { left, top } = surface.getBoundingClientRect();
  const number = targets.find(({ isHit }) => isHit(clientX - left, clientY - top))?.number;
  return number === takenChoice(state.solved) ? undefined : number;
}

surface.addEventListener('pointermove', (event) => {
  surface.classList.toggle('over-choice', choiceUnder(event) !== undefined);
});

// This comes before the listener that would move a stop there.
surface.addEventListener(
  'click',
  (event) => {
    const take = choiceUnder(event);
    if (take === undefined) return;
    event.stopImmediatePropagation();
    change(taking(take, state.solved));
  },
  { capture: true },
);
