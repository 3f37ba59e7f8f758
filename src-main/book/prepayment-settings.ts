import { z } from 'zod';
import type { PrepaymentSettings } from '../../src-engine/models/behaviour/settings.ts';

const prepaymentRule = z.object({ kind: z.literal('optimal') });

export const prepaymentSettings = z.object({
  rule: prepaymentRule.default({ kind: 'optimal' }),
  bySegment: z.record(z.string(), prepaymentRule).default({}),
});

export const toPrepaymentSettings = (record: z.infer<typeof prepaymentSettings>): PrepaymentSettings => record;
