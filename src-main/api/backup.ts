import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { Hono } from 'hono';
import { z } from 'zod';
import { NotFound } from '../failure.ts';
import type { Services } from '../services.ts';
import { listBackups, restoreStore } from '../store/backups.ts';
import type * as storeTasks from '../store/tasks.ts';
import { checked } from './checked.ts';
import { download } from './download.ts';

/** All but the download work while the store cannot be opened, which is when a restore is needed. */
export const backupRoutes = (services: Services) =>
  new Hono()
    .get('/', (c) => c.json({ storeFile: services.storeFile, backups: listBackups(services.storeFile) }))
    .get('/download', async () => {
      const copy = services.scratchFile();
      await services.pool.tasks<typeof storeTasks>('store').run('backUp', copy);
      return download(copy, 'application/vnd.sqlite3');
    })
    .post('/restore', checked('query', z.object({ name: z.string().default('The file') })), async (c) => {
      const upload = services.scratchFile();
      try {
        await pipeline(c.req.raw.body ?? [], createWriteStream(upload));
        return c.json(await restoreStore(services, upload, c.req.valid('query').name));
      } finally {
        await rm(upload, { force: true });
      }
    })
    .post('/restore-kept', checked('json', z.object({ name: z.string() })), async (c) => {
      const backup = listBackups(services.storeFile).find(({ name }) => name === c.req.valid('json').name);
      if (!backup) throw new NotFound('That backup is no longer there.');
      return c.json(await restoreStore(services, backup.file, backup.name));
    });
