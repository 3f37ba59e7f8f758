import { Hono } from 'hono';
import { z } from 'zod';
import { explainChange } from '../history/explain.ts';
import type { Job } from '../jobs/job.ts';
import { FILE_TYPES, PAPERS } from '../report/document.ts';
import { isLocale } from '../report/formats.ts';
import { prepareReport, reportFile } from '../report/report.ts';
import type { Services } from '../services.ts';
import { checked } from './checked.ts';

const reportRequest = z.object({
  runId: z.int(),
  paper: z.enum(PAPERS).default('A4'),
  locale: z.string().refine(isLocale, 'Write a locale as en-GB').optional(),
  hedge: z.union([z.string(), z.literal(false)]).optional(),
});
export type ReportQuery = z.input<typeof reportRequest>;

export function reportRoutes(services: Services) {
  const prepare = (request: z.infer<typeof reportRequest>, job?: Job) =>
    prepareReport(services, services.store.runs.get(request.runId), request, job);

  return new Hono()
    .post('/preview', checked('json', reportRequest), (c) => {
      const request = c.req.valid('json');
      return c.json(services.jobs.start('Preparing the report', async (job) => (await prepare(request, job)).html));
    })
    .post('/file', checked('json', reportRequest.extend({ type: z.enum(FILE_TYPES) })), async (c) => {
      const request = c.req.valid('json');
      const bytes = await reportFile(services, await prepare(request), request.type);
      return c.body(bytes, 200, { 'Content-Type': 'application/octet-stream' });
    })
    .post('/change', checked('json', z.object({ from: z.int(), to: z.int() })), (c) => {
      const { from, to } = c.req.valid('json');
      const [earlier, later] = [from, to].map((id) => services.store.runs.get(id));
      return c.json(
        services.jobs.start('Explaining the change', (job) => explainChange(services, earlier, later, job)),
      );
    });
}
