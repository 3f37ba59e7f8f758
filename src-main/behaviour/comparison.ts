import { ruleFor } from '../../src-engine/models/behaviour/settings.ts';
import { exchangeRates } from '../book/markets.ts';
import type { PrepaymentRecord } from '../book/prepayment-settings.ts';
import { nameOfRule } from '../book/prepayment-text.ts';
import type { Job } from '../jobs/job.ts';
import { errorOfChange } from '../runs/revaluation.ts';
import { revalue, type RevaluedTotals } from '../runs/revalue.ts';
import type { Services } from '../services.ts';
import type { Run } from '../store/runs.ts';

const FIGURES = [
  'balance',
  'noPrepayment',
  'asAssigned',
  'optimal',
  'slower',
  'faster',
  'standardError',
  'slowerError',
  'fasterError',
] as const;

/** Values under each view of the borrowers. */
export interface ComparedValues {
  noPrepayment: number;
  asAssigned: number;
  optimal: number;
  /** As assigned, with every speed moved by a quarter. */
  slower: number;
  faster: number;
  /** Of `asAssigned`. Zero where nothing is simulated. For many loans it is the sum of theirs, an upper bound. */
  standardError: number;
  /** Of the change from `asAssigned` to `slower`, and to `faster`. */
  slowerError: number;
  fasterError: number;
}

export interface Compared extends ComparedValues {
  currency: string;
  count: number;
  balance: number;
}

export interface Comparison {
  /** A null segment is blank. */
  segments: (Compared & { segment: string | null; rule: string })[];
  /** One for each currency, or one in the reporting currency where every exchange rate is known. */
  totals: Compared[];
  warnings: string[];
}

export const SPEED_MOVE = 0.25;

function summed(rows: readonly Compared[], currency: string, rates: Record<string, number>): Compared {
  const sums = FIGURES.map((figure) => [figure, rows.reduce((sum, row) => sum + row[figure] * rates[row.currency], 0)]);
  return { currency, count: rows.reduce((sum, { count }) => sum + count, 0), ...Object.fromEntries(sums) } as Compared;
}

/** A run's loans with no prepayment, as assigned, and under optimal exercise, and at slower and faster speeds. */
export async function comparePrepayment(services: Services, run: Run, job?: Job): Promise<Comparison> {
  const { settings } = run.inputs;
  const { prepayment } = settings;
  const anySpeed = [prepayment.rule, ...Object.values(prepayment.bySegment)].some(({ kind }) => kind !== 'optimal');
  const others: Partial<PrepaymentRecord>[] = [
    { rule: { kind: 'optimal' }, bySegment: {} },
    { speedScale: prepayment.speedScale * (1 - SPEED_MOVE) },
    { speedScale: prepayment.speedScale * (1 + SPEED_MOVE) },
  ];
  const variants = [{}, ...(anySpeed ? others : [])].map((changes) => ({
    inputs: { ...run.inputs, settings: { ...settings, prepayment: { ...prepayment, ...changes } } },
  }));
  const results = await revalue(services, run, variants, { job, bySegment: true });

  const keyOf = ({ currency, segment }: RevaluedTotals): string => JSON.stringify([currency, segment]);
  const byKey = results.map(({ totals }) => new Map(totals.map((total) => [keyOf(total), total])));
  const segments = results[0].totals
    .map((total) => {
      const { currency, segment = null, count, balance, straightValue, value, standardError } = total;
      const [, optimal = total, slower = total, faster = total] = byKey.map((variant) => variant.get(keyOf(total)));
      const errorOf = (changed: RevaluedTotals): number => errorOfChange([total], [changed], { [currency]: 1 }) ?? 0;
      const rule = nameOfRule(ruleFor(prepayment, segment));
      return {
        segment,
        rule,
        currency,
        count,
        balance,
        noPrepayment: straightValue,
        asAssigned: value,
        optimal: optimal.value,
        slower: slower.value,
        faster: faster.value,
        standardError,
        slowerError: errorOf(slower),
        fasterError: errorOf(faster),
      };
    })
    .sort((a, b) => a.currency.localeCompare(b.currency) || b.balance - a.balance);
  const byCurrency = Map.groupBy(segments, ({ currency }) => currency);
  const reporting = exchangeRates(settings, [...byCurrency.keys()]);
  const failures = results.slice(1).flatMap((result) => result.failures);
  return {
    segments,
    totals: reporting
      ? [summed(segments, reporting.currency, reporting.rates)]
      : [...byCurrency].map(([currency, rows]) => summed(rows, currency, { [currency]: 1 })),
    warnings: [
      ...Object.keys(prepayment.bySegment)
        .filter((name) => !segments.some(({ segment }) => segment === name))
        .map((name) => `There is a prepayment rule for "${name}", but no valued loan is in that segment.`),
      ...new Set(
        failures.map(
          ({ count, firstId, reason }) =>
            `${count} of the loans, the first being ${firstId}, are held at their assigned value: ${reason}`,
        ),
      ),
    ],
  };
}
