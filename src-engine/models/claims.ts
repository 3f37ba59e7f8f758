import type { DailyTable } from '../math/daily-table.ts';
import { DAYS_A_YEAR } from '../time/day.ts';
import { type Coupons, expectedCoupons } from './coupons.ts';
import type { LoanCase } from './model.ts';
import { type Timeline, timelineOf } from './timeline.ts';

/**
 * What is at stake at one stop, valued today on the curves alone. The curves enter a model through these few
 * numbers, which is what lets every loan and every bump share one operator.
 */
export interface Claim {
  /** The discount factor times the survival probability. */
  deflator: number;
  survival: number;
  /** The recovery on default during the step up to this stop, for each unit of default probability. */
  recoveryWorth: number;
  /** That step's expected recovery. Half is counted at each end of the step. */
  recovery: number;
  /** Due at this stop if the loan goes on. */
  hold: number;
  /** Due at this stop if the loan ends here. Infinity where it cannot. */
  exit: number;
}

export interface Claims {
  timeline: Timeline;
  coupons: Coupons;
  /** One for each stop. */
  claims: Claim[];
  /** With no prepayment. */
  plainValue: number;
}

let latest: { loan: LoanCase; funding: DailyTable | undefined; claims: Claims } | undefined;

/** `funding` discounts at the lender's expected funding cost as well. */
export function claimsOf(loan: LoanCase, funding?: DailyTable): Claims {
  if (latest?.loan !== loan || latest.funding !== funding)
    latest = { loan, funding, claims: buildClaims(loan, funding) };
  return latest.claims;
}

/** Over a longer step the timing of default matters, so it is summed month by month. */
const LONGEST_DEFAULT_STEP_DAYS = 100;

function buildClaims(loan: LoanCase, funding: DailyTable | undefined): Claims {
  const timeline = timelineOf(loan);
  const coupons = expectedCoupons(loan);
  const last = timeline.length - 1;
  const discounts = loan.yieldCurve.dailyDiscounts(timeline[last].day);
  const fundingFactors = funding?.upTo(timeline[last].day);
  const { spread } = loan;
  const hazard = loan.credit?.hazard;

  const claims: Claim[] = [];
  let discount = 1;
  let survival = 1;
  let plainValue = 0;
  for (let i = 0; i <= last; i++) {
    const stop = timeline[i];
    const days = i === 0 ? 0 : stop.day - timeline[i - 1].day;
    const pieces = hazard && days > LONGEST_DEFAULT_STEP_DAYS ? Math.ceil(days / 31) : 1;
    const survivalBefore = survival;
    const discountBefore = discount;
    let defaults = 0;
    for (let left = pieces - 1; left >= 0; left--) {
      const day = left === 0 ? stop.day : stop.day - Math.round((days * left) / pieces);
      let nextDiscount = discounts[day];
      if (spread !== 0) nextDiscount *= Math.exp((-spread * day) / DAYS_A_YEAR);
      if (fundingFactors) nextDiscount *= fundingFactors[day];
      if (hazard) {
        const nextSurvival = hazard.factor(day / DAYS_A_YEAR);
        defaults += discountedDefault(discount, nextDiscount, survival, nextSurvival);
        survival = nextSurvival;
      }
      discount = nextDiscount;
    }
    const atStake = hazard ? loan.recovery * stop.balance : 0;
    const recovery = atStake * defaults;
    const meanDiscount =
      survivalBefore - survival > 1e-9 ? defaults / (survivalBefore - survival) : (discountBefore + discount) / 2;
    const deflator = discount * survival;
    const rate = coupons.rates[stop.period];
    const due = deflator * (stop.principal + rate * stop.interestPaid) + recovery / 2;
    const onExit = i === last ? 0 : stop.redemption + rate * stop.interestAccrued;
    const exit = onExit === Infinity ? Infinity : due + deflator * onExit;
    claims.push({ deflator, survival, recoveryWorth: atStake * meanDiscount, recovery, hold: due, exit });
    if (i > 0) claims[i - 1].hold += recovery / 2;
    plainValue += due + recovery / 2;
  }
  return { timeline, coupons, claims, plainValue };
}

/** The value of one unit paid at default within a short step: Simpson's rule on flat forward and hazard rates. */
function discountedDefault(fromDiscount: number, toDiscount: number, fromSurvival: number, toSurvival: number): number {
  if (fromSurvival === toSurvival) return 0;
  const midDiscount = Math.sqrt(fromDiscount * toDiscount);
  const midSurvival = Math.sqrt(fromSurvival * toSurvival);
  const weighted = fromDiscount * fromSurvival + 4 * midDiscount * midSurvival + toDiscount * toSurvival;
  return ((fromSurvival - toSurvival) * weighted) / (fromSurvival + 4 * midSurvival + toSurvival);
}
