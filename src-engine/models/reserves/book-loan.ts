import { Refusal } from '../../refusal.ts';
import { type Claims, claimsOf } from '../claims.ts';
import type { Distribution } from '../lattice/binomial.ts';
import { type DatedLattice, fitDatedLattice } from '../lattice/dated-lattice.ts';
import { exerciseOptimally, followExercise, rollToStop } from '../lattice/exercise.ts';
import { dot, shortRates } from '../lattice/level.ts';
import { bumped } from '../loan-case.ts';
import type { LoanCase } from '../model.ts';
import { withRateDependentHazard } from './risky-lattice.ts';

export interface ReservesRequest {
  distribution: Distribution;
  /** The hazard is proportional to `exp(hazardSlope × short rate)`. */
  hazardSlope: number;
  /** The part of the loan's rate that pays for default. By default, the level premium that is fair today. */
  premium?: number;
}

/** For each unit of today's balance, in the money of the node's date, given that the borrower has survived. */
export interface BookNode {
  shortRate: number;
  hazard: number;
  /** Of being at this node, among the date's nodes. */
  probability: number;
  /** What is owed, less the value of the default-free loan that pays the rate without the premium. */
  financialReserve: number;
  /** The price of the default insurance less that of the premiums still to come. */
  insuranceReserve: number;
  /** Minus the two reserves, less the penalty. Zero where that is negative, or the borrower may not prepay. */
  exerciseGain: number;
  optionValue: number;
  prepay: boolean;
}

export interface BookReserves {
  /** The premium at which today's insurance reserve is nil. */
  fairPremium: number;
  premium: number;
  insurancePrice: number;
  optionValue: number;
  /** Today's value of what the borrower gains on prepaying, by its source. They add up to the option's value. */
  sources: { rates: number; credit: number; penalty: number };
  /** Today, and each payment date before maturity. Nodes run from the highest rate down. */
  dates: { day: number; balance: number; nodes: BookNode[] }[];
}

/** Nodes less likely than this are left out of the tables. */
const LEAST_PROBABILITY = 5e-4;
/** Dates that the borrower is this unlikely to see are left out: their values cannot be divided by it. */
const LEAST_DEFLATOR = 1e-100;

/** Artzner and Delbaen's (1992) split of the incentive to prepay, for a fixed-rate loan on its fitted lattice. */
export function bookReserves(loan: LoanCase, { distribution, hazardSlope, premium: given }: ReservesRequest) {
  if (loan.terms.floating) throw new Refusal('The two reserves are defined for fixed-rate loans only.');
  const safe = claimsOf(bumped(loan, { credit: undefined }));
  const risky = claimsOf(loan);
  const lattice = fitDatedLattice(loan, distribution);
  const { riskyLattice, hazards, extraRecoveries } = withRateDependentHazard(lattice, risky, hazardSlope);
  const { timeline, claims } = risky;
  const { rate } = loan.terms;

  const [safeLoan, safeAnnuity] = [remainingValues(lattice, safe), remainingAnnuities(lattice, safe)];
  const riskyLoan = remainingValues(riskyLattice, risky, extraRecoveries);
  const riskyAnnuity = remainingAnnuities(riskyLattice, risky);
  const today = (values: Float64Array[]): number => dot(lattice.levels[0].prices, values[0]);
  const owed = (stop: number): number =>
    timeline[stop].balance - timeline[stop].principal + rate * timeline[stop].interestAccrued;
  const fairPremium = (today(safeLoan) - today(riskyLoan)) / today(safeAnnuity);
  if (!Number.isFinite(fairPremium))
    throw new Refusal('No interest is left to accrue, so the loan has no level premium.');
  const premium = given ?? fairPremium;

  const reservesAt = (stop: number, node: number) => {
    const financialReserve = owed(stop) - safeLoan[stop][node] + premium * safeAnnuity[stop][node];
    return { financialReserve, insuranceReserve: owed(stop) - riskyLoan[stop][node] - financialReserve };
  };
  const exercise = exerciseOptimally(riskyLattice, risky, extraRecoveries);
  const { prepaid } = followExercise(riskyLattice, risky, exercise);
  const penaltyAt = (stop: number): number =>
    timeline[stop].redemption - (timeline[stop].balance - timeline[stop].principal);
  let [credit, penalty] = [0, 0];
  for (const [stop, prices] of prepaid.entries()) {
    if (claims[stop].deflator < LEAST_DEFLATOR) break;
    prices?.forEach((price, node) => {
      credit -= claims[stop].deflator * price * reservesAt(stop, node).insuranceReserve;
      penalty -= claims[stop].deflator * price * penaltyAt(stop);
    });
  }
  const optionValue = Math.max(risky.plainValue - exercise.value, 0);

  const nodesAt = (stop: number): BookNode[] => {
    const k = lattice.stopLevels[stop];
    const rates = shortRates(lattice.levels[k], lattice.levels[k + 1]);
    const { hold, deflator } = claims[stop];
    const nodes = Array.from(riskyLattice.levels[k].prices, (probability, node): BookNode => {
      const reserves = reservesAt(stop, node);
      const exerciseGain = Math.max(-reserves.financialReserve - reserves.insuranceReserve - penaltyAt(stop), 0);
      const toCome = hold - dueAt(risky, stop) + extraRecoveries[stop][node] + exercise.continuations[k][node];
      const waiting = Math.max(riskyLoan[stop][node] - toCome / deflator, 0);
      const place = { shortRate: rates[node], hazard: hazards[stop][node], probability };
      const prepay = exerciseGain > waiting;
      return { ...place, ...reserves, exerciseGain, optionValue: Math.max(exerciseGain, waiting), prepay };
    });
    return nodes.filter(({ probability }) => probability >= LEAST_PROBABILITY).reverse();
  };
  const paymentDates = new Set(loan.schedule.dates.slice(0, -1));
  const dates = timeline.flatMap(({ day, balance, principal }, stop) =>
    (stop === 0 || paymentDates.has(loan.asOf + day)) && claims[stop].deflator >= LEAST_DEFLATOR
      ? [{ day: loan.asOf + day, balance: balance - principal, nodes: nodesAt(stop) }]
      : [],
  );
  const reserves: BookReserves = {
    fairPremium,
    premium,
    insurancePrice: premium * today(riskyAnnuity) + (fairPremium - premium) * today(safeAnnuity),
    optionValue,
    sources: { rates: optionValue - credit - penalty, credit, penalty },
    dates,
  };
  return reserves;
}

/** What a stop's claim pays for the time up to it, whatever the borrower then does. */
const dueAt = ({ claims }: Claims, stop: number): number => claims[stop].hold - (claims[stop + 1]?.recovery ?? 0) / 2;

/** At each stop's nodes and in that date's money, the worth of `flowAt` each later stop. */
function remaining(lattice: DatedLattice, { claims }: Claims, flowAt: (stop: number, node: number) => number) {
  const tables = claims.map((_, stop) => new Float64Array(lattice.levels[lattice.stopLevels[stop]].size));
  for (let stop = claims.length - 2; stop >= 0; stop--) {
    const withFlow = tables[stop + 1].map((value, node) => value + flowAt(stop + 1, node));
    tables[stop].set(rollToStop(lattice, stop, withFlow));
  }
  return tables;
}

/** Of the contractual payments and recoveries after each stop. */
function remainingValues(lattice: DatedLattice, all: Claims, extra?: readonly Float64Array[]): Float64Array[] {
  const flowAt = (stop: number, node: number): number => all.claims[stop].hold + (extra?.[stop][node] ?? 0);
  return remaining(lattice, all, flowAt).map((values, stop) =>
    values.map((value, node) => (value + flowAt(stop, node) - dueAt(all, stop)) / all.claims[stop].deflator),
  );
}

/** Of one unit more on the rate, less the part of it that has already accrued. */
function remainingAnnuities(lattice: DatedLattice, all: Claims): Float64Array[] {
  const { claims, timeline } = all;
  return remaining(lattice, all, (stop) => claims[stop].deflator * timeline[stop].interestPaid).map((values, stop) =>
    values.map((value) => value / claims[stop].deflator - timeline[stop].interestAccrued),
  );
}
