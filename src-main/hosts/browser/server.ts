import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Refusal } from '../../../src-engine/refusal.ts';
import { createApp } from '../../api/app.ts';
import type { Services } from '../../services.ts';
import { guarded } from './guard.ts';

export interface BrowserHost {
  /** With this launch's token. */
  address: string;
  close(): Promise<void>;
}

/** Serves the application on the loopback address. Port 0 takes any that is free. */
export async function startBrowserHost(services: Services, port = 0, windowFolder?: string): Promise<BrowserHost> {
  const token = randomBytes(24).toString('hex');
  const ownPort = (): number => (server.address() as AddressInfo).port;
  const respond = guarded(createApp(services, windowFolder).fetch, token, ownPort);
  const server = createServer(getRequestListener(respond, { overrideGlobalObjects: false }));
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
    throw new Refusal(`Port ${port} ${cause}. Choose another, or leave out --port to take a free one.`);
  });
  return {
    address: `http://127.0.0.1:${ownPort()}/${token}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
