import { claimsOf } from '../claims.ts';
import { plainModel } from '../contractual.ts';
import { flowsAndExposures } from '../explanation.ts';
import { fundingChain } from '../factors/liquidity.ts';
import { bumped } from '../loan-case.ts';
import type { Explanation, Exposures, LoanCase, LoanModel, Price } from '../model.ts';
import { sweepBack } from './backward.ts';
import { sweepBoundary } from './boundary.ts';
import { type Drivers, intensityOf, intensitySetting, LEVEL_YEARS, withIntensity } from './drivers.ts';
import { sweepForward } from './forward.ts';
import { spaceOf } from './space.ts';

const FELLER_NOTICE =
  'The intensity parameters break the Feller condition, so the intensity can touch zero. The value allows for that.';
const REGIMES_NOTICE = 'Liquidity regimes apply in the credit and joint models only, and are left out here.';

/** Optimal prepayment, by the shared-operator sweep. */
export function sweepModel(name: string, drivers: Drivers): LoanModel {
  const fundingOf = (loan: LoanCase) => (drivers.credit ? fundingChain(loan.settings.liquidity)?.discounts : undefined);
  const plain = plainModel(name, fundingOf);

  function price(loan: LoanCase): Price {
    if (loan.terms.prepay === 'none') return plain.price(loan);
    const claims = claimsOf(loan, fundingOf(loan));
    return { value: Math.min(sweepBack(loan, spaceOf(loan, drivers), claims, false).value, claims.plainValue) };
  }

  function explain(loan: LoanCase): Explanation {
    if (loan.terms.prepay === 'none') return plain.explain(loan);
    const claims = claimsOf(loan, fundingOf(loan));
    const space = spaceOf(loan, drivers);
    const policy = sweepBack(loan, space, claims, true);
    if (policy.value >= claims.plainValue) return plain.explain(loan);
    const { flows, exposures } = flowsAndExposures(claims, sweepForward(loan, space, claims, policy));
    if (space.credit) exposures.hazardLevel = levelExposure(loan, policy.value);
    return { value: policy.value, flows, exposures };
  }

  /** An intensity that reverts to the curve's own level grows more volatile as spreads widen. */
  function levelExposure(loan: LoanCase, value: number): Exposures['hazardLevel'] {
    const { credit, settings } = loan;
    const level = intensityOf(loan)?.longRun;
    if (!credit || level === undefined || intensitySetting(settings, credit).longRun !== undefined) return undefined;
    const bump = level / 50;
    const moved = price(bumped(loan, { settings: withIntensity(settings, credit, { longRun: level + bump }) }));
    return { years: LEVEL_YEARS, exposure: (value - moved.value) / bump / LEVEL_YEARS };
  }

  function notices(loan: LoanCase): string[] {
    if (!drivers.credit) return loan.settings.liquidity ? [REGIMES_NOTICE] : [];
    const intensity = loan.terms.prepay === 'none' ? undefined : intensityOf(loan);
    return intensity && 2 * intensity.meanReversion * intensity.longRun < intensity.volatility ** 2
      ? [FELLER_NOTICE]
      : [];
  }

  const boundary = (loan: LoanCase) => sweepBoundary(loan, drivers);
  return {
    name,
    optimal: true,
    plain,
    randomCredit: drivers.credit,
    fixedRates: !drivers.rates,
    price,
    explain,
    boundary,
    notices,
  };
}

export const hullWhiteModel = sweepModel('rates', { rates: true, credit: false, fineness: 1 });
export const creditModel = sweepModel('credit', { rates: false, credit: true, fineness: 1 });
export const jointModel = sweepModel('joint', { rates: true, credit: true, fineness: 1 });
