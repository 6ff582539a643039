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

/** Whether a plan may pass under ground that is beyond its level. @param {Change | null} scenario */
export const digs = (scenario) => (scenario?.tunnel ?? scenario?.cut ?? null) !== null;

/** What the settings say that the work is for. @param {Change | null} scenario */
export function purposeOf(scenario) {
  if (scenario?.mode === 'reach') return scenario.summit ? 'peak' : 'flood';
  if (typeof scenario?.draught === 'number') return 'ship';
  if (scenario?.cut) return 'canal';
  return scenario?.climb || digs(scenario) ? 'road' : 'any';
}

/** From a pin, these destinations ask for its basin and for its key col. */
export const [EDGE, HIGHER] = ['any:edge', 'any:higher'];

/** @param {string} place */
export const isRegion = (place) => /^\s*(any|area):/.test(place);

/** Where a reach starts: `pin`, `area`, or a region such as `any:sea`. @param {Change | null} scenario */
export function originOf(scenario) {
  if (scenario?.from_area?.length) return 'area';
  return scenario?.from && isRegion(scenario.from) ? scenario.from : 'pin';
}

/** A reach's destinations, less those that ask for a basin or a key col. @param {Change | null} scenario */
export function ranked(scenario) {
  const asking = originOf(scenario) === 'pin' ? [EDGE, HIGHER] : [];
  return (scenario?.destinations ?? []).filter((place) => !asking.includes(place));
}

/**
 * The change that shows one of the listed plans, as it is listed.
 * @type {(take: number, scenario: Change | null) => Change}
 */
export const taking = (take, scenario) => ({
  take,
  max_length: null,
  ...(digs(scenario) ? {} : { level: null }),
});

/**
 * The number of the listed plan that is on show. With a level or a length, the route is none of them.
 * @param {Change | null} scenario
 */
export function takenChoice(scenario) {
  const goal = scenario?.max_length ?? (digs(scenario) ? null : scenario?.level);
  return (goal ?? null) === null ? scenario?.take : undefined;
}
