// Writes dist/licences.txt: our licence, the credits for data, and the notices of all bundled code.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { WASM_TARGET } from './setup.js';
import { ask, root } from './shell.js';

/** @typedef {{ name: string, version: string, licence: string, folder: string }} Package */

const NOTICE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;
const RULE = `\n\n${'='.repeat(100)}\n\n`;
/** Without this mark, a browser may not take a text file for UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

/** @param {string[]} parts */
const read = (...parts) => readFileSync(join(...parts), 'utf8');

/** @param {string[]} args */
function cargo(...args) {
  const output = ask('cargo', [...args, '--locked', '--no-default-features', '--features=wasm']);
  if (output === undefined) throw new Error(`cargo ${args.join(' ')} failed`);
  return output;
}

/**
 * The crates of Cargo.lock that are linked into the engine.
 * @returns {Package[]}
 */
function crates() {
  const edges = ['--edges=normal,no-proc-macro', `--target=${WASM_TARGET}`];
  const tree = cargo('tree', '--package=narrows', '--prefix=none', ...edges);
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {{ name: string, version: string, license: string, source: string | null, manifest_path: string }[]} */
  const all = JSON.parse(
    cargo('metadata', '--format-version=1', `--filter-platform=${WASM_TARGET}`),
  ).packages;
  return all
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => ({
      name,
      version,
      licence: license,
      folder: dirname(manifest_path),
    }));
}

/**
 * The packages of package-lock.json that the page imports, and those that they need.
 * @returns {Package[]}
 */
function modules() {
  const { packages } = JSON.parse(read(root, 'package-lock.json'));
  const files = readdirSync(join(root, 'www'), { recursive: true, encoding: 'utf8' });
  const source = files
    .filter((file) => file.endsWith('.js'))
    .map((file) => read(root, 'www', file));
  const imports = source.join('\n').matchAll(/(?:from |import ?\(?)'((?:@[\w-]+\/)?[\w-]+)['/]/g);
  const names = new Set([...imports].map(([, name = '']) => name));
  // A set visits what is added to it meanwhile.
  for (const name of names) {
    const needed = Object.keys(packages[`node_modules/${name}`].dependencies ?? {});
    for (const other of needed) names.add(other);
  }
  return [...names].sort().map((name) => {
    const { version, license } = packages[`node_modules/${name}`];
    return { name, version, licence: license, folder: join(root, 'node_modules', name) };
  });
}

/**
 * Each different notice, after the packages that have it.
 * @param {Package[]} packages
 */
function notices(packages) {
  /** By its words, whatever their layout. @type {Map<string, { text: string, owners: string[] }>} */
  const found = new Map();
  const bare = [];
  for (const { name, version, licence, folder } of packages) {
    const owner = `${name} ${version} (${licence})`;
    const files = readdirSync(folder, { withFileTypes: true }).filter(
      (file) => file.isFile() && NOTICE_FILE.test(file.name),
    );
    if (files.length === 0 && !/(^|OR )(Apache-2\.0|CC0-1\.0)( OR|$)/.test(licence))
      throw new Error(`${owner} has no licence file, and its licence needs its own notice.`);
    if (files.length === 0) bare.push(owner);
    for (const text of files.map((file) => read(folder, file.name).trim())) {
      const words = text.replace(/\s+/g, ' ');
      found.set(words, { text, owners: [...(found.get(words)?.owners ?? []), owner] });
    }
  }
  const withoutText = `These come with no notice of their own. They are used under the Apache License 2.0, whose text is
below, unless they are in the public domain:\n\n${['The Rust standard library (MIT OR Apache-2.0)', ...bare].join('\n')}`;
  const texts = [...found.values()].map(({ text, owners }) => `${owners.join('\n')}\n\n${text}`);
  return [withoutText, ...texts];
}

export function writeLicences() {
  const parts = [
    `Narrows\n\n${read(root, 'LICENSE').trim()}`,
    read(root, 'docs/credits.md').trim(),
    ...notices([...crates(), ...modules()]),
  ];
  writeFileSync(join(root, 'dist/licences.txt'), `${BYTE_ORDER_MARK}${parts.join(RULE)}\n`);
}
