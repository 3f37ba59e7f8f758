import { Refusal } from '../../refusal.ts';
import { DAYS_A_YEAR, formatDay } from '../../time/day.ts';
import type { LoanCase } from '../model.ts';
import { shiftedHullWhite } from '../settings.ts';
import { timelineOf } from '../timeline.ts';
import { type Distribution, nonPositiveForward } from './binomial.ts';
import { carryForward, dot, type Level } from './level.ts';

/** Sherris's model on one loan's own dates, fitted to the yield curve. */
export interface DatedLattice {
  distribution: Distribution;
  levels: Level[];
  /** For each stop of the loan's timeline, the index of its level. */
  stopLevels: number[];
}

const MOST_NODES = 8_000_000;
const FEWEST_STEPS = 48;
/** Standard deviations kept on each side. */
const REACH = 5.5;

/** `margin` widens every level, in standard deviations of one year, so that early dates show far-off rates too. */
export function fitDatedLattice(loan: LoanCase, distribution: Distribution, margin = 0): DatedLattice {
  if (loan.terms.maturity === 'perpetual') {
    throw new Refusal(
      'A lattice has no mean reversion, so it cannot value a perpetual loan. Use Hull-White for this loan.',
    );
  }
  const { days, stopLevels } = stepDays(loan);
  const lognormal = distribution === 'lognormal';
  const shift = lognormal ? loan.settings.lattice.shift : 0;
  const discounts = loan.yieldCurve.dailyDiscounts(days[days.length - 1]);
  const forwards = days
    .slice(1)
    .map((day, k) => Math.log(discounts[days[k]] / discounts[day]) / yearsOf(day - days[k]));
  if (lognormal) checkForwards(loan, days, forwards);
  const volatility = volatilityOf(loan, distribution, yearsOf(days[days.length - 1]));
  const levels = layOut(days, margin, lognormal ? 0 : volatility);

  levels[0].prices = new Float64Array(levels[0].size).fill(1, -levels[0].lowest, 1 - levels[0].lowest);
  let medianShare = 1;
  for (let k = 0; k < forwards.length; k++) {
    const level = levels[k];
    const years = yearsOf(days[k + 1] - days[k]);
    level.forward = forwards[k];
    level.weights = exponentials(level, lognormal ? volatility : -volatility * years);
    if (lognormal) medianShare = fitMedian(level, (forwards[k] + shift) * years, medianShare);
    // For the normal lattice this is the whole fit, as in Shiu's closed form.
    const scale = 1 / dot(level.prices, level.weights);
    for (let j = 0; j < level.size; j++) level.weights[j] *= scale;
    levels[k + 1].prices = carryForward(level, levels[k + 1], level.prices);
  }
  return { distribution, levels, stopLevels };
}

export const yearsOf = (days: number): number => days / DAYS_A_YEAR;

function checkForwards({ asOf, settings }: LoanCase, days: readonly number[], forwards: readonly number[]): void {
  const lowest = forwards.reduce((least, forward) => Math.min(least, forward));
  if (lowest + settings.lattice.shift > 1e-9) return;
  const first = forwards.findIndex((forward) => forward < lowest + 1e-9);
  throw nonPositiveForward(lowest, `from ${formatDay(asOf + days[first])}`);
}

/** A shift in normal volatility is turned into a lognormal one at the zero rate to the loan's maturity. */
function volatilityOf({ settings, yieldCurve }: LoanCase, distribution: Distribution, years: number): number {
  if (distribution === 'normal') return shiftedHullWhite(settings).volatility;
  const { lognormalVolatility, shift } = settings.lattice;
  return Math.max(lognormalVolatility + settings.volatilityShift / (yieldCurve.zero(years) + shift), 0);
}

/** Every stop is a level, so no date is moved. Steps start short, so that the first months are well resolved. */
function stepDays(loan: LoanCase): { days: number[]; stopLevels: number[] } {
  const timeline = timelineOf(loan);
  const life = timeline[timeline.length - 1].day;
  const longest = Math.ceil(Math.min(DAYS_A_YEAR / loan.settings.lattice.stepsPerYear, life / FEWEST_STEPS));
  const days = [0];
  const stopLevels = timeline.map((stop) => {
    for (let day = days[days.length - 1]; day < stop.day;) {
      const wanted = Math.ceil(longest * Math.min((day + 10) / 200, 1));
      days.push((day += Math.round((stop.day - day) / Math.ceil((stop.day - day) / wanted))));
    }
    return days.length - 1;
  });
  return { days, stopLevels };
}

/** Discounting favours low rates, so under a normal `volatility` the state prices drift down, and the nodes follow. */
function layOut(days: readonly number[], margin: number, volatility: number): Level[] {
  const life = yearsOf(days[days.length - 1]);
  const none = new Float64Array(0);
  let spacing = 0;
  const levels = days.map((day, k): Level => {
    const step = yearsOf(k === 0 ? days[1] : day - days[k - 1]);
    if (step > 0.6 * spacing ** 2) spacing = Math.sqrt(2 * step);
    const years = yearsOf(day);
    const reach = REACH * Math.sqrt(years) + margin;
    const lowest = -Math.ceil((reach + volatility * years * (life - years / 2)) / spacing) - 1;
    const size = Math.ceil(reach / spacing) + 2 - lowest;
    return { day, spacing, lowest, size, forward: 0, prices: none, weights: none };
  });
  if (levels.reduce((nodes, { size }) => nodes + size, 0) > MOST_NODES) {
    throw new Refusal(
      `The loan's lattice would pass the limit of ${MOST_NODES / 1e6} million nodes. Use fewer steps a year.`,
    );
  }
  return levels;
}

function exponentials({ lowest, spacing, size }: Level, slope: number): Float64Array {
  const values = new Float64Array(size);
  const ratio = Math.exp(slope * spacing);
  for (let j = 0, value = Math.exp(slope * spacing * lowest); j < size; j++, value *= ratio) values[j] = value;
  return values;
}

/**
 * Newton's method for the median rate that reprices the next zero bond. The level's weights go in as multiples of
 * the median and come out as discount factors. Returns the median as a share of the forward, to start the next step.
 */
function fitMedian({ prices, weights, size }: Level, forwardIntegral: number, guess: number): number {
  const target = -Math.expm1(-forwardIntegral);
  let median = guess * forwardIntegral;
  for (let round = 0, change = 1; round < 100 && Math.abs(change) > 1e-5; round++) {
    let lost = 0;
    let slope = 0;
    for (let j = 0; j < size; j++) {
      const discount = 1 / (1 + median * weights[j]);
      lost += prices[j] * (1 - discount);
      slope += prices[j] * (1 - discount) * discount;
    }
    change = Math.min(Math.max((target - lost) / slope, -0.5), 1);
    median *= 1 + change;
  }
  for (let j = 0; j < size; j++) weights[j] = 1 / (1 + median * weights[j]);
  return median / forwardIntegral;
}
