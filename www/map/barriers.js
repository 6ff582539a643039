// Shapes on the map: drawing a barrier, an area or a line, and moving or deleting a barrier.

import { change } from '../actions.js';
import { byId, element, fill, svg } from '../dom.js';
import { barriers, setBarriers, setOwnLine, withAreas } from '../panel/barriers.js';
import { isDrawing, set, state, watch } from '../state.js';
import { onMove, projection, surface, under } from './camera.js';
import { ARROWS, keepFromMap, onPress } from './tools.js';

/** @import { Barrier, Position } from '../types.js' */

/** How near a corner a click must be, on screen, to count as on it. An arrow key moves this far. */
const REACH = 12;

const [drawing, shapes, draft] = [
  byId('barriers', SVGGElement),
  svg('g'),
  svg('path', { class: 'draft' }),
];
const outline = svg('path', { class: 'outline' });
drawing.append(outline, shapes, draft);

/** @type {Record<string, string>} */
const PROMPTS = {
  barrier: 'Click the corners of the barrier.',
  within: 'Click the corners of the area to keep within.',
  from_area: 'Click the corners of the area that the water comes from.',
  to_areas: 'Click the corners of the area to rank.',
  line: 'Click along your line, from its start to its end.',
};

/** The corners of the barrier that is being drawn. @type {Position[]} */
let corners = [];

/** @param {Barrier} barrier */
const pathOf = (barrier) =>
  'line' in barrier
    ? `M${barrier.line.join('L')}h0`
    : barrier.area.map((ring) => `M${ring.join('L')}Z`).join('');

/**
 * Two decimals are far below a pixel, and keep links short.
 * @param {Position} position
 * @param {Position} [by]
 * @returns {Position}
 */
const shifted = ([x, y], [dx, dy] = [0, 0]) => [
  Number((x + dx).toFixed(2)),
  Number((y + dy).toFixed(2)),
];

/**
 * @param {Barrier} barrier
 * @param {Position} by
 * @returns {Barrier}
 */
function moved(barrier, by) {
  const move = (/** @type {Position[]} */ line) => line.map((point) => shifted(point, by));
  return 'line' in barrier ? { line: move(barrier.line) } : { area: barrier.area.map(move) };
}

/**
 * @param {Barrier} barrier
 * @param {number} index
 */
function handle(barrier, index) {
  const [d, label] = [
    pathOf(barrier),
    `Barrier ${index + 1}. Drag it or use the arrow keys. Delete removes it.`,
  ];
  const kind = 'line' in barrier ? 'line' : 'area';
  const shape = svg(
    'g',
    { class: `barrier ${kind}`, tabindex: 0, role: 'button', 'aria-label': label },
    svg('path', { class: 'grip', d }),
    svg('path', { d }),
  );
  keepFromMap(shape);
  shape.onpointerdown = (press) => {
    const [x0, y0] = under(press);
    /** @type {Position} */
    let by = [0, 0];
    shape.setPointerCapture(press.pointerId);
    shape.onpointermove = (event) => {
      by = shifted(under(event), [-x0, -y0]);
      shape.setAttribute('transform', `translate(${by})`);
    };
    shape.onlostpointercapture = () => {
      shape.onpointermove = null;
      if (by[0] || by[1]) setBarriers(barriers().with(index, moved(barrier, by)));
    };
  };
  shape.onkeydown = (event) => {
    const [arrow, step] = [ARROWS[event.key], REACH / projection().kx];
    if (arrow)
      setBarriers(barriers().with(index, moved(barrier, [arrow[0] * step, arrow[1] * step])));
    else if (event.key === 'Delete' || event.key === 'Backspace')
      setBarriers(barriers().toSpliced(index, 1));
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return shape;
}

/** @param {Position} [pointer] */
function drawDraft(pointer) {
  draft.setAttribute(
    'd',
    corners.length > 0 ? pathOf({ line: pointer ? [...corners, pointer] : corners }) : '',
  );
  byId('finish-line', HTMLButtonElement).disabled = corners.length < 2;
  byId('finish-area', HTMLButtonElement).disabled = corners.length < 3;
}

/** @param {import('../state.js').Placing} placing */
const isArea = (placing) =>
  placing === 'within' || placing === 'from_area' || placing === 'to_areas';

/** @param {Barrier} [barrier] */
function finish(barrier) {
  const { placing } = state;
  if (!barrier) return set({ placing: 0 });
  if (placing === 'barrier') setBarriers([...barriers(), barrier]);
  else if (placing === 'line') setOwnLine(corners);
  else if (isArea(placing) && corners.length > 2) change(withAreas(placing, [[corners]]));
  set({ placing: 0 });
}

onPress('barrier', (position) => {
  const isOn = (/** @type {Position | undefined} */ corner) =>
    corner &&
    Math.hypot(corner[0] - position[0], corner[1] - position[1]) < REACH / projection().kx;
  if (corners.length > 2 && isOn(corners[0])) finish({ area: [corners] });
  else if (corners.length > 1 && isOn(corners.at(-1))) finish({ line: corners });
  else corners.push(shifted(position));
  drawDraft();
});
surface.addEventListener('pointermove', (event) => corners.length > 0 && drawDraft(under(event)));
element('finish-line').onclick = () => finish({ line: corners });
element('finish-area').onclick = () => finish({ area: [corners] });
element('cancel-barrier').onclick = () => finish();
addEventListener('keydown', ({ key }) => key === 'Escape' && finish());

watch(['placing'], () => {
  corners = [];
  drawDraft();
  element('drawing').hidden = !isDrawing();
  element('drawing-prompt').textContent = PROMPTS[state.placing] ?? '';
  element('finish-line').hidden = isArea(state.placing);
  element('finish-area').hidden = state.placing === 'line';
  surface.classList.toggle('drawing', isDrawing());
  // That brings the map into sight on a phone, and lets the keyboard place the corners.
  if (isDrawing()) surface.focus();
});

watch(['scenario'], () => {
  const { mode = 'paper', within = [], from_area = [], to_areas = [] } = state.scenario ?? {};
  const areas = { plan: within, reach: [...from_area, ...to_areas], paper: [] }[mode];
  outline.setAttribute('d', areas.map((area) => pathOf({ area })).join(''));
});

let drawn = '';
watch(['scenario'], () => {
  const [content, focused] = [
    JSON.stringify(barriers()),
    [...shapes.children].findIndex((shape) => shape.matches(':focus')),
  ];
  if (content === drawn) return;
  drawn = content;
  const handles = barriers().map(handle);
  fill(shapes, ...handles);
  handles[focused]?.focus();
});

onMove(() => {
  const { kx, ky, x, y } = projection();
  drawing.setAttribute('transform', `translate(${x} ${y}) scale(${kx} ${ky})`);
});
