// The one history: each change of the scenario is an entry of the browser's, which Back and Undo
// walk through. The address bar holds the entry on show.

import { loadExample, openLink, saveWith, start } from '../actions.js';
import { element } from '../dom.js';
import { lacksDraws } from '../draws.js';
import { askShown } from '../engine/requests.js';
import { keepWork } from '../kept.js';
import { onMove } from '../map/camera.js';
import { state, watch } from '../state.js';
import { linkMustWait } from '../timeline/trade-off.js';
import { viewpoint } from './viewpoint.js';

/** Looking around is recorded once it has paused this long. */
const REST_MS = 250;

/** What the address stands for. Undefined while it is being opened. @type {ReturnType<typeof shown> | undefined} */
let recorded;
let recording = Promise.resolve();
/** @type {ReturnType<typeof setTimeout> | undefined} */
let rest;

const shown = () => ({
  scenario: JSON.stringify({ ...state.solved, view: null }),
  view: JSON.stringify(viewpoint()),
  // Until a plan's trade-off is there, the address names the stored map instead of carrying the plan.
  // Until a reach's draws are there, it has no result for a reload to check.
  isFinal: !linkMustWait() && !lacksDraws(),
});

/** How many changes lead up to the entry on show. */
const step = () => Number(history.state?.step ?? 0);

function offerUndo() {
  element('undo').hidden = step() === 0;
}

async function write() {
  const { solved, dragging, playing } = state;
  if (!solved || dragging || playing || state.isDraft) return;
  const now = shown();
  recorded ??= { ...now, view: JSON.stringify(solved.view), isFinal: true };
  const isNew = now.scenario !== recorded.scenario;
  if (!isNew && now.view === recorded.view && (recorded.isFinal || !now.isFinal)) return;
  const before = recorded;
  const fragment = await askShown((api) => api.address(viewpoint()));
  if (!fragment || recorded !== before || solved !== state.solved) return;
  history[isNew ? 'pushState' : 'replaceState']({ step: step() + Number(isNew) }, '', fragment);
  recorded = now;
  offerUndo();
}

function record() {
  const isIdle = () => state.status.state !== 'working';
  recording = recording.then(() => (isIdle() ? write() : undefined)).catch(() => {});
}

function recordSoon() {
  clearTimeout(rest);
  rest = setTimeout(record, REST_MS);
}

function follow() {
  recorded = undefined;
  offerUndo();
  if (location.hash.length > 1) openLink(location.hash);
  else if (state.view) loadExample();
  else start();
}

async function undo() {
  await recording;
  // A change that is still being worked on has no entry yet.
  if (state.status.state === 'working') follow();
  else if (step() > 0) history.back();
}

element('undo').onclick = undo;
addEventListener('keydown', ({ key, ctrlKey, metaKey, shiftKey, target }) => {
  const isTyping = target instanceof HTMLInputElement || document.querySelector('dialog[open]');
  if (key === 'z' && (ctrlKey || metaKey) && !shiftKey && !isTyping) void undo();
});

watch(['status', 'dragging', 'tradeOff', 'draws'], () => {
  // An address that cannot be opened stays as it is, until the user does something else.
  if (state.status.isRefusal) recorded ??= shown();
  record();
});
// A reload must find the work as soon as the page says that it is ready.
saveWith(async () => {
  void keepWork();
  await write().catch(() => {});
});
watch(['frame', 'playing', 'layers'], recordSoon);
onMove(recordSoon);
addEventListener('hashchange', follow);
follow();
