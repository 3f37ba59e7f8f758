import type { Claims } from './claims.ts';
import type { ExpectedFlows, Exposures } from './model.ts';

/** How much of the loan meets one stop, as state prices divided by the stop's deflator: 1 is all of it. */
export interface Presence {
  arriving: number;
  prepaying: number;
  /** The value, beyond the curves' own, of the next step's recovery on the loans that go on. */
  extraRecovery: number;
  /** The same for a floater's next interest. */
  extraInterest: number;
  /** The change in that for each unit added to the integral of the forward rate over the step. */
  extraInterestSlope: number;
}

export const presence = (arriving: number, prepaying: number): Presence => ({
  arriving,
  prepaying,
  extraRecovery: 0,
  extraInterest: 0,
  extraInterestSlope: 0,
});

const NO_PRESENCE = presence(0, 0);

/** With the exercise policy held fixed, the value is linear in the deflators: flows and exposures follow from it. */
export function flowsAndExposures(
  { timeline, coupons, claims }: Claims,
  presences: readonly Presence[],
): { flows: ExpectedFlows; exposures: Exposures } {
  const flows: ExpectedFlows = {
    days: [],
    interest: [],
    principal: [],
    prepayment: [],
    recovery: [],
    prepaidShare: [],
  };
  const rate: number[] = [];
  const hazard: number[] = [];
  let periodStart = 0;
  let reset = 0;
  for (let i = 0; i < timeline.length; i++) {
    const stop = timeline[i];
    const claim = claims[i];
    const { arriving } = presences[i];
    const prepaying = stop.redemption === Infinity ? 0 : presences[i].prepaying;
    const before = i === 0 ? NO_PRESENCE : presences[i - 1];
    const exposed = (before.arriving - before.prepaying + arriving) / 2;

    const annuity = claim.deflator * (arriving * stop.interestPaid + prepaying * stop.interestAccrued);
    const interest = annuity * coupons.rates[stop.period] + before.extraInterest;
    const principal = claim.deflator * arriving * stop.principal;
    const prepayment = prepaying === 0 ? 0 : claim.deflator * prepaying * stop.redemption;
    const recovery = exposed * claim.recovery + before.extraRecovery;
    flows.days.push(stop.day);
    flows.interest.push(interest);
    flows.principal.push(principal);
    flows.prepayment.push(prepayment);
    flows.recovery.push(recovery);
    flows.prepaidShare.push(arriving > 1e-9 ? Math.min(Math.max(prepaying / arriving, 0), 1) : 0);

    const promised = interest + principal + prepayment;
    rate.push(promised + recovery / 2);
    const laterShare = before.extraRecovery === 0 ? 0 : claim.survival / (claims[i - 1].survival + claim.survival);
    hazard.push(promised + laterShare * before.extraRecovery - exposed * claim.recoveryWorth * claim.survival);
    if (i === 0) continue;
    rate[i - 1] += recovery / 2 + before.extraInterestSlope;
    rate[i] -= before.extraInterestSlope;
    hazard[i - 1] += exposed * claim.recoveryWorth * claims[i - 1].survival + (1 - laterShare) * before.extraRecovery;

    // A floater's coupon follows the forward rate between the ends of its period.
    reset += annuity * coupons.slopes[stop.period];
    if (i + 1 < timeline.length && timeline[i + 1].period === stop.period) continue;
    rate[periodStart] += reset;
    rate[i] -= reset;
    periodStart = i;
    reset = 0;
  }
  return { flows, exposures: { rate, hazard } };
}
