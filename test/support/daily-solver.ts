// A slow solver that shares no method with the sweep: a fine Markov chain, stepped and fitted a day at a time.
import { isLockedOut, penaltyOn } from '../../src-engine/loans/penalty.ts';
import { accruedFraction } from '../../src-engine/loans/schedule.ts';
import type { LoanCase } from '../../src-engine/models/model.ts';

const DAY = 1 / 365;

interface Chain {
  levels: number[];
  start: number;
  up: number[];
  down: number[];
}

function chainOn(
  levels: number[],
  start: number,
  drift: (level: number) => number,
  variance: (level: number) => number,
): Chain {
  const moves = levels.map((level, i) => {
    const [above, below] = [levels[i + 1] - level, level - levels[i - 1]];
    const mean = drift(level) * DAY;
    const square = variance(level) * DAY + mean ** 2;
    if (i === 0) return [Math.min(mean / above, 1), 0];
    if (i === levels.length - 1) return [0, -mean / below];
    const both = [
      (square + mean * below) / (above * (above + below)),
      (square - mean * above) / (below * (above + below)),
    ];
    // Far out in the tails the drift swamps the noise, and the chain just follows it.
    if (Math.min(...both) >= 0 && both[0] + both[1] <= 1) return both;
    return mean > 0 ? [Math.min(mean / above, 1), 0] : [0, Math.min(-mean / below, 1)];
  });
  return { levels, start, up: moves.map(([up]) => up), down: moves.map(([, down]) => down) };
}

function rateChain({ settings: { hullWhite } }: LoanCase, years: number): Chain {
  const spacing = hullWhite.volatility * Math.sqrt(3 * DAY);
  const half = Math.ceil((6 * hullWhite.volatility * Math.sqrt(years)) / spacing);
  const levels = Array.from({ length: 2 * half + 1 }, (_, i) => (i - half) * spacing);
  return chainOn(
    levels,
    half,
    (rate) => -hullWhite.meanReversion * rate,
    () => hullWhite.volatility ** 2,
  );
}

function intensityChain({ settings: { intensity }, credit }: LoanCase): Chain {
  const { meanReversion, volatility } = intensity;
  const level = credit!.hazard.integral(5) / 5;
  const start = Math.floor(Math.sqrt(level) / ((volatility / 2) * Math.sqrt(3 * DAY)));
  const spacing = Math.sqrt(level) / start;
  const count = start + Math.ceil((4 * volatility) / Math.sqrt(2 * meanReversion) / spacing);
  const levels = Array.from({ length: count }, (_, i) => (i * spacing) ** 2);
  return chainOn(
    levels,
    start,
    (hazard) => meanReversion * (level - hazard),
    (hazard) => volatility ** 2 * hazard,
  );
}

/** For each day, what the chain's own discounts must be multiplied by to give back the curve. */
function fitted({ levels, start, up, down }: Chain, factorOn: (day: number) => number, days: number): number[] {
  const halves = levels.map((level) => Math.exp((-level * DAY) / 2));
  let prices = levels.map((_, i) => Number(i === start));
  return Array.from({ length: days }, (_, day) => {
    const held = prices.map((price, i) => price * halves[i]);
    prices = held.map(
      (price, i) =>
        halves[i] * (price * (1 - up[i] - down[i]) + (held[i - 1] * up[i - 1] || 0) + (held[i + 1] * down[i + 1] || 0)),
    );
    const scale = factorOn(day + 1) / prices.reduce((sum, price) => sum + price);
    prices = prices.map((price) => price * scale);
    return scale;
  });
}

/** The value of one unit of balance. `credit` makes the intensity random, with any liquidity regimes, and not the rate. */
export function solveDaily(loan: LoanCase, driver: 'rates' | 'credit'): number {
  const { terms, schedule, asOf, yieldCurve, credit } = loan;
  const days = schedule.dates.at(-1)! - asOf;
  const discountOn = (day: number) => yieldCurve.discount(day * DAY);
  const survivalOn = (day: number) => credit?.hazard.factor(day * DAY) ?? 1;
  const chain = driver === 'rates' ? rateChain(loan, days * DAY) : intensityChain(loan);
  const scales = fitted(chain, driver === 'rates' ? discountOn : survivalOn, days);
  const { levels, up, down } = chain;
  const halves = levels.map((level) => Math.exp((-level * DAY) / 2));
  const { costs, transitionRates, current } = loan.settings.liquidity ?? {
    costs: [0],
    transitionRates: [[0]],
    current: 0,
  };
  const rateOf = (period: number) => {
    if (!terms.floating || period === 0) return terms.rate;
    const growth = discountOn(schedule.starts[period] - asOf) / discountOn(schedule.dates[period] - asOf);
    return (growth - 1) / schedule.fractions[period] + terms.floating.margin!;
  };

  let period = schedule.dates.length - 1;
  const due = () =>
    schedule.principal[period] + schedule.balances[period] * rateOf(period) * schedule.fractions[period];
  let values = costs.map(() => new Float64Array(levels.length).fill(due()));
  for (let day = days - 1; day >= 0; day--) {
    const balance = schedule.balances[period];
    const other = driver === 'rates' ? survivalOn(day + 1) / survivalOn(day) : discountOn(day + 1) / discountOn(day);
    const paid = period > 0 && asOf + day === schedule.dates[period - 1];
    const allowed =
      (terms.prepay === 'anytime' || (paid && terms.prepay !== 'none')) && !isLockedOut(terms, asOf + day);
    const accrued = rateOf(period) * accruedFraction(schedule, period, asOf + day);
    const redemption = allowed ? balance * (1 + penaltyOn(terms, asOf + day) + accrued) : Infinity;
    if (paid) period--;
    const payment = paid ? due() : 0;
    const later = values;
    values = costs.map((cost, regime) => {
      const mixed = later[regime].map(
        (value, i) =>
          halves[i] * later.reduce((sum, line, to) => sum + transitionRates[regime][to] * DAY * line[i], value),
      );
      const extra = Math.exp(-(cost + loan.spread) * DAY);
      return mixed.map((value, i) => {
        const mean = value + (up[i] * (mixed[i + 1] - value) || 0) + (down[i] * (mixed[i - 1] - value) || 0);
        const own =
          scales[day] *
          halves[i] ** 2 *
          (1 + (up[i] * (halves[i + 1] / halves[i] - 1) || 0) + (down[i] * (halves[i - 1] / halves[i] - 1) || 0));
        const [discount, survival] = driver === 'rates' ? [own, other] : [other, own];
        const recovered = loan.recovery * balance * (1 - survival) * Math.sqrt(discount * extra);
        return payment + Math.min(scales[day] * halves[i] * mean * other * extra + recovered, redemption);
      });
    });
  }
  return values[current][chain.start];
}
