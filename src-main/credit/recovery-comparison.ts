import {
  adjustedFlows,
  type DefaultRisk,
  presentValue,
  type PromisedFlow,
  RECOVERY_ASSUMPTIONS,
  type RecoveryAssumption,
  valueAndDuration,
} from '../../src-engine/credit/adjusted-flows.ts';
import { FLAT_PD_CURVE } from '../../src-engine/credit/credit-curve.ts';
import type { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import { expectedCoupons } from '../../src-engine/models/coupons.ts';
import { bumped, loanCase } from '../../src-engine/models/loan-case.ts';
import { type Day, DAYS_A_YEAR, formatDay, yearsBetween } from '../../src-engine/time/day.ts';
import { toBp, toPercent } from '../../src-engine/units.ts';
import { type LoanRecord, toTerms } from '../book/loan-record.ts';
import { buildMarkets, type MarketInputs } from '../book/markets.ts';

/** The value includes accrued interest. The duration is in years. */
type Worth = ReturnType<typeof valueAndDuration>;

export interface ExpectedFlow {
  date: string;
  promised: number;
  cumulativePd: number;
  paid: number;
  recovered: number;
  discount: number;
}

export interface RecoveryComparison {
  riskless: Worth;
  risky: (Worth & { assumption: RecoveryAssumption; flows: ExpectedFlow[] })[];
  notes: string[];
}

/** `flowsOn` gives the promised flows for one unit of `face`. A floater's follow the curve. */
export function compareRecoveries(
  flowsOn: (curve: YieldCurve) => readonly PromisedFlow[],
  face: number,
  asOf: Day,
  curve: YieldCurve,
  risks: readonly DefaultRisk[],
): Omit<RecoveryComparison, 'notes'> {
  const promised = flowsOn(curve);
  const worth = (risk?: DefaultRisk): Worth =>
    valueAndDuration((shifted) => face * presentValue(flowsOn(shifted), shifted, risk), curve);
  const flows = (risk: DefaultRisk): ExpectedFlow[] =>
    adjustedFlows(promised, curve, risk).map(({ paid, recovered, discount }, i) => ({
      date: formatDay(asOf + Math.round(promised[i].years * DAYS_A_YEAR)),
      promised: face * promised[i].amount,
      cumulativePd: toPercent(1 - risk.survival(promised[i].years)),
      paid: face * paid,
      recovered: face * recovered,
      discount,
    }));
  return {
    riskless: worth(),
    risky: risks.map((risk) => ({ assumption: risk.assumption, ...worth(risk), flows: flows(risk) })),
  };
}

/** A loan's flows with no prepayment, on its own credit curve. With no curve there are no risky cases. */
export function adjustLoanFlows(record: LoanRecord, inputs: MarketInputs) {
  const { market, settings } = buildMarkets(inputs)(record.currency);
  const loan = loanCase(toTerms(record), market, settings);
  const { asOf, credit, recovery, schedule, spread } = loan;
  // The curve that is bumped holds the loan's discount spread, and the index that a floater pays does not.
  const flowsOn = (discounting: YieldCurve): PromisedFlow[] => {
    const { rates } = expectedCoupons(bumped(loan, { yieldCurve: discounting.shifted(() => -spread) }));
    return schedule.dates.map((date, period) => ({
      years: yearsBetween(asOf, date),
      amount: schedule.principal[period] + schedule.balances[period] * rates[period] * schedule.fractions[period],
      balance: schedule.balances[period],
    }));
  };
  const risks = credit
    ? RECOVERY_ASSUMPTIONS.map((assumption) => ({
        survival: (years: number) => credit.hazard.factor(years),
        recovery,
        assumption,
      }))
    : [];
  const curve = loan.yieldCurve.shifted(() => spread);
  return {
    id: record.id,
    currency: record.currency,
    creditCurve: credit?.name,
    recovery: toPercent(recovery),
    /** False for a PD that the loan itself gives. */
    marketImplied: credit !== undefined && credit.name !== FLAT_PD_CURVE,
    notes: [
      ...(spread === 0 ? [] : [`Every flow is also discounted at the loan's spread of ${toBp(spread)} bp.`]),
      ...(record.maturity === 'perpetual' ? ['A perpetual loan is followed until the rest is worth nothing.'] : []),
    ],
    ...compareRecoveries(flowsOn, record.balance, asOf, curve, risks),
  };
}
