// The built page in real Chromium, served from a sub-path with no special headers.

import assert from 'node:assert/strict';
import { buffer } from 'node:stream/consumers';
import { after, before } from 'node:test';
import { chromium } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { serve } from '../../scripts/server.js';
import { chromiumPath, firefoxPath } from '../../scripts/setup.js';
import { inRepo } from './files.js';

export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};

/** `npm test` starts one browser for all files. A file that is run alone starts its own. */
export const launch = () =>
  process.env.NARROWS_BROWSER
    ? chromium.connect(process.env.NARROWS_BROWSER)
    : chromium.launch({
        executablePath: chromiumPath(),
        args: ['--disable-gpu', '--disable-quic'],
      });

export const launchFirefox = () =>
  puppeteer.launch({
    browser: 'firefox',
    executablePath: firefoxPath(),
    defaultViewport: DESKTOP.viewport,
  });

/** Starts a browser and a server for one test file. `open` gives a page in a clean profile. */
export function useSite() {
  const site = {
    async open(t, { url = site.url, state = 'ready', prepare, ...options } = {}) {
      const context = await site.browser.newContext({ ...DESKTOP, ...options });
      const faults = [];
      context.on('request', (request) => {
        const isOurs = /^(http:\/\/localhost:|blob:|data:)/.test(request.url());
        if (!isOurs) faults.push(`request to ${request.url()}`);
      });
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(error.stack));
      page.on(
        'console',
        (message) => /Content.Security/.test(message.text()) && faults.push(message.text()),
      );
      t.after(async () => {
        await context.close();
        assert.deepEqual(faults, []);
      });
      await prepare?.(page);
      await page.goto(url);
      if (state) await settled(page, state);
      return page;
    },

    /** The same, with the price on climbing taken off. */
    async openAlps(t, options) {
      const page = await site.open(t, options);
      await setPurpose(page, 'any');
      return page;
    },

    /** The same, on the map of Iran, for any route and with no area to keep within. */
    async openCaspian(t, options) {
      const page = await site.open(t, options);
      await choose(page, '#example', 'caspian');
      await page.getByRole('button', { name: 'Remove The area' }).dispatchEvent('click');
      await setPurpose(page, 'any');
      return page;
    },

    /** The same, on the paper's own example. */
    async openPaper(t, options) {
      const page = await site.open(t, options);
      await choose(page, '#example', 'iranrud');
      return page;
    },
  };
  let server;
  before(async () => {
    server = await serve(inRepo('dist'), { base: '/some/sub-path/' });
    Object.assign(site, { url: server.url, browser: await launch() });
  });
  after(async () => {
    await site.browser.close();
    server.close();
  });
  return site;
}

/** Waits for the work in hand to end, checks how it ended, and returns the status text. */
export async function settled(page, state = 'ready') {
  const status = page.locator('[data-testid=status]:not([data-state=working])');
  await status.waitFor({ state: 'attached', timeout: 120_000 });
  const text = await status.textContent();
  assert.equal(await status.getAttribute('data-state'), state, text);
  return text;
}

export async function upload(page, file, state) {
  await page.getByTestId('file').setInputFiles(file);
  return settled(page, state);
}

/** @param {'plan' | 'paper'} mode */
export async function switchTo(page, mode, state) {
  await page.locator(`#modes [value=${mode}]`).check();
  return settled(page, state);
}

export async function setPurpose(page, purpose) {
  await page.locator(`[name=purpose][value=${purpose}]`).dispatchEvent('click');
  return settled(page);
}

/** A new file opens in Plan. This goes on to the paper's method. */
export async function uploadToPaper(page, file) {
  await upload(page, file);
  await switchTo(page, 'paper');
}

/** Waits until a plan's chart has all of its points. */
export const tradeOffDone = (page) =>
  page.locator('#chart[aria-busy=false]').waitFor({ timeout: 120_000 });

export async function type(page, selector, text, state) {
  await page.locator(selector).fill(text);
  await page.locator(selector).press('Enter');
  return settled(page, state);
}

export async function choose(page, selector, value, state) {
  await page.locator(selector).selectOption(value);
  return settled(page, state);
}

export async function press(page, name, state) {
  await page.getByRole('button', { name, exact: true }).click();
  return settled(page, state);
}

/** The link that the share dialog gives. */
export async function share(page) {
  await page.getByTestId('share').click();
  await page.locator('#copy:enabled').waitFor({ timeout: 120_000 });
  const link = await page.getByTestId('share-link').inputValue();
  await page.keyboard.press('Escape');
  return link;
}

/** The contents of the file that a button in a dialog saves. */
export async function saved(page, opener, selector) {
  await page.click(opener);
  const [download] = await Promise.all([
    page.waitForEvent('download', { timeout: 120_000 }),
    page.click(selector),
  ]);
  await page.keyboard.press('Escape');
  return buffer(await download.createReadStream());
}

export const reportOf = async (page) =>
  JSON.parse(await saved(page, '#export', '[name=report_json]'));

export const textOf = (page, id) => page.getByTestId(id).textContent();
export const numberIn = (text) => Number(text.replaceAll(',', '').match(/-?[\d.]+/)[0]);
export const answer = async (page) => [
  await textOf(page, 'level'),
  await textOf(page, 'reliability'),
];

/** Shows the whole map, and says where a point is, given as shares of its width and height. */
export async function onMap(page, across, down) {
  await page.locator('#zoom-fit').dispatchEvent('click');
  const { x, y, width, height } = await page.locator('#relief').boundingBox();
  return [x + across * width, y + down * height];
}

export async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  await page.mouse.up();
}

/** Plays the sweep to its end, and returns the thresholds that it showed. */
export async function playSweep(page) {
  await page.locator('#speed').selectOption('4');
  await page.evaluate(() => {
    const threshold = document.querySelector('[data-testid=threshold]');
    window.thresholds = [];
    new MutationObserver(() => window.thresholds.push(threshold.textContent)).observe(threshold, {
      childList: true,
    });
  });
  await page.getByTestId('play').click();
  await page
    .getByText('the narrows part A from B')
    .waitFor({ state: 'attached', timeout: 120_000 });
  return [...new Set(await page.evaluate(() => window.thresholds))].map(numberIn);
}

/** The share of a canvas that has paint on it, once the next frames are drawn. */
export function painted(page, id) {
  return page.evaluate(async (id) => {
    for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
    const canvas = document.getElementById(id);
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((alpha, index) => index % 4 === 3 && alpha > 0).length / (data.length / 4);
  }, id);
}
