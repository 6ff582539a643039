// `npm run try-docs`: runs each command of the manual that `tests/docs.test.js` leaves out, as it is
// written. It starts with the README's, so in a fresh clone it shows that they need no other set-up.
// For that reason nothing here imports a package before it is needed.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { inRepo } from '../support/files.js';
import { slowCommands } from '../support/manual.js';

const ITSELF = 'npm run try-docs';

/** These belong in another project. `npm run try-packages`, which is run here, runs them in one. */
const IN_ANOTHER_PROJECT = [
  'cargo install --locked --path "$REPO"',
  'npm install "git+file://$REPO"',
  'npx narrows-page',
];

const start = (command, options) => spawn(command, { shell: true, cwd: inRepo('.'), ...options });

async function succeeds(command) {
  const [status] = await once(start(command, { stdio: 'inherit' }), 'exit');
  assert.equal(status, 0);
}

async function addressIn(output) {
  for await (const line of createInterface(output)) {
    const address = line.match(/Narrows is at (\S+)/)?.[1];
    if (address) return address;
  }
  assert.fail('It ended without serving the page.');
}

async function servesThePage(command) {
  // In a process group of its own, the server can be stopped together with npm.
  const server = start(command, { stdio: ['ignore', 'pipe', 'inherit'], detached: true });
  const address = await addressIn(server.stdout);
  const { launch, setPurpose, settled } = await import('../support/browser.js');
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(address);
    await settled(page);
    // The first result comes with the page. Only a change needs the engine.
    await setPurpose(page, 'any');
    assert.match(await page.textContent('#length'), /^38\d km$/);
  } finally {
    await browser.close();
    process.kill(-server.pid);
  }
}

for (const command of slowCommands()) {
  if (command === ITSELF || IN_ANOTHER_PROJECT.includes(command)) continue;
  test(command, () => (command === 'npm start' ? servesThePage : succeeds)(command));
}
