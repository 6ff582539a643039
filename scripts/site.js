// Builds the engine into pkg/, and the static site into dist/.

import { writeLicences } from './licences.js';
import { installNodeModules } from './setup.js';
import { run, say } from './shell.js';
import { buildWasm } from './wasm.js';

/** @param {{ isQuick?: boolean }} [options] */
export async function buildSite({ isQuick = false } = {}) {
  installNodeModules();
  say(isQuick ? 'building the engine quickly' : 'building the optimised engine');
  await buildWasm(isQuick);
  // This needs the packages that were just installed.
  await (await import('./opening.js')).buildOpening();
  run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--logLevel=warn']);
  writeLicences();
  if (isQuick) say('this is a quick build. To publish or measure, use `npm run build`');
}
