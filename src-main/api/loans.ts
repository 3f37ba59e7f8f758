import { Hono } from 'hono';
import { z } from 'zod';
import { loanRecord } from '../book/loan-record.ts';
import type { Services } from '../services.ts';
import { checked, portfolioParam } from './checked.ts';

/** A loan's id is any text, so it travels in the query and not in the path. */
const loanId = checked('query', z.object({ id: z.string() }));
const loanBody = checked('json', loanRecord);

export const loanRoutes = (services: Services) =>
  new Hono()
    .get('/:portfolioId', portfolioParam, loanId, (c) =>
      c.json(services.store.loans.get(c.req.valid('param').portfolioId, c.req.valid('query').id)),
    )
    .post('/:portfolioId', portfolioParam, loanBody, (c) => {
      services.store.loans.add(c.req.valid('param').portfolioId, [c.req.valid('json')]);
      return c.json(c.req.valid('json'));
    })
    .put('/:portfolioId', portfolioParam, loanId, loanBody, (c) => {
      services.store.loans.update(c.req.valid('param').portfolioId, c.req.valid('query').id, c.req.valid('json'));
      return c.json(c.req.valid('json'));
    })
    .delete('/:portfolioId', portfolioParam, loanId, (c) => {
      services.store.loans.delete(c.req.valid('param').portfolioId, c.req.valid('query').id);
      return c.json({ deleted: true });
    })
    .post('/:portfolioId/restore', portfolioParam, loanId, (c) =>
      c.json(services.store.loans.restore(c.req.valid('param').portfolioId, c.req.valid('query').id)),
    )
    .get('/:portfolioId/history', portfolioParam, loanId, (c) =>
      c.json(services.store.loans.history(c.req.valid('param').portfolioId, c.req.valid('query').id)),
    )
    .get('/:portfolioId/free-id', portfolioParam, loanId, (c) =>
      c.json(services.store.loans.freeId(c.req.valid('param').portfolioId, c.req.valid('query').id)),
    );
