import { NegativeHazard } from '../../src-engine/credit/cds-bootstrap.ts';
import { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { parseDay } from '../../src-engine/time/day.ts';
import type { CreditAssignment, CreditCurveRecord } from '../book/credit-curve-record.ts';
import { buildCreditCurve } from '../book/credit-curves.ts';
import { buildYieldCurve, type YieldCurveRecord } from '../book/yield-curve-record.ts';
import { NotFound } from '../failure.ts';
import type { Store } from '../store/store.ts';
import { assignCurves } from './assignments.ts';
import { type CreditCurveView, viewCreditCurve } from './curve-view.ts';
import { byRating } from './rating-groups.ts';

class NoYieldCurve extends Refusal {}

/** The yield curve in force on `asOf`: that of `currency` if there is one, else the reporting currency's or the first. */
export function portfolioYieldCurve(
  store: Store,
  portfolioId: number,
  asOf: string,
  currency?: string,
): YieldCurveRecord {
  const curves = store.yieldCurves.inForce(portfolioId, asOf);
  const { reportingCurrency } = store.portfolios.get(portfolioId).settings;
  const of = (wanted?: string) => curves.find((curve) => curve.currency === wanted);
  const curve = of(currency) ?? of(reportingCurrency) ?? curves.at(0);
  if (!curve) throw new NoYieldCurve(`The portfolio has no yield curve dated ${asOf} or earlier. Import one first.`);
  return curve;
}

export function creditCurveOf(
  store: Store,
  portfolioId: number,
  key: { name: string; asOf: string },
): CreditCurveRecord {
  const record = store.creditCurves.list(portfolioId).find(({ name, asOf }) => name === key.name && asOf === key.asOf);
  if (!record) throw new NotFound(`There is no credit curve "${key.name}" of ${key.asOf}.`);
  return record;
}

/** A curve as it builds, or why it does not. */
export type CreditOutcome =
  | (CreditCurveView & { asOf: string; discounting: Pick<YieldCurveRecord, 'currency' | 'asOf'>; fault?: undefined })
  | { fault: string; floorable: boolean; needsYieldCurve: boolean };

/**
 * Shows credit curves as a valuation would build them: the one in force as of the portfolio's date, and any other as
 * of its own.
 */
export function creditViewer(store: Store, portfolioId: number): (record: CreditCurveRecord) => CreditOutcome {
  const { asOf: today, creditCurves } = store.marketInputs(portfolioId);
  const dateInForce = new Map(creditCurves.map(({ name, asOf }) => [name, asOf]));
  const built = new Map<string, ReturnType<typeof discountingOn>>();
  function discountingOn(asOf: string, currency?: string) {
    const record = portfolioYieldCurve(store, portfolioId, asOf, currency);
    return {
      curve: buildYieldCurve(record, asOf).curve,
      discounting: { currency: record.currency, asOf: record.asOf },
    };
  }
  return (record) => {
    const isInForce = record.asOf <= today && record.asOf >= (dateInForce.get(record.name) ?? '');
    const asOf = isInForce ? today : record.asOf;
    try {
      const key = `${asOf} ${record.currency}`;
      const market = built.get(key) ?? discountingOn(asOf, record.currency);
      built.set(key, market);
      return { asOf, discounting: market.discounting, ...viewCreditCurve(record, market.curve, parseDay(asOf)) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return {
        fault: error.message,
        floorable: error instanceof NegativeHazard,
        needsYieldCurve: error instanceof NoYieldCurve,
      };
    }
  };
}

/** One line for each name: its curve in force, else its earliest. */
export function listCreditCurves(store: Store, portfolioId: number) {
  const { asOf } = store.portfolios.get(portfolioId);
  const view = creditViewer(store, portfolioId);
  return [...Map.groupBy(store.creditCurves.list(portfolioId), ({ name }) => name)]
    .sort(([a], [b]) => byRating(a, b))
    .map(([name, records]) => {
      const inForce = records.find((record) => record.asOf <= asOf);
      const outcome = view(inForce ?? records[records.length - 1]);
      return {
        name,
        /** Newest first. */
        dates: records.map((record) => record.asOf),
        inForce: inForce?.asOf,
        fault: outcome.fault,
        needsYieldCurve: outcome.fault !== undefined && outcome.needsYieldCurve,
        floored: outcome.fault === undefined && outcome.pillars.some(({ floored }) => floored),
        fiveYearPd: outcome.fault === undefined ? outcome.fiveYearPd : undefined,
      };
    });
}

/** Which curves would replace another, or not be used on the portfolio's date. */
function savingCautions(store: Store, portfolioId: number, records: readonly CreditCurveRecord[]): string[] {
  const { asOf: today } = store.portfolios.get(portfolioId);
  const saved = Map.groupBy(store.creditCurves.list(portfolioId), ({ name }) => name);
  return records.flatMap(({ name, asOf }) => {
    const dates = saved.get(name)?.map((old) => old.asOf) ?? [];
    const later = dates.find((date) => date > asOf && date <= today);
    return [
      ...(dates.includes(asOf) ? [`"${name}" replaces the curve of the same name and date.`] : []),
      ...(later ? [`"${name}" is saved, but its curve of ${later} stays in use.`] : []),
      ...(asOf > today ? [`"${name}" is saved, but is not used before ${asOf}. The portfolio is as of ${today}.`] : []),
    ];
  });
}

/** Saves all of the curves and assignments, or none. A curve that does not build is refused. Returns what the analyst should know of the outcome. */
export function saveCreditCurves(
  store: Store,
  portfolioId: number,
  records: readonly CreditCurveRecord[],
  assignments: readonly CreditAssignment[] = [],
): string[] {
  const view = creditViewer(store, portfolioId);
  for (const record of records) {
    // Probabilities need no yield curve to be checked, so a fit can be saved before the portfolio has one.
    if (record.kind === 'pd') buildCreditCurve(record, YieldCurve.flat(0), parseDay(record.asOf));
    else {
      const outcome = view(record);
      if (outcome.fault !== undefined && !outcome.needsYieldCurve)
        throw new Refusal(`The credit curve "${record.name}" is rejected. ${outcome.fault}`);
    }
  }
  const cautions = savingCautions(store, portfolioId, records);
  store.transaction(() => {
    store.creditCurves.save(portfolioId, records);
    if (assignments.length > 0) assignCurves(store, portfolioId, assignments);
  });
  return cautions;
}
