import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { describeFailure, type Failure, NotFound } from '../failure.ts';
import { paths } from '../paths.ts';
import type { Services } from '../services.ts';
import { analysisRoutes } from './analysis.ts';
import { backupRoutes } from './backup.ts';
import { behaviourRoutes } from './behaviour.ts';
import { curveRoutes } from './curves.ts';
import { gridRoutes } from './grid.ts';
import { importRoutes } from './imports.ts';
import { jobRoutes } from './jobs.ts';
import { loanRoutes } from './loans.ts';
import { modelRoutes } from './models.ts';
import { portfolioRoutes } from './portfolios.ts';
import { reportRoutes } from './reports.ts';
import { riskRoutes } from './risk.ts';
import { runRoutes } from './runs.ts';
import { windowFile } from './window-files.ts';
import { workspaceRoutes } from './workspace.ts';

/** Styles may be inline, since the components set their own. No script may be, and nothing leaves the application. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const GUARD_HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  // No copy of a book may stay behind in a browser's cache.
  'Cache-Control': 'no-store',
};

/** These save on the thread that answers the window, which must not stand still behind a long import. */
const EDITING_ROUTES = ['portfolios', 'workspace', 'loans', 'curves'].map((name) => `/api/${name}/*`);

const STATUS = { refusal: 422, invalid: 400, 'not-found': 404, cancelled: 409, bug: 500 } as const;

/** The whole application as one function from `Request` to `Response`: the API under /api, and the window's files. */
export function createApp(services: Services, windowFolder = paths.renderer): Hono {
  return new Hono()
    .use(async (c, next) => {
      await next();
      for (const [name, value] of Object.entries(GUARD_HEADERS)) c.res.headers.set(name, value);
    })
    .on(['POST', 'PUT', 'PATCH', 'DELETE'], EDITING_ROUTES, async (_c, next) => {
      await services.store.connection.turnToWrite();
      await next();
    })
    .route('/api/portfolios', portfolioRoutes(services))
    .route('/api/workspace', workspaceRoutes(services))
    .route('/api/loans', loanRoutes(services))
    .route('/api/grid', gridRoutes(services))
    .route('/api/runs', runRoutes(services))
    .route('/api/jobs', jobRoutes(services))
    .route('/api/backup', backupRoutes(services))
    .route('/api/imports', importRoutes(services))
    .route('/api/curves', curveRoutes(services))
    .route('/api/analysis', analysisRoutes(services))
    .route('/api/risk', riskRoutes(services))
    .route('/api/behaviour', behaviourRoutes(services))
    .route('/api/models', modelRoutes(services))
    .route('/api/reports', reportRoutes(services))
    .get('*', async (c) => (await windowFile(windowFolder, c.req.path)) ?? c.notFound())
    .notFound((c) => c.json(describeFailure(new NotFound('There is nothing at this address.')), 404))
    .onError((error, c) => {
      const failure: Failure =
        error instanceof HTTPException ? { kind: 'invalid', message: error.message } : describeFailure(error);
      if (failure.kind === 'bug') console.error(error);
      return c.json(failure, STATUS[failure.kind]);
    });
}
