// What a user of the built page feels: its weight, dragging, and frames a second.

import { join } from 'node:path';
import { serve } from '../scripts/server.js';
import { root } from '../scripts/shell.js';
import { measureFirstLoad } from './first-load.js';
import { median } from './runners.js';

/** @import { Browser, Page } from 'playwright-core' */

/** @param {Page} page */
const ready = (page) => page.waitForSelector('#status[data-state=ready]', { state: 'attached' });

/**
 * @param {Page} page
 * @param {string} example
 * @param {boolean} [isPlain] whether to plan any route, with no prices and no area
 */
async function dragging(page, example, isPlain) {
  await page.selectOption('#example', example);
  await ready(page);
  if (isPlain) {
    for (const remove of await page.locator('#barrier-list button').all()) await remove.click();
    await page.check('[name=purpose][value=any]');
    await ready(page);
  }
  await page.waitForSelector('#detail');
  await page.waitForSelector('#chart[aria-busy=false]');
  const { x = 0, y = 0 } = (await page.locator('.marker').last().boundingBox()) ?? {};
  const log = await page.evaluateHandle(() => {
    const [status, log] = [
      document.getElementById('status') ?? document.body,
      { times: /** @type {number[]} */ ([]), read: false, start: 0 },
    ];
    for (const type of ['pointermove', 'pointerup'])
      addEventListener(type, () => Object.assign(log, { start: performance.now() }), true);
    new MutationObserver(() => {
      log.read ||= status.textContent.startsWith('Reading');
      if (status.dataset.state === 'ready') log.times.push(performance.now() - log.start);
    }).observe(status, { childList: true });
    return log;
  });
  await page.mouse.move(x + 14, y + 14);
  await page.mouse.down();
  for (let step = 1; step <= 25; step++) {
    await page.mouse.move(x + 14 + 3 * step, y + 14 - 2 * step);
    await ready(page);
  }
  const moves = await log.evaluate(({ times }) => times.length);
  await page.mouse.up();
  await ready(page);
  const { times, read } = await log.jsonValue();
  if (read) throw new Error('Dragging decoded the map again');
  const release = times.slice(moves).map((time) => `, and ${time.toFixed(0)} ms after letting go`);
  return `${median(times.slice(0, moves)).toFixed(0)} ms${release.at(-1) ?? ''}`;
}

/**
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 */
async function smoothness(page, act) {
  const log = await page.evaluateHandle(() => {
    const log = { frames: 0, longest: 0, start: performance.now(), isOver: false };
    const count = () => log.isOver || requestAnimationFrame(() => ++log.frames && count());
    count();
    new PerformanceObserver((tasks) => {
      log.longest = Math.max(log.longest, ...tasks.getEntries().map((task) => task.duration));
    }).observe({ type: 'longtask' });
    return log;
  });
  await act();
  const rate = await log.evaluate(
    (log) => (1000 * Object.assign(log, { isOver: true }).frames) / (performance.now() - log.start),
  );
  // The repaint that follows a move counts as a task too.
  await page.waitForTimeout(800);
  const { longest } = await log.jsonValue();
  return `${rate.toFixed(0)} a second, ${longest ? `longest task ${longest.toFixed(0)} ms` : 'no task over 50 ms'}`;
}

/**
 * @param {Browser} browser
 * @param {(work: string, result: string) => void} print
 */
export async function measurePage(browser, print) {
  const server = await serve(join(root, 'dist'));
  const { first, whole } = await measureFirstLoad(browser, server.url);
  const kilobytes = (/** @type {number} */ bytes) => `${(bytes / 1000).toFixed(0)} KB`;
  print('Before the first result, gzipped', kilobytes(first.total));
  print('A whole first visit, gzipped', kilobytes(whole.total));

  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: 'block',
  });
  await page.goto(server.url);
  await ready(page);

  for (const example of ['iranrud', 'alps', 'caspian'])
    print(`From moving a pin to its new route, ${example}`, await dragging(page, example));
  for (const example of ['alps', 'caspian'])
    print(`The same for any route, ${example}`, await dragging(page, example, true));

  const look = async () => {
    await page.mouse.move(700, 400);
    for (let notch = 0; notch < 60; notch++) await page.mouse.wheel(0, notch < 40 ? -20 : 20);
    await page.mouse.down();
    await page.mouse.move(900, 500, { steps: 90 });
    await page.mouse.up();
  };
  const sweep = async () => {
    await page.click('#play');
    await page.waitForSelector('text=the narrows part A from B');
  };
  await page.waitForSelector('#chart[aria-busy=false]');
  print('Sweep of a plan', await smoothness(page, sweep));
  await page.click('#leave-sweep');
  print('Pan and zoom over a plan', await smoothness(page, look));
  await page.click('#zoom-fit');

  await page.check('#modes [value=paper]');
  await ready(page);
  await page.click('#grid-settings summary');
  await page.fill('[data-setting="grid.smallest_cell"]', '5');
  await page.keyboard.press('Enter');
  await ready(page);
  const cells = await page.textContent('#grid-summary');
  print(`Sweep, ${cells}`, await smoothness(page, sweep));
  await page.click('#leave-sweep');
  print(`Pan and zoom, ${cells}`, await smoothness(page, look));
  await page.close();
  server.close();
}
