import { type FundingChain, fundingChain } from '../factors/liquidity.ts';
import type { LoanCase } from '../model.ts';
import { type Timeline, timelineOf } from '../timeline.ts';
import { type Axis, layAxis } from './axis.ts';
import { type Drivers, intensityOf } from './drivers.ts';
import { intensityGrid, rateGrid, trimGrids } from './grids.ts';
import type { FactorGrid } from './operator.ts';

/** What a step's state prices look like with no prepayment. It lets the sweep reprice the curves exactly. */
export interface StepFit {
  /** Undoes what correlation adds to the step's risky discount factor. */
  scale: number;
  /** The mean over the nodes of the step's relative survival. */
  survival: number;
  /** The next stop's state prices, by the rate node that they came from. */
  byRate: Float64Array;
}

/**
 * Where a loan can be at each stop: nodes[regime][rate][intensity]. A factor that is not random has no axis.
 * It does not depend on the curves, so their bumps share it.
 */
export interface Space {
  timeline: Timeline;
  rateGrid: FactorGrid | undefined;
  creditGrid: FactorGrid | undefined;
  rates: Axis | undefined;
  credit: Axis | undefined;
  funding: FundingChain | undefined;
  regimes: number;
  correlation: number;
  /** The most nodes at any stop, and enough for a plane half-way through a step. */
  capacity: number;
  fits: StepFit[] | undefined;
}

/** One factor is held to 0.5 bp and two to 1 bp. The error falls with about the fifth power of this. */
const LINE_FINENESS = 1.18;
const MOST_ORDERS = 12;

/**
 * Moves are correlated by Mehler's expansion of the normal density, whose nth term falls as the correlation to the
 * power n. Opposed factors need more terms, as they nearly cancel in the borrower's rate.
 */
function ordersFor(correlation: number, fineness: number): number {
  if (correlation === 0) return 1;
  const strength = correlation < 0 ? -correlation : 0.75 * correlation;
  const orders = Math.min(Math.max(Math.ceil(Math.log(0.1) / Math.log(strength)), 2), MOST_ORDERS);
  return Math.ceil(orders * Math.min(fineness, 2));
}

/** The last two: a loan's bumps of the curves come back to its first space after one bump of the intensity. */
let recent: Space[] = [];

/** `leastDays` widens the early stops, as in `layAxis`. */
export function spaceOf(loan: LoanCase, drivers: Drivers, timeline = timelineOf(loan), leastDays = 0): Space {
  trimGrids();
  const { hullWhite, volatilityShift, liquidity } = loan.settings;
  const volatility = drivers.rates ? hullWhite.volatility + volatilityShift : 0;
  const intensity = drivers.credit ? intensityOf(loan) : undefined;
  const randomRates = volatility > 1e-9;
  const correlation = randomRates && intensity ? loan.settings.correlation : 0;
  const orders = ordersFor(correlation, drivers.fineness);
  // With opposed factors, the moves of the borrower's rate are small against the nodes' spacing.
  const fineness = drivers.fineness * (randomRates && intensity ? Math.max(1, 0.6 - correlation) : LINE_FINENESS);
  const forRates = randomRates ? rateGrid(hullWhite.meanReversion, volatility, orders, fineness) : undefined;
  const forCredit = intensity && intensityGrid(intensity, orders, fineness);
  const funding = drivers.credit ? fundingChain(liquidity) : undefined;
  for (const space of recent) {
    const sameGrids = space.rateGrid === forRates && space.creditGrid === forCredit && space.funding === funding;
    if (sameGrids && space.timeline === timeline && space.correlation === correlation) return space;
  }

  const rates = forRates && layAxis(forRates, timeline, hullWhite.volatility, leastDays);
  const credit = forCredit && layAxis(forCredit, timeline, 0, leastDays);
  const regimes = funding?.regimes.costs.length ?? 1;
  const capacity = regimes * widest(rates) * widest(credit);
  const space = {
    timeline,
    rateGrid: forRates,
    creditGrid: forCredit,
    rates,
    credit,
    funding,
    regimes,
    correlation,
    capacity,
    fits: undefined,
  };
  recent = recent.length === 0 ? [space] : [space, recent[0]];
  return space;
}

function widest(axis: Axis | undefined): number {
  let count = 1;
  if (axis) for (const slice of axis) if (slice.count > count) count = slice.count;
  return count;
}

export const countAt = (axis: Axis | undefined, stop: number): number => (axis ? axis[stop].count : 1);

/** The nodes of one regime. */
export const planeAt = ({ rates, credit }: Space, stop: number): number => countAt(rates, stop) * countAt(credit, stop);
