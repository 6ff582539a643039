// Seeded walks through edits, bad values, picks, Back, Undo and reloads. After each step the figures
// are those of the drawn line, the address holds the state, and any message is in view.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DESKTOP, PHONE, tradeOffDone, upload, useSite } from './support/browser.js';
import { narrows } from './support/engines.js';
import { inRepo } from './support/files.js';
import { assertMessagesInView, rested, stateOf } from './support/page-state.js';
import { seeded } from './support/random.js';

const site = useSite();
const STEPS = 16;

async function enter(page, selector, text) {
  await page.locator(selector).fill(text);
  await page.locator(selector).press('Enter');
}

/** Clicks the first of these that can be clicked, and says whether there was one. */
async function clickIfThere(page, selector) {
  const target = page.locator(`${selector}:enabled:visible`).first();
  const isThere = (await target.count()) > 0;
  if (isThere) await target.dispatchEvent('click');
  return isThere;
}

const anywhere = (random) => `px:${random.integer(0, 99)},${random.integer(0, 71)}`;

const MOVES = {
  'move A': (page, random) => enter(page, '#from', anywhere(random)),
  'move B': (page, random) => enter(page, '#to', anywhere(random)),
  'B off the map': (page) => enter(page, '#to', 'px:500,500'),
  swap: (page) => clickIfThere(page, '#swap'),
  sure: (page, random) =>
    enter(page, '[data-setting=sure]', random.pick(['80', '99', '100', '0.5'])),
  level: (page, random) => enter(page, '[data-setting=level]', random.pick(['', '-900', '3000'])),
  length: (page, random) =>
    enter(page, '[data-setting=max_length]', random.pick(['', '1 km', '30,000 km', '400', 'far'])),
  shorter: (page) => clickIfThere(page, '#safer'),
  alternatives: async (page) =>
    (await clickIfThere(page, '#choice-1')) || clickIfThere(page, '#toggle-alternatives'),
  sweep: (page) => clickIfThere(page, '#step-back'),
  undo: (page) => clickIfThere(page, '#undo'),
  back: async (page) => (await page.isVisible('#undo')) && page.goBack(),
  reload: (page) => page.reload(),
};

/** What the command makes of the address: the figures of its route, or none. */
function assertCommandAgrees(url, { figures, isSweeping }) {
  const { status, stdout } = narrows('plan', url, '--json');
  assert.equal(status !== 0, figures[0] === 'No route');
  if (status !== 0 || isSweeping) return;
  const { level, length } = JSON.parse(stdout).route;
  const [shownLevel, , shownLength] = figures.map((text) => parseFloat(text.replaceAll(',', '')));
  assert.ok(Math.abs(shownLevel - level) < 0.01, `${figures[0]} for ${level}`);
  const metres = shownLength * (figures[2].endsWith('km') ? 1000 : 1);
  assert.ok(Math.abs(metres / length - 1) < 0.006, `${figures[2]} for ${length}`);
}

/** The profile ends at the card's length, and a sweep's note gives the same. */
async function assertOneLine(page, { figures, isSweeping }) {
  if (figures[0] === 'No route') {
    for (const part of ['#profile', '#trade']) assert.ok(await page.isHidden(part), part);
    return;
  }
  assert.ok((await page.textContent('#profile')).includes(figures[2]), 'the profile’s length');
  const note = await page.textContent('#frame-note');
  if (isSweeping && /sure/.test(note)) assert.ok(note.includes(figures[2]), note);
}

for (const [size, screen, seed] of [
  ['desktop', DESKTOP, 1],
  ['phone', PHONE, 2],
]) {
  test(`a random walk on a ${size} never shows a stale answer, nor loses work`, async (t) => {
    const random = seeded(seed);
    const [page, twin] = [await site.open(t, screen), await site.open(t, screen)];
    await upload(page, inRepo('tests/data/awkward/nodata_nan.tif'));
    const walked = [];
    for (let step = 0; step < STEPS; step++) {
      const name = random.pick(Object.keys(MOVES));
      walked.push(name);
      if (!(await page.isVisible('body.unanswered'))) await tradeOffDone(page);
      await MOVES[name](page, random);
      try {
        const shown = await rested(page);
        await assertMessagesInView(page);
        await assertOneLine(page, shown);
        assertCommandAgrees(page.url(), shown);
        await twin.goto(page.url());
        await rested(twin);
        // A refused value stays in its field, and is no part of the work.
        const usable = await stateOf(twin, shown.refused);
        assert.deepEqual({ ...usable, refused: shown.refused }, shown);
      } catch (error) {
        throw new Error(`After ${walked.join(', ')}: ${error.message}`, { cause: error });
      }
    }
  });
}
