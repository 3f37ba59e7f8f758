import { Hono } from 'hono';
import { z } from 'zod';
import { isoDate, name } from '../book/fields.ts';
import { openSample } from '../book/sample.ts';
import { defaultSettings, portfolioSettings } from '../book/settings.ts';
import type { Services } from '../services.ts';
import type * as storeTasks from '../store/tasks.ts';
import { checked, portfolioParam } from './checked.ts';

const changes = z.object({ name, asOf: isoDate.nullable(), settings: portfolioSettings }).partial();

export const portfolioRoutes = (services: Services) =>
  new Hono()
    .get('/', (c) => c.json(services.store.portfolios.list()))
    .post('/', checked('json', changes.extend({ name })), (c) =>
      c.json(services.store.portfolios.create(c.req.valid('json'))),
    )
    .post('/sample', async (c) => c.json(await openSample(services.store)))
    .get('/default-settings', (c) => c.json(defaultSettings()))
    .get('/:portfolioId', portfolioParam, (c) =>
      c.json(services.store.portfolios.get(c.req.valid('param').portfolioId)),
    )
    .patch('/:portfolioId', portfolioParam, checked('json', changes), (c) =>
      c.json(services.store.portfolios.update(c.req.valid('param').portfolioId, c.req.valid('json'))),
    )
    .delete('/:portfolioId', portfolioParam, async (c) => {
      await services.pool.tasks<typeof storeTasks>('store').run('deletePortfolio', c.req.valid('param').portfolioId);
      return c.json({ deleted: true });
    })
    .get('/:portfolioId/currencies', portfolioParam, (c) =>
      c.json(services.store.loans.currencies(c.req.valid('param').portfolioId)),
    );
