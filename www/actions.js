// What the user can ask for. Each action ends in a solve, and a failure leaves the last result.

import { SAME_DATA } from './engine/connection.js';
import { onLoading } from './engine/module.js';
import { ask, isSuperseded, solve, submit } from './engine/requests.js';
import { STOPPED } from './engine/stopped.js';
import { examples } from './examples.js';
import { keepFile, provide, remember } from './files.js';
import { opening } from './opening.js';
import { fileOf, merged } from './scenario.js';
import { set, state } from './state.js';

/** @import { Remote } from './engine/connection.js' */
/** @import { Change, Failure, Progress, Scenario } from './types.js' */

/** @typedef {(api: Remote, scenario: Change) => Promise<Change> | Change} Edit */

/** The edits that the engine has yet to make, in order. @type {Edit[]} */
let edits = [];
/** The scenario that they apply to. @type {Change} */
let edited = {};

/** A scenario whose file was not found. Opening that file brings it back. @type {Change | undefined} */
let lacking;

/** @param {Progress} progress */
function hear({ stage, share }) {
  if (state.status.state === 'working' && !state.dragging)
    set({ status: { state: 'working', text: `${stage}…`, share, cancel } });
}

onLoading((share) => hear({ stage: 'Loading the solver', share }));

/** Gives up all that was asked since the result on show. */
function cancel() {
  edits = [];
  edited = state.solved ?? {};
  submit(async () => {}, 'cancelled');
  const actions = [{ label: 'Open an example', act: loadExample }];
  set({
    scenario: state.solved,
    status: state.view
      ? { state: 'ready', text: 'Ready' }
      : { state: 'error', text: 'Cancelled.', actions },
  });
}

/**
 * Makes an edit after those that came before it, and solves in place of any earlier request.
 * @param {Edit} edit
 * @param {string} [reason] why an earlier request is given up
 */
function request(edit, reason = 'the next job has other data') {
  edits.push(edit);
  set({ status: { state: 'working', text: 'Working…', cancel }, playing: false });
  // A drag asks all the time, so a slow solve would be given up again and again, and never show.
  submit(answer, state.dragging ? undefined : reason);
}

/** @param {AbortSignal} signal */
async function answer(signal) {
  try {
    await ask(async (api) => {
      for (let edit = edits.shift(); edit; edit = edits.shift()) edited = await edit(api, edited);
      lacking = (await provide(api, edited)) ? undefined : edited;
    });
    const { scenario, ...shown } = await solve(edited, { signal, hear }, state.dragging);
    edited = scenario;
    set({ ...shown, solved: scenario, tradeOff: null, frame: null, hovered: null, station: null });
    void keepFile();
    if (!isSuperseded()) set({ scenario, status: { state: 'ready', text: 'Ready' } });
  } catch (error) {
    if (error !== STOPPED && !isSuperseded()) await fail(error, edited);
  }
}

/** @param {Change} wanted */
function isNewReading({ source, reading }) {
  const solved = [state.solved?.source, state.solved?.reading];
  return JSON.stringify([source, reading]) !== JSON.stringify(solved);
}

/**
 * @param {unknown} error
 * @param {Change} wanted
 */
async function fail(error, wanted) {
  const { kind, message, remedies = [] } = /** @type {Partial<Failure>} */ (error);
  const actions = remedies.map(({ label, change }) => ({
    label,
    act: () => request((api) => api.apply(wanted, change), SAME_DATA),
  }));
  const hasBroken = error instanceof Error;
  if (hasBroken && wanted.source) actions.push({ label: 'Try again', act: () => load(wanted) });
  if (
    !hasBroken &&
    isNewReading(wanted) &&
    (await ask((api) => api.table(wanted)).catch(() => null))
  )
    actions.push({ label: 'Show the table…', act: () => set({ tabled: wanted }) });
  if (!state.view) actions.push({ label: 'Open an example instead', act: loadExample });
  if (isSuperseded()) return;
  // Moving both endpoints may pass through a state with no route, so that one is kept.
  const isKept =
    kind === 'no_route' && JSON.stringify(wanted.source) === JSON.stringify(state.solved?.source);
  if (!isKept) edited = state.solved ?? {};
  const text = hasBroken
    ? `The solver stopped (${message}). It may have run out of memory. Your settings are kept.`
    : String(message);
  set({ status: { state: 'error', text, actions }, ...(isKept ? {} : { scenario: state.solved }) });
}

/**
 * Changes some settings of the scenario. The engine resets what that outdates.
 * @param {Change} changes
 */
export function change(changes) {
  if (!state.scenario) return;
  set({ scenario: /** @type {Scenario} */ (merged(state.scenario, changes)) });
  request(
    async (api, scenario) => {
      await provide(api, scenario);
      return api.apply(scenario, { ...changes, view: undefined });
    },
    changes.source || changes.reading ? undefined : SAME_DATA,
  );
}

/**
 * Replaces the whole scenario.
 * @param {Change} scenario
 */
export function load(scenario) {
  set({ placing: 0 });
  request(() => scenario);
}

/**
 * @param {File[]} files one file, or several that belong together
 * @param {Change} [settings] to start from, in place of the defaults
 */
export function openFiles(files, settings = {}) {
  set({ placing: 0 });
  request(async (api) => {
    const file = files.length === 1 && files[0] ? files[0] : await api.asOneFile(files);
    const scenario = merged(await api.open(file.name, file), settings);
    await remember(api, scenario, file);
    const isAwaited = !scenario.from && fileOf(lacking ?? null)?.hash === fileOf(scenario)?.hash;
    return lacking && isAwaited ? merged(lacking, { view: undefined }) : scenario;
  });
}

/** @param {string} link */
export function openLink(link) {
  request(async (api) => {
    const scenario = await api.openLink(link);
    await remember(api, scenario, new Blob([link]));
    return scenario;
  });
}

export const loadExample = () => load(examples[0]?.scenario ?? {});

/** Shows the opening example without the engine. What the user asks for meanwhile comes after it. */
export function start() {
  submit(async () => {
    const shown = await opening().catch(() => undefined);
    if (!shown) return isSuperseded() ? undefined : loadExample();
    edited = shown.solved;
    set({ ...shown, scenario: shown.solved });
    if (!isSuperseded()) set({ status: { state: 'ready', text: 'Ready' } });
  });
}
