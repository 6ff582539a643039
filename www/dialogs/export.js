// Everything that can be saved, as a table of buttons.

import { button, element, fill, html } from '../dom.js';
import { finishDraws } from '../draws.js';
import { withProgress } from '../progress.js';
import { download, exported } from '../share/download.js';
import { routed, state } from '../state.js';

/** @import { Export } from '../types.js' */

/** @typedef {Export | 'png' | 'gif' | 'sheet'} Format */

/** For each thing: a format, its label and the end of its file's name. @type {Record<string, [Format, string, string][]>} */
const OFFERS = {
  Route: [
    ['route_geojson', 'GeoJSON', '-route.geojson'],
    ['route_gpx', 'GPX', '-route.gpx'],
    ['route_kml', 'KML', '-route.kml'],
    ['route_csv', 'CSV', '-route.csv'],
  ],
  'Long profile': [['profile_csv', 'CSV', '-profile.csv']],
  'One page to print': [['sheet', 'HTML', '-sheet.html']],
  'Control sequence': [['control_csv', 'CSV', '-control.csv']],
  'Trade-off': [['front_csv', 'CSV', '-front.csv']],
  Grid: [['grid_geojson', 'GeoJSON', '-grid.geojson']],
  Corridor: [['corridor_geotiff', 'GeoTIFF', '-corridor.tif']],
  'Level of every place': [
    ['reach_geotiff', 'GeoTIFF', '-reach.tif'],
    ['reach_csv', 'CSV', '-reach.csv'],
  ],
  'Chance of flooding': [['chance_geotiff', 'GeoTIFF', '-chance.tif']],
  'Level, area and volume': [['basin_csv', 'CSV', '-basin.csv']],
  'Level between all pairs': [['all_pairs_csv', 'CSV', '-pairs.csv']],
  Destinations: [['destinations_csv', 'CSV', '-destinations.csv']],
  Graph: [
    ['graph_csv', 'CSV', '-graph.csv'],
    ['graph_graphml', 'GraphML', '.graphml'],
  ],
  Report: [['report_json', 'JSON', '-report.json']],
  'Integer program': [
    ['model3_lp', 'Model (3)', '-model3.lp'],
    ['model4_lp', 'Model (4)', '-model4.lp'],
  ],
  'This view': [['png', 'PNG', '.png']],
  'The sweep': [['gif', 'GIF', '-sweep.gif']],
};

const status = element('export-status');

/**
 * @param {Format} format
 * @param {import('../engine/connection.js').Control} control
 */
async function make(format, control) {
  await finishDraws(control);
  if (format === 'png') return (await import('../share/snapshot.js')).png();
  if (format === 'sheet') return (await import('../share/sheet.js')).sheet();
  if (format === 'gif') return (await import('../share/gif.js')).gif(control);
  return exported(format, control);
}

let isBusy = false;

/** @param {[Format, string, string]} offer */
function offerButton([format, label, ending]) {
  const save = async () => {
    if (isBusy) return;
    isBusy = true;
    fill(status);
    try {
      download(await withProgress(status, (control) => make(format, control)), ending);
      fill(status, 'Saved.');
    } catch (error) {
      fill(status, Object(error).message ?? 'The work was stopped.');
    }
    isBusy = false;
  };
  return Object.assign(button(label, save), { name: format });
}

element('export').addEventListener('click', () => {
  const exports = state.view?.exports ?? [];
  const suitable = [
    'png',
    routed() && 'gif',
    exports.includes('profile_csv') && 'sheet',
    ...exports,
  ];
  const rows = Object.entries(OFFERS).map(([name, offers]) => {
    const buttons = offers.filter(([format]) => suitable.includes(format)).map(offerButton);
    return (
      buttons.length > 0 &&
      html(
        'div',
        { className: 'row', role: 'group', ariaLabel: name },
        html('span', { className: 'grow' }, name),
        ...buttons,
      )
    );
  });
  fill(element('offers'), ...rows);
  const isOfCells = state.view?.kind === 'paper' && state.view.map;
  fill(
    status,
    state.frame && 'These describe the frame of the sweep that is on show. ',
    isOfCells &&
      'The route’s CSV goes from cell to cell, so its lengths add up to more or less than the card’s, which is on the ground.',
  );
});
