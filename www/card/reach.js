// What the card says of a reach: the flood at the level on show, its basin or its peak, and its draws.

import { change } from '../actions.js';
import { button, html } from '../dom.js';
import * as format from '../format.js';
import { originOf } from '../scenario.js';
import { state } from '../state.js';
import { errorToggle } from './error.js';

/** @import { Extent, Peak, ReachFigures, ReachView, Wording } from '../types.js' */

/** So many give a chance to within 7 points in 100. */
const USUAL_DRAWS = 200;

/** @type {Record<string, string>} */
const ORIGINS = { pin: 'A', 'any:sea': 'the sea', 'any:edge': 'water from the map’s edge' };

const startDraws = button('Allow for its error', () => change({ draws: USUAL_DRAWS }), 'link');

/**
 * The second and third of the card's figures, each with its name.
 * @param {Extent} extent
 * @param {ReachView} view
 */
function sizes({ count, area, volume }, view) {
  if (!view.map) {
    return {
      reliabilityName: 'Nodes reached',
      reliability: format.number(count),
      lengthName: 'At any level',
      length: format.number(view.figures.report.reachable),
    };
  }
  const asGiven = view.bands.length > 0 ? ', as given' : '';
  return {
    reliabilityName: `Area${asGiven}`,
    reliability: format.area(area ?? 0, view),
    lengthName: `Volume${asGiven}`,
    length: format.volume(volume ?? 0, view),
  };
}

/** What the colour on the map stands for. @type {(level: number, view: ReachView) => string} */
function colouring(level, view) {
  const limit = `${view.good === 'low' ? 'above' : 'below'} ${format.level(level, view)}`;
  if (!view.map)
    return `Blue is all that A reaches by any way with no link ${limit}. Point at a node for its level.`;
  const origin = ORIGINS[originOf(state.solved)] ?? 'the water';
  const way = format.isDeep(view)
    ? `in water deeper than ${format.depth(level, view)}`
    : `without going ${limit}`;
  return view.bands.length > 0
    ? `The colours are the chance that ${origin} reaches a place by any way at all, ${way}. Point at a place for its chance.`
    : `${format.floodColour(view)} is all that ${origin} reaches by any way, ${way}. Point at a place for its level and its pass.`;
}

/** @type {(figures: ReachFigures, view: ReachView) => Wording['ground']} */
function aboutBasin({ report: { basin }, pass_levels }, view) {
  const full = basin?.table.at(-1);
  if (!full) return [];
  const holds = format.volume(full.volume ?? 0, view);
  const drawn = pass_levels
    ? `With the error it spills at ${format.spread(pass_levels, view)}. `
    : '';
  return [
    'The basin spills at ',
    html('strong', {}, format.level(full.level, view)),
    `, at ◆, and then holds ${holds}. ${drawn}`,
  ];
}

/** The water starts at A, so it shows nothing of what the basin holds below that. @param {ReachView} view */
function moveToFloor({ floor }) {
  if (!floor) return undefined;
  const from = `px:${floor.map(Math.floor)}`;
  return button('Move A to the basin’s floor', () => change({ from }), 'link');
}

/** @type {(figures: ReachFigures, view: ReachView) => Wording['ground']} */
function aboutError({ report: { draws, peak, destinations } }, view) {
  if (!draws) {
    const isOffered = !state.solved?.draws && !peak;
    return isOffered ? ['This takes the data as given. ', startDraws] : [];
  }
  if (!view.map) {
    return [
      destinations.length > 0
        ? `The table has the chance of ${format.level(view.level, view)} by any route, and under it by the best single route, chosen beforehand.`
        : 'Add a place to rank, for the chance that some route gets there.',
    ];
  }
  const { area, error } = draws;
  const [least, most] = [area?.p5, area?.p95].map((size) => format.area(size ?? 0, view));
  return [
    area && !state.frame ? `In 9 draws of 10 the area is ${least} to ${most}. ` : null,
    error && `Error: ${error.text}. `,
    error && errorToggle,
  ];
}

/** How far the draws can be trusted. @type {(figures: ReachFigures, view: ReachView) => string} */
function caveat({ report: { draws, peak }, is_complete }, view) {
  if (state.isDraft) return 'The draws follow once you let go.';
  if (!draws)
    return peak ? 'This takes the data as given. Pixels blunt summits and fill cols.' : '';
  const wanted = format.number(state.solved?.draws ?? 0);
  const count = is_complete ? wanted : `${format.number(draws.count)} of ${wanted}`;
  const points = Math.ceil(100 * draws.margin);
  const doubt = `From ${count} draws${is_complete ? '' : ' so far'}, a chance may be off by ${points} points in 100.`;
  const tails = draws.count < 100 ? 'The 5 and 95 % levels are rough.' : '';
  const limit = view.map
    ? 'A finer map may find a way that these pixels hide.'
    : 'Links are taken to be independent.';
  return `${doubt} Four times as many would halve that. ${tails} ${limit}`;
}

/** Where a higher way leaves the map, it is only a bound. @type {(peak: Peak, view: ReachView) => string} */
function prominenceOf({ prominence, least_prominence: least }, view) {
  if (prominence === null) return least === null ? 'not known' : `≥ ${format.level(least, view)}`;
  return `${least === null ? '' : '≤ '}${format.level(prominence, view)}`;
}

/** @type {(peak: Peak, figures: ReachFigures, view: ReachView) => Omit<Wording, 'caveat'>} */
function peakWording(peak, figures, view) {
  const { level, key_col } = peak;
  const height = (/** @type {number} */ value) => format.level(value, view);
  const [summit, col] = [height(level), key_col ? height(key_col.level) : 'not known'];
  const { pass_levels } = figures;
  return {
    levelName: 'Key col',
    level: col,
    reliabilityName: 'Prominence',
    reliability: prominenceOf(peak, view),
    lengthName: 'Summit',
    length: summit,
    leadsWithSecond: true,
    meaning: key_col
      ? `On this map, any way from the summit A to higher ground drops to ${col} or lower. The line is the shortest that drops no further, at ◆.`
      : 'No way leads from the summit A to higher ground on this map.',
    ground: [
      view.bands.length === 0 &&
        `Shaded is all that A reaches at ${height(view.level)} or higher. `,
      pass_levels && `With the error the key col is at ${format.spread(pass_levels, view)}. `,
      ...aboutError(figures, view),
    ].map((part) => part || null),
  };
}

/**
 * @param {ReachView} view
 * @returns {Wording}
 */
export function reachWording(view) {
  const figures = state.draws ?? view.figures;
  const { flood, peak, basin } = figures.report;
  if (peak && !state.frame)
    return { ...peakWording(peak, figures, view), caveat: caveat(figures, view) };
  const extent = view.sweep[state.frame?.index ?? -1] ?? flood;
  const isDeep = format.isDeep(view);
  const isAboveWater = extent.count === 0 && Boolean(basin?.table.length);
  return {
    ...sizes(extent, view),
    levelName: isDeep ? 'Deeper than' : 'Level',
    level: format.levelAsTold(extent.level, view),
    meaning: isAboveWater ? 'This level does not reach up to A.' : colouring(extent.level, view),
    offer: isAboveWater ? moveToFloor(view) : undefined,
    ground: [...aboutBasin(figures, view), ...aboutError(figures, view)],
    caveat: caveat(figures, view),
  };
}
