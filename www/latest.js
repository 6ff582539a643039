// For calls that come faster than the engine can answer them.

/**
 * Wraps an async task so that calls made while it runs collapse into one, with the last arguments.
 * These tasks only illustrate a result, so one that fails is dropped.
 * @template {unknown[]} A
 * @param {(...args: A) => Promise<unknown>} task
 */
export function latest(task) {
  /** @type {A | undefined} */
  let next;
  let busy = false;
  return async (/** @type {A} */ ...args) => {
    next = args;
    if (busy) return;
    busy = true;
    while (next) {
      const now = next;
      next = undefined;
      await task(...now).catch(() => {});
    }
    busy = false;
  };
}
