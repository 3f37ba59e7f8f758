import { type Cell, quoted } from '../table/row.ts';
import { assume, CellFault, type ColumnType, keyOf, missingOrFault, remembering, wordsOf } from './column.ts';
import { NumberFormat } from './numbers.ts';

export { date } from './dates.ts';
export { basisPoints, rate, share } from './rates.ts';

/** Undoes the two ways in which a CSV file keeps a spreadsheet from changing text: `'=1+1` and `="0042"`. */
export function textOf(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  if (cell[0] === "'") return /^'+[=+@-]/.test(cell) ? cell.slice(1) : cell;
  return cell[0] === '=' ? cell.replace(/^="([^"]*)"$/, '$1') : cell;
}

export const text: ColumnType<string> = () => ({ settle: () => (cell) => textOf(cell) || undefined });

const SCALES: [RegExp, number, string][] = [
  [/\b(thousands?|000s?|tsd|[kt](eur|usd|gbp|chf))\b|[($€£ ]k\)?$/, 1e3, 'thousands'],
  [/\b(millions?|mio|mn|m(eur|usd|gbp|chf))\b|[($€£ ]mm?\)?$/, 1e6, 'millions'],
];

/** Money. A heading such as `Balance (000s)` scales it. */
export const amount: ColumnType<number> = (column) => {
  const format = new NumberFormat(column, 'amount');
  const [, scale = 1, scaleName] = SCALES.find(([pattern]) => pattern.test(wordsOf(column.heading))) ?? [];
  return {
    see: (cell) => format.see(cell),
    settle() {
      const read = format.settle();
      if (scaleName) assume(column, `${quoted(column.heading)} is read as ${scaleName}.`);
      return (cell) => {
        const numeral = read(cell);
        if (numeral?.unit) throw new CellFault(`${quoted(cell)} is a rate, not an amount.`);
        return numeral && (scale === 1 ? numeral.value : Number((numeral.value * scale).toPrecision(15)));
      };
    },
  };
};

/** A number that stays below a thousand, such as a price per 100 or a discount factor. */
export const figure = (): ColumnType<number> => (column) => {
  const format = new NumberFormat(column, 'small');
  return {
    see: (cell) => format.see(cell),
    settle() {
      const read = format.settle();
      return (cell) => read(cell)?.value;
    },
  };
};

/** One of a few values, each with its other spellings, parted by commas. */
export function choice<Value extends string>(spellings: Record<Value, string>): ColumnType<Value> {
  const values = Object.keys(spellings) as Value[];
  const byKey = new Map(
    values.flatMap((value) => [value, ...spellings[value].split(',')].map((word) => [keyOf(word), value] as const)),
  );
  const complaint = `is not one of ${values.join(', ')}. Map it to one of them.`;
  return () => ({ settle: () => remembering((cell) => byKey.get(keyOf(cell)) ?? missingOrFault(cell, complaint)) });
}
