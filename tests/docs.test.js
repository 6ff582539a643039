// The manual: its `narrows` commands run, and its links lead somewhere. `slow/manual.test.js` runs
// its other commands.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { promisify } from 'node:util';
import { COMMAND } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';
import { commandsIn, isOurs, PAGES, prose, read, slowCommands } from './support/manual.js';

/** An empty folder that sees the repository's sample files under their usual paths. */
function folderFor(page) {
  const folder = temporary(page.replace('/', '-'));
  mkdirSync(folder);
  for (const name of ['examples', 'tests']) symlinkSync(inRepo(name), join(folder, name));
  return folder;
}

const run = promisify(execFile);
const env = { ...process.env, PATH: `${dirname(COMMAND)}${delimiter}${process.env.PATH}` };

// A page's commands run in order, as one may read what an earlier one wrote.
for (const page of PAGES.filter((page) => commandsIn(page).some(isOurs))) {
  describe(`the commands in ${page} succeed`, () => {
    const cwd = folderFor(page);
    for (const command of commandsIn(page).filter(isOurs)) {
      test(command, () => run('sh', ['-c', command], { cwd, env, maxBuffer: 2 ** 28 }));
    }
  });
}

test('each worked example has a picture and a command', () => {
  const sections = read('docs/examples.md').split(/^## /m).slice(1);
  assert.ok(sections.length > 0);
  for (const section of sections) assert.match(section, /^!\[.+^```sh\nnarrows /ms);
});

test('the scripts that the other commands name exist', () => {
  const { scripts } = JSON.parse(read('package.json'));
  const missing = slowCommands().filter((command) => {
    const script = command.match(/^npm run (\S+)/)?.[1];
    const file = command.match(/\S+\.(js|py)\b/)?.[0];
    return (script && !(script in scripts)) || (file && !existsSync(inRepo(file)));
  });
  assert.deepEqual(missing, []);
});

/** The anchors that GitHub gives to a page's headings. */
const anchorsIn = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

/** Where a page's relative links and pictures lead. */
const linksIn = (page) =>
  [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    page,
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));

test('every relative link, anchor and picture resolves', () => {
  const broken = PAGES.flatMap(linksIn).filter(
    ({ file, anchor }) =>
      !existsSync(inRepo(file)) || (anchor && !anchorsIn(file).includes(anchor)),
  );
  assert.deepEqual(broken, []);
});

test('the README links to every page', () => {
  const linked = new Set(['README.md', ...linksIn('README.md').map(({ file }) => file)]);
  assert.deepEqual(
    PAGES.filter((page) => !linked.has(page)),
    [],
  );
});
