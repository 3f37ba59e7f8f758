import { zValidator } from '@hono/zod-validator';
import type { ValidationTargets } from 'hono';
import { z } from 'zod';

/** Checks a part of the request. A fault is answered as a `Failure` that names each field. */
export const checked = <Target extends keyof ValidationTargets, Schema extends z.ZodType>(
  target: Target,
  schema: Schema,
) =>
  zValidator(target, schema, (result) => {
    if (!result.success) throw result.error;
  });

/** An id in a path or a query. */
export const idText = z
  .string()
  .regex(/^\d{1,15}$/)
  .transform(Number);

export const portfolioParam = checked('param', z.object({ portfolioId: idText }));
export const runParam = checked('param', z.object({ runId: idText }));
