// What the card says of a plan.

import { change } from '../actions.js';
import { button, html } from '../dom.js';
import * as format from '../format.js';
import { digs } from '../scenario.js';
import { errorToggle } from './error.js';
import { waterWording } from './water.js';

/** @import { Drawn } from './drawn.js' */
/** @import { PlannedRoute, PlanReport, PlanView, Scenario, View, Wording } from '../types.js' */

/**
 * @param {PlanReport} report
 * @param {View} view
 * @param {number} take
 */
function passAndError({ pass, error, route, ship }, view, take) {
  const across = (/** @type {number} */ width) => format.length(width, view.length_unit);
  const narrowest = route.narrowest
    ? `, and has ${across(route.narrowest.width)} at the narrowest place`
    : '';
  const lowest = [
    `${format.passName(view)} `,
    html('strong', {}, format.passAsTold(pass.level, view)),
    pass.is_a_stop ? `: a stop is itself that ${format.badWay(view)}. ` : '. ',
  ];
  // A ship takes the shortest way that is deep enough, which need not lead over the best sill.
  const own = ship && html('strong', {}, format.value(ship.controlling_depth, view));
  return [
    ...(own ? ['Controlling depth ', own, '. '] : []),
    ...(take > 0 ? [`This is alternative ${take}. `] : lowest),
    route.width ? `The lane is ${across(route.width)} wide${narrowest}. ` : null,
    error && `Error: ${error.text}. `,
    error && errorToggle,
  ];
}

/**
 * @param {PlanReport} report
 * @param {PlanView} view
 */
function limitingLink({ route }, { directed, good, limiting_link: drawn }) {
  const link = route.limiting_link;
  if (!link || !drawn) return [];
  return [
    'The link that limits it is ',
    html('b', {}, `${link.from} ${directed ? '→' : '–'} ${link.to}`),
    `, of ${good === 'low' ? 'value' : 'capacity'} ${format.separated(drawn.capacity)}.`,
  ];
}

/** A network's draws are quick, and so many give a chance to about 3 points in 100. */
const USUAL_DRAWS = 1000;

/** @type {(report: PlanReport, scenario: Scenario) => Wording['ground']} */
function anyRoute({ any_route_chance, route }, { draws }) {
  if (any_route_chance !== undefined) {
    return [
      ' The chance that some route keeps to the level, this or any other, is ',
      html('strong', {}, format.drawnChance(any_route_chance)),
      `, from ${format.number(draws)} draws.`,
    ];
  }
  if (draws > 0 || route.chance === 1) return [];
  return [
    ' ',
    button('Find the chance by any route', () => change({ draws: USUAL_DRAWS }), 'link'),
  ];
}

/**
 * @param {PlanView} view
 * @param {Scenario} scenario
 * @param {Drawn} drawn
 * @returns {Wording}
 */
export function planWording(view, scenario, drawn) {
  const [{ report }, { sure, take }] = [view, scenario];
  const chance = format.chance(drawn.odds.reliability, sure);
  const isDeep = format.isDeep(view);
  const level = format.levelAsTold(drawn.level, view);
  const shared = { reliabilityName: 'Chance', reliability: chance };
  const isLowGood = view.good === 'low';
  if (!view.map) {
    return {
      ...shared,
      levelName: isLowGood ? 'Stays under' : 'Carries',
      meaning: `This route is ${chance} sure to ${isLowGood ? 'stay at or below' : 'carry at least'} ${level}.`,
      ground: drawn.isAnswer ? [...limitingLink(report, view), ...anyRoute(report, scenario)] : [],
      caveat:
        'The chance is for this one route. It assumes that links are independent, and that their capacities are right.',
    };
  }
  const subject = drawn.isOwn ? 'Your line' : 'This route';
  const onMap = { climbing: climbing(drawn, view), ground: passAndError(report, view, take) };
  const beyond = drawn.figures?.beyond;
  const inWater = isDeep ? waterWording(view, scenario, drawn) : {};
  if (beyond && digs(scenario))
    return {
      ...onMap,
      ...diggingWording(view, beyond, `${subject} keeps to ${level}`),
      ...inWater,
    };
  return {
    ...shared,
    ...onMap,
    levelName: isLowGood ? 'Stays under' : 'Stays above',
    meaning: `${subject} is ${chance} sure to stay at or ${isLowGood ? 'below' : 'above'} ${level} all the way.`,
    caveat: `The chance is for this one line, and rests on the error that is set. Flood gives the chance by any way. Finer data may show a ${isLowGood ? 'lower' : 'higher'} way that these pixels hide.`,
    ...inWater,
  };
}

/** @type {(drawn: Drawn, view: View) => string} */
function climbing({ figures }, view) {
  const { ascent, descent = 0, steepest = 0 } = figures ?? {};
  // Values with no unit, such as a formula's, are no heights to climb.
  if (ascent === undefined || !view.unit) return '';
  const [up, down] = [ascent, descent].map((height) => format.height(height, view));
  return `It climbs ${up} and falls ${down}, at up to ${format.grade(steepest)}.`;
}

/** @type {(view: View, beyond: NonNullable<PlannedRoute['beyond']>, opening: string) => Omit<Wording, 'ground'>} */
function diggingWording(view, beyond, opening) {
  const length = (/** @type {number} */ length) => format.length(length, view.length_unit);
  const volume = (/** @type {number} */ volume) => format.cutVolume(volume, view);
  const [least, most] = beyond.volume_range.map(volume);
  const isDeep = format.isDeep(view);
  const hasTunnel = beyond.tunnel_length > 0;
  const cutLength = beyond.length - beyond.tunnel_length;
  const works = [
    hasTunnel && `${length(beyond.tunnel_length)} of tunnel`,
    beyond.cut_volume > 0 &&
      `${volume(beyond.cut_volume)} of ${isDeep ? 'dredging' : 'cut'} along ${length(cutLength)}`,
  ].filter(Boolean);
  const range =
    hasTunnel || least === most ? '' : ` With the map’s error that is ${least} to ${most}.`;
  return {
    levelName: isDeep ? 'Dredged to' : 'Dug to',
    reliabilityName: hasTunnel ? 'Tunnel' : isDeep ? 'Dredging' : 'Cut',
    reliability: hasTunnel ? length(beyond.tunnel_length) : volume(beyond.volume),
    leadsWithSecond: true,
    meaning:
      works.length > 0
        ? `${opening} with ${works.join(' and ')}, up to ${format.height(beyond.deepest, view)} deep.${range}`
        : `${opening} with no ${isDeep ? 'dredging' : 'digging'}.`,
    caveat: 'These are figures for a first study. They leave out fill, locks, curves and geology.',
  };
}
