// What the card says of a plan.

import { html } from '../dom.js';
import * as format from '../format.js';
import { errorToggle } from './error.js';

/** @import { Drawn } from './drawn.js' */
/** @import { PlanReport, PlanView, Scenario, View, Wording } from '../types.js' */

/**
 * @param {PlanReport} report
 * @param {View} view
 * @param {number} take
 */
function passAndError({ pass, error }, view, take) {
  const lowest = [
    `${format.passName(view)} `,
    html('strong', {}, format.pass(pass.level, view)),
    pass.is_a_stop ? `: a stop is itself that ${format.badWay(view)}. ` : '. ',
  ];
  return [
    ...(take > 0 ? [`This is alternative ${take}. `] : lowest),
    error && `Error: ${error.text}. `,
    error && errorToggle,
  ];
}

/**
 * @param {PlanReport} report
 * @param {View} view
 */
function limitingLink({ route }, { directed, good }) {
  const link = route.limiting_link;
  if (!link) return [];
  return [
    'The link that limits it is ',
    html('b', {}, `${link.from} ${directed ? '→' : '–'} ${link.to}`),
    `, of ${good === 'low' ? 'value' : 'capacity'} ${link.capacity}.`,
  ];
}

/**
 * @param {PlanView} view
 * @param {Scenario} scenario
 * @param {Drawn} drawn
 * @returns {Wording}
 */
export function planWording(view, { sure, take }, drawn) {
  const { report } = view;
  const chance = format.chance(drawn.odds.reliability, sure);
  const level = format.level(drawn.level, view);
  const shared = { reliabilityName: 'Chance', reliability: chance };
  const isLowGood = view.good === 'low';
  if (!view.map) {
    return {
      ...shared,
      levelName: isLowGood ? 'Stays under' : 'Carries',
      meaning: `This route is ${chance} sure to ${isLowGood ? 'stay at or below' : 'carry at least'} ${level}.`,
      ground: drawn.isAnswer ? limitingLink(report, view) : [],
      caveat: 'The chance assumes that links are independent, and that their capacities are right.',
    };
  }
  return {
    ...shared,
    levelName: isLowGood ? 'Stays under' : 'Stays above',
    meaning: `This route is ${chance} sure to stay at or ${isLowGood ? 'below' : 'above'} ${level} all the way.`,
    ground: passAndError(report, view, take),
    caveat: `The chance rests on the error that is set. Finer data may show a ${isLowGood ? 'lower' : 'higher'} way that these pixels hide.`,
  };
}
