// Compiles the crate to WebAssembly, and writes it to pkg/ with its bindings and types.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { WASM_TARGET, wasmToolchain } from './setup.js';
import { root, runAside } from './shell.js';

const TARGET_DIR = join(root, 'target/web');
const COMPILED = join(TARGET_DIR, WASM_TARGET, 'wasm/narrows.wasm');
const BINDGEN = join(TARGET_DIR, 'bindgen/bindgen') + (process.platform === 'win32' ? '.exe' : '');
const PKG = join(root, 'pkg');

/** They apply to this crate alone, so both kinds of build share their dependencies. */
const QUICK_FLAGS = [
  '-Copt-level=1',
  '-Ccodegen-units=256',
  `-Cincremental=${join(TARGET_DIR, 'incremental')}`,
];

export const BINDGEN_OPTIONS = [
  '--package=bindgen',
  '--profile=bindgen',
  `--target-dir=${TARGET_DIR}`,
];

/** @param {string[]} flags for rustc */
function compile(flags) {
  const { cargo, args, env } = wasmToolchain();
  const common = ['-Ctarget-feature=+simd128', `--remap-path-prefix=${homedir()}=~`];
  return runAside(
    cargo,
    [
      ...['rustc', '--locked', '--lib', '--crate-type=cdylib', '--profile=wasm'],
      ...['--no-default-features', '--features=wasm', `--target=${WASM_TARGET}`],
      ...[`--target-dir=${TARGET_DIR}`, ...args, '--', ...flags],
    ],
    { env: { ...process.env, ...env, CARGO_ENCODED_RUSTFLAGS: common.join('\x1f') } },
  );
}

/**
 * proj4rs exports a class called `Point`, which TypeScript would merge with our type of that name.
 * @param {string} path of the declarations
 */
function dropForeignPoint(path) {
  writeFileSync(path, readFileSync(path, 'utf8').replace(/^export class Point \{.*?^\}/ms, ''));
}

/** Gives cargo's output its bindings, unless pkg/ was made from that very output. */
async function bind() {
  const hash = createHash('sha256');
  for (const input of [COMPILED, BINDGEN, import.meta.filename]) hash.update(readFileSync(input));
  const wanted = hash.digest('hex');
  const stamp = join(PKG, 'made-from');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;

  rmSync(PKG, { recursive: true, force: true });
  await runAside(BINDGEN, [COMPILED, PKG]);
  dropForeignPoint(join(PKG, 'narrows.d.ts'));
  // This comes last, so that work which is interrupted does not look finished.
  writeFileSync(stamp, wanted);
}

/** @param {boolean} isQuick whether to save time in building, and not in planning */
export async function buildWasm(isQuick) {
  await compile(isQuick ? QUICK_FLAGS : []);
  await runAside('cargo', ['build', '--locked', '--quiet', ...BINDGEN_OPTIONS]);
  await bind();
}
