// What the card says of a plan.

import { html } from '../dom.js';
import * as format from '../format.js';
import { errorToggle } from './error.js';

/** @import { PlanReport, PlanView, Scenario, View, Wording } from '../types.js' */

/**
 * @param {PlanReport} report
 * @param {View} view
 */
function passAndError({ pass, error }, view) {
  return [
    `${format.passName(view)} `,
    html('strong', {}, format.pass(pass.level, view)),
    pass.is_a_stop ? `: a stop is itself that ${format.badWay(view)}. ` : '. ',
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
 * @returns {Wording}
 */
export function planWording(view, { sure }) {
  const { report } = view;
  const chance = format.chance(report.route.chance, sure);
  const level = format.level(view.level, view);
  const shared = { reliabilityName: 'Chance', reliability: chance };
  const isLowGood = view.good === 'low';
  if (!view.map) {
    return {
      ...shared,
      levelName: isLowGood ? 'Stays under' : 'Carries',
      meaning: `This route is ${chance} sure to ${isLowGood ? 'stay at or below' : 'carry at least'} ${level}.`,
      ground: limitingLink(report, view),
      caveat: 'The chance assumes that links are independent, and that their capacities are right.',
    };
  }
  return {
    ...shared,
    levelName: isLowGood ? 'Stays under' : 'Stays above',
    meaning: `This route is ${chance} sure to stay at or ${isLowGood ? 'below' : 'above'} ${level} all the way.`,
    ground: passAndError(report, view),
    caveat: `The chance rests on the error that is set. Finer data may show a ${isLowGood ? 'lower' : 'higher'} way that these pixels hide.`,
  };
}
