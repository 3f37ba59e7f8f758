import { Matrix } from 'ml-matrix';
import { findRoot } from '../../math/roots.ts';
import { type Regime, type RegimeLoan, riccatiRoot } from './loan.ts';

export interface ClosedForm {
  parMargin: number;
  /** By Kummer's function, for a perpetual loan with one regime and some volatility. */
  option?: { value: number; boundary: number };
}

/** The paper's analytic results. Undefined where the CIR parameters differ by regime, as it then has none. */
export function closedForm(loan: RegimeLoan): ClosedForm | undefined {
  const [first] = loan.regimes;
  const parameters = ['longRunIntensity', 'meanReversion', 'volatility'] as const;
  if (loan.regimes.some((regime) => parameters.some((name) => regime[name] !== first[name]))) return undefined;

  const terms = quadrature(loan.maturityYears).map(({ years, weight }) => {
    const { logScale, loading } = riskyDiscount(loan, years);
    return { logScale: logScale + Math.log(weight), loading };
  });
  /** Formula 45 for a coupon of one, or minus its slope. */
  const annuity = (intensity: number, power = 0): number =>
    terms.reduce((sum, { logScale, loading }) => sum + loading ** power * Math.exp(logScale - loading * intensity), 0);
  const atMaturity = loan.maturityYears === undefined ? undefined : riskyDiscount(loan, loan.maturityYears);
  const principal = atMaturity ? Math.exp(atMaturity.logScale - atMaturity.loading * loan.intensity) : 0;
  const parCoupon = (1 - principal) / annuity(loan.intensity);
  const parMargin = parCoupon - loan.rate;
  if (atMaturity || loan.regimes.length > 1 || first.volatility < 1e-5) return { parMargin };

  const coupon = parCoupon + loan.commercialMargin;
  const gain = (intensity: number): number => coupon * annuity(intensity) - 1 - loan.penalty;
  const waiting = waitingValue(first, loan.rate + first.liquidityCost);
  const pasting = (level: number): number => -coupon * annuity(level, 1) - gain(level) * waiting(level).logSlope;
  const atPar = findRoot(gain, 0, 100);
  const boundary = atPar && findRoot(pasting, atPar * 1e-12, atPar, { tolerance: 1e-12 });
  if (!boundary) return atPar ? { parMargin } : { parMargin, option: { value: 0, boundary: 0 } };
  const value =
    loan.intensity <= boundary
      ? gain(loan.intensity)
      : gain(boundary) * Math.exp(waiting(loan.intensity).log - waiting(boundary).log);
  return { parMargin, option: { value, boundary } };
}

/** The double-exponential rule over the loan's life. */
function quadrature(maturityYears: number | undefined): { years: number; weight: number }[] {
  const step = 1 / 32;
  return Array.from({ length: 205 }, (_, i) => {
    const u = (i - 110) * step;
    const stretch = Math.exp((Math.PI / 2) * Math.sinh(u));
    const weight = step * stretch * (Math.PI / 2) * Math.cosh(u);
    if (maturityYears === undefined) return { years: 10 * stretch, weight: 10 * weight };
    const share = stretch ** 2 / (1 + stretch ** 2);
    return { years: maturityYears * share, weight: (2 * maturityYears * weight * stretch) / (1 + stretch ** 2) ** 2 };
  });
}

/** A risky zero-coupon bond is `exp(logScale - loading × intensity)`: formulas 8, 9 and 57, safe as volatility vanishes. */
function riskyDiscount(loan: RegimeLoan, years: number): { logScale: number; loading: number } {
  const [regime] = loan.regimes;
  const { meanReversion, longRunIntensity, volatility } = regime;
  const root = riccatiRoot(regime);
  const settled = -Math.expm1(-root * years);
  const convexity = (volatility ** 2 * settled) / (root * (meanReversion + root));
  const logRatio = convexity === 0 ? 1 : -Math.log1p(-convexity) / convexity;
  const longRunYield = (2 * meanReversion * longRunIntensity) / (meanReversion + root);
  return {
    logScale:
      logFundingDiscount(loan, years) - loan.rate * years - longRunYield * (years - (settled * logRatio) / root),
    loading: settled / (root * (1 - convexity)),
  };
}

/** The log of formula 57 in the first regime, by scaling and squaring, kept in range at each squaring. */
function logFundingDiscount({ regimes, transitionRates }: RegimeLoan, years: number): number {
  const costs = Matrix.diag(regimes.map(({ liquidityCost }) => liquidityCost));
  const generator = new Matrix(transitionRates.map((row) => [...row])).sub(costs).mul(years);
  const squarings = Math.max(Math.ceil(Math.log2(16 * generator.norm())), 0);
  generator.div(2 ** squarings);
  const identity = Matrix.eye(regimes.length);
  let power = identity;
  for (let order = 8; order > 0; order--) power = generator.mmul(power).div(order).add(identity);
  let logScale = 0;
  for (let round = 0; round < squarings; round++) {
    power = power.mmul(power);
    logScale = 2 * logScale + Math.log(power.max());
    power.div(power.max());
  }
  return logScale + Math.log(power.sum('row')[0]);
}

/** Formula 20 after Kummer's transformation, up to a constant, in logarithms. */
function waitingValue(regime: Regime, rate: number): (intensity: number) => { log: number; logSlope: number } {
  const { meanReversion, longRunIntensity, volatility } = regime;
  const root = riccatiRoot(regime);
  const decay = 2 / (meanReversion + root);
  const a = (rate + decay * meanReversion * longRunIntensity) / root;
  const b = (2 * meanReversion * longRunIntensity) / volatility ** 2;
  const scale = (2 * root) / volatility ** 2;
  return (intensity) => {
    const log = logKummerIntegral(a, b, scale * intensity);
    const logSlope = -decay - scale * Math.exp(logKummerIntegral(a + 1, b + 1, scale * intensity) - log);
    return { log: log - decay * intensity, logSlope };
  };
}

/** The log of Γ(a) U(a, b, z): formula 19 over the log of its variable, by trapezia that widen away from the peak. */
export function logKummerIntegral(a: number, b: number, z: number): number {
  const exponent = (u: number): number => a * u - z * Math.exp(u) + (b - a - 1) * Math.log1p(Math.exp(u));
  const linear = z - b + 1;
  const radical = Math.sqrt(linear ** 2 + 4 * z * a);
  const peak = linear > 0 ? (2 * a) / (linear + radical) : (radical - linear) / (2 * z);
  const width = Math.min(1 / Math.sqrt(z * peak - ((b - a - 1) * peak) / (1 + peak) ** 2), 1);
  const top = exponent(Math.log(peak));
  const step = 1 / 64;
  let sum = 0;
  for (let v = -24; v < 8; v += step) {
    const u = Math.log(peak) + width * Math.sinh(v);
    if (u < 700) sum += Math.exp(exponent(u) - top) * Math.cosh(v);
  }
  return top + Math.log(sum * step * width);
}
