import { byKeyTenor } from '../../src-engine/curves/key-rates.ts';
import { combinedRisk, convexityGain, type RateRisk } from '../../src-engine/hedging/rate-risk.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { durationAndConvexity } from '../../src-engine/risk/measures.ts';
import type { Run } from '../store/runs.ts';
import { type Rates, sumAt } from './currencies.ts';
import type { HedgeTarget } from './hedge-request.ts';
import type { HedgedScenario, HedgeRisk, HedgeTable, ScenarioReport } from './results.ts';

export interface Exposure {
  currency: string;
  risk: RateRisk;
  bookValue: number;
}

/** A trade at its own size and side. */
export interface Position {
  currency: string;
  risk: RateRisk;
  value: number;
  /** One for each scenario. */
  changes: number[];
}

/** The lender has sold the borrowers their option, so that position's risk is the option's with its sign changed. */
export function exposuresOf(run: Run, target: HedgeTarget): Exposure[] {
  return run.summary.currencies.map(({ currency, totals: { risk, value } }) => {
    if (!risk)
      throw new Refusal(
        'A hedge needs the book’s risk, and this run has values only. Value the book with all measures.',
      );
    return { currency, bookValue: value, risk: target === 'book' ? risk.loan : combinedRisk([risk.option], [-1]) };
  });
}

const riskAt = (rates: Rates, parts: readonly (Exposure | Position)[]): RateRisk =>
  combinedRisk(
    parts.map(({ risk }) => risk),
    parts.map(({ currency }) => rates[currency] ?? 0),
  );

const shown = (risk: RateRisk, bookValue: number): HedgeRisk => ({
  dv01: risk.dv01,
  keyRateDv01: byKeyTenor(risk.keyRateDv01),
  ...durationAndConvexity(bookValue, risk),
  convexityGain: convexityGain(risk),
  vega: risk.vega,
});

export interface HedgedBook {
  target: HedgeTarget;
  exposures: Exposure[];
  positions: Position[];
  report?: ScenarioReport;
}

function hedgedScenarios(rates: Rates, { target, positions, report }: HedgedBook): HedgedScenario[] {
  if (!report) return [];
  return report.currencies[0].scenarios.map(({ name, label, group, shiftBp }, i) => {
    const unhedged = sumAt(rates, report.currencies, ({ scenarios }) =>
      target === 'book' ? scenarios[i].change : -scenarios[i].optionChange,
    );
    const hedge = sumAt(rates, positions, ({ changes }) => changes[i]);
    return { name, label, group, shiftBp, unhedged, hedge, hedged: unhedged + hedge };
  });
}

export function hedgeTable(currency: string, rates: Rates, book: HedgedBook): HedgeTable {
  const { exposures, positions } = book;
  const bookValue = sumAt(rates, exposures, (exposure) => exposure.bookValue);
  return {
    currency,
    premium: sumAt(rates, positions, ({ value }) => value),
    before: shown(riskAt(rates, exposures), bookValue),
    hedge: shown(riskAt(rates, positions), bookValue),
    after: shown(riskAt(rates, [...exposures, ...positions]), bookValue),
    scenarios: hedgedScenarios(rates, book),
  };
}
