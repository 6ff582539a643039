// The wasm engine, off the main thread. A call that takes a ticket is a job, which can be given up.

import { expose, transfer } from 'comlink';
import * as module from '../../pkg/narrows.js';
import { giveUp, onProgress, run } from './jobs.js';

/** @import { Change, Export, ReachFigures, Scenario, Scene, Viewpoint } from '../types.js' */

/** @import { Engine } from '../../pkg/narrows.js' */

/** @type {Engine} */
let engine;

/** @param {Change} scenario */
const completed = (scenario) => /** @type {Scenario} */ (module.complete(scenario));

/** @param {Scene | null} [scene] */
const buffersOf = (scene) => Object.values(scene ?? {}).map((array) => array.buffer);

/** @param {Blob} file */
async function bytesOf(file, name = 'The file') {
  module.checkLength(name, file.size);
  return new Uint8Array(await file.arrayBuffer());
}

const api = {
  /**
   * @param {WebAssembly.Module} code
   * @param {Parameters<typeof onProgress>[0]} hearProgress
   */
  async start(code, hearProgress) {
    await module.default({ module_or_path: code });
    engine = new module.Engine();
    onProgress(hearProgress);
  },
  giveUp,
  freshSeed: () => module.freshSeed(),

  /** @param {Parameters<typeof module.trial>} row */
  trial: (...row) => module.trial(...row),

  /**
   * @param {string} name
   * @param {Blob} blob
   */
  async open(name, blob) {
    return completed(engine.open(name, await bytesOf(blob, name)));
  },

  /** @type {(name: string, blob: Blob) => Promise<void>} */
  provide: async (name, blob) => engine.provide(name, await bytesOf(blob, name)),

  /**
   * The one file that stands for several which belong together.
   * @param {File[]} files
   */
  async asOneFile(files) {
    const size = files.reduce((sum, file) => sum + file.size, 0);
    module.checkLength(`This set of ${files.length} files`, size);
    const names = files.map(({ name }) => name);
    const contents = files.map(async (file) => new Uint8Array(await file.arrayBuffer()));
    const { name, bytes } = module.asOneFile(names, await Promise.all(contents));
    return new File([/** @type {BlobPart} */ (bytes)], name);
  },

  /** @type {(scenario: Change, file: File, isMask: boolean) => Promise<Change>} */
  withLayerFile: async (scenario, file, isMask) =>
    engine.withLayerFile(scenario, file.name, await bytesOf(file, file.name), isMask),

  /** @param {Change} scenario */
  sourceFile(scenario) {
    const bytes = engine.sourceFile(scenario);
    return bytes && new Blob([/** @type {BlobPart} */ (bytes)]);
  },

  /** @param {string} link */
  openLink: (link) => completed(engine.openLink(link)),

  /** @type {(ticket: number, view: Viewpoint) => Promise<string>} */
  link: (ticket, view) => run(ticket, engine.link(view)),

  /** @param {Viewpoint} view */
  address: (view) => engine.address(view),

  bookmark: () => engine.bookmark(),

  /** @type {(ticket: number, format: Export, view: Viewpoint) => Promise<Blob>} */
  export: async (ticket, format, view) =>
    new Blob([await run(ticket, engine.export(format, view))]),

  /** @param {Change} scenario */
  missingFile: (scenario) => engine.missingFile(scenario),

  /** @type {(scenario: Change, changes: Change) => Scenario} */
  apply: (scenario, changes) => /** @type {Scenario} */ (engine.apply(scenario, changes)),

  /**
   * @param {number} ticket
   * @param {Change} wanted
   * @param {boolean} isHurried
   */
  async solve(ticket, wanted, isHurried) {
    const { relief, ...outcome } = await run(ticket, engine.solve(wanted, isHurried));
    const scenario = /** @type {Scenario} */ (outcome.scenario);
    const bitmap = relief && (await createImageBitmap(relief));
    const buffers = buffersOf(outcome.scene);
    const result = { ...outcome, scenario, ...(bitmap === undefined ? {} : { relief: bitmap }) };
    return transfer(result, bitmap ? [bitmap, ...buffers] : buffers);
  },

  sheet() {
    const sheet = engine.sheet();
    return sheet && transfer(sheet, [sheet.values.buffer]);
  },

  /** @param {Change} scenario */
  async preview(scenario) {
    const { relief, notices } = engine.preview(scenario);
    const bitmap = await createImageBitmap(relief);
    return transfer({ inspection: engine.inspect(scenario), relief: bitmap, notices }, [bitmap]);
  },

  /** @param {Change} scenario */
  async picture(scenario) {
    const picture = await createImageBitmap(engine.picture(scenario));
    return transfer(picture, [picture]);
  },

  /** @param {Change} scenario */
  table: (scenario) => engine.table(scenario),

  /** @param {Change} scenario */
  footprint: (scenario) => engine.footprint(scenario),

  /** @param {Parameters<Engine['withRoles']>} choice */
  withRoles: (...choice) => engine.withRoles(...choice),

  /** @param {number} ticket */
  async corridor(ticket) {
    const { picture, bands } = await run(ticket, engine.corridor());
    const bitmap = await createImageBitmap(picture);
    return transfer({ picture: bitmap, bands }, [bitmap]);
  },

  async errorLayer() {
    const { picture, tints } = engine.errorLayer();
    const bitmap = await createImageBitmap(picture);
    return transfer({ picture: bitmap, tints }, [bitmap]);
  },

  /** @param {number} level */
  async water(level) {
    const { picture, arcs } = engine.water(level);
    const bitmap = picture && (await createImageBitmap(picture));
    return transfer({ picture: bitmap, arcs }, bitmap ? [bitmap] : []);
  },

  /** @type {(scenario: Change, file: Blob) => Promise<ReturnType<Engine['readPoints']>>} */
  readPoints: async (scenario, file) => engine.readPoints(scenario, await bytesOf(file)),
  /** @type {(scenario: Change, file: Blob) => Promise<ReturnType<Engine['readBarriers']>>} */
  readBarriers: async (scenario, file) => engine.readBarriers(scenario, await bytesOf(file)),
  /** @type {(scenario: Change, file: Blob) => Promise<ReturnType<Engine['readAreas']>>} */
  readAreas: async (scenario, file) => engine.readAreas(scenario, await bytesOf(file)),
  /** @type {(scenario: Change, file: Blob) => Promise<ReturnType<Engine['readLine']>>} */
  readLine: async (scenario, file) => engine.readLine(scenario, await bytesOf(file)),

  /** @param {number} ticket */
  passLine: (ticket) => run(ticket, engine.passLine()),

  /** @param {number} ticket */
  tradeOff: (ticket) => run(ticket, engine.tradeOff()),

  /** @type {(ticket: number, more: number) => Promise<ReachFigures>} */
  moreDraws: (ticket, more) => run(ticket, engine.moreDraws(more)),

  /** @param {number} index */
  async frame(index) {
    const { mask, ...frame } = engine.frame(index);
    if (!mask) return frame;
    const bitmap = await createImageBitmap(mask);
    return transfer({ ...frame, mask: bitmap }, [bitmap, ...buffersOf(frame.grid)]);
  },

  /** @param {Parameters<Engine['nodeNear']>} where */
  nodeNear: (...where) => engine.nodeNear(...where),

  /** @param {Parameters<Engine['probe']>} where */
  probe: (...where) => engine.probe(...where),
};

/** @typedef {typeof api} Api */

expose(api);
