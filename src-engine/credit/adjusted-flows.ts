import type { YieldCurve } from '../curves/yield-curve.ts';
import { BASIS_POINT } from '../units.ts';

/**
 * What the lender gets on default.
 * - `face`: a share of the balance, at once.
 * - `cash-flow`: a share of each promised flow, on its own date.
 * - `market-value`: a share of what the claim was worth just before, at once.
 * - `treasury`: a share of the risk-free value of the promised flows, at once.
 */
export const RECOVERY_ASSUMPTIONS = ['face', 'cash-flow', 'market-value', 'treasury'] as const;
export type RecoveryAssumption = (typeof RECOVERY_ASSUMPTIONS)[number];

export interface PromisedFlow {
  years: number;
  amount: number;
  /** Outstanding since the flow before. */
  balance: number;
}

export interface DefaultRisk {
  survival: (years: number) => number;
  recovery: number;
  assumption: RecoveryAssumption;
}

/** What is expected on a promised flow's date. */
export interface AdjustedFlow {
  /** From a borrower that has survived. */
  paid: number;
  /** A recovery received earlier in the period is carried to this date at the risk-free rate. */
  recovered: number;
  discount: number;
}

const DEFAULT_STEPS_A_YEAR = 24;

/** The value today of one unit paid at the moment of a default between two times. */
function paidAtDefault(from: number, to: number, survival: DefaultRisk['survival'], curve: YieldCurve): number {
  const steps = Math.ceil((to - from) * DEFAULT_STEPS_A_YEAR);
  const length = (to - from) / steps;
  let value = 0;
  let before = survival(from);
  for (let step = 1; step <= steps; step++) {
    const after = survival(from + step * length);
    value += (before - after) * curve.discount(from + (step - 0.5) * length);
    before = after;
  }
  return value;
}

/** Expected flows which, discounted risk-free, add up to the price under the recovery assumption. */
export function adjustedFlows(flows: readonly PromisedFlow[], curve: YieldCurve, risk: DefaultRisk): AdjustedFlow[] {
  const { survival, recovery, assumption } = risk;
  const adjusted: AdjustedFlow[] = [];
  // Today's value of this flow and the later ones: risk-free, or for market value at the loss rate h(1 − R).
  let remaining = 0;
  for (let i = flows.length - 1; i >= 0; i--) {
    const { years, amount, balance } = flows[i];
    const start = i === 0 ? 0 : flows[i - 1].years;
    const [before, after, discount] = [survival(start), survival(years), curve.discount(years)];
    remaining += amount * discount * (assumption === 'market-value' ? after ** (1 - recovery) : 1);
    const recoveredToday = {
      face: () => recovery * balance * paidAtDefault(start, years, survival, curve),
      'cash-flow': () => recovery * amount * (1 - after) * discount,
      // The claim at t is worth remaining / (D S^(1 − R)), so the integral of R h S D times it has a closed form.
      'market-value': () => remaining * (before ** recovery - after ** recovery),
      treasury: () => recovery * remaining * (before - after),
    }[assumption]();
    adjusted.push({ paid: amount * after, recovered: recoveredToday / discount, discount });
  }
  return adjusted.reverse();
}

/** With no `risk`, the value of the promised flows. */
export function presentValue(flows: readonly PromisedFlow[], curve: YieldCurve, risk?: DefaultRisk): number {
  if (!risk) return flows.reduce((sum, { years, amount }) => sum + amount * curve.discount(years), 0);
  return adjustedFlows(flows, curve, risk).reduce((sum, flow) => sum + (flow.paid + flow.recovered) * flow.discount, 0);
}

/** The duration is in years, for a parallel move of continuous zero rates with survival held. Null if there is no value. */
export function valueAndDuration(
  valueOn: (curve: YieldCurve) => number,
  curve: YieldCurve,
): { value: number; duration: number | null } {
  const value = valueOn(curve);
  const slope = (valueOn(curve.parallel(-BASIS_POINT)) - valueOn(curve.parallel(BASIS_POINT))) / (2 * BASIS_POINT);
  return { value, duration: value > 0 ? slope / value : null };
}
