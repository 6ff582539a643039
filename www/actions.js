// What the user can ask for. Each action ends in a solve, and a failure leaves the last result.

import { isSuperseded, onProgress, submit } from './engine.js';
import { fileOf, findFile, keepFile } from './files.js';
import { withoutFlags } from './format.js';
import { set, state } from './state.js';

/** @import { Remote } from './engine.js' */
/** @import { Change, Failure, Scenario } from './types.js' */

/** The worker that holds the solution on show. @type {Remote | undefined} */
let holder;

onProgress((stage, share) => {
  if (state.status.state === 'working')
    set({ status: { state: 'working', text: `${stage}…`, share } });
});

/**
 * `base` with some settings changed. An undefined value stands for the default.
 * @param {Change} base
 * @param {Change} changes
 * @returns {Change}
 */
const merged = (base, changes) => JSON.parse(JSON.stringify(overlaid(base, changes)));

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
 * @param {Remote} api
 * @param {Change} wanted
 */
async function solveOn(api, wanted) {
  const file = fileOf(wanted);
  if (file && !(await api.hasFile(file.hash))) {
    const blob = await findFile(file.hash);
    if (blob) await api.open(file.name, blob);
  }
  const outcome = await api.solve(wanted);
  holder = api;
  return outcome;
}

/**
 * Solves the scenario that `prepare` gives, in place of any earlier request.
 * @param {(api: Remote) => Promise<Change> | Change} prepare
 */
function request(prepare) {
  /** @type {Change | undefined} */
  let wanted;
  set({ status: { state: 'working', text: 'Working…' }, playing: false });
  submit(
    async (api) => {
      try {
        wanted = await prepare(api);
        const { scenario, ...shown } = await solveOn(api, wanted);
        set({
          ...shown,
          solved: scenario,
          frame: null,
          hovered: null,
          ...(isSuperseded() ? {} : { scenario }),
        });
      } catch (error) {
        // A new worker knows nothing of the result on show, which must still play and answer hovers.
        if (api !== holder && state.solved && !(error instanceof Error))
          await solveOn(api, state.solved);
        throw error;
      }
    },
    (error) => {
      if (isSuperseded()) return;
      if (error) fail(error, wanted);
      else set({ status: { state: 'ready', text: 'Ready' } });
    },
  );
}

/**
 * @param {unknown} error
 * @param {Change} [wanted]
 */
function fail(error, wanted = {}) {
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
  // Moving both endpoints may pass through a state with no route, so that one is kept.
  const isKept =
    kind === 'no_route' && JSON.stringify(wanted.source) === JSON.stringify(state.solved?.source);
  set({
    status: { state: 'error', text: withoutFlags(message), actions },
    ...(isKept ? {} : { scenario: state.solved }),
  });
}

/**
 * Changes some settings of the scenario.
 * @param {Change} changes
 */
export function change(changes) {
  if (!state.scenario) return;
  const wanted = merged(state.scenario, { pick: null, ...changes });
  set({ scenario: /** @type {Scenario} */ (wanted) });
  request(() => wanted);
}

/**
 * Replaces the whole scenario.
 * @param {Change} scenario
 */
export function load(scenario) {
  set({ placing: 'from' });
  request(() => scenario);
}

/**
 * @param {string} name
 * @param {Blob} blob
 */
export function openFile(name, blob) {
  set({ placing: 'from' });
  request(async (api) => {
    const scenario = await api.open(name, blob);
    const file = fileOf(scenario);
    if (file) keepFile(file.hash, blob);
    return scenario;
  });
}

export function start() {
  request(async (api) => {
    set({ examples: await api.examples() });
    return state.examples[0]?.scenario ?? {};
  });
}
