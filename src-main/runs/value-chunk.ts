import type { LoanValuation } from '../../src-engine/risk/measures.ts';
import { NO_CREDIT_NOTICE } from '../../src-engine/risk/value-loan.ts';
import { toBp } from '../../src-engine/units.ts';
import { type LoanRecord, toTerms } from '../book/loan-record.ts';
import { marketsFrom } from '../book/markets.ts';
import { MATURED } from '../store/grid-columns.ts';
import { failureDetails, type ResultBatch, type ResultDetails } from '../store/results.ts';
import type { TaskContext } from '../tasks.ts';
import { attemptValuation } from './attempt.ts';
import { FIGURE_COUNT, type Measures, writeFigures } from './figures.ts';
import { type CurrencyTally, emptyCurrencyTally, emptyTally, type Tally } from './tally.ts';

export interface ChunkRequest {
  /** A JSON list of `LoanRecord`s. */
  records: string;
  /** From `marketsKey`. */
  markets: string;
  measures: Measures;
}

export type ChunkResult = ResultBatch & { tally: Tally };

type Sums = Map<string, number>;

const add = (sums: Sums, key: string, amount = 1): unknown => sums.set(key, (sums.get(key) ?? 0) + amount);

function detailsOf(
  { model, creditCurve, optionAdjustedSpread, risk }: LoanValuation,
  notices: string[],
): ResultDetails {
  const byTenor = (field: 'cs01' | 'optionCs01'): string | null =>
    risk?.cs01ByTenor.length ? `{${risk.cs01ByTenor.map((part) => `"${part.tenor}":${part[field]}`).join()}}` : null;
  return [
    null,
    model,
    creditCurve ?? null,
    notices.length > 0 ? JSON.stringify(notices) : null,
    optionAdjustedSpread === undefined ? null : toBp(optionAdjustedSpread),
    byTenor('cs01'),
    byTenor('optionCs01'),
  ];
}

export function valueChunk({ records, markets: key, measures }: ChunkRequest, { handOver }: TaskContext): ChunkResult {
  const loans = JSON.parse(records) as LoanRecord[];
  const markets = marketsFrom(key);
  const figures = new Float64Array(loans.length * FIGURE_COUNT);
  const tally = emptyTally();
  const currencies = new Map<string, { sum: CurrencyTally; cs01: Sums; optionCs01: Sums }>();
  const [models, noticeCounts] = [new Map<string, number>(), new Map<string, number>()];

  const details = loans.map((loan, index) => {
    let currency = currencies.get(loan.currency);
    if (!currency)
      currencies.set(
        loan.currency,
        (currency = { sum: emptyCurrencyTally(loan.currency), cs01: new Map(), optionCs01: new Map() }),
      );
    const { sum, cs01, optionCs01 } = currency;
    const ladder = measures === 'all' ? sum.ladder : undefined;
    const valuation = attemptValuation(toTerms(loan), markets, { measures, ladder });
    if (typeof valuation === 'string') {
      tally[valuation === MATURED ? 'maturedCount' : 'failedCount']++;
      return failureDetails(valuation);
    }
    const own = figures.subarray(index * FIGURE_COUNT, (index + 1) * FIGURE_COUNT);
    writeFigures(own, valuation);
    for (let at = 0; at < FIGURE_COUNT; at++) sum.figures[at] += own[at];
    sum.count++;
    for (const part of valuation.risk?.cs01ByTenor ?? []) {
      const quote = `${part.tenor} ${valuation.creditCurve}`;
      add(cs01, quote, part.cs01);
      add(optionCs01, quote, part.optionCs01);
    }
    add(models, valuation.model);
    // Having no credit curve shows in the result itself, and is counted apart.
    if (valuation.creditCurve === undefined) tally.withoutCreditCount++;
    const notices = valuation.notices.filter((notice) => notice !== NO_CREDIT_NOTICE);
    for (const notice of notices) add(noticeCounts, notice);
    return detailsOf(valuation, notices);
  });

  tally.currencies = [...currencies.values()].map(({ sum, cs01, optionCs01 }) => ({
    ...sum,
    cs01: [...cs01],
    optionCs01: [...optionCs01],
  }));
  return { details, figures: handOver(figures), tally: { ...tally, models: [...models], notices: [...noticeCounts] } };
}
