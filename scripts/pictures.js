// Takes the manual's picture of each example in the built page. Name ids to take only those.

import { join } from 'node:path';
import { atRest, showExample, withSite } from './filming.js';
import { root, say } from './shell.js';

const EXAMPLES = [
  'alps',
  'caspian',
  'world',
  'ship',
  'flood',
  'basin',
  'peak',
  'pipeline',
  'iranrud',
];
const SIZE = { width: 1280, height: 760 };
const JPEG_QUALITY = 72;

const wanted = process.argv.slice(2);
await withSite(async (browser, url) => {
  for (const id of wanted.length > 0 ? wanted : EXAMPLES) {
    const page = await browser.newPage({ viewport: SIZE, serviceWorkers: 'block' });
    await showExample(page, url, id);
    await atRest(page);
    const path = `docs/images/${id}.jpg`;
    await page.screenshot({ path: join(root, path), quality: JPEG_QUALITY });
    await page.close();
    say(`wrote ${path}`);
  }
});
