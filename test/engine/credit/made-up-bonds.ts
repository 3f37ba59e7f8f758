import type { RecoveryAssumption } from '../../../src-engine/credit/adjusted-flows.ts';
import { accruedInterest, type Bond, bondFlows, type BondTerms } from '../../../src-engine/credit/bond.ts';
import { seededRandom } from '../../../src-engine/math/random.ts';
import { asOf, yieldCurve } from './fixtures.ts';

export const RECOVERY = 0.4;

/** Each assumption's textbook price, written apart from the product's flows. */
export function textbookPrice(terms: BondTerms, survival: (years: number) => number, assumption: RecoveryAssumption) {
  const flows = bondFlows(terms, asOf);
  const share = (alive: number) =>
    assumption === 'face'
      ? alive
      : assumption === 'market-value'
        ? alive ** (1 - RECOVERY)
        : RECOVERY + (1 - RECOVERY) * alive;
  let price = flows.reduce(
    (sum, { years, amount }) => sum + amount * yieldCurve.discount(years) * share(survival(years)),
    0,
  );
  for (let day = 0; assumption === 'face' && day < terms.maturity - asOf; day++) {
    price += RECOVERY * yieldCurve.discount((day + 0.5) / 365) * (survival(day / 365) - survival((day + 1) / 365));
  }
  return price;
}

/** Bonds of up to 20 years, priced from a known survival curve, with noise in yield terms. */
export function madeUpBonds(
  count: number,
  survival: (years: number) => number,
  assumption: RecoveryAssumption,
  noise = 0,
): Bond[] {
  const random = seededRandom(count);
  return Array.from({ length: count }, (_, i) => {
    const years = 0.5 + (19.4 * i) / (count - 1);
    const terms: BondTerms = {
      coupon: Math.round(16 + 48 * random.uniform()) / 800,
      maturity: asOf + Math.round(365 * years),
      frequency: 'semiannual',
      dayCount: '30/360',
    };
    const price = textbookPrice(terms, survival, assumption) * Math.exp(noise * years * random.normal());
    return { ...terms, cleanPrice: price - accruedInterest(terms, asOf) };
  });
}
