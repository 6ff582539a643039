// The sweep as an animated GIF.

import { applyPalette, GIFEncoder, quantize } from 'gifenc';
import { askShown } from '../engine/requests.js';
import { STOPPED } from '../engine/stopped.js';
import { clearWidth } from '../map/fitting.js';
import { set, state } from '../state.js';
import { hasLevels, lastFrame, leave } from '../timeline/player.js';
import { completeTradeOff } from '../timeline/trade-off.js';
import { snapshot } from './snapshot.js';

const MOST_FRAMES = 36;
const WIDEST = 640;
const SWEEP_MS = 7000;
/** How long the cut and the answer each stay. */
const HOLD_MS = 1800;

/** @param {import('../engine/connection.js').Control} control */
export async function gif({ signal, hear }) {
  await completeTradeOff();
  if (!hasLevels()) throw new Error('This plan has no sweep, as its trade-off is not known.');
  const [encoder, { frame: before, view }] = [GIFEncoder(), state];
  const count = Math.min(MOST_FRAMES, lastFrame());
  leave();
  for (let shot = 0; shot <= count + 1 && view === state.view && !signal.aborted; shot++) {
    const index = Math.round((shot / count) * lastFrame());
    set({ frame: shot > count ? null : await askShown((api) => api.frame(index)) });
    const context = await snapshot(Math.min(1, WIDEST / clearWidth()));
    const { data, width, height } = context.getImageData(
      0,
      0,
      context.canvas.width,
      context.canvas.height,
    );
    const palette = quantize(data, 128);
    const delay = shot < count ? Math.min(900, SWEEP_MS / count) : HOLD_MS;
    encoder.writeFrame(applyPalette(data, palette), width, height, { palette, delay });
    hear?.({ stage: 'Recording', share: shot / (count + 1) });
  }
  if (view !== state.view) throw new Error('The result changed, so the recording was given up.');
  set({ frame: before });
  if (signal.aborted) throw STOPPED;
  encoder.finish();
  return new Blob([encoder.bytes()], { type: 'image/gif' });
}
