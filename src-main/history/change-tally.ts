import { type Cause, CAUSE_NAMES, type LoanChange } from './causes.ts';

const LARGEST_KEPT = 15;

/** What some loans' changes add up to, in one currency. */
export interface ChangeTally {
  currency: string;
  effects: Partial<Record<Cause, { amount: number; count: number }>>;
  /** The loans whose value moved most. */
  largest: LoanChange[];
}

const size = ({ before, after }: LoanChange): number => Math.abs(after - before);

export const tallyOf = (change: LoanChange): ChangeTally => ({
  currency: change.currency,
  effects: Object.fromEntries(Object.entries(change.effects).map(([cause, amount]) => [cause, { amount, count: 1 }])),
  largest: size(change) > 0 ? [change] : [],
});

/** Adds `part` to the tally of its currency among `tallies`. */
export function addChanges(tallies: ChangeTally[], part: ChangeTally): void {
  let total = tallies.find(({ currency }) => currency === part.currency);
  if (!total) tallies.push((total = { currency: part.currency, effects: {}, largest: [] }));
  for (const cause of CAUSE_NAMES) {
    const effect = part.effects[cause];
    if (!effect) continue;
    const sum = (total.effects[cause] ??= { amount: 0, count: 0 });
    sum.amount += effect.amount;
    sum.count += effect.count;
  }
  total.largest = [...total.largest, ...part.largest]
    .sort((one, other) => size(other) - size(one))
    .slice(0, LARGEST_KEPT);
}
