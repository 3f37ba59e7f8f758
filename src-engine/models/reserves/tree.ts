import { Refusal } from '../../refusal.ts';

/** Date `t` has 2^t nodes, and node `j` leads to `2j` and `2j + 1` with equal probability. Rates are for one period. */
export interface ReservesTree {
  shortRates: readonly (readonly number[])[];
  /** Of default at the next date. Default pays nothing, not even that date's interest. */
  defaultProbabilities: readonly (readonly number[])[];
}

/** For a loan of one unit, discounted to date 0, given that the borrower has survived to the node. */
export interface ReservesNode {
  discountFactor: number;
  /** Of the payments that default would take from the lender. */
  insurancePrice: number;
  /** Par less the value of the default-free loan. */
  financialReserve: number;
  /** The price of the insurance less that of the premiums still to come. */
  insuranceReserve: number;
  exerciseGain: number;
  optionValue: number;
  prepay: boolean;
}

export interface Reserves {
  riskFreeRate: number;
  defaultPremium: number;
  nodes: ReservesNode[][];
}

/** Gains smaller than this are rounding, as at date 0 where both reserves are nil. */
const NEGLIGIBLE = 1e-13;

/** Artzner and Delbaen (1992): a bullet loan's level rate and default premium, its two reserves, and its option. */
export function treeReserves({ shortRates, defaultProbabilities }: ReservesTree): Reserves {
  /** Each node's value in its own date's money, from what `payoff` makes of the next date's mean value. */
  const rollBack = (atMaturity: number, payoff: (next: number, t: number, j: number) => number): number[][] => {
    const values: number[][] = [];
    for (let t = shortRates.length - 1; t >= 0; t--) {
      values[t] = shortRates[t].map((rate, j) => payoff(meanAfter(values, t, j, atMaturity), t, j) / (1 + rate));
    }
    return values;
  };
  const survival = (t: number, j: number): number => 1 - defaultProbabilities[t][j];

  const riskFreeRate = (1 - rollBack(1, (next) => next)[0][0]) / rollBack(0, (next) => 1 + next)[0][0];
  const safeLoan = rollBack(1, (next) => riskFreeRate + next);
  const annuity = rollBack(0, (next, t, j) => survival(t, j) * (1 + next));
  if (annuity[0][0] === 0) throw new Refusal('Default at date 1 is certain, so no premium can pay for it.');
  const insurance = rollBack(
    0,
    (next, t, j) => defaultProbabilities[t][j] * (riskFreeRate + meanAfter(safeLoan, t, j, 1)) + survival(t, j) * next,
  );
  const defaultPremium = insurance[0][0] / annuity[0][0];

  const financial = (t: number, j: number): number => tidy(1 - safeLoan[t][j]);
  const insured = (t: number, j: number): number => tidy(insurance[t][j] - defaultPremium * annuity[t][j]);
  const gain = (t: number, j: number): number => Math.max(tidy(-financial(t, j) - insured(t, j)), 0);
  const option = rollBack(0, (next, t, j) => Math.max(gain(t, j) * (1 + shortRates[t][j]), survival(t, j) * next));

  const nodes: ReservesNode[][] = [];
  for (const [t, rates] of shortRates.entries()) {
    nodes[t] = rates.map((_, j) => {
      const discountFactor = t === 0 ? 1 : nodes[t - 1][j >> 1].discountFactor / (1 + shortRates[t - 1][j >> 1]);
      return {
        discountFactor,
        insurancePrice: discountFactor * insurance[t][j],
        financialReserve: discountFactor * financial(t, j),
        insuranceReserve: discountFactor * insured(t, j),
        exerciseGain: discountFactor * gain(t, j),
        optionValue: discountFactor * option[t][j],
        prepay: gain(t, j) > 0 && gain(t, j) >= option[t][j] - NEGLIGIBLE,
      };
    });
  }
  return { riskFreeRate, defaultPremium, nodes };
}

const tidy = (amount: number): number => (Math.abs(amount) < NEGLIGIBLE ? 0 : amount);

function meanAfter(values: readonly number[][], t: number, j: number, atMaturity: number): number {
  const next = values[t + 1];
  return next ? (next[2 * j] + next[2 * j + 1]) / 2 : atMaturity;
}
