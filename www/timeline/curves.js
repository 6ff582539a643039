// What there is to pick from: a plan's lengths, a reach's areas or the paper's reliabilities, against level.

import { scaleLinear } from 'd3-scale';
import * as format from '../format.js';
import { digs } from '../scenario.js';
import { state } from '../state.js';

/** @import { Change, Extent, Frame, PaperView, PlanView, Point, ReachView, Scenario, TradeOff } from '../types.js' */

/** @typedef {{ level: number, value: number }} Spot */

/**
 * @typedef {object} Curve
 * @property {(Spot & { text: string })[]} points from the tightest level to the easiest
 * @property {{ points: Spot[], name: string }} [second] a dashed curve beside them
 * @property {Spot} chosen the answer
 * @property {boolean} isPicked whether the user chose it over the best
 * @property {boolean} [isSmooth] whether its points are samples of a curve, and not steps
 * @property {boolean} isComplete
 * @property {number} sign 1 where a higher level is a tighter one, and else −1
 * @property {number[]} ticks the values that get a rule. The first and the last bound the chart
 * @property {(value: number) => string} label
 * @property {(frame: Frame) => number | undefined} valueOf
 * @property {(level: number | null) => Change} pick null goes back to the best
 * @property {{ title: string, easier: string, why: string, whyInShort?: string, tighter: string, best: string, back?: string }} words
 */

/**
 * @param {PaperView} view
 * @param {Scenario} scenario
 * @returns {Omit<Curve, 'sign'>}
 */
function reliabilities(view, scenario) {
  const { front, best } = view.report;
  const spot = (/** @type {Point} */ point) => ({
    level: point.level,
    value: point.reliability,
    text: format.reliability(point),
  });
  return {
    // The design model's best level may lie between those of its front.
    points: [...front.filter(({ level }) => level !== best.level), best]
      .sort((a, b) => b.capacity - a.capacity)
      .map(spot),
    chosen: spot(best),
    isPicked: scenario.pick !== null,
    isComplete: true,
    ticks: [0, 0.5, 1],
    label: format.percent,
    valueOf: ({ route }) => route?.point.reliability,
    pick: (pick) => ({ pick: front.some(({ level }) => level === pick) ? pick : null }),
    words: {
      title: `${view.map ? 'Reliability index' : 'Reliability'} against level`,
      easier: 'Safer',
      why: 'easier to keep to, so more reliable',
      tighter: 'Bolder',
      best: 'Best for your goal',
    },
  };
}

/**
 * @param {TradeOff} tradeOff
 * @param {PlanView} view
 * @param {Scenario} scenario
 * @returns {Omit<Curve, 'sign'>}
 */
function lengths({ points, is_complete }, view, scenario) {
  const label = (/** @type {number} */ length) =>
    length === 0 ? '0' : format.length(length, view.length_unit);
  const { route, beside, ship } = view.report;
  // The chart is of plans, also while the user's own line is on show.
  const planned = beside && !scenario.line_beside ? beside : route;
  const [isDug, hasPrices] = [digs(scenario), points[0]?.effort !== undefined];
  // A route that digs cannot do without a level, so one from the chart stays. A ship has its own.
  const isLevelTyped = isDug && scenario.draught === null;
  /** @type {(point: { length: number, effort?: number }) => number} */
  const cost = ({ length, effort }) => (hasPrices ? (effort ?? length) : length);
  const all = [planned, ...points].map(cost);
  const longest = Math.max(...all) || 1;
  // A chart from zero would flatten the choice, and too narrow a one would magnify a trifle.
  const range = [Math.min(...all, 0.9 * longest), longest];
  const ticks = scaleLinear(range, [0, 1]).nice(3).ticks(3);
  const counts = [Math.min(...all) - 1, longest];
  const isFlat = is_complete && Math.min(...all) === longest;
  const higher = view.map ? 'Higher' : 'Wider';
  return {
    points: points.map((point) => ({
      level: point.level,
      value: cost(point),
      text: label(point.length) + (hasPrices ? `, an effort of ${label(cost(point))}` : ''),
    })),
    chosen: { level: planned.level, value: cost(planned) },
    isPicked: !isLevelTyped && (scenario.level !== null || scenario.max_length !== null),
    isSmooth: isDug,
    isComplete: is_complete,
    ticks: view.length_unit === 'arcs' ? counts : ticks,
    label,
    valueOf: ({ route }) => (route ? cost(route.figures ?? route) : undefined),
    pick: (level) => ({ level, picked: level !== null && !isLevelTyped, max_length: null }),
    words: {
      title: `${hasPrices ? 'Effort' : 'Length'} against level`,
      easier: isDug ? 'Dig less' : hasPrices ? 'Easier' : 'Shorter',
      why: hasPrices
        ? `effort: length with the price of ${isDug ? 'digging' : 'climbing'}`
        : `${isFlat ? 'no' : 'an'} easier level allows a shorter route`,
      whyInShort: hasPrices ? 'effort, not length' : isFlat ? 'none shorter' : undefined,
      tighter: format.isDeep(view) ? 'Deeper' : view.good === 'low' ? 'Lower' : higher,
      best:
        scenario.take > 0 ? `Alternative ${scenario.take}` : isDug || ship ? '' : 'The best level',
      back: ship && 'Back to the ship',
    },
  };
}

/**
 * A basin's volumes, scaled so that the greatest is at `top`.
 * @type {(table: Extent[], top: number, view: ReachView) => Curve['second']}
 */
function volumes(table, top, view) {
  const full = table.at(-1)?.volume || 1;
  return {
    points: table.map(({ level, volume = 0 }) => ({ level, value: (top * volume) / full })),
    name: `Volume, up to ${format.volume(full, view)}`,
  };
}

/**
 * @param {ReachView} view
 * @param {Scenario} scenario
 * @returns {Omit<Curve, 'sign'>}
 */
function extents(view, scenario) {
  const { report } = view.figures;
  // Unless the level is beyond its spill point, a basin's sweep ends there.
  const table = report.basin?.table ?? [];
  const isBasin = table.length > 0 && table.at(-1)?.level === view.sweep.at(-1)?.level;
  const label = (/** @type {number} */ size) =>
    view.map ? format.area(size, view) : format.number(size);
  const spot = (/** @type {Extent} */ { level, area, count }) => ({
    level,
    value: area ?? count,
    text: label(area ?? count),
  });
  const points = (isBasin ? table : view.sweep).map(spot).reverse();
  const isRising = view.good === 'low';
  const [less, more] = format.isDeep(view)
    ? ['Deeper', 'Shallower']
    : isRising
      ? ['Lower', 'Higher']
      : ['Higher', 'Lower'];
  const things = view.map ? 'Area' : 'Nodes';
  const asGiven = report.draws ? ', on the data as given' : '';
  const top = points[0]?.value || 1;
  const isOfAll = view.map && view.sweep.at(-1)?.count === report.reachable;
  const topLabel = isOfAll ? 'all' : label(top);
  return {
    points,
    second: isBasin ? volumes(table, top, view) : undefined,
    isSmooth: isBasin,
    chosen: spot(report.flood),
    isPicked: scenario.level !== null,
    isComplete: true,
    ticks: [0, top],
    label: (size) => (size > 0 ? topLabel : '0'),
    valueOf: () => undefined,
    pick: (level) => ({ level }),
    words: {
      title: isBasin ? 'Area and volume against level' : `${things} reached against level`,
      easier: less,
      why: isBasin
        ? 'area and volume of the basin, from its floor to where it spills'
        : `${things.toLowerCase()} reached${asGiven}: less at a ${less.toLowerCase()} level`,
      tighter: more,
      best: '',
    },
  };
}

/**
 * The curve of the result on show. A plan has none until its trade-off has begun.
 * @returns {Curve | undefined}
 */
export function curve() {
  const { view, solved, tradeOff } = state;
  if (!view || !solved || view.kind === 'unanswered') return undefined;
  const sign = view.good === 'low' ? -1 : 1;
  if (view.kind === 'reach') return { sign: -sign, ...extents(view, solved) };
  if (view.kind === 'paper') return { sign, ...reliabilities(view, solved) };
  return tradeOff ? { sign, ...lengths(tradeOff, view, solved) } : undefined;
}
