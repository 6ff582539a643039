// Installs the service worker, once the first result no longer needs the connection.

import { state, watch } from './state.js';

let isAsked = false;

/** A link may have opened on an example whose map came before the worker could keep it. */
async function keepExample() {
  const { serviceWorker } = navigator;
  if (serviceWorker.controller) return;
  await new Promise((resolve) => serviceWorker.addEventListener('controllerchange', resolve));
  for (const { name } of performance.getEntriesByType('resource'))
    if (/\/assets\/.*\.(tif|png)$/.test(name)) fetch(name).catch(() => {});
}

async function install() {
  const registration = await navigator.serviceWorker.register('./service-worker.js');
  const offer = () => registration.waiting?.postMessage('take over');
  const follow = () => registration.installing?.addEventListener('statechange', offer);
  registration.onupdatefound = follow;
  follow();
  offer();
  void keepExample();
  await registration.update();
}

watch(['view'], () => {
  if (!state.view || isAsked) return;
  isAsked = true;
  // Where that is not allowed, the page only loses working offline.
  install().catch(() => {});
});
