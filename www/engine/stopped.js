// Shared by the page and the worker.

/** What a call fails with once it is given up, or its worker is stopped. */
export const STOPPED = 'stopped';
