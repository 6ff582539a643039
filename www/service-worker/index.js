// Keeps one release for working offline. The build puts `RELEASE` before this file.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** Several copies of Narrows may share one origin. */
const PREFIX = `narrows ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE.id;
/** How long to wait for a newer page before showing the kept one. */
const PATIENCE_MS = 4000;

worker.addEventListener('install', (event) => {
  // The page has just fetched most of these. Only its own name has no hash, and may be stale.
  const requests = RELEASE.files.map(
    (file) => new Request(file, { cache: file === './' ? 'no-cache' : 'force-cache' }),
  );
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

// Another tab may still run the old release, and need its files. Then this one waits until it closes.
worker.addEventListener('message', (event) => {
  const takeOver = async () => {
    const tabs = await worker.clients.matchAll({ includeUncontrolled: true });
    if (tabs.filter(({ url }) => url.startsWith(worker.registration.scope)).length <= 1)
      await worker.skipWaiting();
  };
  event.waitUntil(takeOver());
});

worker.addEventListener('activate', (event) => {
  const tidy = async () => {
    const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
    await Promise.all([...old.map((name) => caches.delete(name)), worker.clients.claim()]);
  };
  event.waitUntil(tidy());
});

/**
 * The page comes from the network where there is one, so a new release shows at once.
 * @param {Request} request
 */
async function page(request) {
  const kept = await caches.match('./', { cacheName: CACHE });
  const fresh = fetch(request.url, { cache: 'no-cache', redirect: 'manual' });
  if (!kept) return fresh;
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept));
  return Promise.race([fresh.catch(() => kept), patience]);
}

/**
 * Every other file has its content's hash in its name, so a kept copy is always right.
 * @param {Request} request
 */
async function asset(request) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(request, { ignoreVary: true });
  if (kept) return kept;
  const response = await fetch(request);
  if (response.ok) cache.put(request, response.clone()).catch(() => {});
  return response;
}

worker.addEventListener('fetch', (event) => {
  const path = event.request.url.slice(worker.registration.scope.length).replace(/[?#].*/, '');
  if (event.request.mode === 'navigate' && (path === '' || path === 'index.html'))
    event.respondWith(page(event.request));
  else if (path.startsWith('assets/')) event.respondWith(asset(event.request));
});
