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
      `A route is judged by its worst point, and that is its level. From A to B, we want the ${good === 'low' ? 'highest point as low' : 'lowest point as high'} as can be. No map is exact, so we also want to know how sure that level is.`,
  },
  {
    title: 'The grid',
    layers: ['map', 'grid'],
    needsMap: true,
    text: (view) =>
      view.kind === 'plan'
        ? `The map is cut into ${format.cells(view)}. They are large in open country, and small where it meets ground that is beyond the level. Point at a pixel, or hold a finger on it, to see how far off its value may be.`
        : `The map is cut into ${format.cells(view)}, smaller where it is rough. Each has a fuzzy value: a triangle from low, through most likely, to high. Point at a cell, or hold a finger on it, to see its triangle.`,
  },
  {
    title: 'The graph',
    layers: ['map', 'graph', 'names'],
    text: ({ map, kind }) =>
      map && kind === 'plan'
        ? 'Open cells that touch are joined. A quick search of this graph finds the way, and a search of the pixels along it finds the line.'
        : `${map ? 'Arcs join cells that touch, and each takes the worse of its two triangles.' : 'Each link has a fuzzy capacity: a range, with a most likely value.'} Its risk is the share of that range which is worse than the level.`,
  },
  {
    title: 'The sweep',
    layers: ['map', 'grid', 'route', 'names'],
    plays: true,
    text: ({ kind }) =>
      `Watch the threshold tighten. All that is beyond it drops out, and the ${kind === 'plan' ? 'route must go further round' : 'routes that are left grow riskier'}. In the end A and B part, at the narrows.`,
  },
  {
    title: 'The route',
    layers: ['map', 'route', 'risk', 'names'],
    text: ({ kind, map }) =>
      kind === 'plan'
        ? `This is the best route that Narrows found for your goal.${map ? ' A finer map may still show a better way.' : ''} Orange marks where the route is at risk. An easier level allows an easier route: click a point of the chart to take it.`
        : 'A bolder level is less reliable, and your goal picks one point of that trade-off. Click another on the chart to see its route. Orange marks where the route is at risk.',
  },
  {
    title: 'Your turn',
    layers: ['map', 'route', 'names'],
    text: ({ map }) =>
      `Drag A or B, or type ${map ? 'a town' : 'a node'}’s name. Under Data there is an example for each purpose, such as a canal, a ship or a flood, and you can open a file of your own. Share gives a link that reproduces the result.`,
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
