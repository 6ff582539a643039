// The licences and credits that the built site ships.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { useSite } from './support/browser.js';
import { inRepo } from './support/files.js';

const site = useSite();
const read = (path) => readFileSync(inRepo(path), 'utf8');

test('the page links to our licence, the credits for data, and the notices of bundled code', async (t) => {
  const page = await site.open(t);
  const link = page.getByRole('link', { name: 'Licences and credits' });
  const text = await (await fetch(await link.evaluate(({ href }) => href))).text();
  assert.ok(text.includes(read('LICENSE').trim()));
  assert.match(text, /epsg\.org\/terms-of-use/);
  assert.match(text, /TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION/);
  assert.ok(text.includes(read('node_modules/d3-array/LICENSE').trim()), 'an indirect module');

  const dependencies = read('Cargo.toml').match(/^\[dependencies\]$(.*?)^\[/ms)[1];
  const crates = dependencies.match(/^[\w-]+/gm).filter((name) => name !== 'clap');
  for (const name of [...crates, 'comlink', 'd3-zoom', 'gifenc', 'idb-keyval'])
    assert.match(text, new RegExp(`^${name} \\d`, 'm'));
  assert.doesNotMatch(text, /^(clap|playwright-core) \d/m);
});
