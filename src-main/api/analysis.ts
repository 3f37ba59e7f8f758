import { Hono } from 'hono';
import type * as analysisTasks from '../analysis/tasks.ts';
import { type LoanRecord, loanRecord } from '../book/loan-record.ts';
import { marketsKey } from '../book/markets.ts';
import type { Services } from '../services.ts';
import { checked, portfolioParam } from './checked.ts';

/** One loan, saved or not, in a portfolio's market. Nothing is stored. */
export function analysisRoutes(services: Services) {
  const tasks = services.pool.tasks<typeof analysisTasks>('analysis');
  const loanBody = checked('json', loanRecord);
  const question = ({ portfolioId }: { portfolioId: number }, loan: LoanRecord) => ({
    loan,
    markets: marketsKey(services.store.marketInputs(portfolioId)),
  });
  return new Hono()
    .post('/:portfolioId/valuation', portfolioParam, loanBody, async (c) =>
      c.json(await tasks.run('valuation', question(c.req.valid('param'), c.req.valid('json')))),
    )
    .post('/:portfolioId/outlook', portfolioParam, loanBody, async (c) =>
      c.json(await tasks.run('outlook', question(c.req.valid('param'), c.req.valid('json')))),
    );
}
