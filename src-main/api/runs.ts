import { Hono } from 'hono';
import { z } from 'zod';
import { runAssumptions } from '../runs/assumptions.ts';
import { runBook } from '../runs/run-book.ts';
import type { Services } from '../services.ts';
import type * as storeTasks from '../store/tasks.ts';
import { checked, idText, runParam } from './checked.ts';

const EXCLUDED_ROWS_SHOWN = 1000;

const portfolioQuery = checked('query', z.object({ portfolioId: idText }));
const runRequest = z.object({ portfolioId: z.int(), measures: z.enum(['value', 'all']).default('all') });

export function runRoutes(services: Services) {
  function describe(runId: number) {
    const { store } = services;
    const run = store.runs.get(runId);
    return { run, stale: store.isStale(run), tapes: store.tapes.at(run), ...runAssumptions(store, run) };
  }

  return new Hono()
    .get('/', portfolioQuery, (c) => c.json(services.store.runs.list(c.req.valid('query').portfolioId)))
    .get('/latest', portfolioQuery, (c) => {
      const latest = services.store.runs.latest(c.req.valid('query').portfolioId);
      return c.json(latest ? describe(latest.id) : null);
    })
    .post('/', checked('json', runRequest), (c) => {
      const { portfolioId, measures } = c.req.valid('json');
      return c.json(
        services.jobs.start('Valuing the book', async (job) => {
          const { run, revaluedCount } = await runBook(services, portfolioId, { measures, job });
          return { runId: run.id, revaluedCount };
        }),
      );
    })
    .get('/:runId', runParam, (c) => c.json(describe(c.req.valid('param').runId)))
    .get('/:runId/excluded-rows', runParam, (c) => {
      const { tapes, runs } = services.store;
      const sources = tapes.at(runs.head(c.req.valid('param').runId));
      const [rejected, skipped] = (['rejected', 'skipped'] as const).map((kind) => [
        ...tapes.excludedRows(sources, kind, EXCLUDED_ROWS_SHOWN),
      ]);
      return c.json({ rejected, skipped });
    })
    .delete('/:runId', runParam, async (c) => {
      await services.pool.tasks<typeof storeTasks>('store').run('deleteRun', c.req.valid('param').runId);
      return c.json({ deleted: true });
    });
}
