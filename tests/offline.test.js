// Working offline, taking a new release, and the content security policy.

import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../scripts/server.js';
import { answer, settled, upload, useSite } from './support/browser.js';
import { inRepo, temporary } from './support/files.js';

const site = useSite();

/** Waits until a service worker is in charge and has one cache, which is not `old`. */
async function onlyCache(page, old) {
  for (let tries = 0; tries < 300; tries++, await sleep(100)) {
    const names = await page.evaluate(() =>
      navigator.serviceWorker.controller ? caches.keys() : [],
    );
    if (names.length === 1 && names[0] !== old) return names[0];
  }
  assert.fail('No new cache took over');
}

test('one visit is enough to work offline, and a new release replaces it', async (t) => {
  const folder = temporary('site');
  cpSync(inRepo('dist'), folder, { recursive: true });
  const server = await serve(folder, { base: '/narrows/' });
  t.after(server.close);
  const page = await site.open(t, { url: server.url });
  const [opening, first] = [await answer(page), await onlyCache(page)];

  const edit = (name, from, to) =>
    writeFileSync(`${folder}/${name}`, readFileSync(`${folder}/${name}`, 'utf8').replace(from, to));
  edit('index.html', '<title>', '<title>Next ');
  edit('service-worker.js', '"id":"', '"id":"next');
  await page.reload();
  await settled(page);
  await onlyCache(page, first);

  server.close();
  await page.reload();
  await settled(page);
  assert.match(await page.title(), /^Next /);
  assert.deepEqual(await answer(page), opening);
  await upload(page, inRepo('tests/data/awkward/lerc.tif'));
  assert.notDeepEqual(await answer(page), opening);
});

test('the policy stops a script that is put into the page', async () => {
  const page = await site.browser.newPage();
  await page.goto(site.url);
  const ran = await page.evaluate(() => {
    document.body.append(
      Object.assign(document.createElement('script'), { text: 'window.ran = true' }),
    );
    return window.ran;
  });
  assert.equal(ran, undefined);
  await page.close();
});
