import { Hono } from 'hono';
import { z } from 'zod';
import { loanRecord } from '../book/loan-record.ts';
import { marketsKey } from '../book/markets.ts';
import { calculation, CALCULATOR_INPUTS, type CalculatorName } from '../models/calculators.ts';
import { readCalculation } from '../models/input-file.ts';
import { LIMITS, volatilityInput } from '../models/inputs.ts';
import { calculateVolatility } from '../models/lattice-calculator.ts';
import { optionCost, reservesChoices } from '../models/loan-models.ts';
import { EXAMPLES } from '../models/published.ts';
import type * as modelTasks from '../models/tasks.ts';
import type { Services } from '../services.ts';
import { checked, portfolioParam } from './checked.ts';

const aboutLoan = z.object({ loan: loanRecord });
const inputFile = z.object({
  calculator: z.enum(Object.keys(CALCULATOR_INPUTS) as CalculatorName[]),
  name: z.string(),
});

/** The papers' calculators, and their models on one loan, saved or not. Nothing is stored. */
export function modelRoutes(services: Services) {
  const tasks = services.pool.tasks<typeof modelTasks>('models');
  const inMarket = <Body>({ portfolioId }: { portfolioId: number }, body: Body) => ({
    ...body,
    markets: marketsKey(services.store.marketInputs(portfolioId)),
  });
  return new Hono()
    .get('/examples', (c) => c.json({ examples: EXAMPLES, limits: LIMITS }))
    .post('/calculate', checked('json', calculation), async (c) =>
      c.json(await tasks.run('shown', c.req.valid('json'))),
    )
    .post('/workbook', checked('json', calculation), async (c) =>
      c.body(await tasks.run('workbook', c.req.valid('json'))),
    )
    .post('/read', checked('query', inputFile), async (c) => {
      const { calculator, name } = c.req.valid('query');
      return c.json(await readCalculation(calculator, { name, bytes: new Uint8Array(await c.req.arrayBuffer()) }));
    })
    .post('/volatility', checked('json', volatilityInput), (c) => c.json(calculateVolatility(c.req.valid('json'))))
    .post('/:portfolioId/fair-rate', portfolioParam, checked('json', aboutLoan), async (c) =>
      c.json(await tasks.run('fairRate', inMarket(c.req.valid('param'), c.req.valid('json')))),
    )
    .post('/:portfolioId/penalty', portfolioParam, checked('json', aboutLoan.extend({ cost: optionCost })), async (c) =>
      c.json(await tasks.run('penalty', inMarket(c.req.valid('param'), c.req.valid('json')))),
    )
    .post('/:portfolioId/compare', portfolioParam, checked('json', aboutLoan), async (c) =>
      c.json(await tasks.run('models', inMarket(c.req.valid('param'), c.req.valid('json')))),
    )
    .post(
      '/:portfolioId/reserves',
      portfolioParam,
      checked('json', aboutLoan.extend({ choices: reservesChoices })),
      async (c) => c.json(await tasks.run('reserves', inMarket(c.req.valid('param'), c.req.valid('json')))),
    );
}
