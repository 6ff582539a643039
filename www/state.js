// The page's state. Views read it and watch it; actions set it.

import { originOf } from './scenario.js';

/** @import { Change, Corridor, Detail, Frame, Position, ReachFigures, Scenario, Scene, Station, Subject, Tints, TradeOff, View, Viewpoint } from './types.js' */

/**
 * @typedef {object} Status
 * @property {'working' | 'ready' | 'error'} state
 * @property {string} text
 * @property {number} [share] how much of the work is done
 * @property {{ label: string, act: () => void }[]} [actions]
 * @property {() => void} [cancel] gives the work up
 * @property {boolean} [isRefusal] whether what was last asked for could not be used, and was dropped
 */

/**
 * What a click on the map places: the stop with this index (−1 is the last), a new waypoint, a
 * destination of a reach, or a corner of one of the `SHAPES`.
 * @typedef {number | 'via' | 'destination' | typeof SHAPES[number]} Placing
 */

/** A barrier, an area to keep within, the user's own line, and the areas that a flood comes from and goes to. */
const SHAPES = /** @type {const} */ (['barrier', 'within', 'line', 'from_area', 'to_areas']);

/**
 * @typedef {object} State
 * @property {{ name: string, hash: string }[]} kept the files in the browser's storage
 * @property {string} storageNote why a file is not among them, until the user dismisses that
 * @property {Scenario | null} scenario what the user has asked for
 * @property {Scenario | null} solved the last scenario that was answered, if only with "no route"
 * @property {View | null} view that answer
 * @property {boolean} isOpening whether other work is about to take the place of this
 * @property {Viewpoint | null} viewpoint where the saved work that was last opened was looking
 * @property {boolean} isDraft whether it is only a quick answer, which stands in while a pin is dragged
 * @property {Position | null} pass the one that decides the place under the pointer, in a reach
 * @property {Scene | null} scene
 * @property {ImageBitmap | null} relief a quick sketch of the map, which comes with the result
 * @property {Tints | null} tints the sketch's
 * @property {Detail | null} coloured the atlas's picture of the whole map, which takes its place
 * @property {TradeOff | null} tradeOff a plan's, as far as it is known
 * @property {ReachFigures | null} draws a reach's figures, once more draws have come than its view has
 * @property {Frame | null} frame the sweep's frame, or null while the answer shows
 * @property {Corridor | null} corridor the plan's, while that layer shows
 * @property {{ picture: ImageBitmap, tints: Tints } | null} errorLayer the map's, while that layer shows
 * @property {boolean} playing
 * @property {boolean} dragging
 * @property {Subject | null} hovered
 * @property {string[]} layers
 * @property {Placing} placing
 * @property {Station | null} station the point of the profile that is under the pointer
 * @property {Change | null} cropping a scenario of whose map a part is to be chosen
 * @property {Change | null} tabled a scenario whose table is to be shown
 * @property {Status} status
 */

/** @type {State} */
const current = {
  kept: [],
  storageNote: '',
  scenario: null,
  solved: null,
  view: null,
  isOpening: false,
  viewpoint: null,
  isDraft: false,
  pass: null,
  scene: null,
  relief: null,
  tints: null,
  coloured: null,
  tradeOff: null,
  draws: null,
  frame: null,
  corridor: null,
  errorLayer: null,
  playing: false,
  dragging: false,
  hovered: null,
  layers: ['map', 'grid', 'names', 'route'],
  placing: 0,
  station: null,
  cropping: null,
  tabled: null,
  status: { state: 'working', text: 'Starting…' },
};

/** @type {Readonly<State>} */
export const state = current;

/**
 * The result on show, if it is of this kind.
 * @template {View['kind']} K
 * @param {K} kind
 */
export const shown = (kind) =>
  /** @type {Extract<View, { kind: K }> | undefined} */ (
    state.view?.kind === kind ? state.view : undefined
  );

/** The answer on show, if it has a route. */
export const routed = () => shown('plan') ?? shown('paper');

/** The figures of the reach on show, with all of its draws so far. */
export const reachFigures = () => shown('reach') && (state.draws ?? shown('reach')?.figures);

/** The error of the map that a result allows for. @param {View | null | undefined} view */
export function errorOf(view) {
  if (view?.kind === 'reach') return view.figures.report.draws?.error;
  return view?.kind === 'plan' ? view.report.error : undefined;
}

/** Whether clicks on the map are the corners of a shape. */
export const isDrawing = () => SHAPES.some((shape) => shape === state.placing);

/** What a click places now. A flood on a map has no B, and one from a region has no A either. */
export function placingNow() {
  const { placing, scenario, view } = state;
  if (typeof placing !== 'number' || scenario?.mode !== 'reach' || !view?.map) return placing;
  return originOf(scenario) === 'pin' ? 0 : 'destination';
}

/** @type {Status} */
export const READY = { state: 'ready', text: 'Ready' };

/**
 * Says that something went wrong which leaves the work as it is.
 * @param {unknown} error
 * @param {string} [lead] the words before its message
 */
export const complain = (error, lead = '') =>
  set({ status: { state: 'error', text: lead + Object(error).message, actions: [] } });

/** @type {{ keys: (keyof State)[], react: () => void }[]} */
const watchers = [];

/** @param {Partial<State>} changes */
export function set(changes) {
  const before = { ...current };
  Object.assign(current, changes);
  const due = watchers.filter(({ keys }) => keys.some((key) => before[key] !== current[key]));
  for (const { react } of due) react();
}

/**
 * Runs `react` now, and whenever one of `keys` changes.
 * @param {(keyof State)[]} keys
 * @param {() => void} react
 */
export function watch(keys, react) {
  watchers.push({ keys, react });
  react();
}
