import { Refusal } from '../refusal.ts';
import { type Day, yearsBetween } from '../time/day.ts';
import { addTenor, type Tenor } from '../time/tenor.ts';
import { accruedInterest, type Bond, bondFlows, yieldWeight } from './bond.ts';
import type { LinearPrice } from './exponential-spline.ts';
import { type FitOptions, fitPrices, type PriceFit, wholeYearTenors } from './price-fit.ts';

export interface GovernmentFit extends PriceFit {
  /** Continuous. */
  zeros: { tenor: Tenor; zero: number }[];
}

const [FEWEST_TERMS, MOST_TERMS] = [3, 5];
const BONDS_A_TERM = 5;

/** A risk-free curve from government bond prices: an exponential spline for the discount function. */
export function fitGovernmentBonds(bonds: readonly Bond[], asOf: Day, options: FitOptions): GovernmentFit {
  const prices = bonds.map((bond): LinearPrice => {
    const flows = bondFlows(bond, asOf);
    const price = bond.cleanPrice + accruedInterest(bond, asOf);
    return {
      price,
      weight: yieldWeight(flows, price),
      constant: 0,
      times: flows.map(({ years }) => years),
      loadings: flows.map(({ amount }) => amount),
    };
  });
  const terms = Math.min(Math.max(Math.floor(bonds.length / BONDS_A_TERM), FEWEST_TERMS), MOST_TERMS);
  const fit = fitPrices(bonds, asOf, prices, terms, options);
  const zeros = ['6M', ...wholeYearTenors(asOf, fit.longest)].map((tenor) => {
    const years = yearsBetween(asOf, addTenor(asOf, tenor));
    const discount = fit.spline.at(years);
    if (!(discount > 0)) {
      throw new Refusal(
        `The fit failed: its discount factor is not positive at ${tenor}. Check the longest bonds' prices.`,
      );
    }
    return { tenor, zero: -Math.log(discount) / years };
  });
  return { ...fit, zeros };
}
