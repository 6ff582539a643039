// What the page shows, read as a user would, for tests that compare one page with another.

import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import axe from 'axe-core';

const FIELDS = '#from, #to, #panel input[data-setting]:not([type=checkbox])';

/** The card's figures, and the text of each field that shows, but for those that are `refused`. */
export const stateOf = (page, refused = []) =>
  page.evaluate(
    ([selector, others]) => {
      const nameOf = (field) => field.dataset.setting ?? field.id;
      const fields = [...document.querySelectorAll(selector)].filter((it) => it.checkVisibility());
      const invalid = fields.filter((field) => field.ariaInvalid).map(nameOf);
      const usable = fields.filter((field) => ![...invalid, ...others].includes(nameOf(field)));
      const text = (id) => document.getElementById(id).textContent;
      return {
        figures: ['level', 'reliability', 'length'].map(text),
        isSweeping: !document.getElementById('leave-sweep').hidden,
        fields: Object.fromEntries(usable.map((field) => [nameOf(field), field.value])),
        refused: invalid,
      };
    },
    [FIELDS, refused],
  );

/** Waits until neither the page nor its address changes any more, and gives its state. */
export async function rested(page) {
  const idle = '#status:not([data-state=working])';
  const charted = 'body.unanswered, #chart[aria-busy=false]';
  let last;
  for (;;) {
    await page.locator(idle).waitFor({ state: 'attached', timeout: 120_000 });
    await page.locator(charted).first().waitFor({ state: 'attached', timeout: 120_000 });
    const now = [page.url(), await stateOf(page)];
    if (isDeepStrictEqual(now, last)) return now[1];
    last = now;
    // The address follows a sweep after a quarter of a second.
    await page.waitForTimeout(400);
  }
}

/** If the last step ended in an error, its words are on the screen. */
export async function assertMessagesInView(page) {
  const unseen = await page.evaluate(() => {
    const status = document.querySelector('#status[data-state=error]');
    const isInView = (box) => {
      const { top, bottom } = box.getBoundingClientRect();
      return (
        box.checkVisibility({ opacityProperty: true }) && top >= -1 && bottom <= innerHeight + 1
      );
    };
    const says = (box) => status.textContent.startsWith(box.textContent) && isInView(box);
    const boxes = [status, ...document.querySelectorAll('.refusal')];
    return status && !boxes.some(says) ? status.textContent : null;
  });
  assert.equal(unseen, null, 'a message is out of view');
}

/** axe-core finds no violation, and the page is no wider than the screen. */
export async function assertAccessible(page, where) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const faults = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target }) => `${id} at ${target}`),
  );
  assert.deepEqual(faults, [], where);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), where);
}
