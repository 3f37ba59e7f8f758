import { byKeyTenor, type KeyTenor } from '../../src-engine/curves/key-rates.ts';
import {
  durationAndConvexity,
  optionDeltaAndGamma,
  type Risk,
  type RiskField,
  type StandardErrors,
  type Values,
} from '../../src-engine/risk/measures.ts';
import type { Totals } from './figures.ts';

export interface Sensitivities extends Record<Exclude<RiskField, 'curvature'>, number> {
  keyRateDv01: Record<KeyTenor, number>;
  /** Null where there is no value to divide by. */
  duration: number | null;
  convexity: number | null;
}

/** A loan's or a total's figures as screens and JSON give them. The risk is absent when only values were asked for. */
export interface Statistics extends Values, Partial<Sensitivities> {
  /** Years. */
  expectedLife?: number;
  /** Of the borrower's option. `gamma` is the rise in `delta` when the plain loan gains 1% of the balance. */
  option?: Sensitivities & { delta: number | null; gamma: number | null };
  /** Of simulated figures. */
  standardErrors?: Partial<Sensitivities> & { value: number };
}

/** An option worth less than this share of the balance has no duration to speak of. */
const NEGLIGIBLE = 1e-9;

/** Field by field, which is several times quicker than spreading, and this runs twice for every loan. */
function setSensitivities(target: Partial<Sensitivities>, value: number, risk: Risk): void {
  const { duration, convexity } = durationAndConvexity(value, risk);
  target.dv01 = risk.dv01;
  target.keyRateDv01 = byKeyTenor(risk.keyRateDv01);
  target.cs01 = risk.cs01;
  target.vega = risk.vega;
  target.duration = duration;
  target.convexity = convexity;
  target.theta = risk.theta;
  target.jumpToDefault = risk.jumpToDefault;
  target.creditVega = risk.creditVega;
  target.fundingDv01 = risk.fundingDv01;
}

function errorsOf(errors: StandardErrors, value: number): Statistics['standardErrors'] {
  const { curvature = 0, keyRateDv01, ...others } = errors;
  if (errors.dv01 === undefined) return { value: errors.value };
  const ratios = durationAndConvexity(Math.abs(value), { dv01: errors.dv01, curvature });
  return { ...others, ...ratios, keyRateDv01: keyRateDv01 && byKeyTenor(keyRateDv01) };
}

/** Takes a `LoanValuation` too. */
export function statisticsOf(totals: Omit<Totals, 'count'>): Statistics {
  const { balance, accrued, riskFreeValue, creditLoss, straightValue, optionValue, value, risk } = totals;
  const statistics: Statistics = { balance, accrued, riskFreeValue, creditLoss, straightValue, optionValue, value };
  if (risk) {
    const option = {} as Required<Statistics>['option'];
    const { delta, gamma } = optionDeltaAndGamma(risk.loan, risk.option);
    setSensitivities(option, Math.abs(optionValue) < NEGLIGIBLE * balance ? 0 : optionValue, risk.option);
    option.delta = delta;
    option.gamma = gamma === null ? null : (gamma * balance) / 100;
    setSensitivities(statistics, value, risk.loan);
    statistics.expectedLife = risk.expectedLife;
    statistics.option = option;
  }
  if (totals.standardErrors) statistics.standardErrors = errorsOf(totals.standardErrors, value);
  return statistics;
}
