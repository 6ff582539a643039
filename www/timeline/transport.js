// The sweep's buttons, and its line of text.

import { byId, element } from '../dom.js';
import * as format from '../format.js';
import { set, state, watch } from '../state.js';
import { frameNear, lastFrame, leave, play, seek, setSpeed, step } from './player.js';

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
  if (!frame) return '· play or drag to tighten it';
  if (frame.is_cut) return '· any tighter and the narrows part A from B';
  const route = frame.route
    ? `${format.reliability(frame.route.point)} reliable`
    : 'no route has its worst point here';
  const best = frame.ghost ? ` · best so far ${format.level(frame.ghost.point.level, view)}` : '';
  return `· ${route}${best}`;
}

watch(['frame', 'view'], () => {
  const { frame, view } = state;
  if (!view) return;
  const level = frame?.level ?? view.report.best.level;
  element('threshold').textContent = format.level(level, view);
  element('frame-note').textContent = note(frame, view);
  element('leave-sweep').hidden = !frame;
  slider.max = String(lastFrame());
  slider.valueAsNumber = frame?.index ?? frameNear(level);
  slider.ariaValueText = `${format.level(level, view)} ${note(frame, view)}`;
});
