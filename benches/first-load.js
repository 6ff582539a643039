// The weight of what the built page asks for: before its first result shows, and on a whole visit.

import { gzipSync } from 'node:zlib';

/** @import { Browser, Request } from 'playwright-core' */

/** Runs in the page, and keeps the time of the first result on its root element. */
function noteFirstResult() {
  const observer = new MutationObserver(() => {
    if (!document.querySelector('#card:not([hidden]) #level')?.textContent) return;
    document.documentElement.dataset.shownAt = String(Date.now());
    observer.disconnect();
  });
  observer.observe(document, { subtree: true, childList: true, attributes: true });
}

/** @param {string} url */
async function weigh(url) {
  const bytes = gzipSync(await (await fetch(url)).arrayBuffer()).length;
  return { url, bytes };
}

/** @param {{ bytes: number }[]} files */
const sum = (files) => files.reduce((total, { bytes }) => total + bytes, 0);

/**
 * Opens the page in a clean profile. Sizes are in gzipped bytes, and workers' requests count too.
 * @param {Browser} browser
 * @param {string} url
 */
export async function measureFirstLoad(browser, url) {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  /** @type {Request[]} */
  const requests = [];
  page.on('request', (request) => requests.push(request));
  await page.addInitScript(noteFirstResult);
  await page.goto(url);
  const root = page.locator('html[data-shown-at]');
  const shownAt = Number(await root.getAttribute('data-shown-at', { timeout: 120_000 }));

  // By now the page has asked for more. A request has its time once it is answered.
  const made = [...requests];
  await Promise.all(made.map((request) => request.response()));
  const early = made.filter((request) => request.timing().startTime < shownAt);

  await page.locator('#chart[aria-busy=false]').waitFor({ timeout: 120_000 });
  await page.locator('#detail').waitFor();
  await page.locator('[data-town]:not([data-town=""])').first().waitFor();
  await page.close();

  // The service worker goes on to fetch all that the page needs offline.
  const worker = new URL('service-worker.js', url).href;
  const [, release = ''] =
    (await (await fetch(worker)).text()).match(/^const RELEASE = (.*);$/m) ?? [];
  /** @type {string[]} */
  const kept = JSON.parse(release).files;
  const others = [worker, ...kept.map((file) => new URL(file, url).href)];

  /** @param {string[]} urls */
  const weighAll = async (urls) => {
    const files = await Promise.all([...new Set(urls)].map(weigh));
    return { files, total: sum(files) };
  };
  return {
    first: await weighAll(early.map((request) => request.url())),
    whole: await weighAll([...requests.map((request) => request.url()), ...others]),
  };
}
