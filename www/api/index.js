// The npm package: the solver for Node and for browsers. Its types and docs are in types.d.ts.

import init, { asOneFile, Engine } from '../../pkg/narrows.js';

/** @import * as api from './types.js' */
/** @import { Failure } from '../../pkg/narrows.js' */

export class NarrowsError extends Error {
  name = 'NarrowsError';

  /** @param {Pick<Failure, 'kind' | 'details'>} failure */
  constructor({ kind, details }) {
    super(details);
    this.kind = kind;
  }
}

/**
 * @template T
 * @param {() => T} work
 */
function attempt(work) {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Error ? thrown : new NarrowsError(/** @type {Failure} */ (thrown));
  }
}

/** @param {URL} url one of the package's own files */
async function read(url) {
  if (url.protocol === 'file:') return process.getBuiltinModule('node:fs').promises.readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be fetched: ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

/**
 * The engine takes JSON, where NaN would turn into null and so into the default.
 * @param {string} key
 * @param {unknown} value
 */
function refuseNonFinite(key, value) {
  if (typeof value !== 'number' || Number.isFinite(value)) return value;
  const details = `The option ${key} is ${value}. Expected a finite number.`;
  throw new NarrowsError({ kind: 'bad_input', details });
}

/** @param {api.Contents} contents */
function bytesOf(contents) {
  if (typeof contents === 'string') return new TextEncoder().encode(contents);
  return contents instanceof ArrayBuffer ? new Uint8Array(contents) : contents;
}

/**
 * @param {NonNullable<api.Input>} input
 * @param {string} name
 */
function fileOf(input, name) {
  if (!Array.isArray(input)) return { name, bytes: bytesOf(input) };
  const contents = input.map((file) => bytesOf(file?.contents));
  const names = input.map((file) => file?.name);
  const isSound =
    contents.every((bytes) => bytes instanceof Uint8Array) &&
    names.every((name) => typeof name === 'string');
  if (isSound) return attempt(() => asOneFile(names, contents));
  const details = 'Each of several files must be a { name, contents }, with bytes or text.';
  throw new NarrowsError({ kind: 'bad_input', details });
}

/** @type {Promise<unknown> | undefined} */
let loading;

/**
 * @param {api.Input} input
 * @param {api.Options} options
 */
async function open(input, { name = 'input', ...settings }) {
  JSON.stringify(settings, refuseNonFinite);
  loading ??= init({
    module_or_path: read(new URL('../../pkg/narrows_bg.wasm', import.meta.url)),
  });
  await loading;
  const engine = new Engine();
  const file = input || input === '' ? fileOf(input, name) : undefined;
  const own = file ? attempt(() => engine.open(file.name, file.bytes)) : {};
  // A new crop moves the saved stops, which takes a look at the map as it was.
  await openExample(engine, own);
  const scenario = attempt(() => engine.apply(own, settings));
  await openExample(engine, scenario);
  return { engine, scenario };
}

/**
 * Gives the engine the scenario's file, if that is an example's.
 * @param {Engine} engine
 * @param {api.Scenario} scenario
 */
async function openExample(engine, scenario) {
  const name = engine.missingFile(scenario)?.example;
  if (name) engine.open(name, await read(new URL(`../../examples/${name}`, import.meta.url)));
}

/** @type {typeof api.plan} */
export async function plan(input, options = {}) {
  const { engine, scenario } = await open(input, { ...options, mode: 'plan' });
  return result(engine, () => engine.plan(scenario));
}

/** @type {typeof api.reach} */
export async function reach(input, options = {}) {
  const { engine, scenario } = await open(input, { ...options, mode: 'reach' });
  return result(engine, () => engine.reach(scenario));
}

/** @type {typeof api.solve} */
export async function solve(input, options = {}) {
  const { engine, scenario } = await open(input, { ...options, mode: 'paper' });
  return result(engine, () => engine.report(scenario));
}

/**
 * @template R
 * @param {Engine} engine
 * @param {() => R} work
 * @returns {Omit<api.Solution, 'report'> & { report: R }}
 */
function result(engine, work) {
  return {
    report: attempt(work),
    link: () => attempt(() => engine.link().finish()),
    export: (format) => attempt(() => engine.export(format).finish()),
    close: () => engine.free(),
  };
}

/** @type {typeof api.inspect} */
export async function inspect(input, options = {}) {
  const { engine, scenario } = await open(input, options);
  try {
    return attempt(() => engine.inspect(scenario));
  } finally {
    engine.free();
  }
}
