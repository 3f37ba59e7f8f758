import { FlatRates } from '../curves/flat-rates.ts';
import type { YieldCurve } from '../curves/yield-curve.ts';
import { findRoot } from '../math/roots.ts';
import { Refusal } from '../refusal.ts';
import { type Day, yearsBetween } from '../time/day.ts';
import { byTenor, type Tenor } from '../time/tenor.ts';
import { BASIS_POINT } from '../units.ts';
import { type CdsContract, cdsContract, type CdsConvention } from './cds-contract.ts';
import type { CreditCurve, SpreadSensitivity } from './credit-curve.ts';
import { requireLossOnDefault } from './recovery.ts';

export interface CdsQuote {
  tenor: Tenor;
  /** The par spread, or the running coupon that goes with `upfront`. */
  spread: number;
  /** Clean, paid by the buyer of protection, as a share of notional. */
  upfront?: number;
}

export interface CdsQuotes {
  name: string;
  recovery: number;
  convention: CdsConvention;
  /** Take a hazard of zero where a quote needs a negative one. */
  floorHazard?: boolean;
  quotes: readonly CdsQuote[];
}

export interface CdsPillar extends CdsQuote {
  date: Day;
  /** The par spread that the finished curve gives. */
  parSpread: number;
  /** The curve's price less the quote, as a running spread. Zero unless the hazard was floored. */
  repricingError: number;
  floored: boolean;
}

/** Raised where flooring would let the curve through. */
export class NegativeHazard extends Refusal {}

/**
 * `solved` reprices its quote. `carried` keeps the hazard before it, because so few survive that any hazard would do.
 */
type Outcome = 'solved' | 'floored' | 'carried';

/** A year: default is then expected within hours. */
const HIGHEST_HAZARD = 1000;
/** Of notional. */
const NEGLIGIBLE_VALUE = 1e-12;
const NEGLIGIBLE_SURVIVAL = 1e-7;

/** Fits a hazard that is flat between maturities, so that each quote is repriced exactly. */
export function bootstrapCds(
  asOf: Day,
  yieldCurve: YieldCurve,
  inputs: CdsQuotes,
): { curve: CreditCurve; pillars: CdsPillar[] } {
  const { name, recovery, convention } = inputs;
  requireLossOnDefault(recovery);
  if (inputs.quotes.length === 0) throw new Refusal('There are no quotes.');
  const quotes = inputs.quotes.toSorted(byTenor);
  const contracts = quotes.map(({ tenor }) => cdsContract(convention, asOf, tenor, yieldCurve));
  const times = contracts.map(({ maturity }) => yearsBetween(asOf, maturity));
  const rates: number[] = [];
  const outcomes: Outcome[] = [];
  for (const [i, quote] of quotes.entries()) {
    if (i > 0 && times[i] <= times[i - 1]) {
      throw new Refusal(`The ${quotes[i - 1].tenor} and ${quote.tenor} quotes end on the same date. Keep one of them.`);
    }
    const knownTimes = times.slice(0, i + 1);
    const trial = (rate: number): FlatRates => new FlatRates(knownTimes, [...rates, rate]);
    const value = (rate: number): number => buyersValue(contracts[i], trial(rate), recovery, quote);
    const outcome = outcomeOf(trial(0).factor(times[i]), value(0));
    if (outcome === 'floored' && !inputs.floorHazard) {
      const cause =
        i === 0
          ? 'it is below the price of a contract with no default risk'
          : `it is too low after ${quotes[i - 1].tenor}`;
      throw new NegativeHazard(
        `The ${quote.tenor} quote needs a negative hazard rate: ${cause}. Correct the quote, or floor the hazard at zero.`,
      );
    }
    outcomes.push(outcome);
    rates.push(outcome === 'solved' ? solveHazard(value, quote, recovery) : outcome === 'carried' ? rates[i - 1] : 0);
  }
  const hazard = new FlatRates(times, rates);
  const pillars = quotes.map((quote, i): CdsPillar => {
    const { protection, annuity } = contracts[i].legs(hazard);
    const parSpread = ((1 - recovery) * protection) / annuity;
    const repricingError = outcomes[i] === 'solved' ? 0 : parSpread - quote.spread - (quote.upfront ?? 0) / annuity;
    return { ...quote, date: contracts[i].maturity, parSpread, repricingError, floored: outcomes[i] === 'floored' };
  });
  const sensitivities = spreadSensitivities(hazard, recovery, contracts, pillars, outcomes);
  return { curve: { name, recovery, hazard, sensitivities }, pillars };
}

function buyersValue(contract: CdsContract, hazard: FlatRates, recovery: number, quote: Omit<CdsQuote, 'tenor'>) {
  const { protection, annuity } = contract.legs(hazard);
  return (1 - recovery) * protection - quote.spread * annuity - (quote.upfront ?? 0);
}

function outcomeOf(survivalSoFar: number, valueWithNoMoreDefaults: number): Outcome {
  if (survivalSoFar < NEGLIGIBLE_SURVIVAL && Math.abs(valueWithNoMoreDefaults) < 1e-6) return 'carried';
  return valueWithNoMoreDefaults > NEGLIGIBLE_VALUE ? 'floored' : 'solved';
}

function solveHazard(value: (rate: number) => number, quote: CdsQuote, recovery: number): number {
  if (value(0) >= 0) return 0;
  for (let high = 0.01 + (3 * quote.spread) / (1 - recovery); ; high *= 4) {
    const rate = findRoot(value, 0, high, { tolerance: 1e-13 });
    if (rate !== undefined) return rate;
    if (high > HIGHEST_HAZARD) {
      throw new Refusal(
        `No hazard rate fits the ${quote.tenor} quote: it costs more than certain default would pay. Check the quote, its unit and the recovery.`,
      );
    }
  }
}

/**
 * Each contract stays at par as its spread moves, and depends only on the hazards up to its own. That is a triangular
 * system for the hazards' changes, so nothing is rebuilt. An upfront quote moves by 1 bp of its par spread.
 */
function spreadSensitivities(
  hazard: FlatRates,
  recovery: number,
  contracts: readonly CdsContract[],
  pillars: readonly CdsPillar[],
  outcomes: readonly Outcome[],
): SpreadSensitivity[] {
  const bumps = hazard.rates.map((rate, j) => {
    const size = 1e-5 * (1 + rate);
    const moved = (by: number): FlatRates => new FlatRates(hazard.times, hazard.rates.with(j, rate + by));
    return { size, up: moved(size), down: moved(-size) };
  });
  const slopes = contracts.map((contract, i) => {
    const value = (moved: FlatRates): number =>
      buyersValue(contract, moved, recovery, { spread: pillars[i].parSpread });
    return bumps.slice(0, i + 1).map(({ size, up, down }) => (value(up) - value(down)) / (2 * size));
  });
  return pillars.map(({ tenor }, quote) => {
    const hazardChanges: number[] = [];
    for (const [i, outcome] of outcomes.entries()) {
      const dearer = i === quote ? BASIS_POINT * contracts[i].legs(hazard).annuity : 0;
      const covered = hazardChanges.reduce((sum, change, j) => sum + change * slopes[i][j], 0);
      if (outcome === 'solved') hazardChanges.push((dearer - covered) / slopes[i][i]);
      else hazardChanges.push(outcome === 'carried' ? hazardChanges[i - 1] : 0);
    }
    return { tenor, hazardChanges };
  });
}
