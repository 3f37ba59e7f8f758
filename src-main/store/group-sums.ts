// SQLite groups by sorting whole rows, which takes about twice as long as adding up slabs of them by key here.
import { FIGURE_BYTES } from '../runs/figures.ts';
import { measureOf } from './grid-columns.ts';
import type { GridQuery } from './grid-query.ts';

/** Null: blank. */
export type GroupKey = string | number | null;

export interface GroupSum {
  key: GroupKey;
  currency: string;
  count: number;
  balance: number;
  valuedCount: number;
  /** The first few of `FIGURE_NAMES`, over the valued loans. */
  figures: number[];
}

/** Some loans' versions and keys, as JSON lists. */
export type SlabKeys = [versions: string, keys: string];

/** The same loans, column by column: more JSON lists, and their packed figures end to end. */
export type Slab = [...SlabKeys, currencies: string, lengths: string, unvaluedBalances: string, figures: Buffer | null];

export const slabKeysSql = (keySql: string): string => `json_group_array(l.version), json_group_array(${keySql})`;

/** Selects a `Slab` from `loans l` and `results r`. */
export function slabSql(keySql: string, figureCount: number): string {
  const bytes = figureCount * FIGURE_BYTES;
  return `${slabKeysSql(keySql)}, json_group_array(l.currency), json_group_array(min(length(r.figures), ${bytes})),
    json_group_array(l.balance) FILTER (WHERE r.model IS NULL),
    CAST(group_concat(substr(r.figures, 1, ${bytes}), '') AS BLOB)`;
}

/** One sum for each key and currency. */
export function sumSlabs(slabs: Iterable<Slab>, figureCount: number): GroupSum[] {
  const byCurrency = new Map<string, Map<GroupKey, GroupSum>>();
  // Made as doubles, so that no group's list has to be converted at its first addition.
  const zeros = new Array<number>(figureCount).fill(NaN).fill(0);
  function sumFor(key: GroupKey, currency: string): GroupSum {
    let sums = byCurrency.get(currency);
    if (!sums) byCurrency.set(currency, (sums = new Map()));
    let sum = sums.get(key);
    if (!sum) sums.set(key, (sum = { key, currency, count: 0, balance: 0, valuedCount: 0, figures: zeros.slice() }));
    return sum;
  }
  for (const slab of slabs) {
    const lists = JSON.parse(`[${slab.slice(1, 5).join()}]`) as [GroupKey[], string[], (number | null)[], number[]];
    const [keys, currencies, lengths, unvaluedBalances] = lists;
    const packed = slab[5] ?? Buffer.alloc(0);
    const view = new DataView(packed.buffer, packed.byteOffset);
    let [offset, unvalued] = [0, 0];
    for (let row = 0; row < lengths.length; row++) {
      const length = lengths[row];
      const sum = sumFor(keys[row], currencies[row]);
      sum.count++;
      // The balance is the first figure.
      sum.balance += length === null ? unvaluedBalances[unvalued++] : view.getFloat64(offset, true);
      if (length === null) continue;
      sum.valuedCount++;
      for (let at = 0; at < length / FIGURE_BYTES; at++, offset += FIGURE_BYTES)
        sum.figures[at] += view.getFloat64(offset, true);
    }
  }
  return [...byCurrency.values()].flatMap((sums) => [...sums.values()]);
}

/** Blanks come last either way. */
function compare(one: GroupKey, other: GroupKey, direction = 1): number {
  if (one === other) return 0;
  if (one === null || other === null) return one === null ? 1 : -1;
  return one < other ? -direction : direction;
}

/** By the sort's measure or `count`, else by key. */
export function sortGroups(sums: GroupSum[], groupBy: string, sort?: GridQuery['sort']): GroupSum[] {
  const column = sort?.column ?? groupBy;
  const measure = measureOf(column);
  const direction = sort?.descending ? -1 : 1;
  const rankOf = (sum: GroupSum): number | null =>
    column === 'count' || column === 'balance' ? sum[column] : measure && sum.valuedCount ? measure(sum.figures) : null;
  return sums
    .map((sum) => ({ sum, rank: rankOf(sum), key: typeof sum.key === 'string' ? sum.key.toLowerCase() : sum.key }))
    .sort(
      (one, other) =>
        compare(one.rank, other.rank, direction) ||
        compare(one.key, other.key, column === groupBy ? direction : 1) ||
        compare(one.sum.currency, other.sum.currency),
    )
    .map(({ sum }) => sum);
}
