// Drives the built page for pictures, which must wait until it has drawn all that it will.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { serve } from './server.js';
import { chromiumPath } from './setup.js';
import { root } from './shell.js';

/** @import { Browser, Page } from 'playwright-core' */

/** The picture is at rest once it has stayed the same for this long, with the workers idle. */
const REST_MS = 2000;
export const PATIENCE_MS = 180_000;

/** Runs in the page, and keeps the number of calls that workers owe an answer on its root element. */
function countCalls() {
  /** @type {Map<string, Worker>} */
  const calls = new Map();
  const publish = () => document.documentElement.setAttribute('data-calls', String(calls.size));
  window.Worker = class extends Worker {
    /** @param {ConstructorParameters<typeof Worker>} options */
    constructor(...options) {
      super(...options);
      this.addEventListener('message', ({ data }) => calls.delete(data.id) && publish());
    }

    /** @type {(message: { id: string }, transfer?: any) => void} */
    postMessage(message, transfer) {
      calls.set(message.id, this);
      publish();
      super.postMessage(message, transfer);
    }

    terminate() {
      for (const [id, worker] of calls) if (worker === this) calls.delete(id);
      publish();
      super.terminate();
    }
  };
}

/** @param {Page} page */
export const workersIdle = (page) => page.locator('html[data-calls="0"]').waitFor();

/**
 * A screenshot, once water, relief and names have all arrived.
 * @param {Page} page
 */
export async function atRest(page) {
  const deadline = Date.now() + PATIENCE_MS;
  let before;
  while (Date.now() < deadline) {
    await workersIdle(page);
    const png = await page.screenshot();
    if (before?.equals(png)) return png;
    before = png;
    await sleep(REST_MS);
  }
  throw new Error(`The page was still changing after ${PATIENCE_MS / 1000} s.`);
}

/**
 * Opens the page on an example, and waits for its answer and its chart.
 * @param {Page} page
 * @param {string} url
 * @param {string} id
 */
export async function showExample(page, url, id) {
  page.setDefaultTimeout(PATIENCE_MS);
  await page.addInitScript(countCalls);
  await page.goto(url);
  const ready = page.locator('#status[data-state=ready]');
  await ready.waitFor({ state: 'attached' });
  await page.selectOption('#example', id);
  await ready.waitFor({ state: 'attached' });
  await page.locator('#chart[aria-busy=false]').waitFor();
}

/**
 * Serves dist/ to a browser, for as long as some work takes.
 * @param {(browser: Browser, url: string) => Promise<void>} work
 */
export async function withSite(work) {
  const dist = join(root, 'dist');
  if (!existsSync(join(dist, 'index.html')))
    throw new Error('dist/ has no page. Run `npm run build`.');
  const browser = await chromium.launch({
    executablePath: chromiumPath(),
    args: ['--disable-gpu'],
  });
  const server = await serve(dist);
  try {
    await work(browser, server.url);
  } finally {
    await browser.close();
    server.close();
  }
}
