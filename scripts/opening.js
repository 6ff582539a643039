// Runs the engine on the opening example, and writes pkg/opening for www/opening.js.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { root } from './shell.js';

const FOLDER = join(root, 'pkg/opening');
/** The picture only stands in until the atlas has drawn its own. */
const JPEG_QUALITY = 70;

/** Node has no canvas, and the engine only fills this in. */
class ImageData {
  /**
   * @param {Uint8ClampedArray} data
   * @param {number} width
   * @param {number} height
   */
  constructor(data, width, height) {
    Object.assign(this, { data, width, height });
  }
}

export async function buildOpening() {
  Object.assign(globalThis, { ImageData });
  const { Engine, initSync } = await import('../pkg/narrows.js');
  const code = readFileSync(join(root, 'pkg/narrows_bg.wasm'));
  initSync({ module: code });

  const [example] = JSON.parse(readFileSync(join(root, 'examples/index.json'), 'utf8'));
  const { name } = example.scenario.source.file;
  const engine = new Engine();
  engine.open(name, readFileSync(join(root, 'examples', name)));
  const { scenario, view, scene, relief, tints } = engine.solve(example.scenario, false).finish();
  if (!scene || !relief) throw new Error('The opening example must be a map.');

  mkdirSync(FOLDER, { recursive: true });
  const result = { scenario, view, tints, cells: [...scene.cells] };
  writeFileSync(join(FOLDER, 'result.json'), JSON.stringify(result));
  writeFileSync(join(FOLDER, 'relief.jpg'), jpeg.encode(relief, JPEG_QUALITY).data);
  writeFileSync(join(FOLDER, 'sizes.json'), JSON.stringify({ engineBytes: code.length }));
}
