import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { defineConfig } from 'vite';

const examples = JSON.parse(readFileSync(new URL('examples/index.json', import.meta.url), 'utf8'));
/** How the name of the opening example's map begins, among the assets. */
const OPENING_MAP = `assets/${examples[0].scenario.source.file.name.replace(/\..*/, '')}-`;

/** @type {import('vite').Plugin} */
const serviceWorker = {
  name: 'service-worker',
  enforce: 'post',
  generateBundle(_, bundle) {
    const page = bundle['index.html'];
    const names = Object.keys(bundle)
      .filter((name) => name.startsWith('assets/'))
      .sort();
    const hash = createHash('sha256')
      .update(names.join())
      .update(page?.type === 'asset' ? page.source : '');
    // The further examples' maps are large, and are kept only once they are chosen.
    const release = {
      id: hash.digest('hex').slice(0, 16),
      files: [
        './',
        ...names.filter((name) => !/\.(tif|png)$/.test(name) || name.startsWith(OPENING_MAP)),
      ],
    };
    const code = readFileSync(new URL('www/service-worker/index.js', import.meta.url));
    this.emitFile({
      type: 'asset',
      fileName: 'service-worker.js',
      source: `const RELEASE = ${JSON.stringify(release)};\n${code}`,
    });
  },
};

export default defineConfig({
  // Relative addresses let dist/ work from any sub-path.
  base: './',
  build: { assetsInlineLimit: 0, modulePreload: { polyfill: false }, target: 'es2023' },
  plugins: [serviceWorker],
  worker: { format: 'es' },
});
