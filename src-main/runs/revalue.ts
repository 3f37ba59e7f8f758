import type { Values } from '../../src-engine/risk/measures.ts';
import type { Shock } from '../../src-engine/risk/shocks.ts';
import { type MarketInputs, marketsKey } from '../book/markets.ts';
import type { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import type { LoanSelection } from '../store/selection.ts';
import { forEachChunk } from './chunks.ts';
import { addRevaluation, noRevaluation } from './revaluation.ts';
import type * as runTasks from './tasks.ts';

/** Another market or other settings to value the same loans under. */
export interface Variant {
  inputs: MarketInputs;
  shock?: Shock;
}

export interface RevaluedTotals extends Values {
  currency: string;
  /** Only when grouped by segment. Null: blank. */
  segment?: string | null;
  count: number;
  /** Of a simulated value: the sum of the loans', which is an upper bound. Otherwise zero. */
  standardError: number;
  /** The simulated loans' value in each batch of paths. Absent where none is simulated. */
  batchValues?: number[];
}

export interface Revaluation {
  totals: RevaluedTotals[];
  /** Loans that could not be valued under this variant, by cause. */
  failures: { reason: string; count: number; firstId: string }[];
}

/**
 * Values alone, under each variant; nothing is saved. The first variant is the base. A loan that fails under it is left
 * out of all, and one that fails under another is held there at its base value, so every total covers the same loans.
 * A loan that has matured by a later variant's date is worth nothing there.
 */
export async function revalue(
  services: Services,
  loans: LoanSelection,
  variants: readonly Variant[],
  { job, bySegment = false }: { job?: Job; bySegment?: boolean } = {},
): Promise<Revaluation[]> {
  const tasks = services.pool.tasks<typeof runTasks>('runs');
  const markets = variants.map(({ inputs, shock }) => marketsKey(inputs, shock));
  const sums = variants.map(noRevaluation);
  await forEachChunk<Revaluation[]>(
    services,
    loans,
    {
      run: ({ records }, stop) => tasks.run('revalueChunk', { records, markets, bySegment }, stop),
      take: (parts) => parts.forEach((part, variant) => addRevaluation(sums[variant], part)),
      lost: ({ records }, reason) => [
        { totals: [], failures: [{ reason, count: 1, firstId: (JSON.parse(records) as { id: string }[])[0].id }] },
      ],
    },
    job,
  );
  for (const { totals } of sums) totals.sort((one, other) => one.currency.localeCompare(other.currency));
  return sums;
}
