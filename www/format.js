// Numbers as people read them.

/** @import { Percentiles, Point, View } from './types.js' */

/**
 * @param {number} maximumSignificantDigits
 * @param {Intl.NumberFormatOptions} [options]
 */
const digits = (maximumSignificantDigits, options) =>
  new Intl.NumberFormat('en', { maximumSignificantDigits, ...options });
const [two, three, six] = [digits(2), digits(3), digits(6)];
const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const every = digits(15);
const scientific = digits(4, { notation: 'scientific' });

/** @param {number} value */
const isExtreme = (value) => Math.abs(value) >= 1e15 || (value !== 0 && Math.abs(value) < 1e-6);

/** @param {number} value */
export function number(value) {
  if (isExtreme(value)) return scientific.format(value);
  return (Math.abs(value) >= 1e5 ? whole : six).format(value + 0);
}

/** Each is a thousand times the one before. */
const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];
/** The units that people write with those prefixes. `src/figure.rs` has the same rules. */
const PREFIXED = /^([kMGTP]?)(bit\/s|bps|[bB]\/s|W|VA)$/;

/** @typedef {Intl.NumberFormatOptions['roundingMode']} Rounding */

/**
 * A long figure in a larger unit, if its unit has one: 2.5 Gbit/s.
 * @param {number} value
 * @param {string} unit
 * @param {Rounding} [roundingMode]
 */
export function inLargerUnit(value, unit, roundingMode) {
  const [, given = '', base] = unit.match(PREFIXED) ?? [];
  if (!base || Math.abs(value) < 1e4) return undefined;
  const short = Number(digits(4, { roundingMode, useGrouping: false }).format(value));
  const steps = Math.floor(Math.log10(Math.abs(short)) / 3);
  const prefix = PREFIXES[PREFIXES.indexOf(given) + steps];
  return prefix && `${six.format(short / 1000 ** steps)} ${prefix}${base}`;
}

/**
 * A value with its unit, which may be empty.
 * @param {number} value
 * @param {string} unit
 */
export const quantity = (value, unit) =>
  inLargerUnit(value, unit) ?? `${number(value)} ${unit}`.trim();

/**
 * Figures that the engine wrote, with the separator that it leaves out of numbers of four digits.
 * @param {string} figures
 */
export const separated = (figures) => figures.replace(/(?<![\d.,])(\d)(\d{3})\b/g, '$1,$2');

/** Short numbers for axes. */
export const tick = digits(4, { notation: 'compact' }).format;

/**
 * A value of the data, in its unit.
 * @param {number} value
 * @param {View} view
 */
export function value(value, { map, unit }) {
  if (!map) return quantity(value, unit);
  // A grid resolves about a thousandth of its map's range.
  const decimals = Math.ceil(3 - Math.log10(map.inspection.max - map.inspection.min));
  return `${number(Number(value.toFixed(Math.max(0, Math.min(20, decimals)))))} ${unit}`.trim();
}

/**
 * A level in its unit. A plan's is a promise, so it is only ever rounded to its safe side.
 * @param {number} level
 * @param {View} view
 */
export function level(level, view) {
  if (view.kind === 'paper') return value(level, view);
  if (view.kind === 'reach') return quantity(level, view.unit);
  const roundingMode = view.good === 'low' ? 'ceil' : 'floor';
  const safely = digits(view.map ? 6 : 4, {
    roundingMode,
    ...(isExtreme(level)
      ? { notation: 'scientific' }
      : { maximumFractionDigits: 0, roundingPriority: 'morePrecision' }),
  });
  return (
    inLargerUnit(level, view.unit, roundingMode) ??
    `${safely.format(level + 0)} ${view.unit}`.trim()
  );
}

/**
 * A pass, in a plan. Where rounding cannot tell it from the level, it takes the level's digits.
 * @param {number} pass
 * @param {View} view
 */
export const pass = (pass, view) =>
  (value(pass, view) === value(view.level, view) ? level : value)(pass, view);

/**
 * A share as a percentage, which never rounds to 0 or 100 unless it is.
 * @param {number} share
 */
export function percent(share) {
  if (share > 0.999 && share < 1) return '> 99.9 %';
  if (share > 0 && share < 0.0001) return '< 0.01 %';
  return `${(share > 0.99 ? three : two).format(share * 100)} %`;
}

/**
 * A chance as a percentage. It is rounded down, but not past the `sure` that it meets.
 * @param {number} share
 * @param {number} sure
 */
export function chance(share, sure) {
  if (share > 0 && share < 0.0001) return percent(share);
  const down = digits(share > 0.99 ? 3 : 2, { roundingMode: 'floor' });
  const floor = Number(down.format(share));
  return `${every.format(100 * Math.max(floor, share >= sure ? sure : 0))} %`;
}

/** A share of the draws, which seldom tell less than one point. @param {number} share */
export function drawnChance(share) {
  if (share > 0 && share < 0.005) return '< 1 %';
  if (share >= 0.995 && share < 1) return '> 99 %';
  return `${whole.format(share * 100)} %`;
}

/**
 * The 5, 50 and 95 % levels of some draws, without the digits that their spread makes meaningless.
 * @param {Percentiles} levels
 */
function percentiles({ p5, p50, p95 }) {
  const decimals = Math.max(0, Math.min(20, 1 - Math.floor(Math.log10(p95 - p5))));
  return [p5, p50, p95].map((level) => Number(level.toFixed(decimals)));
}

/** The middle one of those. @type {(levels: Percentiles, view: View) => string} */
export const median = (levels, { unit }) => quantity(percentiles(levels)[1] ?? 0, unit);

/** From the first of those to the last. @type {(levels: Percentiles, view: View) => string} */
export function spread(levels, { unit }) {
  const [least = 0, , most = 0] = percentiles(levels);
  const from = inLargerUnit(most, unit) ? quantity(least, unit) : number(least);
  return `${from} to ${quantity(most, unit)}`;
}

/** @param {Pick<Point, 'reliability' | 'log_reliability'>} point */
export const reliability = (point) =>
  percent(point.log_reliability === null ? 0 : Math.max(point.reliability, Number.MIN_VALUE));

/**
 * @param {number} value
 * @param {string} unit
 */
export function length(value, unit) {
  const [scaled, name] =
    unit === 'm' && value >= 1000
      ? [value / 1000, 'km']
      : [value, unit.replace(/.* units/, 'units')];
  const singular = scaled === 1 ? name.replace(/s$/, '') : name;
  return `${(scaled >= 100 ? whole : three).format(scaled)} ${singular}`;
}

/** @param {number} size */
const roughly = (size) => (size >= 1e7 ? tick : (size >= 100 ? whole : three).format)(size);

/**
 * @param {number} area
 * @param {View} view
 */
export function area(area, { length_unit }) {
  if (length_unit === 'm' && area >= 1e5) return `${roughly(area / 1e6)} km²`;
  return `${roughly(area)} ${length_unit.replace('map ', '')}²`;
}

/**
 * @param {number} volume
 * @param {View} view
 */
export function volume(volume, view) {
  if (view.length_unit !== 'm' || view.unit !== 'm')
    return [area(volume, view), view.unit].filter(Boolean).join('·');
  return volume >= 1e7 ? `${roughly(volume / 1e9)} km³` : `${roughly(volume)} m³`;
}

/**
 * The volume of a cutting, which is in the cube of the unit of length.
 * @type {(volume: number, view: View) => string}
 */
export const cutVolume = (size, view) =>
  view.length_unit === 'm' && size >= 1e8
    ? `${roughly(size / 1e9)} km³`
    : `${size >= 1e6 ? digits(3, { notation: 'compact', compactDisplay: 'long' }).format(size) : roughly(size)} ${view.length_unit.replace('map ', '')}³`;

/** A sum of rises, or a depth. @type {(height: number, view: View) => string} */
export const height = (height, { unit }) => `${three.format(height)} ${unit}`.trim();

/** @param {number} grade */
export const grade = (grade) => `${two.format(grade * 100)} %`;

/** Whether the result keeps to deep water, so that its levels are told as depths. @param {View} view */
export function isDeep(view) {
  if (view.kind === 'plan' && view.report.ship) return true;
  // A flood that has risen over the shore has no depth to tell.
  if (view.kind === 'reach' && (view.good === 'high' ? view.level : -view.level) < 0) return false;
  return view.map?.chart === (view.good === 'high' ? 'depths' : 'elevations');
}

/** A level in deep water as a depth, rounded to its shallow side. @type {(at: number, view: View) => string} */
export const depth = (at, view) =>
  level(view.good === 'high' ? at : -at, { ...view, good: 'high' });

/** Whether a plan's or a flood's levels are heights under water, and so change sign as depths. @param {View} view */
const areHeightsToldAsDepths = (view) =>
  view.kind !== 'paper' && view.good === 'low' && isDeep(view);

/** A value with the sign that the card gives it. @type {(value: number, view: View) => number} */
export const asTold = (value, view) => (areHeightsToldAsDepths(view) ? 0 - value : value);

/** A level as the card gives it, which in deep water is a depth. @type {(at: number, view: View) => string} */
export const levelAsTold = (at, view) => (areHeightsToldAsDepths(view) ? depth : level)(at, view);

/** The same for a pass. @type {(at: number, view: View) => string} */
export const passAsTold = (at, view) =>
  areHeightsToldAsDepths(view) ? value(-at, view) : pass(at, view);

/** The colour of all that A reaches. @param {View} view */
export const floodColour = (view) => (view.map?.chart ? 'Purple' : 'Blue');

/**
 * What the level is called for this data.
 * @param {View} view
 */
export function levelName(view) {
  if (!view.map) return view.good === 'low' ? 'Highest link' : 'Capacity';
  // The level is judged on cells. The card gives the route's worst point on the ground beside it.
  if (isDeep(view)) return 'Shallowest cell';
  return view.good === 'low' ? 'Highest cell' : 'Lowest cell';
}

/** @param {View} view */
export function passName(view) {
  if (view.kind === 'plan' && view.report.ship) return 'Deepest way’s sill';
  if (isDeep(view)) return 'Controlling depth';
  return view.good === 'low' ? 'Lowest pass' : 'Highest saddle';
}

/** @param {View} view */
export function cells(view) {
  if (!('route' in view)) return '';
  return `${number(view.kind === 'plan' ? view.cells : view.report.counts.nodes)} cells`;
}

/** @param {View} view */
export const badWay = (view) => (isDeep(view) ? 'shallow' : view.good === 'low' ? 'high' : 'low');

/**
 * The numbers in a list that a user typed, or undefined if it is empty.
 * @param {string} text
 */
export const numbersIn = (text) => text.match(/[^,;\s]+/g)?.map(Number);

/**
 * A measured value, without the digits that mean nothing.
 * @param {number} value
 */
export const rounded = (value) =>
  Math.abs(value) >= 1000 ? whole.format(value) : number(Number(value.toPrecision(4)));

/**
 * @param {number} min
 * @param {number} max
 * @param {string} unit
 */
export const range = (min, max, unit) => `${rounded(min)} to ${rounded(max)} ${unit}`.trim();
