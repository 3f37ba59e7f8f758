import { type ReservesNode, treeReserves } from '../../src-engine/models/reserves/tree.ts';
import { fromPercent, toPercent } from '../../src-engine/units.ts';
import type { ReservesInput } from './inputs.ts';
import { type Published, publishedReserves } from './published.ts';

/** Rates are percent for one period. Amounts are for a loan of one unit. */
export interface ReservesFigures {
  riskFreeRate: number;
  defaultPremium: number;
  insurancePrice: number;
  optionValue: number;
  nodes: (ReservesNode & { shortRate: number; defaultProbability: number })[][];
}

export type ReservesResult = ReservesFigures & { published?: Published };

export function calculateReserves(input: ReservesInput): ReservesResult {
  const { shortRates, defaultProbabilities } = input;
  const { riskFreeRate, defaultPremium, nodes } = treeReserves({
    shortRates: shortRates.map((rates) => rates.map(fromPercent)),
    defaultProbabilities: defaultProbabilities.map((probabilities) => probabilities.map(fromPercent)),
  });
  const figures: ReservesFigures = {
    riskFreeRate: toPercent(riskFreeRate),
    defaultPremium: toPercent(defaultPremium),
    insurancePrice: nodes[0][0].insurancePrice,
    optionValue: nodes[0][0].optionValue,
    nodes: nodes.map((date, t) =>
      date.map((node, j) => ({ shortRate: shortRates[t][j], defaultProbability: defaultProbabilities[t][j], ...node })),
    ),
  };
  return { ...figures, published: publishedReserves(input, figures) };
}
