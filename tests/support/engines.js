// The two builds of the solver: wasm in Node, and the native command.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Engine, initSync } from '../../pkg/narrows.js';
import { inRepo } from './files.js';

initSync({ module: readFileSync(inRepo('pkg/narrows_bg.wasm')) });

/** A wasm engine with one file open, and that file's scenario. */
export function wasmWith(name, contents) {
  const engine = new Engine();
  return { engine, scenario: engine.open(name, Buffer.from(contents)) };
}

export const COMMAND = resolve(
  inRepo('.'),
  process.env.CARGO_TARGET_DIR ?? 'target',
  'debug/narrows',
);

/** On Linux the command has 4 GB of memory, as much as a browser gives the page. */
const CAPPED =
  process.platform === 'linux'
    ? ['sh', '-c', 'ulimit -v 4000000; exec "$@"', '-', COMMAND]
    : [COMMAND];

export function narrows(...args) {
  const [program, ...words] = [...CAPPED, ...args.map(String)];
  return spawnSync(program, words, { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** What the command prints. It must succeed. */
export function printed(...args) {
  const { status, stdout, stderr } = narrows(...args);
  if (status !== 0) throw new Error(`narrows ${args.join(' ')} ended with ${status}: ${stderr}`);
  return stdout;
}

export const json = (...args) => JSON.parse(printed(...args, '--json'));
