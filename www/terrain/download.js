// One tile's bytes from a server. This is the only code that contacts another host. It runs in the
// atlas's worker, so the page's own policy still allows no connection but to its own origin.

const PATIENCE_SECONDS = 20;
/** A tile of 512 pixels with no compression at all has half of this. */
const MOST_BYTES = 2 ** 21;

/** Why a tile was not had. Its message stands after the tile's name. */
export class TileFault extends Error {
  /**
   * @param {string} cause
   * @param {boolean} mayPass whether asking again may help
   */
  constructor(cause, mayPass) {
    super(cause);
    this.mayPass = mayPass;
  }
}

/** @param {Response} response */
function refusal({ status, type }) {
  if (type === 'opaqueredirect') return new TileFault('redirected, which is not followed', false);
  if (status >= 500 || status === 408 || status === 429)
    return new TileFault(`the server failed or is busy (HTTP ${status})`, true);
  const cause = [204, 404, 410].includes(status) ? 'not on the server' : 'refused';
  return new TileFault(`${cause} (HTTP ${status})`, false);
}

/** @param {ReadableStream<Uint8Array>} body */
async function bytesOf(body) {
  const reader = body.getReader();
  const bytes = new Uint8Array(MOST_BYTES);
  let length = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if (length + part.value.length > MOST_BYTES) throw new TileFault('larger than 2 MB', false);
    bytes.set(part.value, length);
    length += part.value.length;
  }
  return bytes.subarray(0, length);
}

/**
 * Throws a `TileFault`, or the signal's reason.
 * @param {string} url
 * @param {AbortSignal} signal
 * @param {boolean} isRepeat the browser's cache may hold a bad copy
 */
export async function download(url, signal, isRepeat) {
  signal.throwIfAborted();
  const ended = new AbortController();
  const timer = setTimeout(() => ended.abort(), PATIENCE_SECONDS * 1000);
  signal.addEventListener('abort', () => ended.abort(), { signal: ended.signal });
  // A browser does not tell a script which of the two it was.
  let cause = 'the server is out of reach, or does not let other sites read it (CORS)';
  try {
    const response = await fetch(url, {
      signal: ended.signal,
      cache: isRepeat ? 'reload' : 'default',
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      // The user has agreed to one host only.
      redirect: 'manual',
    });
    if (response.status !== 200 || !response.body) throw refusal(response);
    cause = 'the connection broke';
    return await bytesOf(response.body);
  } catch (error) {
    signal.throwIfAborted();
    if (error instanceof TileFault) throw error;
    throw new TileFault(ended.signal.aborted ? `no answer in ${PATIENCE_SECONDS} s` : cause, true);
  } finally {
    clearTimeout(timer);
    // Drops whatever of the body was not read.
    ended.abort();
  }
}
