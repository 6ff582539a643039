// A line of text with a bar. Once the work has taken a second, it offers Cancel too.

import { button, html } from './dom.js';

const SLOW_MS = 1000;

export class ProgressLine {
  #text = html('span');
  #bar = html('progress', { ariaLabel: 'Progress' });
  #cancel = button('Cancel', () => {}, 'link');
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  element = html('span', { className: 'progress' }, this.#text, this.#bar, this.#cancel);

  /**
   * @param {string} text
   * @param {number} [share] of the work that is done, if that is known
   * @param {() => void} [cancel]
   */
  show(text, share, cancel) {
    this.#text.textContent = text;
    if (share) this.#bar.value = share;
    else this.#bar.removeAttribute('value');
    Object.assign(this.#cancel, { onclick: cancel, hidden: !cancel });
    this.#timer ??= setTimeout(() => this.element.classList.add('slow'), SLOW_MS);
  }

  end() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.element.classList.remove('slow');
    this.element.remove();
  }
}

/**
 * Shows a job's progress in `parent` for as long as it runs.
 * @template T
 * @param {HTMLElement} parent
 * @param {(control: import('./engine/connection.js').Control) => Promise<T>} work
 * @param {AbortController} [controller] what Cancel aborts
 */
export async function withProgress(parent, work, controller = new AbortController()) {
  const line = new ProgressLine();
  const cancel = () => controller.abort('cancelled');
  line.show('Working…', 0, cancel);
  parent.append(line.element);
  try {
    return await work({
      signal: controller.signal,
      hear: ({ stage, share }) => line.show(`${stage}…`, share, cancel),
    });
  } finally {
    line.end();
  }
}
