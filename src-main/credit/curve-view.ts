import { bootstrapCds } from '../../src-engine/credit/cds-bootstrap.ts';
import { cdsContract } from '../../src-engine/credit/cds-contract.ts';
import { curveFromPillars, type PdPillar } from '../../src-engine/credit/pd-curve.ts';
import { FlatRates } from '../../src-engine/curves/flat-rates.ts';
import type { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import { type Day, formatDay, yearsBetween } from '../../src-engine/time/day.ts';
import { addTenor, byTenor, tenorYears } from '../../src-engine/time/tenor.ts';
import { fromBp, fromPercent, toBp, toPercent } from '../../src-engine/units.ts';
import type { CdsCurveRecord, CreditCurveRecord } from '../book/credit-curve-record.ts';
import { toCdsQuotes, toPdPillars } from '../book/credit-curves.ts';

/** One point of a credit curve, whatever it was fitted to. Null where survival has run out. */
export interface CreditPillar {
  tenor: string;
  date: string;
  years: number;
  /** The par CDS spread: as quoted, or else as the curve implies. */
  spreadBp: number | null;
  /** Percent a year, since the pillar before. */
  hazard: number | null;
  cumulativePd: number;
}

export interface CdsPillarView extends CreditPillar {
  /** The quote, where it is an upfront. */
  couponBp?: number;
  upfront?: number;
  /** Clean, in percent of notional, for the standard coupons. */
  upfrontAt100Bp: number;
  upfrontAt500Bp: number;
  floored: boolean;
  /** The curve's par spread less the quote's. */
  repricingErrorBp: number;
}

function pillarAt(hazard: FlatRates, i: number) {
  const years = hazard.times[i];
  return { years, hazard: toPercent(hazard.rates[i]), cumulativePd: toPercent(-Math.expm1(-hazard.integral(years))) };
}

export function viewCdsCurve(record: CdsCurveRecord, yieldCurve: YieldCurve, asOf: Day) {
  const { curve, pillars } = bootstrapCds(asOf, yieldCurve, toCdsQuotes(record));
  const views = pillars.map(
    ({ tenor, date, spread, upfront, parSpread, floored, repricingError }, i): CdsPillarView => {
      const { annuity } = cdsContract(record.convention, asOf, tenor, yieldCurve).legs(curve.hazard);
      const upfrontAt = (couponBp: number): number => toPercent((parSpread - fromBp(couponBp)) * annuity);
      return {
        tenor,
        date: formatDay(date),
        spreadBp: toBp(upfront === undefined ? spread : parSpread - repricingError),
        ...pillarAt(curve.hazard, i),
        ...(upfront !== undefined && { couponBp: toBp(spread), upfront: toPercent(upfront) }),
        upfrontAt100Bp: upfrontAt(100),
        upfrontAt500Bp: upfrontAt(500),
        floored,
        repricingErrorBp: toBp(repricingError),
      };
    },
  );
  return { hazard: curve.hazard, pillars: views };
}

/** The pillars need not be a survival curve: where it rises, the hazard is shown as negative. */
export function viewPdPillars(pillars: readonly PdPillar[], recovery: number, yieldCurve: YieldCurve, asOf: Day) {
  const dates = pillars.map(({ tenor }) => addTenor(asOf, tenor));
  const exhausted = pillars.findIndex(({ cumulativePd }) => cumulativePd >= 1);
  const alive = exhausted < 0 ? pillars : pillars.slice(0, exhausted);
  const hazard = FlatRates.fromIntegrals(
    alive.map((_, i) => yearsBetween(asOf, dates[i])),
    alive.map(({ cumulativePd }) => -Math.log1p(-cumulativePd)),
  );
  const parSpreadBp = (tenor: string): number | null => {
    if (!Number.isInteger(4 * tenorYears(tenor))) return null;
    const { protection, annuity } = cdsContract('isda', asOf, tenor, yieldCurve).legs(hazard);
    return toBp(((1 - recovery) * protection) / annuity);
  };
  return pillars.map(({ tenor, cumulativePd }, i): CreditPillar => ({
    tenor,
    date: formatDay(dates[i]),
    years: yearsBetween(asOf, dates[i]),
    spreadBp: i < alive.length ? parSpreadBp(tenor) : null,
    hazard: i < alive.length ? toPercent(hazard.rates[i]) : null,
    cumulativePd: toPercent(cumulativePd),
  }));
}

export interface CreditCurveView {
  pillars: (CreditPillar & Partial<CdsPillarView>)[];
  /** Cumulative PDs from today to the last pillar, close enough together to draw. */
  path: { years: number; cumulativePd: number }[];
  oneYearPd: number;
  fiveYearPd: number;
}

const PATH_STEPS = 60;

export function viewCreditCurve(record: CreditCurveRecord, yieldCurve: YieldCurve, asOf: Day): CreditCurveView {
  const fromProbabilities = (pillars: PdPillar[], recovery = fromPercent(record.recovery)) => ({
    hazard: curveFromPillars(record.name, recovery, asOf, pillars).hazard,
    pillars: viewPdPillars(pillars.toSorted(byTenor), recovery, yieldCurve, asOf),
  });
  const { hazard, pillars } =
    record.kind === 'cds' ? viewCdsCurve(record, yieldCurve, asOf) : fromProbabilities(toPdPillars(record));
  const pdAt = (years: number): number => toPercent(1 - hazard.factor(years));
  const pdBy = (tenor: string): number => pdAt(yearsBetween(asOf, addTenor(asOf, tenor)));
  const path = Array.from({ length: PATH_STEPS + 1 }, (_, step) => {
    const years = (step * pillars[pillars.length - 1].years) / PATH_STEPS;
    return { years, cumulativePd: pdAt(years) };
  });
  return { pillars, path, oneYearPd: pdBy('1Y'), fiveYearPd: pdBy('5Y') };
}
