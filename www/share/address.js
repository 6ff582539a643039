// Keeps the address bar current, and follows it. Each change of the scenario is a step in history.

import { loadExample, openLink, start } from '../actions.js';
import { askShown } from '../engine/requests.js';
import { latest } from '../latest.js';
import { onMove } from '../map/camera.js';
import { state, watch } from '../state.js';
import { linkMustWait } from '../timeline/trade-off.js';
import { viewpoint } from './viewpoint.js';

/** Looking around is recorded once it has paused this long. */
const REST_MS = 250;

/** What the address stands for. Undefined while it is being opened. @type {ReturnType<typeof shown> | undefined} */
let recorded;

const shown = () => ({
  scenario: JSON.stringify({ ...state.solved, view: null }),
  view: JSON.stringify(viewpoint()),
  // Until a plan's trade-off is there, the address names the stored map instead of carrying the plan.
  isFinal: !linkMustWait(),
});

const record = latest(async () => {
  const { solved, status, dragging, playing } = state;
  if (!solved || status.state === 'working' || dragging || playing || state.isDraft) return;
  const now = shown();
  recorded ??= { ...now, view: JSON.stringify(solved.view), isFinal: true };
  const isSame = now.scenario === recorded.scenario && now.view === recorded.view;
  if (isSame && (recorded.isFinal || !now.isFinal)) return;
  const fragment = await askShown((api) => api.address(viewpoint()));
  if (!fragment || !recorded || solved !== state.solved) return;
  history[now.scenario === recorded.scenario ? 'replaceState' : 'pushState']('own', '', fragment);
  recorded = now;
});

/** @type {ReturnType<typeof setTimeout> | undefined} */
let rest;
function recordSoon() {
  clearTimeout(rest);
  rest = setTimeout(record, REST_MS);
}

function follow() {
  recorded = undefined;
  if (location.hash.length > 1) openLink(location.hash);
  else if (state.view) loadExample();
  else start();
}

watch(['status', 'dragging', 'tradeOff'], () => {
  // An address that cannot be opened stays as it is, until the user does something else.
  if (state.status.state === 'error') recorded ??= shown();
  void record();
});
watch(['frame', 'playing', 'layers'], recordSoon);
onMove(recordSoon);
addEventListener('hashchange', follow);
follow();
