// A fuzzy number, drawn with its risky part shaded.

import { scaleLinear } from 'd3-scale';
import { svg } from '../dom.js';
import * as format from '../format.js';

/** @import { Subject, View } from '../types.js' */

const [WIDTH, TOP, BASE] = [200, 16, 58];

/**
 * @param {Subject} subject
 * @param {number} level
 * @param {View} view
 */
export function membership({ outline, nominal }, level, { good, unit }) {
  const values = outline.map(([value]) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = scaleLinear([low, high], [6, WIDTH - 6]);
  const corners = outline.map(([value, degree]) => [x(value), BASE - degree * (BASE - TOP)]);
  const points = [[corners[0]?.[0], BASE], ...corners, [corners.at(-1)?.[0], BASE]].join(' ');
  const cut = Math.min(WIDTH, Math.max(0, x(level)));
  const [left, width] = good === 'low' ? [cut, WIDTH - cut] : [0, cut];
  /** @type {(value: number, y: number, anchor: string) => Element} */
  const label = (value, y, anchor) =>
    svg(
      'text',
      { x: x(value), y, 'text-anchor': anchor },
      format.inLargerUnit(value, unit) ?? format.number(value),
    );
  const peak = x(nominal) < 30 ? 'start' : x(nominal) > WIDTH - 30 ? 'end' : 'middle';
  return svg(
    'svg',
    { class: 'membership', width: WIDTH, height: BASE + 16 },
    svg('polygon', { class: 'whole', points }),
    // A nested picture clips what is in it.
    low < high &&
      svg(
        'svg',
        { x: left, width, height: BASE, viewBox: `${left} 0 ${width} ${BASE}` },
        svg('polygon', { class: 'risky', points }),
      ),
    level > low && level < high && svg('line', { x1: cut, x2: cut, y1: TOP - 2, y2: BASE }),
    label(nominal, 11, peak),
    low < high && label(low, BASE + 13, 'start'),
    low < high && label(high, BASE + 13, 'end'),
  );
}
