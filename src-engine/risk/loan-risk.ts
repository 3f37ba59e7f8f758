import { emptyKeyRates, KEY_TENORS } from '../curves/key-rates.ts';
import { meanOf } from '../math/batches.ts';
import type { BatchExposures, SimulatedExplanation } from '../models/behaviour/simulation/model.ts';
import type { Explanation, LoanCase, LoanModel, Price } from '../models/model.ts';
import { DAYS_A_YEAR } from '../time/day.ts';
import { tenorYears } from '../time/tenor.ts';
import { BASIS_POINT } from '../units.ts';
import {
  dayLater,
  RATE_BUMP,
  withEachQuoteWider,
  withKeyRateMoved,
  withMoreCreditVolatility,
  withMoreVolatility,
  withRatesMoved,
} from './bumps.ts';
import { firstOrderRisk, type FirstOrderRisk } from './first-order.ts';
import type { Risk } from './measures.ts';

/** One model's prices of a loan under each bump. A bump that cannot move the price holds the base price. */
export interface Repricing {
  base: Explanation;
  /** From a simulation that gives exposures: each batch's first-order risk. */
  batchSlopes?: FirstOrderRisk[];
  up: Price;
  down: Price;
  moreVolatile: Price;
  moreCreditVolatile: Price;
  tomorrow: Price | undefined;
  /** Only where the model gives no exposures: each key rate up and down, and each credit quote wider. */
  keyRates: [Price, Price][];
  quotes: Price[];
}

export interface Repricings {
  loan: Repricing;
  plain: Repricing;
  day: ReturnType<typeof dayLater>;
}

/** The plain loan is priced straight after the loan under each bump, since the two share their claims. */
export function reprice(
  loan: LoanCase,
  model: LoanModel,
  plain: LoanModel,
  base: SimulatedExplanation,
  plainBase: Explanation,
): Repricings {
  const both = (bump: LoanCase | undefined): [Price, Price] =>
    bump ? [model.price(bump), plain.price(bump)] : [base, plainBase];
  const { floating } = loan.terms;
  const hasLimits = floating?.floor !== undefined || floating?.cap !== undefined;
  const day = dayLater(loan);
  const up = both(withRatesMoved(loan, RATE_BUMP));
  const down = both(withRatesMoved(loan, -RATE_BUMP));
  const moreVolatile = both(model.fixedRates && !hasLimits ? undefined : withMoreVolatility(loan));
  const moreCreditVolatile = both(
    model.randomCredit && loan.credit ? withMoreCreditVolatility(loan, loan.credit) : undefined,
  );
  const batchSlopes = base.batchExposures?.map((exposures) => slopesOfBatch(loan, base, exposures));
  const keyRates = base.exposures || batchSlopes ? [] : bumpKeyRates(loan, model, base);
  const quotes = base.exposures || batchSlopes ? [] : withEachQuoteWider(loan).map((bump) => model.price(bump));
  const tomorrow = day.loan && both(day.loan);
  const side = (index: 0 | 1, explanation: Explanation): Repricing => ({
    base: explanation,
    up: up[index],
    down: down[index],
    moreVolatile: moreVolatile[index],
    moreCreditVolatile: moreCreditVolatile[index],
    tomorrow: tomorrow?.[index],
    keyRates,
    quotes,
  });
  return { loan: batchSlopes ? { ...side(0, base), batchSlopes } : side(0, base), plain: side(1, plainBase), day };
}

function slopesOfBatch(loan: LoanCase, base: Explanation, { flows, watched }: BatchExposures): FirstOrderRisk {
  const slopes = firstOrderRisk(base.flows.days, flows, loan.credit);
  const { keyRateDv01 } = firstOrderRisk(watched.days, { rate: watched.rate, hazard: [] }, undefined);
  return { ...slopes, keyRateDv01: slopes.keyRateDv01.map((amount, key) => amount + keyRateDv01[key]) };
}

const meanSlopes = (batches: readonly FirstOrderRisk[]): FirstOrderRisk => ({
  keyRateDv01: batches[0].keyRateDv01.map((_, key) => meanOf(batches.map((batch) => batch.keyRateDv01[key]))),
  cs01ByTenor: batches[0].cs01ByTenor.map((_, tenor) => meanOf(batches.map((batch) => batch.cs01ByTenor[tenor]))),
});

function bumpKeyRates(loan: LoanCase, model: LoanModel, base: Price): [Price, Price][] {
  // A behavioural borrower may watch a market rate that reaches past the loan's maturity.
  const reach = model.optimal
    ? (loan.schedule.dates[loan.schedule.dates.length - 1] - loan.asOf) / DAYS_A_YEAR
    : Infinity;
  return KEY_TENORS.map((_, key) =>
    key > 0 && tenorYears(KEY_TENORS[key - 1]) >= reach
      ? [base, base]
      : [model.price(withKeyRateMoved(loan, key, RATE_BUMP)), model.price(withKeyRateMoved(loan, key, -RATE_BUMP))],
  );
}

/** In the loan's currency. `batch` reads one batch of a simulation's paths in place of the mean. */
export function riskOf(
  loan: LoanCase,
  prices: Repricing,
  day: Repricings['day'],
  batch?: number,
): { risk: Risk; cs01ByTenor: number[] } {
  const read = (price: Price): number => (batch === undefined ? price.value : (price.batches?.[batch] ?? price.value));
  const { balance } = loan.terms;
  const { flows, exposures } = prices.base;
  const value = read(prices.base);
  const { batchSlopes } = prices;
  let slopes: FirstOrderRisk;
  if (batchSlopes) slopes = batch === undefined ? meanSlopes(batchSlopes) : batchSlopes[batch];
  else slopes = exposures ? firstOrderRisk(flows.days, exposures, loan.credit) : bumpedSlopes(prices, read);
  const keyRateDv01 = slopes.keyRateDv01.map((amount) => balance * amount);
  const cs01ByTenor = slopes.cs01ByTenor.map((amount) => balance * amount);
  const risk: Risk = {
    dv01: sum(keyRateDv01),
    curvature: (balance * (read(prices.up) + read(prices.down) - 2 * value)) / RATE_BUMP ** 2,
    cs01: sum(cs01ByTenor),
    jumpToDefault: balance * (loan.recovery - value),
    vega: balance * (read(prices.moreVolatile) - value),
    theta: balance * (day.paid + (prices.tomorrow ? day.balance * read(prices.tomorrow) : 0) - value),
    creditVega: balance * (read(prices.moreCreditVolatile) - value),
    fundingDv01: balance * spreadDv01(prices.base),
    keyRateDv01,
  };
  return { risk, cs01ByTenor };
}

const sum = (amounts: readonly number[]): number => amounts.reduce((total, amount) => total + amount, 0);

/** A funding cost discounts every flow and moves no coupon, and the optimal policy's own change is of second order. */
function spreadDv01({ flows }: Explanation): number {
  let weighted = 0;
  for (let i = 1; i < flows.days.length; i++) {
    const promised = flows.interest[i] + flows.principal[i] + flows.prepayment[i];
    weighted += promised * flows.days[i] + (flows.recovery[i] * (flows.days[i - 1] + flows.days[i])) / 2;
  }
  if (flows.days[0] > 0)
    weighted += (flows.interest[0] + flows.principal[0] + flows.prepayment[0] + flows.recovery[0] / 2) * flows.days[0];
  return (weighted / DAYS_A_YEAR) * BASIS_POINT;
}

/** What the key rates' bumps leave of the parallel one is shared out by size, so that they add up to the DV01. */
function bumpedSlopes(prices: Repricing, read: (price: Price) => number): FirstOrderRisk {
  const slope = (up: Price, down: Price): number => ((read(down) - read(up)) / 2) * (BASIS_POINT / RATE_BUMP);
  const slopes = prices.keyRates.map(([up, down]) => slope(up, down));
  const size = sum(slopes.map(Math.abs));
  const rest = slope(prices.up, prices.down) - sum(slopes);
  return {
    keyRateDv01: size === 0 ? emptyKeyRates() : slopes.map((amount) => amount + (rest * Math.abs(amount)) / size),
    cs01ByTenor: prices.quotes.map((price) => read(prices.base) - read(price)),
  };
}
