import { projectPool } from '../../src-engine/models/behaviour/projection.ts';
import { cprFromPsa } from '../../src-engine/models/behaviour/speeds.ts';
import type { ModelSettings } from '../../src-engine/models/settings.ts';
import { valueLoan } from '../../src-engine/risk/value-loan.ts';
import { formatDay } from '../../src-engine/time/day.ts';
import { toPercent } from '../../src-engine/units.ts';
import { toTerms } from '../book/loan-record.ts';
import { marketsFrom, marketsKey } from '../book/markets.ts';
import { toRule } from '../book/prepayment-settings.ts';
import { describeRule } from '../book/prepayment-text.ts';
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
  rule: string;
  currency: string;
  balance: number;
  loanRate: number;
  values: ComparedValues;
  /** None under optimal exercise. */
  rows: OutlookRow[];
  /** Sample paths, with an entry for each row. None unless the borrowers respond to rates. */
  paths: { marketRates: number[]; averages: number[]; cprs: number[] }[];
}

function valuesOf({ loan, rule, inputs }: Subject): ComparedValues {
  const { market, settings } = marketsFrom(marketsKey(inputs))(loan.currency);
  const under = (changes: Partial<ModelSettings['prepayment']>) => {
    const prepayment = { ...settings.prepayment, rule: toRule(rule), bySegment: {}, ...changes };
    return valueLoan(toTerms(loan), market, { ...settings, prepayment }, { measures: 'value' });
  };
  const { straightValue, value, standardErrors } = under({});
  const [slower, faster] = [1 - SPEED_MOVE, 1 + SPEED_MOVE].map(
    (scale) => under({ speedScale: scale * settings.prepayment.speedScale }).value,
  );
  const optimal = under({ rule: { kind: 'optimal' } }).value;
  return {
    noPrepayment: straightValue,
    asAssigned: value,
    optimal,
    slower,
    faster,
    standardError: standardErrors?.value ?? 0,
  };
}

function futureOf(subject: Subject): Pick<PrepaymentOutlook, 'rows' | 'paths'> {
  if (subject.rule.kind === 'optimal' || subject.loan.prepay === 'none') return { rows: [], paths: [] };
  const { dates, ages, scheduled, baseSpeeds, meanSpeeds, bands, samples } = projectPool(...caseOf(subject));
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
  };
}

export function outlookOf(subject: Subject): PrepaymentOutlook {
  const { description, loan } = subject;
  const about = {
    description,
    rule: describeRule(subject.rule),
    currency: loan.currency,
    balance: loan.balance,
    loanRate: loan.rate,
  };
  return { ...about, values: valuesOf(subject), ...futureOf(subject) };
}
