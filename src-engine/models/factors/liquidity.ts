import { DailyTable } from '../../math/daily-table.ts';
import { DAYS_A_YEAR } from '../../time/day.ts';
import type { LiquidityRegimes } from '../settings.ts';

type Matrix = number[][];

const multiply = (left: Matrix, right: Matrix): Matrix =>
  left.map((row) => row.map((_, to) => row.reduce((sum, entry, via) => sum + entry * right[via][to], 0)));

/** The lender's funding cost as a Markov chain. */
export class FundingChain {
  readonly regimes: LiquidityRegimes;
  /** The expected discount at the funding cost, from today's regime. */
  readonly discounts: DailyTable;
  private readonly powers: Matrix[];

  constructor(regimes: LiquidityRegimes) {
    this.regimes = regimes;
    const identity = regimes.costs.map((_, from) => regimes.costs.map((_, to) => Number(from === to)));
    const daily = regimes.transitionRates.map((row, from) =>
      row.map((rate, to) => (rate - (from === to ? regimes.costs[from] : 0)) / DAYS_A_YEAR),
    );
    // One day's rates are well below one, so the exponential's series is short.
    let oneDay: Matrix = identity;
    for (let order = 20; order > 0; order--) {
      oneDay = multiply(daily, oneDay).map((row, from) => row.map((entry, to) => identity[from][to] + entry / order));
    }
    this.powers = [identity, oneDay];

    // The table asks for each day once, in order.
    let prices = [identity[regimes.current]];
    this.discounts = new DailyTable((years) => {
      if (years > 0) prices = multiply(prices, oneDay);
      return prices[0].reduce((sum, price) => sum + price);
    });
  }

  /** The chance of moving from the row's regime to the column's over `days`, discounted at the funding cost. */
  step(days: number): Matrix {
    while (this.powers.length <= days) this.powers.push(multiply(this.powers[this.powers.length - 1], this.powers[1]));
    return this.powers[days];
  }
}

const chains = new WeakMap<LiquidityRegimes, FundingChain>();

export function fundingChain(regimes: LiquidityRegimes | undefined): FundingChain | undefined {
  if (!regimes) return undefined;
  let chain = chains.get(regimes);
  if (!chain) chains.set(regimes, (chain = new FundingChain(regimes)));
  return chain;
}
