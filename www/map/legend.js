// What the colours and lines mean.

import { element, fill, html } from '../dom.js';
import * as format from '../format.js';
import { state, watch } from '../state.js';
import { pens } from './overlay.js';

/** @import { Pen } from './overlay.js' */

const legend = element('legend');

/**
 * The lines on show, by name.
 * @returns {[string, Pen][]}
 */
export function keys() {
  const [pen, { frame }] = [pens(), state];
  if (!frame) return [['Route', pen.route]];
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
function keyItem([name, { colour, dash }]) {
  const sample = html('i', { className: 'key' });
  Object.assign(sample.style, { color: colour, borderTopStyle: dash ? 'dashed' : 'solid' });
  return html('span', {}, sample, name);
}

function rampItem() {
  const { view } = state;
  if (!view?.map) return undefined;
  const { tints, inspection } = view.map;
  const ramp = html('i', { className: 'ramp' });
  ramp.style.background = `linear-gradient(90deg, ${tints.map((tint) => `rgb(${tint})`)})`;
  return html(
    'span',
    {},
    format.rounded(inspection.min),
    ramp,
    `${format.rounded(inspection.max)} ${view.unit}`,
  );
}

let shown = '';
watch(['view', 'frame', 'layers'], () => {
  legend.hidden = !state.view;
  const content = JSON.stringify([keys(), state.view?.map?.inspection, state.view?.unit]);
  if (content !== shown) fill(legend, rampItem(), ...keys().map(keyItem));
  shown = content;
});
