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
  figures: Float64Array;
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

/** Blanks come last either way. */
function compare(one: GroupKey, other: GroupKey, direction = 1): number {
  if (one === other) return 0;
  if (one === null || other === null) return one === null ? 1 : -1;
  return one < other ? -direction : direction;
}

/** Where a group's sums stand in its row of the table. */
const [COUNT, VALUED_COUNT, BALANCE, FIGURES] = [0, 1, 2, 3];

/** One sum for each key and currency. They share one table, since a book may have tens of thousands of groups. */
export class GroupSums {
  private readonly width: number;
  private readonly keys: GroupKey[] = [];
  private readonly currencies: string[] = [];
  private readonly places = new Map<string, Map<GroupKey, number>>();
  private table = new Float64Array(0);

  constructor(figureCount: number) {
    this.width = FIGURES + figureCount;
  }

  get count(): number {
    return this.keys.length;
  }

  add(slab: Slab): void {
    const lists = JSON.parse(`[${slab.slice(1, 5).join()}]`) as [GroupKey[], string[], (number | null)[], number[]];
    const [keys, currencies, lengths, unvaluedBalances] = lists;
    const packed = slab[5] ?? Buffer.alloc(0);
    const view = new DataView(packed.buffer, packed.byteOffset);
    const table = this.tableFor(this.count + keys.length);
    let [offset, unvalued] = [0, 0];
    for (let loan = 0; loan < lengths.length; loan++) {
      const length = lengths[loan];
      const row = this.width * this.placeOf(keys[loan], currencies[loan]);
      table[row + COUNT]++;
      // The balance is the first figure.
      table[row + BALANCE] += length === null ? unvaluedBalances[unvalued++] : view.getFloat64(offset, true);
      if (length === null) continue;
      table[row + VALUED_COUNT]++;
      for (let at = row + FIGURES, end = offset + length; offset < end; at++, offset += FIGURE_BYTES)
        table[at] += view.getFloat64(offset, true);
    }
  }

  /** By the sort's measure or `count`, else by key. */
  leading(groupBy: string, sort?: GridQuery['sort'], limit?: number): GroupSum[] {
    const { table, width, currencies } = this;
    const column = sort?.column ?? groupBy;
    const measure = measureOf(column);
    const direction = sort?.descending ? -1 : 1;
    const rankOf = (row: number): number | null => {
      if (column === 'count' || column === 'balance') return table[row + (column === 'count' ? COUNT : BALANCE)];
      return measure && table[row + VALUED_COUNT] ? measure(table.subarray(row + FIGURES, row + width)) : null;
    };
    const ranks = this.keys.map((_, place) => rankOf(place * width));
    const keys = this.keys.map((key) => (typeof key === 'string' ? key.toLowerCase() : key));
    const keyDirection = column === groupBy ? direction : 1;
    return [...keys.keys()]
      .sort(
        (one, other) =>
          compare(ranks[one], ranks[other], direction) ||
          compare(keys[one], keys[other], keyDirection) ||
          compare(currencies[one], currencies[other]),
      )
      .slice(0, limit)
      .map((place) => this.sumAt(place));
  }

  private sumAt(place: number): GroupSum {
    const row = this.table.subarray(place * this.width, (place + 1) * this.width);
    return {
      key: this.keys[place],
      currency: this.currencies[place],
      count: row[COUNT],
      balance: row[BALANCE],
      valuedCount: row[VALUED_COUNT],
      figures: row.subarray(FIGURES),
    };
  }

  private placeOf(key: GroupKey, currency: string): number {
    let places = this.places.get(currency);
    if (!places) this.places.set(currency, (places = new Map()));
    let place = places.get(key);
    if (place === undefined) {
      places.set(key, (place = this.keys.push(key) - 1));
      this.currencies.push(currency);
    }
    return place;
  }

  private tableFor(groupCount: number): Float64Array {
    if (groupCount * this.width > this.table.length) {
      const larger = new Float64Array(2 * groupCount * this.width);
      larger.set(this.table);
      this.table = larger;
    }
    return this.table;
  }
}
