// `npm run build`: writes the static site to dist/.

import { installNodeModules } from './setup.js';
import { run } from './shell.js';
import { buildWasm } from './wasm.js';

installNodeModules();
await buildWasm();
run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--logLevel=warn']);
