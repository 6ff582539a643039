import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let dist/ work from any sub-path.
  base: './',
  build: { assetsInlineLimit: 0, modulePreload: { polyfill: false }, target: 'es2023' },
  worker: { format: 'es' },
});
