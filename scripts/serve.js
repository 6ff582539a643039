#!/usr/bin/env node
// Serves the built page.

import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { serve } from './server.js';

const USAGE =
  'Serves the Narrows page on this machine.\n\n  --port N   default: $PORT, else 4173 or any free port';
const USUAL_PORT = 4173;

try {
  const { values } = parseArgs({
    options: { port: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
  });
  if (values.help) {
    console.log(USAGE);
  } else {
    const [dist, chosen] = [
      fileURLToPath(new URL('../dist', import.meta.url)),
      values.port ?? process.env.PORT,
    ];
    const { url } = await (chosen
      ? serve(dist, { port: Number(chosen) })
      : serve(dist, { port: USUAL_PORT }).catch(() => serve(dist)));
    console.log(`Narrows is at ${url}`);
  }
} catch (error) {
  console.error(`narrows: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
