import { standardError } from '../../src-engine/math/batches.ts';
import { projectPool } from '../../src-engine/models/behaviour/projection.ts';
import { cprFromPsa } from '../../src-engine/models/behaviour/speeds.ts';
import type { ModelSettings } from '../../src-engine/models/settings.ts';
import type { LoanValuation } from '../../src-engine/risk/measures.ts';
import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import { formatDay } from '../../src-engine/time/day.ts';
import { toPercent } from '../../src-engine/units.ts';
import { toTerms } from '../book/loan-record.ts';
import { marketsFrom, marketsKey } from '../book/markets.ts';
import { toRule } from '../book/prepayment-settings.ts';
import { describePrepayment } from '../book/prepayment-text.ts';
import { type ComparedValues, SPEED_MOVE } from './comparison.ts';
import { caseOf, type Subject } from './subject.ts';

/** One payment date, or today. Speeds are CPRs, and balances are in percent of today's, before any default. */
export interface OutlookRow {
  date: string;
  age: number;
  baseCpr: number;
  meanCpr: number;
  standardPsaCpr: number;
  scheduled: number;
  /** The balance at the 5th, 25th, 50th, 75th and 95th percentiles of the paths. */
  balances: number[];
}

export interface PrepaymentOutlook {
  description: string;
  currency: string;
  balance: number;
  loanRate: number;
  values: ComparedValues;
  /** None under optimal exercise. */
  rows: OutlookRow[];
  /** Sample paths, with an entry for each row. None unless the borrowers respond to rates. */
  paths: { marketRates: number[]; averages: number[]; cprs: number[] }[];
  assumptions: string[];
}

function valuesOf({ loan, rule, inputs }: Subject): { values: ComparedValues; notices: string[] } {
  const { market, settings } = marketsFrom(marketsKey(inputs))(loan.currency);
  const under = (changes: Partial<ModelSettings['prepayment']>) => {
    const prepayment = { ...settings.prepayment, rule: toRule(rule), bySegment: {}, ...changes };
    return valueLoan(toTerms(loan), market, { ...settings, prepayment }, { measures: 'value' });
  };
  const { straightValue, value, standardErrors, batchValues, notices } = under({});
  const [slower, faster] = [1 - SPEED_MOVE, 1 + SPEED_MOVE].map((scale) =>
    under({ speedScale: scale * settings.prepayment.speedScale }),
  );
  const errorOf = ({ batchValues: changed }: LoanValuation): number =>
    batchValues && changed ? standardError(changed.map((each, batch) => each - batchValues[batch])) : 0;
  const values = {
    noPrepayment: straightValue,
    asAssigned: value,
    optimal: under({ rule: { kind: 'optimal' } }).value,
    slower: slower.value,
    faster: faster.value,
    standardError: standardErrors?.value ?? 0,
    slowerError: errorOf(slower),
    fasterError: errorOf(faster),
  };
  return { values, notices };
}

function futureOf(subject: Subject): Pick<PrepaymentOutlook, 'rows' | 'paths' | 'assumptions'> {
  if (subject.rule.kind === 'optimal' || subject.loan.prepay === 'none')
    return { rows: [], paths: [], assumptions: [] };
  const { dates, ages, scheduled, baseSpeeds, meanSpeeds, bands, errors, samples } = projectPool(...caseOf(subject));
  return {
    rows: dates.map((date, stop) => ({
      date: formatDay(date),
      age: ages[stop],
      baseCpr: toPercent(baseSpeeds[stop]),
      meanCpr: toPercent(meanSpeeds[stop]),
      standardPsaCpr: toPercent(cprFromPsa(1, ages[stop])),
      scheduled: toPercent(scheduled[stop]),
      balances: bands.map((band) => toPercent(band[stop])),
    })),
    paths: samples.map(({ marketRates, averages, speeds }) => ({
      marketRates: marketRates.map(toPercent),
      averages: averages.map(toPercent),
      cprs: speeds.map(toPercent),
    })),
    assumptions: errors
      ? [
          `The projection's standard errors are at most ${toPercent(errors.speed).toFixed(2)} points in a mean CPR, and ${toPercent(errors.balance).toFixed(2)}% of today's balance in a percentile.`,
        ]
      : [],
  };
}

export function outlookOf(subject: Subject): PrepaymentOutlook {
  const { description, loan, rule, inputs } = subject;
  const { values, notices } = valuesOf(subject);
  const future = futureOf(subject);
  return {
    description,
    currency: loan.currency,
    balance: loan.balance,
    loanRate: loan.rate,
    values,
    ...future,
    assumptions: [
      ...describePrepayment({ ...inputs.settings.prepayment, rule, bySegment: {} }),
      ...notices,
      ...future.assumptions,
    ],
  };
}
