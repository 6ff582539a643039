// The engine's code. It is fetched and compiled once, and every worker is given the same module.

import url from '../../pkg/narrows_bg.wasm?url';
import { engineBytes } from '../../pkg/opening/sizes.json';

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;
/** Hears the share that has arrived. @type {(share: number) => void} */
let listener = () => {};

/** @param {typeof listener} hear */
export function onLoading(hear) {
  listener = hear;
}

/** @param {Response} response */
async function bytesOf({ body }) {
  let count = 0;
  const counter = new TransformStream({
    transform(chunk, next) {
      count += chunk.length;
      listener(count / engineBytes);
      next.enqueue(chunk);
    },
  });
  return new Response(body?.pipeThrough(counter)).arrayBuffer();
}

async function compile() {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`status ${response.status}`);
  // Streaming compiles as the code arrives, but only from a server that names its type rightly.
  const [bytes, streamed] = await Promise.all([
    bytesOf(response.clone()),
    WebAssembly.compileStreaming(response).catch(() => undefined),
  ]);
  return streamed ?? WebAssembly.compile(bytes);
}

/** After a failure, the next call tries again. */
export function engineModule() {
  compiled ??= compile().catch((error) => {
    compiled = undefined;
    const message = `The solver could not be loaded (${error.message}). Check your connection.`;
    throw { kind: 'bad_input', message, remedies: [] };
  });
  return compiled;
}
