import { findRoot } from '../../math/roots.ts';
import { Refusal } from '../../refusal.ts';

export const DISTRIBUTIONS = ['lognormal', 'normal'] as const;
export type Distribution = (typeof DISTRIBUTIONS)[number];

/** `table[t][i]` is the node reached by `i` falls in `t` steps, so the highest rate comes first. */
export type NodeTable = Float64Array[];

/** Sherris's (1994) inputs. Rates are compounded twice a year, and each list has one entry a step. */
export interface BinomialInputs {
  stepsPerYear: number;
  distribution: Distribution;
  zeroYields: readonly number[];
  /** A year: a share of the rate if lognormal, and in the rate's own unit if normal. */
  volatilities: readonly number[];
  /** Added to rates before they are taken as lognormal. */
  shift?: number;
  /** Shiu's additive lattice: forces of interest are evenly spaced, so that no search is needed. */
  closedForm?: boolean;
  /** Used as they are, in place of a fit. */
  medianRates?: readonly number[];
}

export interface BinomialLattice {
  /** Of the curve, from step 0. */
  zeroPrices: number[];
  medianRates: number[];
  rates: NodeTable;
  discounts: NodeTable;
  statePrices: NodeTable;
}

/** A semiannual rate of -200% or less has no discount factor. */
const LOWEST_RATE = -2;

const discountAt = (rate: number, years: number): number => Math.exp(-2 * years * Math.log1p(rate / 2));
const rateFrom = (discount: number, years: number): number => 2 * Math.expm1(-Math.log(discount) / (2 * years));

/** Forward induction (algorithm 1): each step's median rate reprices the next zero-coupon bond. */
export function fitBinomial(inputs: BinomialInputs): BinomialLattice {
  const years = 1 / inputs.stepsPerYear;
  const zeroPrices = [1, ...inputs.zeroYields.map((rate, t) => discountAt(rate, (t + 1) * years))];
  if (inputs.distribution === 'lognormal' && !inputs.medianRates) checkForwards(zeroPrices, years, inputs.shift);
  const lattice: BinomialLattice = {
    zeroPrices,
    medianRates: [],
    rates: [],
    discounts: [],
    statePrices: [Float64Array.of(1)],
  };
  for (const [t, volatility] of inputs.volatilities.entries()) {
    const prices = lattice.statePrices[t];
    const moves = prices.map((_, i) => volatility * (t - 2 * i) * Math.sqrt(years));
    const { median, rates } = (inputs.closedForm ? additiveStep : searchedStep)(
      inputs,
      prices,
      moves,
      zeroPrices[t + 1],
    );
    const discounts = rates.map((rate) => discountAt(rate, years));
    const next = new Float64Array(t + 2);
    for (let i = 0; i <= t; i++) {
      next[i] += (prices[i] * discounts[i]) / 2;
      next[i + 1] += (prices[i] * discounts[i]) / 2;
    }
    if (!rates.every(Number.isFinite) || !next.every(Number.isFinite)) throw tooWide(t);
    lattice.medianRates.push(median);
    lattice.rates.push(rates);
    lattice.discounts.push(discounts);
    lattice.statePrices.push(next);
  }
  return lattice;
}

/** Names the lowest forward rate, so that the shift on offer is enough for every step. */
function checkForwards(zeroPrices: readonly number[], years: number, shift = 0): void {
  const forwards = zeroPrices.slice(1).map((price, t) => rateFrom(price / zeroPrices[t], years));
  const lowest = Math.min(...forwards);
  if (lowest + shift <= 1e-12) throw nonPositiveForward(lowest, `in step ${forwards.indexOf(lowest) + 1}`);
}

const tooWide = (step: number): Refusal =>
  new Refusal(
    `By step ${step} the lattice's outer rates are too extreme to discount at. Use fewer steps or lower volatilities` +
      ', or the normal lattice with the closed-form fit.',
  );

/** Shiu's formula D.8. */
function additiveStep({ stepsPerYear }: BinomialInputs, prices: Float64Array, moves: Float64Array, target: number) {
  const years = 1 / stepsPerYear;
  const atZeroMedian = prices.reduce((sum, price, i) => sum + price * Math.exp(-moves[i] * years), 0);
  const force = Math.log(atZeroMedian / target) / years;
  return { median: 2 * Math.expm1(force / 2), rates: moves.map((move) => 2 * Math.expm1((force + move) / 2)) };
}

function searchedStep(inputs: BinomialInputs, prices: Float64Array, moves: Float64Array, target: number) {
  const { shift = 0 } = inputs;
  const step = prices.length - 1;
  const years = 1 / inputs.stepsPerYear;
  const lognormal = inputs.distribution === 'lognormal';
  const growth = moves.map(Math.exp);
  const rateAt = (median: number, i: number): number =>
    lognormal ? (median + shift) * growth[i] - shift : median + moves[i];
  const excess = (median: number): number => {
    let sum = 0;
    for (let i = 0; i <= step; i++) sum += prices[i] * discountAt(rateAt(median, i), years);
    return sum / target - 1;
  };
  const fit = (): number | undefined => {
    const forward = rateFrom(target / prices.reduce((sum, price) => sum + price), years);
    const low = lognormal ? -shift : Math.max(forward - 0.01, LOWEST_RATE + moves[0] + 1e-9);
    let high = Math.max(forward, low) + 0.01;
    while (excess(high) > 0 && high < 1e6) high += 2 * (high - low);
    return findRoot(excess, low, high, { tolerance: 1e-15 });
  };
  const median = inputs.medianRates?.[step] ?? fit();
  if (median === undefined || rateAt(median, step) <= LOWEST_RATE) throw tooWide(step);
  return { median, rates: moves.map((_, i) => rateAt(median, i)) };
}

export function nonPositiveForward(forward: number, when: string): Refusal {
  return new Refusal(
    `The lognormal lattice needs positive forward rates, but the forward rate ${when} is ${(100 * forward).toFixed(2)}%. ` +
      `Set a shift of more than ${(Math.ceil(-1e4 * forward - 1e-6) / 100).toFixed(2)}%, or use the normal lattice or Hull-White.`,
  );
}
