// "How it works": a few steps through the result that is on show.

import { byId, element } from './dom.js';
import * as format from './format.js';
import { fit } from './map/camera.js';
import { set, state } from './state.js';
import { leave, play } from './timeline/player.js';

/** @import { View } from './types.js' */

/** @type {{ title: string, layers: string[], needsMap?: true, plays?: true, text: (view: View) => string }[]} */
const STEPS = [
  {
    title: 'The map',
    layers: ['map', 'names'],
    needsMap: true,
    text: ({ good }) =>
      `We want a route from A to B whose ${good === 'low' ? 'highest point is as low' : 'lowest point is as high'} as can be. That worst point is the route’s level. The colours give the map’s values, but those are never known exactly.`,
  },
  {
    title: 'The grid',
    layers: ['map', 'grid'],
    needsMap: true,
    text: (view) =>
      view.kind === 'plan'
        ? `The map is cut into ${format.cells(view)}. They are small where open ground meets ground that is beyond the level, down to single pixels beside the route. Each pixel may be off by some error: point at one, or hold a finger on it, to see its bell curve.`
        : `The map is cut into ${format.cells(view)}, smaller where it is rough. Each has a fuzzy value: a triangle from low, through most likely, to high. Point at a cell, or hold a finger on it, to see its triangle.`,
  },
  {
    title: 'The graph',
    layers: ['map', 'graph', 'names'],
    text: ({ map, kind }) =>
      map && kind === 'plan'
        ? 'Arcs join open cells that touch, in any direction. A quick search of these finds the way, and a search of the pixels along it finds the line.'
        : `${map ? 'Arcs join cells that touch, and each takes the worse of its two triangles.' : 'Each arc has a fuzzy capacity: a range, with a most likely value.'} At any level, the share of that which is worse than the level is the arc’s risk.`,
  },
  {
    title: 'The sweep',
    layers: ['map', 'grid', 'route', 'names'],
    plays: true,
    text: ({ kind }) =>
      `A threshold tightens, and all that is beyond it drops out. At each level Narrows finds the ${kind === 'plan' ? 'shortest route that is sure enough, and that grows longer' : 'most reliable route that is left'}. In the end A and B part, at the narrows.`,
  },
  {
    title: 'The route',
    layers: ['map', 'route', 'risk', 'names'],
    text: ({ kind }) =>
      kind === 'plan'
        ? 'The plan is the best level that you can be sure enough of. An easier level allows a shorter route, and the chart shows that trade-off: click a point to take it. Orange marks the risk.'
        : 'A bolder level is less reliable, and the chart shows that trade-off. Your goal picks one point of it: click another to see its route. Orange marks the risk.',
  },
  {
    title: 'Your turn',
    layers: ['map', 'route', 'names'],
    text: ({ map }) =>
      `Drag A or B, or type ${map ? 'a town' : 'a node'}’s name under Endpoints. For any other part of the world press Get terrain, or open a file of your own. Share gives a link that reproduces the result.`,
  },
];

let [step, layersBefore] = [0, state.layers];
const steps = () => STEPS.filter(({ needsMap }) => state.view?.map || !needsMap);

/** @param {number} index past the last step, or before the first, the tour ends */
function go(index) {
  const [shown, { view }] = [steps()[index], state];
  step = index;
  leave();
  element('tour').hidden = !shown || !view;
  set({ layers: shown?.layers ?? layersBefore });
  if (!shown || !view) return element('start-tour').focus();
  element('tour-title').textContent = shown.title;
  element('tour-text').textContent = shown.text(view);
  element('tour-count').textContent = `${index + 1} of ${steps().length}`;
  element('tour-next').textContent = index + 1 < steps().length ? 'Next' : 'Done';
  byId('tour-back', HTMLButtonElement).disabled = index === 0;
  if (index === 0) element('tour-next').focus({ preventScroll: true });
  element('map').scrollIntoView({ block: 'start' });
  if (shown.plays) play();
}

element('start-tour').onclick = () => {
  if (element('tour').hidden) layersBefore = state.layers;
  go(0);
  fit();
};
element('tour-next').onclick = () => go(step + 1);
element('tour-back').onclick = () => go(step - 1);
element('end-tour').onclick = () => go(-1);
element('tour').onkeydown = ({ key }) => void (key === 'Escape' && go(-1));
