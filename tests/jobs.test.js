// Long work gives way to a newer request, and can be cancelled, without costing the decoded map.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { answer, choose, settled, switchTo, type, useSite } from './support/browser.js';

const site = useSite();

/** Opens the world's map, and from then on records the workers that start and the stages that show. */
async function openWorld(t) {
  const page = await site.open(t);
  await choose(page, '#example', 'world');
  await page.locator('#detail').waitFor();
  const workers = [];
  page.on('worker', (worker) => workers.push(worker.url()));
  const stages = await page.evaluateHandle(() => {
    const seen = new Set();
    const status = document.getElementById('status');
    const observer = new MutationObserver(() => seen.add(status.textContent));
    observer.observe(status, { childList: true, subtree: true });
    return seen;
  });
  async function assertMapKept() {
    assert.deepEqual(workers, []);
    assert.doesNotMatch(await stages.evaluate((seen) => [...seen].join()), /Reading/);
  }
  return { page, assertMapKept };
}

/** Asks for the paper's Algorithm 1 on a fine grid, which would take many minutes. */
async function startSlowSolve(page) {
  await switchTo(page, 'paper');
  await page.click('#grid-settings summary');
  await type(page, '[data-setting="grid.smallest_cell"]', '12');
  await page.click('#model-settings summary');
  await page.locator('[data-setting=method]').selectOption('sweep');
  await page.locator('#status progress[value]').waitFor();
}

test('a newer request takes over from a slow solve', async (t) => {
  const { page, assertMapKept } = await openWorld(t);
  const planned = await answer(page);
  await startSlowSolve(page);
  await switchTo(page, 'plan');
  assert.deepEqual(await answer(page), planned);
  await assertMapKept();
});

test('Cancel ends a slow solve, and goes back to the result on show', async (t) => {
  const { page, assertMapKept } = await openWorld(t);
  await startSlowSolve(page);
  const shown = await answer(page);
  await page.locator('#status').getByRole('button', { name: 'Cancel' }).click();
  await settled(page);
  assert.deepEqual(await answer(page), shown);
  assert.equal(await page.inputValue('[data-setting=method]'), 'fast');
  await choose(page, '#objective', 'lexicographic');
  await assertMapKept();
});

test('a corridor and an export show their progress, and can be cancelled', async (t) => {
  const { page, assertMapKept } = await openWorld(t);
  await page.check('[name=corridor]');
  await page.locator('#background').getByRole('button', { name: 'Cancel' }).click();
  await page.locator('[name=corridor]:not(:checked)').waitFor({ state: 'attached' });

  await page.click('#export');
  await page.click('[name=corridor_geotiff]');
  await page.locator('#export-status').getByRole('button', { name: 'Cancel' }).click();
  await page.locator('#export-status').getByText('The work was stopped').waitFor();
  await page.keyboard.press('Escape');
  await type(page, '[data-setting=sure]', '90');
  await assertMapKept();
});
