import type { YieldCurve } from '../curves/yield-curve.ts';
import { type Day, yearsBetween } from '../time/day.ts';
import { addTenor } from '../time/tenor.ts';
import {
  type DefaultRisk,
  presentValue,
  type PromisedFlow,
  type RecoveryAssumption,
  valueAndDuration,
} from './adjusted-flows.ts';
import { accruedInterest, type Bond, bondFlows, yieldWeight } from './bond.ts';
import type { LinearPrice } from './exponential-spline.ts';
import { curveFromPillars, type PdPillar, repairPillars, survivalFaults } from './pd-curve.ts';
import {
  type BondResidual,
  type ErrorSummary,
  type FitOptions,
  fitPrices,
  summariseErrors,
  wholeYearTenors,
} from './price-fit.ts';
import { requireLossOnDefault } from './recovery.ts';

export const BOND_METHODS = ['recovery-of-face', 'recovery-of-cash-flow', 'risky-zero-rm', 'risky-zero-rt'] as const;
export type BondMethod = (typeof BOND_METHODS)[number];

export interface BondFitInputs extends FitOptions {
  method: BondMethod;
  recovery: number;
  /** Replace a curve that is not a survival curve by the nearest one that is. */
  repair?: boolean;
}

export interface FittedBond extends BondResidual {
  /** Clean. */
  modelPrice: number;
  risklessDuration: number | null;
  riskyDuration: number | null;
}

export interface BondFit {
  alpha: number;
  pillars: PdPillar[];
  /** What the model prices were made with. */
  risk: DefaultRisk;
  /** What is wrong with the curve as fitted. Unless it was repaired, such a curve cannot value a loan. */
  faults: string[];
  repaired: boolean;
  bonds: FittedBond[];
  /** Of every bond used, priced on the final curve, after any repair. */
  allBonds: ErrorSummary;
  inSample: ErrorSummary;
  outOfSample: ErrorSummary;
  warnings: string[];
}

const SPLINE_TERMS = 3;
/** The fit lets default happen in the middle of steps of about a quarter. */
const DEFAULT_STEPS_A_YEAR = 4;

type Loadings = Pick<LinearPrice, 'constant' | 'times' | 'loadings'>;

interface Method {
  assumption: RecoveryAssumption;
  /** A bond's price as a linear function of the spline. */
  loadings(flows: readonly PromisedFlow[], curve: YieldCurve, recovery: number): Loadings;
  survival(spline: number, recovery: number): number;
}

/** Each flow is worth `safeShare` of its risk-free value, and the rest in proportion to the spline. */
const sharedFlows = (flows: readonly PromisedFlow[], curve: YieldCurve, safeShare: number): Loadings => ({
  constant: safeShare * presentValue(flows, curve),
  times: flows.map(({ years }) => years),
  loadings: flows.map(({ years, amount }) => (1 - safeShare) * amount * curve.discount(years)),
});

function faceAtDefault(flows: readonly PromisedFlow[], curve: YieldCurve, recovery: number): Loadings {
  const times = [0];
  const loadings = [0];
  for (const { years, amount } of flows) {
    const start = times[times.length - 1];
    const steps = Math.max(Math.round((years - start) * DEFAULT_STEPS_A_YEAR), 1);
    const length = (years - start) / steps;
    for (let step = 1; step <= steps; step++) {
      const recovered = recovery * curve.discount(start + (step - 0.5) * length);
      loadings[loadings.length - 1] += recovered;
      times.push(start + step * length);
      loadings.push((step === steps ? amount * curve.discount(years) : 0) - recovered);
    }
  }
  return { constant: 0, times, loadings };
}

/**
 * For the risky zero curve the spline is the risky discount factor over the risk-free one. Fitting the ratio keeps
 * bends in the risk-free curve, which three exponentials cannot follow, from being read as default risk.
 */
const riskyZero: Method['loadings'] = (flows, curve) => sharedFlows(flows, curve, 0);

const METHODS: Record<BondMethod, Method> = {
  'recovery-of-face': { assumption: 'face', loadings: faceAtDefault, survival: (spline) => spline },
  'recovery-of-cash-flow': { assumption: 'cash-flow', loadings: sharedFlows, survival: (spline) => spline },
  'risky-zero-rm': {
    assumption: 'market-value',
    loadings: riskyZero,
    survival: (ratio, recovery) => Math.max(ratio, 0) ** (1 / (1 - recovery)),
  },
  'risky-zero-rt': {
    assumption: 'treasury',
    loadings: riskyZero,
    survival: (ratio, recovery) => (ratio - recovery) / (1 - recovery),
  },
};

/** Market-implied default probabilities from the prices of bonds of like credit (Tutakne). */
export function fitBonds(bonds: readonly Bond[], asOf: Day, curve: YieldCurve, inputs: BondFitInputs): BondFit {
  const { recovery } = inputs;
  requireLossOnDefault(recovery);
  const method = METHODS[inputs.method];
  const flows = bonds.map((bond) => bondFlows(bond, asOf));
  const prices = bonds.map((bond, i): LinearPrice => {
    const price = bond.cleanPrice + accruedInterest(bond, asOf);
    return { price, weight: yieldWeight(flows[i], price), ...method.loadings(flows[i], curve, recovery) };
  });
  const { spline, residuals, inSample, outOfSample, longest, warnings } = fitPrices(
    bonds,
    asOf,
    prices,
    SPLINE_TERMS,
    inputs,
  );

  let survival = (years: number): number => method.survival(spline.at(years), recovery);
  let pillars = wholeYearTenors(asOf, longest).map((tenor) => ({
    tenor,
    cumulativePd: 1 - survival(yearsBetween(asOf, addTenor(asOf, tenor))),
  }));
  const faults = survivalFaults(pillars);
  const repaired = faults.length > 0 && inputs.repair === true;
  if (repaired) {
    pillars = repairPillars(pillars);
    const { hazard } = curveFromPillars('', recovery, asOf, pillars);
    survival = (years) => hazard.factor(years);
    const flatFrom = hazard.rates.findLastIndex((rate) => rate > 0);
    if (flatFrom < pillars.length - 1) {
      warnings.push(
        `The repaired curve has no default risk${flatFrom < 0 ? '' : ` after ${pillars[flatFrom].tenor}`}.`,
      );
    }
  }

  const risk = { survival, recovery, assumption: method.assumption };
  const fitted = residuals.map((residual, i): FittedBond => {
    const risky = valueAndDuration((shifted) => presentValue(flows[i], shifted, risk), curve);
    return {
      ...residual,
      error: risky.value / prices[i].price - 1,
      modelPrice: bonds[i].cleanPrice + risky.value - prices[i].price,
      risklessDuration: valueAndDuration((shifted) => presentValue(flows[i], shifted), curve).duration,
      riskyDuration: risky.duration,
    };
  });
  const allBonds = summariseErrors(fitted.filter(({ sample }) => sample).map(({ error }) => error));
  return {
    alpha: spline.alpha,
    pillars,
    risk,
    faults,
    repaired,
    bonds: fitted,
    allBonds,
    inSample,
    outOfSample,
    warnings,
  };
}
