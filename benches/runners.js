// Running one job natively, in Chromium or in Python.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../scripts/server.js';
import { ask, root, run, say } from '../scripts/shell.js';

/** @import { Browser } from 'playwright-core' */
/** @import { Report, Scenario } from '../pkg/narrows.js' */

/** @typedef {{ scenario: Scenario, file?: string, runs: number, front_only?: boolean, reach?: boolean, plan?: boolean }} Job */
/** @typedef {{ seconds: number[], bytes: number | null, report: Report }} Measured */

export const WORK = join(root, 'target/bench');

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/**
 * @param {string} command
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
export function output(command, args, env) {
  const text = ask(command, args, { stdio: [0, 'pipe', 2], env: { ...process.env, ...env } });
  if (text === undefined) throw new Error(`${command} ${args.join(' ')} failed`);
  return text;
}

/** @type {(job: Job, env?: Record<string, string>) => Promise<Measured>} */
export const native = async (job, env) =>
  JSON.parse(
    output(
      'cargo',
      ['bench', '--locked', '--quiet', '--bench=native', '--', JSON.stringify(job)],
      env,
    ),
  );

/** @param {string[]} args */
export function python(...args) {
  const env = { PYTHONPATH: join(WORK, 'python') };
  if (
    ask('python3', ['-c', 'import dijkstra3d, higra, networkx, rasterio, skimage'], {
      env: { ...process.env, ...env },
    }) === undefined
  ) {
    say('installing the Python packages of benches/requirements.txt into target/bench');
    run('python3', [
      '-m',
      'pip',
      'install',
      '--quiet',
      '--upgrade',
      '--target',
      env.PYTHONPATH,
      '-r',
      'benches/requirements.txt',
    ]);
  }
  return JSON.parse(output('python3', ['benches/peers.py', ...args], env));
}

/**
 * The same as `native`, in a new tab.
 * @param {Browser} browser
 * @param {Job} job
 * @returns {Promise<Measured>}
 */
export async function inBrowser(browser, job) {
  const [server, page] = [await serve(join(root, 'pkg')), await browser.newPage()];
  const { file } = job;
  if (file) await page.route('**/map', (route) => route.fulfill({ body: readFileSync(file) }));
  await page.goto(`${server.url}narrows.js`);
  const measured = await page.evaluate(async ({ scenario, file, runs, front_only, plan }) => {
    /** @type {typeof import('../pkg/narrows.js')} */
    const { default: init, Engine } = await import(location.href);
    const { memory } = await init();
    const [before, bytes] = [
      memory.buffer.byteLength,
      file && new Uint8Array(await (await fetch('map')).arrayBuffer()),
    ];
    const timed = (/** @type {() => unknown} */ work) => {
      const start = performance.now();
      work();
      return (performance.now() - start) / 1000;
    };
    let report;
    const seconds = Array.from({ length: runs }, () => {
      const engine = new Engine();
      const whole = timed(() => {
        if (bytes) scenario.source = engine.open('map', bytes).source;
        report = plan ? engine.plan(scenario) : engine.report(scenario);
      });
      const again = () => engine.report({ ...scenario, budget: 1001 });
      const time = front_only ? timed(again) - timed(again) : whole;
      engine.free();
      return time;
    });
    return { seconds, bytes: memory.buffer.byteLength - before, report };
  }, job);
  await page.close();
  server.close();
  return /** @type {Measured} */ (/** @type {unknown} */ (measured));
}
