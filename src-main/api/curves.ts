import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Hono } from 'hono';
import { z } from 'zod';
import { creditAssignment, creditCurveRecord } from '../book/credit-curve-record.ts';
import { isoDate, name } from '../book/fields.ts';
import { loanRecord } from '../book/loan-record.ts';
import { buildYieldCurve, yieldCurveRecord } from '../book/yield-curve-record.ts';
import { assignCurves, unassignCurves, valuesInBook } from '../credit/assignments.ts';
import { splitOptions, studyOptions } from '../credit/bond-study.ts';
import { creditCurveOf, creditViewer, saveCreditCurves } from '../credit/portfolio-curves.ts';
import { adjustLoanFlows } from '../credit/recovery-comparison.ts';
import type * as creditTasks from '../credit/tasks.ts';
import { viewYieldCurve } from '../credit/yield-view.ts';
import { fileAnswers } from '../files/answers.ts';
import { checkFileSize } from '../files/limits.ts';
import { paths } from '../paths.ts';
import type { Services } from '../services.ts';
import { checked, portfolioParam } from './checked.ts';

/** A curve's name is any text, so it travels in the query and not in the path. */
const curveKey = checked('query', z.object({ name, asOf: isoDate }));
const yieldBody = checked('json', yieldCurveRecord);

/** A bond file is small, so it comes whole with each request, and nothing is kept between them. */
const bondFile = z.object({ name: z.string(), base64: z.base64() }).transform(({ name, base64 }) => {
  const bytes = new Uint8Array(Buffer.from(base64, 'base64'));
  checkFileSize(name, bytes.length);
  return { name, bytes };
});
const governmentRequest = z.object({ file: bondFile, answers: fileAnswers, options: splitOptions });
const studyRequest = governmentRequest.extend({ options: studyOptions, yieldCurve: yieldCurveRecord.optional() });

const yieldRoutes = (services: Services) =>
  new Hono()
    .post('/view', yieldBody, (c) => c.json(viewYieldCurve(c.req.valid('json'))))
    .get('/:portfolioId', portfolioParam, (c) =>
      c.json(services.store.yieldCurves.list(c.req.valid('param').portfolioId)),
    )
    .put('/:portfolioId', portfolioParam, yieldBody, (c) => {
      buildYieldCurve(c.req.valid('json'));
      services.store.yieldCurves.save(c.req.valid('param').portfolioId, [c.req.valid('json')]);
      return c.json({ saved: true });
    })
    .delete('/:portfolioId', portfolioParam, curveKey, (c) => {
      const { name, asOf } = c.req.valid('query');
      services.store.yieldCurves.delete(c.req.valid('param').portfolioId, name, asOf);
      return c.json({ deleted: true });
    });

const tasksOf = (services: Services) => services.pool.tasks<typeof creditTasks>('credit');

const creditRoutes = (services: Services) =>
  new Hono()
    .get('/:portfolioId', portfolioParam, async (c) =>
      c.json(await tasksOf(services).run('creditCurves', c.req.valid('param').portfolioId)),
    )
    .get('/:portfolioId/record', portfolioParam, curveKey, (c) =>
      c.json(creditCurveOf(services.store, c.req.valid('param').portfolioId, c.req.valid('query'))),
    )
    .post('/:portfolioId/view', portfolioParam, checked('json', creditCurveRecord), (c) =>
      c.json(creditViewer(services.store, c.req.valid('param').portfolioId)(c.req.valid('json'))),
    )
    .put(
      '/:portfolioId',
      portfolioParam,
      checked('json', z.object({ curves: z.array(creditCurveRecord), assignments: z.array(creditAssignment) })),
      (c) => {
        const { curves, assignments } = c.req.valid('json');
        saveCreditCurves(services.store, c.req.valid('param').portfolioId, curves, assignments);
        return c.json({ saved: true });
      },
    )
    .delete('/:portfolioId', portfolioParam, curveKey, (c) => {
      const { name, asOf } = c.req.valid('query');
      services.store.creditCurves.delete(c.req.valid('param').portfolioId, name, asOf);
      return c.json({ deleted: true });
    })
    .post('/:portfolioId/loan-flows', portfolioParam, checked('json', loanRecord), (c) =>
      c.json(adjustLoanFlows(c.req.valid('json'), services.store.marketInputs(c.req.valid('param').portfolioId))),
    );

const assignmentRoutes = (services: Services) =>
  new Hono()
    .get('/:portfolioId', portfolioParam, async (c) =>
      c.json(await tasksOf(services).run('coverage', c.req.valid('param').portfolioId)),
    )
    .get(
      '/:portfolioId/values',
      portfolioParam,
      checked('query', z.object({ by: creditAssignment.shape.by, search: z.string() })),
      (c) => {
        const { by, search } = c.req.valid('query');
        return c.json(valuesInBook(services.store, c.req.valid('param').portfolioId, by, search));
      },
    )
    .put('/:portfolioId', portfolioParam, checked('json', creditAssignment), (c) => {
      assignCurves(services.store, c.req.valid('param').portfolioId, [c.req.valid('json')]);
      return c.json({ saved: true });
    })
    .delete('/:portfolioId', portfolioParam, checked('query', creditAssignment.omit({ curve: true })), (c) => {
      unassignCurves(services.store, c.req.valid('param').portfolioId, [c.req.valid('query')]);
      return c.json({ deleted: true });
    });

async function sampleFile(name: string) {
  return { name, base64: await readFile(join(paths.examples, name), 'base64') };
}

const bondRoutes = (services: Services) =>
  new Hono()
    .get('/sample', async (c) =>
      c.json({
        bonds: await sampleFile('sample-bonds.csv'),
        government: await sampleFile('sample-government-bonds.csv'),
      }),
    )
    .post('/:portfolioId/government', portfolioParam, checked('json', governmentRequest), async (c) =>
      c.json(await tasksOf(services).run('fitGovernment', { ...c.req.valid('param'), ...c.req.valid('json') })),
    )
    .post('/:portfolioId/study', portfolioParam, checked('json', studyRequest), (c) => {
      const request = { ...c.req.valid('param'), ...c.req.valid('json') };
      return c.json(
        services.jobs.start('Fitting bond prices', (job) => tasksOf(services).run('fitBondFile', request, job)),
      );
    })
    .post('/:portfolioId/workbook', portfolioParam, checked('json', studyRequest), async (c) =>
      c.body(await tasksOf(services).run('exportStudy', { ...c.req.valid('param'), ...c.req.valid('json') })),
    )
    .post('/:portfolioId/flows', portfolioParam, checked('json', studyRequest.extend({ id: z.string() })), async (c) =>
      c.json(await tasksOf(services).run('flowsOfBond', { ...c.req.valid('param'), ...c.req.valid('json') })),
    );

export const curveRoutes = (services: Services) =>
  new Hono()
    .route('/yield', yieldRoutes(services))
    .route('/credit', creditRoutes(services))
    .route('/assignments', assignmentRoutes(services))
    .route('/bonds', bondRoutes(services));
