// Compiles the crate to WebAssembly, with bindings and types: pkg/lean and pkg/full.

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { WASM_TARGET, wasmToolchain } from './setup.js';
import { root, run, runAside, say } from './shell.js';

/** The flags that tell the editions apart. See src/edition.rs. */
const EDITIONS = { lean: ['--cfg=narrows_lean'], full: [] };

/** For working on the Rust source: a larger engine, in seconds instead of minutes. */
const isQuick = Boolean(process.env.NARROWS_QUICK);
const QUICK = {
  CARGO_PROFILE_WASM_LTO: 'off',
  CARGO_PROFILE_WASM_CODEGEN_UNITS: '32',
  CARGO_PROFILE_WASM_INCREMENTAL: 'true',
};

/** Both editions are built to one place, so cargo cannot tell that they are up to date. */
function fingerprint() {
  const sources = readdirSync(join(root, 'src'), { recursive: true }).map((name) => `src/${name}`);
  const hash = createHash('sha256').update(String(isQuick));
  for (const name of ['Cargo.toml', 'Cargo.lock', 'scripts/wasm.js', ...sources.sort()]) {
    if (statSync(join(root, name)).isFile())
      hash.update(name).update(readFileSync(join(root, name)));
  }
  return hash.digest('hex');
}

export async function buildWasm() {
  const [stamp, wanted] = [join(root, 'pkg/fingerprint'), fingerprint()];
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;
  rmSync(stamp, { force: true });

  const { cargo, args, env } = wasmToolchain();
  const flags = ['-Ctarget-feature=+simd128', `--remap-path-prefix=${homedir()}=~`];
  const optimising = [];
  for (const [edition, own] of Object.entries(EDITIONS)) {
    say(`compiling the ${edition} engine`);
    run(
      cargo,
      [
        ...['rustc', '--locked', '--lib', '--crate-type=cdylib', '--profile=wasm'],
        ...['--no-default-features', '--features=wasm', `--target=${WASM_TARGET}`],
        ...['--target-dir=target/web', ...args, '--', ...own],
      ],
      {
        env: {
          ...process.env,
          ...env,
          ...(isQuick ? QUICK : {}),
          CARGO_ENCODED_RUSTFLAGS: flags.join('\x1f'),
        },
      },
    );
    const [compiled, module] = [
      `target/web/${WASM_TARGET}/wasm/narrows.wasm`,
      `pkg/${edition}/narrows_bg.wasm`,
    ];
    run('cargo', [
      'run',
      '--locked',
      '--quiet',
      '--package=bindgen',
      '--',
      compiled,
      `pkg/${edition}`,
    ]);
    if (isQuick) continue;
    const options = ['-O2', '-o', module];
    optimising.push(
      runAside(process.execPath, ['node_modules/binaryen/bin/wasm-opt', module, ...options]),
    );
  }
  await Promise.all(optimising);
  writeFileSync(stamp, wanted);
}
