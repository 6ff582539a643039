// A plain static server, on this machine only.

import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';

/**
 * Serves `folder` under the path `base`. Port 0 takes any free one.
 * @param {string} folder
 * @param {{ port?: number, base?: string }} [options]
 */
export async function serve(folder, { port = 0, base = '/' } = {}) {
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(base)) return void response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    files(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const address = /** @type {import('node:net').AddressInfo} */ (server.address());
  const close = () => server.close().closeAllConnections();
  return { url: `http://localhost:${address.port}${base}`, close };
}
