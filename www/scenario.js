// A scenario's JSON. What a change resets is the engine's to say: see src/scenario/patch.rs.

/** @import { Scenario as Change } from '../pkg/narrows.js' */

/** @param {Change | null} scenario */
export const fileOf = (scenario) =>
  scenario?.source && 'file' in scenario.source ? scenario.source.file : undefined;

/**
 * `base` with some settings changed. An undefined value stands for the default.
 * @param {Change} base
 * @param {Change} changes
 * @returns {Change}
 */
export const merged = (base, changes) => JSON.parse(JSON.stringify(overlaid(base, changes)));

/**
 * @param {unknown} under
 * @param {unknown} over
 * @returns {unknown}
 */
function overlaid(under, over) {
  if (over?.constructor !== Object) return over;
  const entries = Object.entries(over).map(([key, value]) => [
    key,
    overlaid(Object(under)[key], value),
  ]);
  return { ...Object(under), ...Object.fromEntries(entries) };
}

/**
 * The change that shows one of the listed plans, as it is listed.
 * @type {(take: number) => Change}
 */
export const taking = (take) => ({ take, level: null, max_length: null });

/**
 * The number of the listed plan that is on show. With a level or a length, the route is none of them.
 * @param {Change | null} scenario
 */
export const takenChoice = (scenario) =>
  (scenario?.level ?? scenario?.max_length ?? null) === null ? scenario?.take : undefined;
