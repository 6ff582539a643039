// Compiles the crate to WebAssembly, with bindings and types, into pkg/.

import { cpSync, existsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { WASM_TARGET, wasmToolchain } from './setup.js';
import { root, run } from './shell.js';

export function buildWasm() {
  const { cargo, args, env } = wasmToolchain();
  const flags = ['-Ctarget-feature=+simd128', `--remap-path-prefix=${homedir()}=~`];
  run(
    cargo,
    [
      ...['rustc', '--locked', '--lib', '--crate-type=cdylib', '--profile=wasm'],
      ...['--no-default-features', '--features=wasm', `--target=${WASM_TARGET}`],
      ...['--target-dir=target/web', ...args],
    ],
    { env: { ...process.env, ...env, CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f') } },
  );

  const compiled = join(root, 'target/web', WASM_TARGET, 'wasm/narrows.wasm');
  const bound = join(root, 'target/web/bound');
  const finished = join(root, 'pkg/narrows_bg.wasm');
  if (existsSync(finished) && statSync(finished).mtimeMs > statSync(compiled).mtimeMs) return;
  run('cargo', ['run', '--locked', '--quiet', '--package=bindgen', '--', compiled, bound]);
  cpSync(bound, join(root, 'pkg'), { recursive: true });
}
