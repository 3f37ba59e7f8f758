import { seededRandom } from '../math/random.ts';
import { Refusal } from '../refusal.ts';
import { addMonths, type Day, monthsBetween, yearsBetween } from '../time/day.ts';
import type { Bond } from './bond.ts';
import { type ExponentialSpline, fitExponentialSpline, type LinearPrice, modelPrice } from './exponential-spline.ts';

/** Of absolute price errors, as shares of the market's price with accrued interest. */
export interface ErrorSummary {
  count: number;
  median: number;
  lowerQuartile: number;
  upperQuartile: number;
  worst: number;
}

export interface FitOptions {
  /** Chooses the bonds that are held out. */
  seed: number;
  /** Fit once, drop the outliers, and fit again. */
  dropOutliers?: boolean;
}

export interface BondResidual {
  /** The model's price less the market's, as a share of the market's. */
  error: number;
  outlier: boolean;
  /** Its side of the split. Undefined for an outlier that was dropped. */
  sample?: 'in' | 'out';
}

export interface PriceFit {
  /** Fitted to all the bonds. The split only tests the method. */
  spline: ExponentialSpline;
  /** In the order of the bonds given. */
  residuals: BondResidual[];
  inSample: ErrorSummary;
  outOfSample: ErrorSummary;
  /** The last maturity among the bonds used. */
  longest: Day;
  warnings: string[];
}

const FEWEST_BONDS = 6;
const FEWEST_MATURITIES = 3;
const FEW_BONDS = 15;
const IN_SAMPLE_SHARE = 0.6;
/** In standard deviations, estimated from the median absolute deviation. */
const OUTLIER_DISTANCE = 3.5;
const DEVIATION_PER_MAD = 1.4826;
/** A yield error under 5 bp is never an outlier, however good the rest of the fit. */
const SMALLEST_OUTLIER = 5e-4;
/** A median price error above this means that no curve of this kind explains the prices. */
const FAILED_FIT_ERROR = 0.1;

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  const position = share * (sorted.length - 1);
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

export function summariseErrors(errors: readonly number[]): ErrorSummary {
  const sizes = errors.map(Math.abs);
  const [lowerQuartile, median, upperQuartile, worst] = [0.25, 0.5, 0.75, 1].map((share) => quantile(sizes, share));
  return { count: sizes.length, median, lowerQuartile, upperQuartile, worst };
}

const priceError = (price: LinearPrice, spline: ExponentialSpline): number =>
  modelPrice(price, spline) / price.price - 1;

/** Errors are compared in yield terms, or every long bond would stand out. */
function findOutliers(prices: readonly LinearPrice[], spline: ExponentialSpline): boolean[] {
  const errors = prices.map((price) => priceError(price, spline) * price.weight * price.price);
  const centre = quantile(errors, 0.5);
  const distances = errors.map((error) => Math.abs(error - centre));
  const limit = Math.max(OUTLIER_DISTANCE * DEVIATION_PER_MAD * quantile(distances, 0.5), SMALLEST_OUTLIER);
  return distances.map((distance) => distance > limit);
}

function requireEnoughBonds(bonds: readonly Bond[]): void {
  if (bonds.length < FEWEST_BONDS) {
    throw new Refusal(
      `Too few bonds: a curve needs at least ${FEWEST_BONDS}, and there ${bonds.length === 1 ? 'is' : 'are'} ${bonds.length}.`,
    );
  }
  if (new Set(bonds.map(({ maturity }) => maturity)).size < FEWEST_MATURITIES) {
    throw new Refusal(
      `Too few maturities: a curve needs bonds that end on at least ${FEWEST_MATURITIES} different dates.`,
    );
  }
}

/** The split depends on the seed and the bonds, and not on their order in a file. */
function shuffled(indices: readonly number[], bonds: readonly Bond[], seed: number): number[] {
  const random = seededRandom(seed);
  return indices
    .toSorted(
      (a, b) =>
        bonds[a].maturity - bonds[b].maturity ||
        bonds[a].coupon - bonds[b].coupon ||
        bonds[a].cleanPrice - bonds[b].cleanPrice,
    )
    .map((index) => ({ index, draw: random.uniform() }))
    .sort((a, b) => a.draw - b.draw)
    .map(({ index }) => index);
}

/** Fits a spline to the bonds' prices, and tests it on a seeded 60/40 split. */
export function fitPrices(
  bonds: readonly Bond[],
  asOf: Day,
  prices: readonly LinearPrice[],
  terms: number,
  { seed, dropOutliers }: FitOptions,
): PriceFit {
  requireEnoughBonds(bonds);
  const fitTo = (indices: readonly number[]) =>
    fitExponentialSpline(
      indices.map((i) => prices[i]),
      terms,
    );
  const errorsOf = (indices: readonly number[], spline: ExponentialSpline) =>
    summariseErrors(indices.map((i) => priceError(prices[i], spline)));

  const first = fitExponentialSpline(prices, terms);
  const outliers = findOutliers(prices, first);
  const used = [...bonds.keys()].filter((i) => !(dropOutliers && outliers[i]));
  requireEnoughBonds(used.map((i) => bonds[i]));
  const spline = used.length < bonds.length ? fitTo(used) : first;
  const { median } = errorsOf(used, spline);
  if (!(median <= FAILED_FIT_ERROR)) {
    throw new Refusal(
      `The fit failed: it misses half the prices by ${(100 * median).toFixed(0)}% or more. Check the units of coupons and prices, the as-of date and the recovery, and fit bonds of like credit together.`,
    );
  }

  const order = shuffled(used, bonds, seed);
  const inSample = order.slice(0, Math.round(IN_SAMPLE_SHARE * order.length));
  const outOfSample = order.slice(inSample.length);
  const tested = fitTo(inSample);
  const residuals = prices.map((price, i): BondResidual => ({
    error: priceError(price, spline),
    outlier: outliers[i],
  }));
  const maturities = used.map((i) => bonds[i].maturity).sort((a, b) => b - a);
  for (const i of inSample) residuals[i].sample = 'in';
  for (const i of outOfSample) residuals[i].sample = 'out';
  return {
    spline,
    residuals,
    inSample: errorsOf(inSample, tested),
    outOfSample: errorsOf(outOfSample, tested),
    longest: maturities[0],
    warnings: thinDataWarnings(maturities.map((maturity) => yearsBetween(asOf, maturity))),
  };
}

/** `lives` are the bonds' years to maturity, longest first. */
function thinDataWarnings(lives: readonly number[]): string[] {
  const warnings = lives.length < FEW_BONDS ? [`Only ${lives.length} bonds: one odd price can bend this curve.`] : [];
  const supported = Math.ceil(lives[2]);
  if (lives[0] > 1.25 * supported) warnings.push(`Beyond ${supported}Y the curve rests on fewer than three bonds.`);
  return warnings;
}

/** `1Y`, `2Y` and so on, up to the year in which `last` falls. */
export function wholeYearTenors(asOf: Day, last: Day): string[] {
  const whole = Math.floor(monthsBetween(asOf, last) / 12);
  const years = addMonths(asOf, 12 * whole) < last ? whole + 1 : whole;
  return Array.from({ length: years }, (_, year) => `${year + 1}Y`);
}
