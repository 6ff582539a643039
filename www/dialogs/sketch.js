// The picture in the calibration dialog: drag around the map, and along the legend.

import { all, byId, fill, svg } from '../dom.js';

/** @import { Position } from '../types.js' */

/**
 * @typedef {object} Marks
 * @property {[number, number, number, number] | null} crop
 * @property {[number, number, number][]} legend a value that is not typed yet is NaN
 */

/** How near a legend point a press must be, on screen, to take hold of it. */
const GRIP = 12;

const sketch = byId('sketch', SVGSVGElement);
const [cropTool, legendTool] = all('#sketch-tools input', HTMLInputElement);

/** Picture pixels for each one on screen. */
const density = () =>
  sketch.viewBox.baseVal.width / Math.max(1, sketch.getBoundingClientRect().width);

/**
 * @param {PointerEvent} event
 * @returns {Position}
 */
function under({ clientX, clientY }) {
  const [{ left, top }, { width, height }] = [
    sketch.getBoundingClientRect(),
    sketch.viewBox.baseVal,
  ];
  /** @type {(offset: number, size: number) => number} */
  const within = (offset, size) => Math.max(0, Math.min(size, Math.round(offset * density())));
  return [within(clientX - left, width), within(clientY - top, height)];
}

/** @param {Marks} marks */
export function drawMarks({ crop, legend }) {
  const [{ width, height }, unit] = [sketch.viewBox.baseVal, density()];
  fill(
    sketch,
    crop &&
      svg('path', {
        class: 'outside',
        d: `M0,0H${width}V${height}H0ZM${crop[0]},${crop[1]}h${crop[2]}v${crop[3]}h${-crop[2]}Z`,
      }),
    svg('polyline', { points: legend.map(([x, y]) => `${x},${y}`).join(' ') }),
    ...legend.flatMap(([x, y], index) => [
      svg('circle', { cx: x, cy: y, r: 5 * unit }),
      svg(
        'text',
        { transform: `translate(${x},${y}) scale(${unit})`, x: -16, y: -8 },
        String(index + 1),
      ),
    ]),
  );
}

/**
 * Lets the user change `marks` in place.
 * @param {Marks} marks
 * @param {(isFinished: boolean) => void} changed
 */
export function editMarks(marks, changed) {
  /** @type {((position: Position) => void) | undefined} */
  let follow;

  /** @param {Position} start */
  function begin([x0, y0]) {
    const held = marks.legend.find(([x, y]) => Math.hypot(x - x0, y - y0) < GRIP * density());
    if (held) return (/** @type {Position} */ position) => void held.splice(0, 2, ...position);
    return (/** @type {Position} */ [x, y]) => {
      const [width, height] = [Math.abs(x - x0), Math.abs(y - y0)];
      if (Math.max(width, height) < GRIP * density()) return;
      if (cropTool?.checked) marks.crop = [Math.min(x, x0), Math.min(y, y0), width, height];
      // Legends are level or upright, and a hand is not that steady.
      else
        marks.legend = [
          [x0, y0, NaN],
          [width < height / 8 ? x0 : x, height < width / 8 ? y0 : y, NaN],
        ];
    };
  }

  sketch.onpointerdown = (event) => {
    sketch.setPointerCapture(event.pointerId);
    follow = begin(under(event));
  };
  sketch.onpointermove = (event) => {
    if (!follow) return;
    follow(under(event));
    changed(false);
  };
  sketch.onlostpointercapture = () => {
    follow = undefined;
    if (legendTool && marks.crop && marks.legend.length === 0) legendTool.checked = true;
    changed(true);
  };
  if (cropTool) cropTool.checked = true;
}
