import { VALUE_FIELDS } from '../../src-engine/risk/measures.ts';
import type { Revaluation } from './revalue.ts';

export const noRevaluation = (): Revaluation => ({ totals: [], failures: [] });

const SUMMED = [...VALUE_FIELDS, 'count', 'standardError'] as const;

export function addRevaluation(sum: Revaluation, { totals, failures }: Revaluation): void {
  for (const part of totals) {
    const total = sum.totals.find(({ currency, segment }) => currency === part.currency && segment === part.segment);
    if (total) for (const field of SUMMED) total[field] += part[field];
    else sum.totals.push({ ...part });
  }
  for (const part of failures) {
    const known = sum.failures.find(({ reason }) => reason === part.reason);
    if (known) known.count += part.count;
    else sum.failures.push({ ...part });
  }
}
