// The shape of the Rust source: modules use only those before them, and files form no circle.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';

const LAYERS = [
  'job',
  'message',
  'figure',
  'error',
  'random',
  'formula',
  'fuzzy',
  'geo',
  'network',
  'solve',
  'raster',
  'atlas',
  'quadtree',
  'ground',
  'plan',
  'formats',
  'scenario',
  'study',
  'share',
  'export',
  'api',
  'view',
  'wasm',
  'cli',
];

const STRING_OR_COMMENT = /\br(#*)"[\s\S]*?"\1|'(?:\\.|[^\\'])'|"(?:\\[\s\S]|[^\\"])*"|\/\/.*/g;
// rustfmt closes an item at the indentation that it starts at.
const TEST_ITEM = /^( *)#\[cfg\(test\)\]\n(?:.*;$|[\s\S]*?^\1\};?$)/gm;
const USE = /(\bpub(?:\([^)]*\))? )?\buse ([^;]+);/g;
const PATH = /(?<![\w:])\w+(?:::\w+)+/g;

/** `a::{b, c::{d}}` as `a::b` and `a::c::d`. */
function flatten(tree) {
  const innermost = /([\w:]*)\{([^{}]*)\}/;
  const items = (list) => list.match(/[^,\s][^,]*/g)?.map((item) => item.trim()) ?? [];
  const spread = (_, prefix, list) => items(list).map((item) => prefix + item);
  if (innermost.test(tree)) return flatten(tree.replace(innermost, spread));
  return items(tree).map((path) => path.replace(/::self\b/, ''));
}

/** The names that a file imports, and the paths that it depends on. */
function parse(source) {
  const code = source.replace(STRING_OR_COMMENT, '').replace(TEST_ITEM, '');
  const body = code.replace(USE, '');
  const words = new Set(body.match(/\w+/g));
  const imports = [...code.matchAll(USE)].flatMap(([, visibility, tree]) =>
    flatten(tree).map((item) => {
      const name = item.match(/[\w*]+$/)[0];
      const isOnlyPassedOn = Boolean(visibility) && !words.has(name);
      return { name, path: item.split(' as ')[0], isOnlyPassedOn };
    }),
  );
  const used = imports.filter((item) => !item.isOnlyPassedOn).map((item) => item.path);
  return { imports, paths: [...used, ...(body.match(PATH) ?? [])] };
}

/** For each module, such as `crate::solve::fast`, the others that define what it uses. */
function dependencies(sources) {
  const modules = new Map(Object.entries(sources).map(([name, text]) => [name, parse(text)]));

  /** The module that defines what `path` means in `module`. Another crate's path stays put. */
  function resolve(module, path) {
    const [first, ...others] = path.split('::');
    const rest = others.join('::');
    if (first === 'crate') return resolve('crate', rest);
    if (first === 'self') return resolve(module, rest);
    if (first === 'super') return resolve(module.replace(/::\w+$/, ''), rest);
    if (modules.has(`${module}::${first}`)) return resolve(`${module}::${first}`, rest);
    const imported = modules.get(module).imports.find((item) => item.name === first);
    if (!imported || imported.path.split('::')[0] === first) return module;
    return resolve(module, [imported.path, ...others].join('::'));
  }

  const usedBy = (name, paths) => new Set(paths.map((path) => resolve(name, path)));
  return new Map(
    [...modules].map(([name, { paths }]) => [
      name,
      [...usedBy(name, paths)].filter((other) => other !== name),
    ]),
  );
}

function circles(graph) {
  const found = [];
  const finished = new Set();
  function visit(module, trail) {
    if (trail.includes(module)) {
      found.push([...trail.slice(trail.indexOf(module)), module].join(' → '));
    } else if (!finished.has(module)) {
      for (const next of graph.get(module)) visit(next, [...trail, module]);
      finished.add(module);
    }
  }
  for (const module of graph.keys()) visit(module, []);
  return found;
}

function breaches(graph) {
  const layer = (module) => LAYERS.indexOf(module.split('::')[1]);
  return [...graph].flatMap(([module, used]) => {
    if (module === 'crate') return [];
    if (layer(module) < 0) return [`${module} is in no layer`];
    return used
      .filter((other) => layer(other) > layer(module))
      .map((other) => `${module} uses ${other}`);
  });
}

/** The library's source by module, without its tests. */
function library() {
  const root = new URL('../src/', import.meta.url);
  const files = readdirSync(root, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.rs') && file !== 'main.rs');
  const moduleOf = (file) =>
    `crate/${file}`.replace(/(\/mod|\/lib)?\.rs$/, '').replaceAll('/', '::');
  const sources = files.map((file) => [moduleOf(file), readFileSync(new URL(file, root), 'utf8')]);
  const testModules = sources.flatMap(([module, source]) =>
    [...source.matchAll(/#\[cfg\(test\)\]\s+(?:pub\S* )?mod (\w+);/g)].map(
      ([, name]) => `${module}::${name}::`,
    ),
  );
  const isTest = (module) => testModules.some((prefix) => `${module}::`.startsWith(prefix));
  return Object.fromEntries(sources.filter(([module]) => !isTest(module)));
}

test('no files use each other in a circle', () => {
  assert.deepEqual(circles(dependencies(library())), []);
});

test('no module uses one of a later layer', () => {
  assert.deepEqual(breaches(dependencies(library())), []);
});

test('faults are found through re-exports, and not in comments or tests', () => {
  const graph = dependencies({
    crate: 'pub use solve::Solver;',
    'crate::error': '// use crate::solve;\n#[cfg(test)]\nmod tests {\n    use crate::solve;\n}',
    'crate::fuzzy': 'fn f() { crate::Solver::new() }',
    'crate::solve': 'pub use solver::Solver;',
    'crate::solve::solver': 'use super::{graph::{self, Graph as G}};',
    'crate::solve::graph': 'use crate::{error::Error, fuzzy::Fuzzy};',
    'crate::stray': '',
  });
  assert.deepEqual(circles(graph), [
    'crate::fuzzy → crate::solve::solver → crate::solve::graph → crate::fuzzy',
  ]);
  assert.deepEqual(breaches(graph), [
    'crate::fuzzy uses crate::solve::solver',
    'crate::stray is in no layer',
  ]);
});
