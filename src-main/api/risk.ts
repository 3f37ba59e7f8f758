import { Hono } from 'hono';
import { z } from 'zod';
import { currencyCode } from '../book/fields.ts';
import { swaptionVolsOf } from '../imports/markets.ts';
import { baselSizesFor } from '../risk/basel-sizes.ts';
import { calibrationRequest } from '../risk/calibration.ts';
import { groupRequest, groupStatistics } from '../risk/groups.ts';
import { hedgeRequest } from '../risk/hedge-request.ts';
import { assessHedge, proposeHedge } from '../risk/hedges.ts';
import {
  deleteHedge,
  hedge,
  lastHedgeRequest,
  listHedges,
  namedHedge,
  rememberHedgeRequest,
  savedScenarioSettings,
  saveHedge,
  saveScenarioSettings,
} from '../risk/saved.ts';
import { savedVols } from '../risk/saved-vols.ts';
import { BASEL_SETS, type BaselSet, scenarioSettings } from '../risk/scenario-settings.ts';
import { hasScenarios, runScenarios } from '../risk/scenarios.ts';
import type * as riskTasks from '../risk/tasks.ts';
import type { Services } from '../services.ts';
import { checked, portfolioParam, runParam } from './checked.ts';

export function riskRoutes(services: Services) {
  const tasks = services.pool.tasks<typeof riskTasks>('risk');
  const runOf = ({ runId }: { runId: number }) => services.store.runs.get(runId);

  return new Hono()
    .get('/portfolios/:portfolioId/scenarios', portfolioParam, (c) => {
      const { portfolioId } = c.req.valid('param');
      const currencies = services.store.loans.currencies(portfolioId);
      const sizesIn = (baselSet: BaselSet) =>
        currencies.map((currency) => baselSizesFor(currency, { baselSet, baselSizesBp: {} }));
      const published = BASEL_SETS.map((set) => ({ set, sizes: sizesIn(set) }));
      return c.json({ settings: savedScenarioSettings(services.store, portfolioId), published });
    })
    .put('/portfolios/:portfolioId/scenarios', portfolioParam, checked('json', scenarioSettings), (c) => {
      saveScenarioSettings(services.store, c.req.valid('param').portfolioId, c.req.valid('json'));
      return c.json({ saved: true });
    })
    .get('/portfolios/:portfolioId/hedges', portfolioParam, (c) => {
      const { portfolioId } = c.req.valid('param');
      return c.json({
        hedges: listHedges(services.store, portfolioId),
        request: lastHedgeRequest(services.store, portfolioId),
        defaultRequest: hedgeRequest.parse({}),
      });
    })
    .put('/portfolios/:portfolioId/hedges', portfolioParam, checked('json', namedHedge), (c) =>
      c.json(saveHedge(services.store, c.req.valid('param').portfolioId, c.req.valid('json'))),
    )
    .delete('/portfolios/:portfolioId/hedges', portfolioParam, checked('json', z.object({ name: z.string() })), (c) => {
      deleteHedge(services.store, c.req.valid('param').portfolioId, c.req.valid('json').name);
      return c.json({ deleted: true });
    })
    .get('/portfolios/:portfolioId/vols', portfolioParam, (c) => {
      const grids = swaptionVolsOf(services.store, c.req.valid('param').portfolioId);
      return c.json(grids.map(({ quotes, ...grid }) => ({ ...grid, count: quotes.length })));
    })
    .post(
      '/portfolios/:portfolioId/calibration',
      portfolioParam,
      checked('json', calibrationRequest.extend({ currency: currencyCode })),
      async (c) => {
        const { portfolioId } = c.req.valid('param');
        const request = c.req.valid('json');
        const vols = savedVols(services.store, portfolioId, request.currency);
        return c.json(
          await tasks.run('calibrate', { inputs: services.store.marketInputs(portfolioId), vols, request }),
        );
      },
    )
    .post('/runs/:runId/groups', runParam, checked('json', groupRequest), (c) =>
      c.json(groupStatistics(services.store, runOf(c.req.valid('param')), c.req.valid('json'))),
    )
    .get('/runs/:runId/scenarios', runParam, async (c) => {
      const run = runOf(c.req.valid('param'));
      return c.json(hasScenarios(services.store, run) ? await runScenarios(services, run) : null);
    })
    .post('/runs/:runId/scenarios', runParam, (c) => {
      const run = runOf(c.req.valid('param'));
      return c.json(services.jobs.start('Revaluing under scenarios', (job) => runScenarios(services, run, job)));
    })
    .post('/runs/:runId/proposal', runParam, checked('json', hedgeRequest), async (c) => {
      const run = runOf(c.req.valid('param'));
      const proposal = await proposeHedge(services, run, c.req.valid('json'));
      rememberHedgeRequest(services.store, run.portfolioId, c.req.valid('json'));
      return c.json(proposal);
    })
    .post('/runs/:runId/hedge', runParam, checked('json', hedge), async (c) => {
      const run = runOf(c.req.valid('param'));
      const scenarios = hasScenarios(services.store, run) ? await runScenarios(services, run) : undefined;
      return c.json(await assessHedge(services, run, c.req.valid('json'), { scenarios }));
    });
}
