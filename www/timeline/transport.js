// The sweep's buttons, and its line of text.

import { byId, element } from '../dom.js';
import * as format from '../format.js';
import { digs, purposeOf } from '../scenario.js';
import { set, state, watch } from '../state.js';
import { frameNear, hasLevels, lastFrame, leave, play, seek, setSpeed, step } from './player.js';

/** @import { Frame, View } from '../types.js' */

const speed = byId('speed', HTMLSelectElement);
const slider = byId('position', HTMLInputElement);

element('play').onclick = () => (state.playing ? set({ playing: false }) : play());
element('step-back').onclick = () => step(-1);
element('step-on').onclick = () => step(1);
element('leave-sweep').onclick = leave;
speed.onchange = () => setSpeed(Number(speed.value));
slider.oninput = () => seek(slider.valueAsNumber);

watch(['playing'], () => {
  element('play-label').textContent = state.playing ? 'Pause' : 'Play sweep';
  element('play').firstElementChild?.setAttribute(
    'class',
    `icon ${state.playing ? 'pause' : 'play'}`,
  );
});

/**
 * @param {Frame | null} frame
 * @param {View} view
 */
function note(frame, view) {
  if (!frame && !hasLevels()) return '· working out the trade-off…';
  const verb = purposeOf(state.solved) === 'peak' ? 'go down' : 'flood';
  if (view.kind === 'reach') return frame ? '' : `· play or drag to ${verb}`;
  if (!frame) return '· play or drag to tighten it';
  if (frame.is_cut) return '· any tighter and the narrows part A from B';
  if (view.kind === 'plan') {
    if (!frame.route) return '· no route keeps to it';
    const dug = digs(state.solved) && frame.route.figures?.beyond;
    if (dug)
      return `· ${format.length(frame.route.length, view.length_unit)}, ${format.length(dug.length, view.length_unit)} of it dug`;
    const chance = format.chance(frame.route.point.reliability, state.solved?.sure ?? 1);
    return `· ${format.length(frame.route.length, view.length_unit)}, ${chance} sure`;
  }
  const reliability = frame.route && format.reliability(frame.route.point);
  const figure = view.map ? `reliability index ${reliability}` : `${reliability} reliable`;
  const route = reliability ? figure : 'no route has its worst point here';
  const best = frame.ghost ? ` · best so far ${format.level(frame.ghost.point.level, view)}` : '';
  return `· ${route}${best}`;
}

watch(['frame', 'view', 'tradeOff'], () => {
  const { frame, view } = state;
  if (!view) return;
  const level = frame?.level ?? view.level;
  const text = (frame?.is_cut ? format.passAsTold : format.levelAsTold)(level, view);
  element('threshold').textContent = text;
  element('frame-note').textContent = note(frame, view);
  element('leave-sweep').hidden = !frame;
  slider.max = String(lastFrame());
  slider.valueAsNumber = frame?.index ?? frameNear(level);
  slider.ariaValueText = `${text} ${note(frame, view)}`;
});
