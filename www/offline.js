// Installs the service worker, once the first result no longer needs the connection.

import { state, watch } from './state.js';

let isAsked = false;

async function install() {
  const registration = await navigator.serviceWorker.register('./service-worker.js');
  const offer = () => registration.waiting?.postMessage('take over');
  const follow = () => registration.installing?.addEventListener('statechange', offer);
  registration.onupdatefound = follow;
  follow();
  offer();
  await registration.update();
}

watch(['view'], () => {
  if (!state.view || isAsked) return;
  isAsked = true;
  // Where that is not allowed, the page only loses working offline.
  install().catch(() => {});
});
