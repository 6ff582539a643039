// What floats over the map, and would hide a name.

import { all, element } from '../dom.js';
import { surface } from './camera.js';
import { choiceLabels } from './choices.js';
import { clearWidth } from './fitting.js';

const COVERS = '.map-tools > *, #card, #tour, #legend, #drawing, #destination-marks > *';

/** Their boxes, from the map's top left corner. */
export function covers() {
  const origin = surface.getBoundingClientRect();
  const boxes = all(COVERS, HTMLElement)
    .map((cover) => cover.getBoundingClientRect())
    .map((box) => new DOMRect(box.x - origin.x, box.y - origin.y, box.width, box.height));
  // A saved picture ends here, and must cut no name in two.
  const edge = new DOMRect(clearWidth(), 0, 0, origin.height);
  return [...boxes, ...choiceLabels(), edge];
}

/** @param {() => void} listener called when one of the large ones changes its size */
export function onCoversResize(listener) {
  const resized = new ResizeObserver(listener);
  for (const id of ['card', 'tour', 'legend']) resized.observe(element(id));
}
