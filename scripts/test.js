// `npm test`: every check, the quick ones first.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromiumPath, installNodeModules } from './setup.js';
import { root, run, runAside, say } from './shell.js';
import { buildSite } from './site.js';
import { BINDGEN_OPTIONS } from './wasm.js';

installNodeModules();

say('formatting and lints');
run('cargo', ['fmt', '--all', '--check']);
run('npx', ['--no', '--', 'biome', 'ci', '--error-on-warnings', '--colors=off']);
// The `wasm` feature compiles on any target, so this covers the browser's code too. Bindgen is checked
// apart, as with `--workspace` its features would make cargo compile our dependencies again.
for (const selection of [['--all-features'], BINDGEN_OPTIONS]) {
  run('cargo', ['clippy', '--locked', '--all-targets', ...selection, '--', '-Dwarnings']);
}

// Each build ends with minutes on one core, so they run side by side. Built together, the Rust tests
// and the command that later tests run share their dependencies.
await Promise.all([buildSite(), runAside('cargo', ['build', '--locked', '--bins', '--tests'])]);

say('types, of which the build has generated some');
for (const project of ['.', 'www/service-worker']) run('npx', ['--no', '--', 'tsc', '-p', project]);

say('Rust tests');
run('cargo', ['test', '--locked'], { stdio: 'inherit' });

say('wasm, command and browser tests');
const { chromium } = await import('playwright-core');
const browser = await chromium.launchServer({
  executablePath: chromiumPath(),
  args: ['--disable-gpu', '--disable-quic'],
  host: '127.0.0.1',
});
const tests = readdirSync(join(root, 'tests')).filter((name) => name.endsWith('.test.js'));
try {
  await runAside(
    process.execPath,
    [
      '--test',
      '--test-concurrency=2',
      '--test-reporter=spec',
      ...tests.map((name) => `tests/${name}`),
    ],
    { stdio: 'inherit', env: { ...process.env, NARROWS_BROWSER: browser.wsEndpoint() } },
  );
} finally {
  await browser.close();
}
