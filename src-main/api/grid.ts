import { Hono } from 'hono';
import { z } from 'zod';
import type { Services } from '../services.ts';
import { gridGroups, gridPage, gridQuery } from '../store/grid-query.ts';
import type * as storeTasks from '../store/tasks.ts';
import { checked } from './checked.ts';
import { download } from './download.ts';

/** Without `runId`: today's loans beside the latest run's results. With it: that run's own loans. */
const book = { portfolioId: z.int(), runId: z.int().optional() };
const exportRequest = gridQuery.extend({ ...book, groupBy: gridGroups.shape.groupBy, format: z.enum(['csv', 'xlsx']) });

export const gridRoutes = (services: Services) =>
  new Hono()
    .post('/page', checked('json', gridPage.extend(book)), (c) => {
      const query = c.req.valid('json');
      return c.json(services.store.grid.page(services.store.gridSource(query), query));
    })
    .post('/groups', checked('json', gridGroups.extend(book)), (c) => {
      const query = c.req.valid('json');
      return c.json(services.store.groups.list(services.store.gridSource(query), query));
    })
    .post('/export', checked('json', exportRequest), async (c) => {
      const file = services.scratchFile();
      await services.pool.tasks<typeof storeTasks>('store').run('exportGrid', { ...c.req.valid('json'), file });
      return download(file, 'application/octet-stream');
    });
