// `npm test`: every check, the quick ones first.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { chromiumPath } from './setup.js';
import { root, run, say } from './shell.js';

await import('./build.js');

say('formatting, lints and types');
run('cargo', ['fmt', '--all', '--check']);
// The `wasm` feature compiles on any target, so this covers the browser's code too.
for (const features of [['--all-features'], []]) {
  run('cargo', [
    'clippy',
    '--locked',
    '--workspace',
    '--all-targets',
    ...features,
    '--',
    '-Dwarnings',
  ]);
}
run('npx', ['--no', '--', 'biome', 'ci', '--error-on-warnings', '--colors=off']);
for (const project of ['.', 'www/service-worker']) run('npx', ['--no', '--', 'tsc', '-p', project]);

say('Rust tests');
run('cargo', ['test', '--locked', '--', '--nocapture'], { stdio: 'inherit' });

say('wasm, command and browser tests');
run('cargo', ['build', '--locked', '--quiet']);
const tests = readdirSync(join(root, 'tests')).filter((name) => name.endsWith('.test.js'));
run(
  process.execPath,
  [
    '--test',
    '--test-concurrency=1',
    '--test-reporter=spec',
    ...tests.map((name) => `tests/${name}`),
  ],
  {
    stdio: 'inherit',
    env: { ...process.env, CHROMIUM: chromiumPath() },
  },
);
