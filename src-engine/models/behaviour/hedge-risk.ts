import { YieldCurve } from '../../curves/yield-curve.ts';
import { seededRandom } from '../../math/random.ts';
import { Refusal } from '../../refusal.ts';
import { BASIS_POINT } from '../../units.ts';
import { decayedYears } from '../factors/factor.ts';
import type { LoanCase } from '../model.ts';
import { type HullWhiteParameters, shiftedHullWhite } from '../settings.ts';
import { habitsOf } from './model.ts';
import { plannedValue, poolClaims, type Stakes } from './plan.ts';
import { planOnPath, type Pool, poolOf } from './pool.ts';
import { movingAverages, multiplesOnPath } from './refinancing.ts';
import type { BehaviouralRule, Refinancing, Speed } from './settings.ts';
import { poolPrice } from './simulation/model.ts';
import { runPool } from './simulation/pool-run.ts';
import { termDeviation } from './simulation/processes.ts';
import { type RatePaths, sharedPaths } from './simulation/rate-paths.ts';
import { Signals } from './simulation/signals.ts';

export interface HedgeTrial {
  /** How long the hedge is run. It ends sooner if the loan does. */
  months: number;
  /** The standard deviation of the actual speed as a share of the forecast. A path keeps its error for life. */
  speedError: number;
}

/** One path's gain against today's value, discounted to today, for one unit of balance. */
export interface HedgeOutcome {
  unhedged: number;
  hedged: number;
}

/** The terms in years of the two zero-coupon bonds that are sold or bought anew each month. */
export const HEDGE_TERMS = [2, 10] as const;
/** A behavioural pool is revalued on this many paths at each step of each path. */
const INNER_PATHS = 256;
const MONTH = 1 / 12;

/** One path of Hull-White rates so far: the short rate less today's forward, and the deflator, month by month. */
interface History {
  deviations: readonly number[];
  deflators: readonly number[];
}

/** Values a pool, with the cash that it has paid, anywhere along a path (Sherris, 1994, section 6). */
class HedgedPool {
  readonly pool: Pool;
  private readonly loan: LoanCase;
  private readonly stakes: Stakes;
  private readonly rates: HullWhiteParameters;
  private readonly watching?: { rule: Refinancing; paths: RatePaths };

  constructor(loan: LoanCase, rule: Speed | BehaviouralRule) {
    this.loan = loan;
    this.pool = poolOf(loan, habitsOf(rule, loan.settings));
    this.stakes = poolClaims(loan).claims;
    this.rates = shiftedHullWhite(loan.settings);
    if (rule.kind !== 'behavioural') return;
    const paths = sharedPaths({
      rate: { ...this.rates, elasticity: 0, shift: 0, normalVolatility: this.rates.volatility },
      curve: loan.yieldCurve,
      asOf: loan.asOf,
      anchor: loan.asOf,
      tenorYears: rule.refinancing.tenorYears,
      count: INNER_PATHS,
      seed: loan.settings.prepayment.simulation.seed,
    });
    this.watching = { rule: rule.refinancing, paths };
  }

  private variance(month: number): number {
    return this.rates.volatility ** 2 * decayedYears(2 * this.rates.meanReversion, month * MONTH);
  }

  /** How far the integral of forward rates over the next `term` years is from today's. */
  private integralShift({ deviations }: History, month: number, term: number): number {
    return term === 0
      ? 0
      : term * termDeviation(this.rates.meanReversion, term, deviations[month], this.variance(month));
  }

  /** A month later, after a move of `draw` standard deviations. */
  extended({ deviations, deflators }: History, draw: number): History {
    const month = deviations.length - 1;
    const drift = ((this.variance(month) + this.variance(month + 1)) / 2) * MONTH;
    const next =
      deviations[month] * Math.exp(-this.rates.meanReversion * MONTH) + drift + draw * Math.sqrt(this.variance(1));
    const deflator = deflators[month] * Math.exp((-(deviations[month] + next) / 2) * MONTH);
    return { deviations: [...deviations, next], deflators: [...deflators, deflator] };
  }

  /** A zero-coupon bond that cost one today: its worth at the end of the history, discounted along it. */
  bond(history: History, maturityMonth: number): number {
    const now = history.deviations.length - 1;
    if (maturityMonth < now) return history.deflators[maturityMonth];
    return history.deflators[now] * Math.exp(-this.integralShift(history, now, (maturityMonth - now) * MONTH));
  }

  /** The speed has been `speedSoFar` times the forecast, and is taken as `speedAhead` times it from here on. */
  wealth(history: History, speedSoFar: number, speedAhead: number): number {
    const { pool, watching, loan } = this;
    const now = history.deviations.length - 1;
    const stakes = this.stakes.map(({ hold, exit }, stop) => {
      const bond = this.bond(history, pool.months[stop]);
      return { hold: hold * bond, exit: exit * bond };
    });
    if (!watching)
      return plannedValue(
        stakes,
        planOnPath(pool, (month) => (month < now ? speedSoFar : speedAhead)),
      );

    const { rule, paths } = watching;
    const integral = (month: number, term: number): number =>
      loan.yieldCurve.integral(month * MONTH + term) -
      loan.yieldCurve.integral(month * MONTH) +
      this.integralShift(history, month, term);
    const past = Array.from(
      { length: now },
      (_, month) => integral(month, rule.tenorYears) / rule.tenorYears + rule.spread,
    );
    const multiples = multiplesOnPath(rule, pool.loanRate, past);
    const pastLow =
      now === 0 ? rule.pastLow : Math.min(rule.pastLow ?? Infinity, ...movingAverages(past, rule.averageMonths));
    const ahead: Pool = {
      ...pool,
      plan: planOnPath(pool, (month) => (month < now ? speedSoFar * (multiples[month] ?? 1) : speedAhead)),
      months: pool.months.map((month) => month - now),
      deflatorMonths: pool.deflatorMonths.map((month) => Math.max(month - now, 0)),
    };
    const signals = new Signals(paths, new YieldCurve((term) => integral(now, term)), { ...rule, pastLow }, past);
    return poolPrice(ahead, runPool(ahead, signals), stakes).value;
  }
}

/** Three points this far apart give a normal move's mean slope and curvature. */
const NODES = [-Math.sqrt(3), 0, Math.sqrt(3)];
const slope = ([down, , up]: number[]): number => up - down;
const curvature = ([down, level, up]: number[]): number => up + down - 2 * level;

/**
 * Each month two bonds offset the duration and convexity that the forecast speed gives the pool over the month ahead.
 * At the end the pool is valued at its actual speed. A path's result depends on its number alone.
 */
export function simulateHedge(
  loan: LoanCase,
  rule: Speed | BehaviouralRule,
  trial: HedgeTrial,
  pathNumbers: readonly number[],
): HedgeOutcome[] {
  if (loan.terms.floating)
    throw new Refusal('A floating-rate loan has next to no duration to hedge. Choose a fixed-rate one.');
  if (shiftedHullWhite(loan.settings).volatility < BASIS_POINT)
    throw new Refusal('With no volatility of rates there is nothing to hedge. Give a volatility of 1 bp or more.');
  const position = new HedgedPool(loan, rule);
  const months = Math.min(trial.months, position.pool.months[position.pool.months.length - 1]);
  const today: History = { deviations: [0], deflators: [1] };
  const cost = position.wealth(today, 1, 1);
  const logError = Math.sqrt(Math.log1p(trial.speedError ** 2));

  return pathNumbers.map((path) => {
    const random = seededRandom(loan.settings.prepayment.simulation.seed + 7919 * (path + 1));
    const speed = Math.exp(logError * random.normal() - logError ** 2 / 2);
    let history = today;
    let hedgeGain = 0;
    for (let month = 0; month < months; month++) {
      const moves = NODES.map((draw) => position.extended(history, draw));
      const wealth = moves.map((move) => position.wealth(move, speed, 1));
      const maturities = HEDGE_TERMS.map((years) => month + 12 * years);
      const [short, long] = maturities.map((maturity) => moves.map((move) => position.bond(move, maturity)));
      const cross = (a: number[], b: number[]): number => slope(a) * curvature(b) - slope(b) * curvature(a);
      const sold = [cross(wealth, long) / cross(short, long), cross(short, wealth) / cross(short, long)];
      const next = position.extended(history, random.normal());
      maturities.forEach(
        (maturity, i) => (hedgeGain -= sold[i] * (position.bond(next, maturity) - position.bond(history, maturity))),
      );
      history = next;
    }
    const unhedged = position.wealth(history, speed, speed) - cost;
    return { unhedged, hedged: unhedged + hedgeGain };
  });
}
