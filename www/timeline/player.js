// Plays the threshold sweep. Each frame is a real solve of one level.

import { askShown } from '../engine/requests.js';
import { latest } from '../latest.js';
import { digs } from '../scenario.js';
import { set, shown, state, watch } from '../state.js';

/** A whole sweep takes about this long at normal speed, unless that would rush a short one. */
const SWEEP_SECONDS = 12;
const LEAST_LEVELS_A_SECOND = 1.2;

/** For those who ask for less motion, the sweep is a slide show. */
const CALM_STEP_MS = 800;
const calm = matchMedia('(prefers-reduced-motion: reduce)');

let speed = 1;
/** The frame that was last asked for. It has a fraction while playing. @type {number | null} */
let position = null;

/** What the user asked of the sweep before it had its levels. @type {(() => void) | undefined} */
let postponed;

/** Whether all of the sweep's levels are known. A plan's grow with its trade-off, until that ends. */
export const hasLevels = () => !shown('plan') || Boolean(state.tradeOff?.is_complete);

/** The sweep's levels, from the easiest to the tightest. A reach's go the other way. */
export const levels = () =>
  shown('reach')?.sweep.map(({ level }) => level) ??
  (shown('plan') ? state.tradeOff : state.scene)?.levels ??
  [];

/** The index of the last frame, which shows the cut. A reach has none, nor has a route that digs. */
export const lastFrame = () =>
  levels().length -
  Number(Boolean(shown('reach')) || (Boolean(shown('plan')) && digs(state.solved)));

/** The index of the frame on show, among the levels as they now are. */
export const frameIndex = () => (state.frame && position !== null ? Math.floor(position) : null);

/** @param {() => void} act */
function withLevels(act) {
  if (hasLevels()) act();
  else postponed = act;
}

/**
 * A reach's frame is only a level, whose water the map fetches.
 * @param {number} index
 * @returns {import('../types.js').Frame}
 */
const waterFrame = (index) => ({
  index,
  level: levels()[index] ?? 0,
  is_cut: false,
  route: null,
  ghost: null,
  marks: [],
  dropped: 0,
});

const fetchFrame = latest(async (/** @type {number} */ index) => {
  const { view, tradeOff } = state;
  const frame = shown('reach') ? waterFrame(index) : await askShown((api) => api.frame(index));
  if (position !== null && view === state.view && tradeOff === state.tradeOff)
    set({ frame, ...(hasLevels() && frame.index === lastFrame() ? { playing: false } : {}) });
});

/** @param {number} index */
function show(index) {
  const before = position;
  // The sweep waits short of its end until all of its levels are known.
  position = Math.max(0, Math.min(lastFrame() - Number(!hasLevels()), index));
  if (before === null || Math.floor(before) !== Math.floor(position))
    void fetchFrame(Math.floor(position));
}

/**
 * Pauses at a frame.
 * @param {number} index
 */
export function seek(index) {
  set({ playing: false });
  withLevels(() => show(index));
}

/**
 * The frame whose level is nearest to `level`.
 * @param {number} level
 */
export function frameNear(level) {
  const all = levels();
  const gap = (/** @type {number} */ index) => Math.abs((all[index] ?? Infinity) - level);
  let [low, high] = [0, all.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (gap(middle + 1) < gap(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @param {number} by */
export function step(by) {
  set({ playing: false });
  withLevels(() => show(Math.floor(position ?? frameNear(state.view?.level ?? 0)) + by));
}

export function leave() {
  postponed = undefined;
  position = null;
  set({ playing: false, frame: null });
}

/** @param {number} factor */
export function setSpeed(factor) {
  speed = factor;
}

let animation = 0;

export function play() {
  if (!state.view || shown('unanswered')) return;
  set({ playing: true });
  if (canPlay()) run();
}

/** Once a plan's easiest level is known it can play, and the levels between fill in meanwhile. */
const canPlay = () => hasLevels() || (state.tradeOff?.points.length ?? 0) > 1;

function run() {
  if (!state.playing) return;
  if (position === null || position >= lastFrame()) show(0);
  let then = performance.now();
  const tick = () => {
    if (!state.playing) return;
    const now = performance.now();
    animation = requestAnimationFrame(tick);
    if (calm.matches && now - then < CALM_STEP_MS) return;
    const rate = speed * Math.max(LEAST_LEVELS_A_SECOND, lastFrame() / SWEEP_SECONDS);
    // A tab in the background gets no frames, and should not leap ahead when it comes back.
    show((position ?? 0) + (rate * Math.min(now - then, CALM_STEP_MS)) / 1000);
    then = now;
  };
  cancelAnimationFrame(animation);
  animation = requestAnimationFrame(tick);
}

watch(['view'], () => {
  position = null;
  postponed = undefined;
});
watch(['tradeOff'], () => {
  const act = postponed;
  postponed = undefined;
  if (act) withLevels(act);
  if (act && hasLevels()) return;
  if (position === null) return state.playing && canPlay() ? run() : undefined;
  // More levels have come, which moves those of the frames.
  const { frame } = state;
  const index = frame ? frameNear(frame.level) + (position % 1) : position;
  position = null;
  show(index);
});
