// The manual's pages, and the commands in them.

import { readdirSync, readFileSync } from 'node:fs';
import { inRepo } from './files.js';

export const read = (path) => readFileSync(inRepo(path), 'utf8');
export const PAGES = [
  'README.md',
  ...readdirSync(inRepo('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const FENCED = /^```(\w*)\n(.*?)^```$/gms;
export const prose = (page) => read(page).replace(FENCED, '');
const blocks = (page, language) =>
  [...read(page).matchAll(FENCED)].filter((block) => block[1] === language).map(([, , b]) => b);

/** The lines of a page's shell blocks, and the commands that its sentences and tables quote. */
export function commandsIn(page) {
  const lines = blocks(page, 'sh')
    .flatMap((block) => block.replace(/\s*\\\n\s*/g, ' ').split('\n'))
    .map((line) => line.replace(/\s+#.*/, ''))
    .filter(Boolean);
  const quoted = [...prose(page).matchAll(/`([^`]+)`/g)]
    .map(([, code]) => code.replace(/\s+/g, ' '))
    .filter((code) => /^(\w+=\S+ )*(narrows|npm|npx|node|cargo|python3?|gdal\w*) /.test(code));
  return [...lines, ...quoted];
}

export const isOurs = (command) => command.startsWith('narrows ');

/** Those that build, install, serve or measure, each once, in the order in which a reader meets them. */
export const slowCommands = () =>
  [...new Set(PAGES.flatMap(commandsIn))].filter((command) => !isOurs(command));
