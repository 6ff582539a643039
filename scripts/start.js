// `npm start`: builds the page and serves it.

await import('./build.js');
await import('./serve.js');

export {};
