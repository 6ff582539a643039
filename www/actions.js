// What the user can ask for. Each action ends in a solve, and a failure leaves the last result.

import { ignoreFailure, isSuperseded, onProgress, submit } from './engine.js';
import { keepFile, provide, remember } from './files.js';
import { fileOf, merged } from './scenario.js';
import { set, state } from './state.js';

/** @import { Remote } from './engine.js' */
/** @import { Change, Failure, Scenario } from './types.js' */

/** The worker that holds the solution on show. @type {Remote | undefined} */
let holder;

/** A scenario whose file was not found. Opening that file brings it back. @type {Change | undefined} */
let lacking;

onProgress((stage, share) => {
  if (state.status.state === 'working' && !state.dragging)
    set({ status: { state: 'working', text: `${stage}…`, share } });
});

/**
 * Gives the worker the scenario's data, if it is new to it, and solves.
 * @param {Remote} api
 * @param {Change} wanted
 */
async function solveOn(api, wanted) {
  lacking = (await provide(api, wanted)) ? undefined : wanted;
  const outcome = await api.solve(wanted, state.dragging);
  // A new worker has to work out the trade-off again, and must do that in steps too.
  if (api !== holder) set({ tradeOff: null, playing: false });
  holder = api;
  return outcome;
}

/**
 * Solves the scenario that `prepare` gives, in place of any earlier request.
 * @param {(api: Remote) => Promise<Change> | Change} prepare
 * @param {() => unknown} [succeeded]
 */
function request(prepare, succeeded) {
  /** @type {Change | undefined} */
  let wanted;
  let hasTable = false;
  set({ status: { state: 'working', text: 'Working…' }, playing: false });
  submit(
    async (api) => {
      try {
        if (state.examples.length === 0) set({ examples: await api.examples() });
        wanted = await prepare(api);
        const { scenario, ...shown } = await solveOn(api, wanted);
        set({
          ...shown,
          solved: scenario,
          tradeOff: null,
          frame: null,
          hovered: null,
          station: null,
          ...(isSuperseded() ? {} : { scenario }),
        });
        succeeded?.();
      } catch (error) {
        // A new worker knows nothing of the result on show, which must still play and answer hovers.
        if (api !== holder && state.solved && !(error instanceof Error))
          await solveOn(api, state.solved);
        if (wanted && isNewReading(wanted) && !(error instanceof Error))
          hasTable = Boolean(await api.table(wanted).catch(ignoreFailure));
        throw error;
      }
    },
    (error) => {
      if (isSuperseded()) return;
      if (error) fail(error, wanted, hasTable);
      else set({ status: { state: 'ready', text: 'Ready' } });
    },
    // A drag asks all the time, so a slow solve would be stopped again and again, and never show.
    state.dragging,
  );
}

/** @param {Change} wanted */
function isNewReading({ source, reading }) {
  const solved = [state.solved?.source, state.solved?.reading];
  return JSON.stringify([source, reading]) !== JSON.stringify(solved);
}

/**
 * @param {unknown} error
 * @param {Change} [wanted]
 * @param {boolean} [hasTable] whether its file has columns or sheets to choose from
 */
function fail(error, wanted = {}, hasTable = false) {
  if (error instanceof Error) {
    const text = `The solver stopped (${error.message}). It may have run out of memory. Your settings are kept.`;
    const actions = [{ label: 'Try again', act: () => load(wanted) }];
    set({
      status: { state: 'error', text, actions: wanted.source ? actions : [] },
      scenario: state.solved,
    });
    const { solved } = state;
    if (solved)
      submit(
        async (api) => void (await solveOn(api, solved)),
        () => {},
      );
    return;
  }
  const { kind, message, remedies } = /** @type {Failure} */ (error);
  const actions = remedies.map(({ label, change }) => ({
    label,
    act: () => load(merged(wanted, change)),
  }));
  if (hasTable) actions.push({ label: 'Show the table…', act: () => set({ tabled: wanted }) });
  if (!state.view) actions.push({ label: 'Open an example instead', act: loadExample });
  // Moving both endpoints may pass through a state with no route, so that one is kept.
  const isKept =
    kind === 'no_route' && JSON.stringify(wanted.source) === JSON.stringify(state.solved?.source);
  set({
    status: { state: 'error', text: message, actions },
    ...(isKept ? {} : { scenario: state.solved }),
  });
}

/**
 * Changes some settings of the scenario. The engine resets what that outdates.
 * @param {Change} changes
 */
export function change(changes) {
  if (!state.scenario) return;
  const wanted = merged(state.scenario, changes);
  const before = state.solved ?? state.scenario;
  set({ scenario: /** @type {Scenario} */ (wanted) });
  request(async (api) => {
    await provide(api, wanted);
    return api.revise(wanted, before);
  });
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
  const lacked = lacking;
  const prepare = async (/** @type {Remote} */ api) => {
    const file = files.length === 1 && files[0] ? files[0] : await api.asOneFile(files);
    const scenario = merged(await api.open(file.name, file), settings);
    await remember(api, scenario, file);
    const awaited =
      lacked && !scenario.from && fileOf(lacked)?.hash === fileOf(scenario)?.hash
        ? lacked
        : undefined;
    lacking = undefined;
    return awaited ? merged(awaited, { view: undefined }) : scenario;
  };
  request(prepare, keepFile);
}

/** @param {string} link */
export function openLink(link) {
  request(async (api) => {
    const scenario = await api.openLink(link);
    await remember(api, scenario, new Blob([link]));
    return scenario;
  });
}

export function loadExample() {
  request(() => state.examples[0]?.scenario ?? {});
}
