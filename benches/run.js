// `npm run bench`: every figure of docs/performance.md, in one run. Name parts to run only those.

import assert from 'node:assert/strict';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { chromiumPath } from '../scripts/setup.js';
import { root } from '../scripts/shell.js';
import { measurePage } from './page.js';
import { inBrowser, median, native, output, python, WORK } from './runners.js';

/** @import { Job, Measured } from './runners.js' */

const browser = await chromium.launch({ executablePath: chromiumPath(), args: ['--disable-gpu'] });
mkdirSync(WORK, { recursive: true });

const three = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 }).format;
/** @param {{ seconds: number[] }} measured */
const time = ({ seconds }) => median(seconds);
/** @param {{ seconds: number[], bytes: number | null }} measured */
const cost = (measured) =>
  `${time(measured) < 1 ? `${three(1000 * time(measured))} ms` : `${three(time(measured))} s`}, ${three((measured.bytes ?? NaN) / 1e6)} MB`;
/** @param {string[]} cells */
const print = (...cells) => console.log(`| ${[...cells, '', ''].slice(0, 3).join(' | ')} |`);

/**
 * Runs a job natively and in the browser, which must agree, and prints what it cost.
 * @param {string} work
 * @param {Job} job
 * @returns {Promise<[Measured, Measured]>}
 */
async function both(work, job) {
  return shown(work, await native(job), await inBrowser(browser, job));
}

/**
 * The same for several jobs, which take turns so that a drift in the machine's speed hits all alike.
 * @param {number} rounds
 * @param {Record<string, Job>} jobs by their work
 */
async function inTurns(rounds, jobs) {
  /** @param {(job: Job) => Promise<Measured>} measure */
  const turns = async (measure) => {
    /** @type {Map<string, Measured>} */
    const all = new Map();
    for (let round = 0; round < rounds; round++) {
      for (const [work, job] of Object.entries(jobs)) {
        const measured = await measure(job);
        measured.seconds.push(...(all.get(work)?.seconds ?? []));
        all.set(work, measured);
      }
    }
    return all;
  };
  const [here, there] = [await turns(native), await turns((job) => inBrowser(browser, job))];
  return [...here].map(([work, ours]) => shown(work, ours, there.get(work) ?? assert.fail(work)));
}

/**
 * @param {string} work
 * @param {Measured} here
 * @param {Measured} there
 * @returns {[Measured, Measured]}
 */
function shown(work, here, there) {
  assert.deepEqual(there.report, here.report, work);
  print(
    work.replace('CELLS', () => `${here.report.counts.nodes.toLocaleString('en')} cells`),
    cost(here),
    cost(there),
  );
  return [here, there];
}

/**
 * @param {string} name
 * @param {{ seconds: number[] }[]} slower
 * @param {{ seconds: number[] }[]} faster
 */
const ratio = (name, slower, faster) =>
  print(
    `**${name}**`,
    ...faster.map((each, index) => `**${three(time(slower[index] ?? each) / time(each))}**`),
  );

/** @type {(name: string, measured: Measured[], count: number) => void} */
const bytesEach = (name, measured, count) =>
  print(`**${name}**`, ...measured.map(({ bytes }) => `**${three((bytes ?? NaN) / count)}**`));

/** @param {number} side */
const grid = (side) => ({ source: { grid: { columns: side, rows: side } } });

const CASPIAN = { from: '49.47,37.47', to: '54.88,26.60' };

/** The 30″ map of Iran is not in the repository. Without it, the 1′ map is resampled to its size. */
function iran() {
  const [real, made] = [
    join(process.env.NARROWS_DATA ?? '', 'samples/iran_globe_30s.tif'),
    join(WORK, 'iran.tif'),
  ];
  if (existsSync(real)) return real;
  python('resample', join(root, 'examples/iran_globe_1m.tif'), '4', made);
  return made;
}

const PARTS = {
  async networkx() {
    const ours = await both('Whole front, 50 × 50 grid', { scenario: grid(50), runs: 101 });
    writeFileSync(
      join(WORK, 'grid.csv'),
      output('cargo', ['run', '--quiet', '--release', '--', 'generate', 'grid', '50', '50']),
    );
    const peer = python('algorithm_1', join(WORK, 'grid.csv'));
    assert.equal(peer.front.length, ours[0].report.front.length);
    for (const [index, { capacity, reliability }] of ours[0].report.front.entries()) {
      assert.ok(
        capacity === peer.front[index][0] && Math.abs(reliability - peer.front[index][1]) < 1e-9,
      );
    }
    print('Algorithm 1 on NetworkX', cost(peer));
    ratio('Times faster', [peer, peer], ours);
  },

  async sweep() {
    const fast = await both('Whole front, 300 × 300 grid', { scenario: grid(300), runs: 7 });
    // Otherwise glibc hands each level's arrays back to the system, which doubles the sweep's time.
    const keepMemory = { MALLOC_TRIM_THRESHOLD_: '1000000000', MALLOC_MMAP_THRESHOLD_: '30000000' };
    const sweep = await native(
      { scenario: { ...grid(300), method: 'sweep' }, runs: 1 },
      keepMemory,
    );
    assert.deepEqual(sweep.report.front, fast[0].report.front);
    print('The same by `sweep`', cost(sweep));
    ratio('Times faster than that', [sweep, sweep], fast);
  },

  async growth() {
    const [small, middle, large] = await inTurns(5, {
      '100 × 100 grid': { scenario: grid(100), runs: 31 },
      '316 × 316 grid': { scenario: grid(316), runs: 7 },
      '1000 × 1000 grid': { scenario: grid(1000), runs: 3 },
    });
    assert.ok(small && middle && large);
    ratio('Times slower, 100 to 316', middle, small);
    ratio('Times slower, 316 to 1000', large, middle);
    bytesEach('Bytes an arc', large, large[0].report.counts.arcs);
  },

  async plan() {
    const [file, larger] = [iran(), join(WORK, 'larger.tif')];
    const job = { file, scenario: CASPIAN, runs: 7, plan: true };
    const ours = await both('Iran at 30″, from bytes to a plan', job);
    const peer = python('plan', file, `[[${CASPIAN.from}],[${CASPIAN.to}]]`, '3');
    assert.equal(Object(ours[0].report).pass.level, peer.level);
    assert.ok(peer.steps > 0, 'the peer’s line');
    print('rasterio, higra and dijkstra3d', cost(peer));
    ratio('Times faster', [peer, peer], ours);
    const whole = await both('The same with the whole trade-off', {
      ...job,
      scenario: { ...CASPIAN, trade_off: true },
      runs: 1,
    });
    ratio('Times faster', [peer, peer], whole);
    const { pixels } = python('resample', file, '10', larger);
    const large = await both('Ten times the pixels', { ...job, file: larger, runs: 1 });
    ratio('Times slower', large, ours);
    bytesEach('Bytes a pixel', large, pixels);
  },

  async lowland() {
    for (const kind of ['plain', 'delta', 'fields']) {
      const file = join(WORK, `${kind}.tif`);
      const peer = python('lowland', kind, file);
      const scenario = { from: 'px:50,50', to: 'px:2350,2350' };
      const ours = await native({ file, scenario, runs: 1, plan: true });
      print(`From bytes to a plan, ${kind}`, cost(ours));
      print('One `dijkstra3d.dijkstra`', cost(peer));
      ratio('Times slower', [ours], [peer]);
      bytesEach('Bytes a pixel', [ours], peer.pixels);
    }
  },

  async building() {
    const file = iran();
    const peer = python('least_cost', file, `[[${CASPIAN.from}],[${CASPIAN.to}]]`);
    print('scikit-image’s `MCP_Geometric`', cost(peer));
    for (const [work, settings] of Object.entries({
      'with climb': { climb: 30 },
      'with a cutting': { level: 800, cut: 30000, width: 100 },
    })) {
      const ours = await native({
        file,
        scenario: { ...CASPIAN, ...settings },
        runs: 3,
        plan: true,
      });
      print(`Iran at 30″, from bytes to a plan ${work}`, cost(ours));
      ratio('Times faster', [peer], [ours]);
    }
  },

  async lanes() {
    const plain = join(WORK, 'plain.tif');
    python('lowland', 'plain', plain);
    for (const [name, file, scenario] of /** @type {const} */ ([
      ['Iran at 30″', iran(), CASPIAN],
      ['The plain', plain, { from: 'px:100,100', to: 'px:2300,2300' }],
    ])) {
      const job = { file, scenario, runs: 3, plan: true };
      const line = await native(job);
      const lane = await native({ ...job, scenario: { ...scenario, width: '100px' } });
      print(`${name}, from bytes to a plan`, cost(line));
      print('The same with a lane of 100 pixels', cost(lane));
      ratio('Times slower', [lane], [line]);
    }
  },

  async layer() {
    const file = join(WORK, 'survey.tif');
    const { pixels } = python('with_uncertainty', iran(), file);
    const job = { file, scenario: { from: CASPIAN.from }, runs: 1, reach: true };
    const scenario = { ...job.scenario, reading: { error_layer: 'none' } };
    const [bare, layered] = [await native({ ...job, scenario }), await native(job)];
    const bytes = (layered.bytes ?? NaN) - (bare.bytes ?? NaN);
    print('Iran at 30″, read and flooded without its error layer', cost(bare));
    print('The same with it', cost(layered));
    bytesEach('Bytes a pixel for the layer', [{ ...layered, bytes }], pixels);
  },

  async world() {
    const file = join(root, 'examples/world_etopo5.tif');
    const scenario = { from: '-178.01,57.01', to: '-150.01,75.01' };
    const ours = await both('The world, from bytes to a plan', {
      file,
      scenario,
      runs: 3,
      plan: true,
    });
    const peer = python('plan', file, `[[${scenario.from}],[${scenario.to}]]`, '3');
    print(`The same peer, which cannot cross 180° and finds ${peer.level} m`, cost(peer));
    ratio('Times faster', [peer, peer], ours);
  },

  async reach() {
    const file = iran();
    const scenario = { from: CASPIAN.from, destinations: [CASPIAN.to] };
    const ours = await native({ file, scenario, runs: 9, reach: true });
    const peer = python('min_tree', file, `[[${CASPIAN.from}],[${CASPIAN.to}]]`);
    assert.equal(Object(ours.report).destinations[0].level, peer.level);
    print('Reach on Iran at 30″, once it is decoded', cost(ours));
    print('higra’s `component_tree_min_tree`', cost(peer));
    ratio('Times faster', [peer], [ours]);
    bytesEach('Bytes a pixel', [ours], peer.pixels);
  },

  async draws() {
    const file = iran();
    const peer = python('draw', file, `[${CASPIAN.from}]`);
    print('`gaussian_filter` and `reconstruction` on Iran at 30″', cost(peer));
    // At so high a level, each draw floods the whole map.
    const scenario = { from: CASPIAN.from, level: 9000, error: 18, relief: 0 };
    /** @type {(draws: number, correlation: string) => Promise<Measured>} */
    const reach = (draws, correlation) =>
      native({ file, scenario: { ...scenario, draws, correlation }, runs: 1, reach: true });
    for (const correlation of ['2px', '200px']) {
      const [few, many] = [await reach(2, correlation), await reach(22, correlation)];
      const each = { ...many, seconds: [(time(many) - time(few)) / 20] };
      print(`A draw with its flood, at a correlation of ${correlation}`, cost(each));
      ratio('Times faster', [peer], [each]);
      print(
        'Memory for 22 draws, times that for 2',
        three((many.bytes ?? NaN) / (few.bytes ?? NaN)),
      );
    }
  },

  async undirected() {
    for (const [name, file, ends, smallest_cell] of /** @type {const} */ ([
      ['Iran', iran(), CASPIAN, 10],
      [
        'the Alps',
        join(root, 'examples/alps_globe_30s.tif'),
        { from: '11.575,48.137', to: '10.99,45.44' },
        3,
      ],
    ])) {
      const job = {
        file,
        scenario: { ...ends, grid: { smallest_cell } },
        runs: 5,
        front_only: true,
      };
      const acyclic = await both(`Front alone, ${name}, CELLS`, job);
      const free = await both('The same in any direction', {
        ...job,
        scenario: { ...job.scenario, undirected: true },
      });
      ratio('Times slower', free, acyclic);
    }
  },

  page: () => measurePage(browser, (work, result) => print(work, '', result)),
};

const wanted = process.argv.slice(2);
assert.ok(
  wanted.every((name) => name in PARTS),
  `The parts are: ${Object.keys(PARTS).join(', ')}`,
);
console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Chromium ${browser.version()}\n`);
console.log('| Work | Native | Chromium |\n|---|--:|--:|');
for (const [name, measure] of Object.entries(PARTS)) {
  if (wanted.length === 0 || wanted.includes(name)) await measure();
}
await browser.close();
