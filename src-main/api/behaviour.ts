import { join } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { PATH_COUNTS } from '../../src-engine/models/behaviour/settings.ts';
import { comparePrepayment } from '../behaviour/comparison.ts';
import { conversionRequest, convertSpeed } from '../behaviour/conversion.ts';
import { assessHedgeRisk, hedgeRiskRequest } from '../behaviour/hedge-risk.ts';
import { segmentsOf } from '../behaviour/segments.ts';
import { studyRequest } from '../behaviour/subject.ts';
import type * as behaviourTasks from '../behaviour/tasks.ts';
import { behaviouralRecord, ruleRecord } from '../book/prepayment-settings.ts';
import { fileAnswers } from '../files/answers.ts';
import { uploadsOf } from '../imports/uploads.ts';
import { paths } from '../paths.ts';
import type { Services } from '../services.ts';
import { checked, portfolioParam, runParam } from './checked.ts';

const SAMPLE_HISTORY = 'sample-pool-history.csv';

const fitRequest = z.object({
  /** An upload's id, or the made-up history. */
  file: z.union([z.int(), z.literal('sample')]),
  answers: fileAnswers.default({}),
  held: behaviouralRecord.prefault({ kind: 'behavioural' }),
});

export function behaviourRoutes(services: Services) {
  const tasks = services.pool.tasks<typeof behaviourTasks>('behaviour');
  const bookOf = ({ portfolioId }: { portfolioId: number }) => ({
    book: { portfolioId, revision: services.store.portfolios.get(portfolioId).revision },
    inputs: services.store.marketInputs(portfolioId),
  });

  return new Hono()
    .get('/portfolios/:portfolioId/segments', portfolioParam, (c) =>
      c.json({
        segments: segmentsOf(services.store, c.req.valid('param').portfolioId),
        defaultRule: behaviouralRecord.parse({ kind: 'behavioural' }),
        pathCounts: PATH_COUNTS,
      }),
    )
    .post('/portfolios/:portfolioId/outlook', portfolioParam, checked('json', studyRequest), async (c) =>
      c.json(await tasks.run('outlook', { ...bookOf(c.req.valid('param')), request: c.req.valid('json') })),
    )
    .post('/portfolios/:portfolioId/hedge-risk', portfolioParam, checked('json', hedgeRiskRequest), (c) => {
      const { book, inputs } = bookOf(c.req.valid('param'));
      const request = c.req.valid('json');
      return c.json(
        services.jobs.start('Simulating the hedge', (job) => assessHedgeRisk(services, book, inputs, request, job)),
      );
    })
    .post('/runs/:runId/comparison', runParam, (c) => {
      const run = services.store.runs.get(c.req.valid('param').runId);
      return c.json(services.jobs.start('Comparing prepayment rules', (job) => comparePrepayment(services, run, job)));
    })
    .post('/fit', checked('json', fitRequest), (c) => {
      const { file: id, ...rest } = c.req.valid('json');
      const file =
        id === 'sample'
          ? { name: SAMPLE_HISTORY, path: join(paths.examples, SAMPLE_HISTORY) }
          : uploadsOf(services).get(id);
      return c.json(services.jobs.start('Fitting the history', (job) => tasks.run('fit', { file, ...rest }, job)));
    })
    .post('/rule', checked('json', ruleRecord), (c) => c.json(c.req.valid('json')))
    .post('/conversion', checked('json', conversionRequest), (c) => c.json(convertSpeed(c.req.valid('json'))));
}
