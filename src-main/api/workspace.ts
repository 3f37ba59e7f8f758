import { Hono } from 'hono';
import { z } from 'zod';
import { defaultSettings } from '../book/settings.ts';
import type { Services } from '../services.ts';
import { checked, portfolioParam } from './checked.ts';

/** Kept in the store, since the browser host's page has another origin, and so no memory, at each start. */
const preferences = z.object({ portfolioId: z.int(), colorScheme: z.enum(['light', 'dark']) }).partial();
export type Preferences = z.infer<typeof preferences>;

/** What the window needs around its screens: how the user left it, and what its forms offer. */
export function workspaceRoutes(services: Services) {
  const saved = (): Preferences => services.store.documents.get<Preferences>({}, 'preferences') ?? {};
  return new Hono()
    .get('/preferences', (c) => c.json(saved()))
    .patch('/preferences', checked('json', preferences), (c) => {
      services.store.documents.put({}, 'preferences', '', { ...saved(), ...c.req.valid('json') });
      return c.json(saved());
    })
    .get('/:portfolioId/facts', portfolioParam, (c) => {
      const { portfolioId } = c.req.valid('param');
      const { yieldCurves, creditCurves } = services.store.marketInputs(portfolioId);
      return c.json({
        loanCurrencies: services.store.loans.currencies(portfolioId),
        curveCurrencies: yieldCurves.map(({ currency }) => currency),
        creditCurves: creditCurves.map(({ name }) => name),
        defaults: defaultSettings(),
      });
    });
}
