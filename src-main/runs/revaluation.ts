import { standardError } from '../../src-engine/math/batches.ts';
import { VALUE_FIELDS } from '../../src-engine/risk/measures.ts';
import type { Revaluation, RevaluedTotals } from './revalue.ts';

export const noRevaluation = (): Revaluation => ({ totals: [], failures: [] });

const SUMMED = [...VALUE_FIELDS, 'count', 'standardError'] as const;

const withBatches = (sums: number[] | undefined, { batchValues }: RevaluedTotals, weight = 1): number[] | undefined =>
  batchValues?.map((value, batch) => (sums?.[batch] ?? 0) + weight * value) ?? sums;

function addTotals(total: RevaluedTotals, part: RevaluedTotals): void {
  for (const field of SUMMED) total[field] += part[field];
  if (part.batchValues) total.batchValues = withBatches(total.batchValues, part);
}

/**
 * The standard error of the change in value between two variants, which follow the same paths. `rates` converts each
 * currency, and leaves out those that it lacks. Undefined where nothing is simulated.
 */
export function errorOfChange(
  from: readonly RevaluedTotals[],
  to: readonly RevaluedTotals[],
  rates: Readonly<Record<string, number>>,
): number | undefined {
  let changes: number[] | undefined;
  for (const [side, sign] of [
    [from, -1],
    [to, 1],
  ] as const)
    for (const part of side)
      if (part.currency in rates) changes = withBatches(changes, part, sign * rates[part.currency]);
  return changes && standardError(changes);
}

export function addRevaluation(sum: Revaluation, { totals, failures }: Revaluation): void {
  for (const part of totals) {
    const total = sum.totals.find(({ currency, segment }) => currency === part.currency && segment === part.segment);
    if (total) addTotals(total, part);
    else sum.totals.push({ ...part });
  }
  for (const part of failures) {
    const known = sum.failures.find(({ reason }) => reason === part.reason);
    if (known) known.count += part.count;
    else sum.failures.push({ ...part });
  }
}
