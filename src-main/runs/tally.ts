import { type CashFlowLadder, emptyLadder } from '../../src-engine/risk/cash-flow-ladder.ts';
import { addExactly, addFigures, FIGURE_NAMES, noFigures } from './figures.ts';

/** Amounts by name. A list of pairs, since the names are users' text. */
export type Counts = [name: string, amount: number][];

export interface CurrencyTally {
  currency: string;
  count: number;
  /** In the order of `FIGURE_NAMES`. */
  figures: number[];
  ladder: CashFlowLadder;
  /** By the tenor, a space and the credit curve's name. */
  cs01: Counts;
  optionCs01: Counts;
}

/** What valued loans add up to. Tallies add and subtract, so a run after an edit needs only the loans that changed. */
export interface Tally {
  currencies: CurrencyTally[];
  models: Counts;
  notices: Counts;
  failedCount: number;
  maturedCount: number;
  withoutCreditCount: number;
}

export const emptyTally = (): Tally => ({
  currencies: [],
  models: [],
  notices: [],
  failedCount: 0,
  maturedCount: 0,
  withoutCreditCount: 0,
});

export const emptyCurrencyTally = (currency: string): CurrencyTally => ({
  currency,
  count: 0,
  figures: noFigures(),
  ladder: emptyLadder(),
  cs01: [],
  optionCs01: [],
});

function addCounts(total: Counts, counts: Counts, weight: number): Counts {
  const sums = new Map(total);
  for (const [name, amount] of counts) sums.set(name, addExactly(sums.get(name) ?? 0, weight * amount));
  return [...sums].filter(([, amount]) => amount !== 0);
}

/** `rate` multiplies the amounts, and `sign` the amounts and the count. */
export function addCurrencyTally(total: CurrencyTally, tally: CurrencyTally, sign: 1 | -1, rate = 1): void {
  total.count += sign * tally.count;
  addFigures(total.figures, tally.figures, sign * rate);
  for (const kind of Object.keys(total.ladder) as (keyof CashFlowLadder)[])
    addFigures(total.ladder[kind], tally.ladder[kind], sign * rate);
  total.cs01 = addCounts(total.cs01, tally.cs01, sign * rate);
  total.optionCs01 = addCounts(total.optionCs01, tally.optionCs01, sign * rate);
}

export function addTally(total: Tally, tally: Tally, sign: 1 | -1): void {
  for (const part of tally.currencies) {
    let sum = total.currencies.find(({ currency }) => currency === part.currency);
    if (!sum) total.currencies.push((sum = emptyCurrencyTally(part.currency)));
    addCurrencyTally(sum, part, sign);
  }
  total.currencies = total.currencies.filter(({ count }) => count > 0);
  total.models = addCounts(total.models, tally.models, sign);
  total.notices = addCounts(total.notices, tally.notices, sign);
  for (const count of ['failedCount', 'maturedCount', 'withoutCreditCount'] as const)
    total[count] += sign * tally[count];
}

const BALANCE = FIGURE_NAMES.indexOf('balance');

/** Whether what was taken out, such as a mistyped balance, was so large that the rest lost digits to its rounding. */
export const dwarfs = (removed: Tally, rest: Tally): boolean =>
  removed.currencies.some(({ currency, figures }) =>
    rest.currencies.some((left) => left.currency === currency && figures[BALANCE] > 10 * left.figures[BALANCE]),
  );
