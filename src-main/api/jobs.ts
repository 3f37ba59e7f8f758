import { Hono } from 'hono';
import { z } from 'zod';
import type { Services } from '../services.ts';
import { checked, idText } from './checked.ts';

const jobParam = checked('param', z.object({ jobId: idText }));

export const jobRoutes = ({ jobs }: Services) =>
  new Hono()
    .get('/', (c) => c.json(jobs.running()))
    .get('/:jobId', jobParam, (c) => c.json(jobs.state(c.req.valid('param').jobId)))
    .post('/:jobId/cancel', jobParam, async (c) => c.json(await jobs.cancel(c.req.valid('param').jobId)));
