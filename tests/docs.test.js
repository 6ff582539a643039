// The manual: its commands run, and its links lead somewhere.

import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, test } from 'node:test';
import { promisify } from 'node:util';
import { COMMAND } from './support/engines.js';
import { inRepo, temporary } from './support/files.js';

const read = (path) => readFileSync(inRepo(path), 'utf8');
const PAGES = [
  'README.md',
  ...readdirSync(inRepo('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const FENCED = /^```(\w*)\n(.*?)^```$/gms;
const prose = (page) => read(page).replace(FENCED, '');
const blocks = (page, language) =>
  [...read(page).matchAll(FENCED)].filter((block) => block[1] === language).map(([, , b]) => b);

/** The lines of a page's shell blocks, and the commands that its sentences and tables quote. */
function commandsIn(page) {
  const lines = blocks(page, 'sh')
    .flatMap((block) => block.replace(/\s*\\\n\s*/g, ' ').split('\n'))
    .map((line) => line.replace(/\s+#.*/, ''))
    .filter(Boolean);
  const quoted = [...prose(page).matchAll(/`([^`]+)`/g)]
    .map(([, code]) => code.replace(/\s+/g, ' '))
    .filter((code) => /^(\w+=\S+ )*(narrows|npm|npx|node|cargo|python3?|gdal\w*) /.test(code));
  return [...lines, ...quoted];
}

const isOurs = (command) => command.startsWith('narrows ');

/** Commands that build, install or take minutes, by the check that runs them or their code. */
const RUN_ELSEWHERE = {
  'npm test, which makes these builds and runs these tests': [
    'npm test',
    'npm run build',
    'cargo build',
    'node --test tests/map.test.js',
    'cargo test figures -- --nocapture',
    'cargo test links -- --nocapture',
    'cargo test saddle -- --nocapture',
    'NARROWS_FUZZ_SECONDS=600 cargo test --lib fuzz -- --nocapture',
  ],
  'npm run try-packages': [
    'npm run try-packages',
    'npm install',
    'npm install "git+file://$REPO"',
    'npx narrows-page',
    'cargo install --locked --path "$REPO"',
  ],
  'no check: they serve, measure or write files, and are run by hand': [
    'npm start',
    'node scripts/build.js --quick',
    'npm run bench',
    'npm run bench -- plan page',
    'npm run animation',
    'npm run pictures',
    'node scripts/towns.js',
    'cargo doc --open',
    'cargo run --release -- experiments --cap 5',
    'python3 benches/printed_optimum.py',
  ],
};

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

test('every other command is listed with what runs it', () => {
  const others = new Set(PAGES.flatMap(commandsIn).filter((command) => !isOurs(command)));
  assert.deepEqual([...others].sort(), Object.values(RUN_ELSEWHERE).flat().sort());
});

test('the scripts that the other commands name exist', () => {
  const { scripts } = JSON.parse(read('package.json'));
  const missing = Object.values(RUN_ELSEWHERE)
    .flat()
    .filter((command) => {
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
