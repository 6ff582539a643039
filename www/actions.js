// What the user can ask for. Each action edits the scenario, and the answer is derived from that.
//
// A scenario with no route is an answer like any other. Only what cannot be used at all, such as a
// bad value or a file that cannot be read, is refused, and then the work stays as it was.

import { SAME_DATA } from './engine/connection.js';
import { onLoading } from './engine/module.js';
import { ask, isSuperseded, solve, submit } from './engine/requests.js';
import { STOPPED } from './engine/stopped.js';
import { examples } from './examples.js';
import { provide, remember, rememberRepacked } from './files.js';
import { opening } from './opening.js';
import { fileOf, merged } from './scenario.js';
import { READY, set, state } from './state.js';

/** @import { Remote } from './engine/connection.js' */
/** @import { Status } from './state.js' */
/** @import { Change, Failure, Progress, Remedy, Scenario, Viewpoint } from './types.js' */

/** @typedef {(api: Remote, scenario: Change) => Promise<Change> | Change} Edit */

/** The edits that the engine has yet to make, in order. @type {Edit[]} */
let edits = [];
/** The scenario that they apply to. @type {Change} */
let edited = {};
/** Where the saved work that is being opened was looking. @type {Viewpoint | undefined} */
let viewpoint;
/** Saved work that could not be shown for want of its file. @type {Change | undefined} */
let awaited;

/** Runs once an answer shows, before the page says that it is ready. */
let save = async () => {};

/** @param {typeof save} saver */
export function saveWith(saver) {
  save = saver;
}

/** @param {Progress} progress */
function hear({ stage, share }) {
  if (state.status.state === 'working' && !state.dragging)
    set({ status: { state: 'working', text: `${stage}…`, share, cancel } });
}

onLoading((share) => hear({ stage: 'Loading the solver', share }));

/**
 * Goes back to the scenario of the answer on show.
 * @param {Status} status
 */
function revert(status) {
  edited = state.solved ?? {};
  viewpoint = undefined;
  set({ scenario: state.solved, status, isOpening: false });
}

function cancel() {
  edits = [];
  submit(async () => {}, 'cancelled');
  const actions = [{ label: 'Open an example', act: loadExample }];
  revert(state.view ? READY : { state: 'error', text: 'Cancelled.', actions });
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

/** @param {Edit} edit one that replaces the whole scenario */
function open(edit) {
  set({ placing: 0, isOpening: true });
  request(edit);
}

/** @type {(remedies: Remedy[], scenario: Change) => NonNullable<Status['actions']>} */
const offers = (remedies, scenario) =>
  remedies.map(({ label, change }) => ({
    label,
    act: () => request((api) => api.apply(scenario, change), SAME_DATA),
  }));

/** @param {AbortSignal} signal */
async function solveEdited(signal) {
  const { scenario, ...shown } = await solve(edited, { signal, hear }, state.dragging);
  edited = scenario;
  set({
    ...shown,
    solved: scenario,
    tradeOff: null,
    draws: null,
    frame: null,
    hovered: null,
    station: null,
  });
  return shown.view;
}

/** @param {AbortSignal} signal */
async function answer(signal) {
  try {
    await ask(async (api) => {
      for (let edit = edits.shift(); edit; edit = edits.shift()) edited = await edit(api, edited);
    });
    const view = await solveEdited(signal);
    if (viewpoint) set({ viewpoint });
    viewpoint = undefined;
    if (!isSuperseded()) await save();
    if (isSuperseded()) return;
    /** @type {Status} */
    const status =
      view.kind === 'unanswered'
        ? { state: 'error', text: view.why, actions: offers(view.remedies, edited) }
        : READY;
    set({ scenario: state.solved, status, isOpening: false });
  } catch (error) {
    if (error !== STOPPED && !isSuperseded()) await refuse(error, edited, signal);
  }
}

/** @type {(a: Change | null, b: Change | null) => boolean} */
const haveSameData = (a, b) =>
  JSON.stringify([a?.source, a?.reading]) === JSON.stringify([b?.source, b?.reading]);

/**
 * @param {unknown} error
 * @param {Change} wanted
 * @param {AbortSignal} signal
 */
async function refuse(error, wanted, signal) {
  const { message, code, remedies = [] } = /** @type {Partial<Failure>} */ (error);
  const actions = offers(remedies, wanted);
  const hasBroken = error instanceof Error;
  if (hasBroken && wanted.source) actions.push({ label: 'Try again', act: () => load(wanted) });
  if (!hasBroken && !haveSameData(wanted, state.solved)) {
    if (await ask((api) => api.table(wanted)).catch(() => null))
      actions.push({ label: 'Show the table…', act: () => set({ tabled: wanted }) });
    const isOfCrop = code === 'too_large' || wanted.reading?.crop;
    if (isOfCrop && (await ask((api) => api.footprint(wanted)).catch(() => null)))
      actions.push({ label: 'Choose a part…', act: () => set({ cropping: wanted }) });
    if (await ask((api) => api.missingFile(wanted)).catch(() => null)) awaited = wanted;
  }
  if (!state.view) actions.push({ label: 'Open an example instead', act: loadExample });
  // A drag that ends on a refused place leaves the draft of the last good one.
  if (state.isDraft && !state.dragging && !isSuperseded()) {
    edited = { ...state.solved };
    await solveEdited(signal).catch(() => {});
  }
  if (isSuperseded()) return;
  const text = hasBroken
    ? `The solver stopped (${message}). It may have run out of memory. Your settings are kept.`
    : String(message);
  revert({ state: 'error', text, actions, isRefusal: true });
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
      return rememberRepacked(
        api,
        scenario,
        await api.apply(scenario, { ...changes, view: undefined }),
      );
    },
    changes.source || changes.reading ? undefined : SAME_DATA,
  );
}

/**
 * Adds a file to the map's, as its error layer or its mask.
 * @param {File} file
 * @param {boolean} isMask
 */
export const addLayerFile = (file, isMask) =>
  request(async (api, scenario) => {
    await provide(api, scenario);
    return rememberRepacked(api, scenario, await api.withLayerFile(scenario, file, isMask));
  });

/** @param {Change} scenario replaces the whole of the last one */
export const load = (scenario) => open(() => scenario);

export const loadExample = () => load(examples[0]?.scenario ?? {});

/**
 * @param {File[]} files one file, or several that belong together
 * @param {Change} [settings] to start from, in place of the defaults
 */
export const openFiles = (files, settings = {}) =>
  open(async (api) => {
    const file = files.length === 1 && files[0] ? files[0] : await api.asOneFile(files);
    const scenario = merged(await api.open(file.name, file), settings);
    await remember(api, scenario, file);
    // Only a project file comes with stops.
    if (scenario.from) {
      if (!settings.from) viewpoint = scenario.view;
      return scenario;
    }
    const withoutPixels = state.view?.map?.has_pixels === false ? state.solved : null;
    const work = [withoutPixels, awaited].find(
      (other) => other && fileOf(other)?.hash === fileOf(scenario)?.hash,
    );
    awaited = undefined;
    return work ?? scenario;
  });

/** @param {string} link */
export const openLink = (link) =>
  open(async (api) => {
    const scenario = await api.openLink(link);
    await remember(api, scenario, new Blob([link]));
    viewpoint = scenario.view;
    return scenario;
  });

/** Shows the opening example without the engine. What the user asks for meanwhile comes after it. */
export function start() {
  submit(async () => {
    const shown = await opening().catch(() => undefined);
    if (!shown) return isSuperseded() ? undefined : loadExample();
    edited = shown.solved;
    set({ ...shown, scenario: shown.solved });
    if (!isSuperseded()) set({ status: READY });
  });
}
