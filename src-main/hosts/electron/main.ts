import { join } from 'node:path';
import { createApp } from '../../api/app.ts';
import { storeFolder } from '../../paths.ts';
import { createServices } from '../../services.ts';
import { startDesktop } from './desktop.ts';

startDesktop({
  profileFolder: join(storeFolder(), 'window'),
  isMac: process.platform === 'darwin',
  open(printPdf) {
    const services = createServices({ printPdf });
    const app = createApp(services);
    return { respond: (request) => app.fetch(request), close: () => services.close() };
  },
});
