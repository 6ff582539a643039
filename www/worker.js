// The wasm engine, off the main thread.

import { expose, transfer } from 'comlink';
import * as module from '../pkg/narrows.js';

/** @import { Change, Export, Scenario, Scene, Viewpoint } from './types.js' */

/** @import { Engine } from '../pkg/narrows.js' */

/** @type {Engine} */
let engine;

/** @param {Change} scenario */
const completed = (scenario) => /** @type {Scenario} */ (module.complete(scenario));

/** @param {Scene | null} [scene] */
const buffersOf = (scene) => Object.values(scene ?? {}).map((array) => array.buffer);

const api = {
  /** @param {(stage: string, share: number) => void} hearProgress */
  async start(hearProgress) {
    await module.default();
    engine = new module.Engine((stage, share) => void hearProgress(stage, share));
  },
  examples: () => module.examples(),
  freshSeed: () => module.freshSeed(),

  /** @param {Parameters<typeof module.trial>} row */
  trial: (...row) => module.trial(...row),

  /**
   * @param {string} name
   * @param {Blob} blob
   */
  async open(name, blob) {
    module.checkLength(name, blob.size);
    const bytes = new Uint8Array(await blob.arrayBuffer());
    return completed(engine.open(name, bytes));
  },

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

  /** @param {string} link */
  openLink: (link) => completed(engine.openLink(link)),

  /** @param {Viewpoint} view */
  link: (view) => engine.link(view),

  /** @param {Viewpoint} view */
  address: (view) => engine.address(view),

  /**
   * @param {Export} format
   * @param {Viewpoint} view
   */
  export: (format, view) => new Blob([/** @type {BlobPart} */ (engine.export(format, view))]),

  /** @param {Change} scenario */
  missingFile: (scenario) => engine.missingFile(scenario),

  /** @param {Parameters<Engine['revise']>} scenarios */
  revise: (...scenarios) => engine.revise(...scenarios),

  /**
   * @param {Change} wanted
   * @param {boolean} isHurried
   */
  async solve(wanted, isHurried) {
    const hasEnds = wanted.from && (wanted.to || wanted.mode === 'reach');
    const scenario = completed(hasEnds ? wanted : engine.suggest(wanted));
    const { relief, ...outcome } = engine.solve(scenario, isHurried);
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

  /** @param {Parameters<Engine['withRoles']>} choice */
  withRoles: (...choice) => engine.withRoles(...choice),

  async corridor() {
    const { picture, bands } = engine.corridor();
    const bitmap = await createImageBitmap(picture);
    return transfer({ picture: bitmap, bands }, [bitmap]);
  },

  /** @param {number} level */
  async water(level) {
    const { picture, arcs } = engine.water(level);
    const bitmap = picture && (await createImageBitmap(picture));
    return transfer({ picture: bitmap, arcs }, bitmap ? [bitmap] : []);
  },

  /**
   * @param {Change} scenario
   * @param {Blob} file
   */
  async readPoints(scenario, file) {
    module.checkLength('The file', file.size);
    return engine.readPoints(scenario, new Uint8Array(await file.arrayBuffer()));
  },

  passLine: () => engine.passLine(),

  /**
   * @param {Change} scenario
   * @param {Blob} file
   */
  async readBarriers(scenario, file) {
    module.checkLength('The file', file.size);
    return engine.readBarriers(scenario, new Uint8Array(await file.arrayBuffer()));
  },

  tradeOff: () => engine.tradeOff(),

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
