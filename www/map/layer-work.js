// A layer whose contents take long to work out, and so are found only while it is switched on.

import { element } from '../dom.js';
import { workOnShown } from '../engine/requests.js';
import { STOPPED } from '../engine/stopped.js';
import { withProgress } from '../progress.js';
import { complain, set, state, watch } from '../state.js';

/** @import { Remote } from '../engine/connection.js' */
/** @import { View } from '../types.js' */

/**
 * @template T
 * @param {string} name the layer's
 * @param {(view: View) => boolean} suits
 * @param {(api: Remote, ticket: number) => Promise<T>} job
 * @param {(found: T | null) => void} show
 */
export function workOutLayer(name, suits, job, show) {
  /** The result that the contents are of, or are being found for. @type {View | null} */
  let subject = null;
  let controller = new AbortController();

  /** @param {AbortController} own */
  async function find(own) {
    try {
      const found = await withProgress(
        element('background'),
        (control) => workOnShown(job, control),
        own,
      );
      if (!own.signal.aborted) show(found);
    } catch (error) {
      if (own !== controller) return;
      if (error !== STOPPED) complain(error);
      set({ layers: state.layers.filter((layer) => layer !== name) });
    }
  }

  watch(['view', 'layers', 'dragging', 'status'], () => {
    const { view, layers, dragging, status } = state;
    const isBusy = dragging || status.state === 'working';
    const wanted = view && layers.includes(name) && suits(view) && !isBusy ? view : null;
    if (wanted === subject) return;
    subject = wanted;
    controller.abort();
    controller = new AbortController();
    show(null);
    if (wanted) void find(controller);
  });
}
