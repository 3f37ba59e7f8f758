import type { Cell } from '../table/row.ts';
import { type ColumnType, keyOf, missingOrFault, remembering } from './column.ts';
import { NumberFormat } from './numbers.ts';

export { amount } from './amounts.ts';
export { date } from './dates.ts';
export { basisPoints, rate, recovery } from './rates.ts';

/** Undoes the two ways in which a CSV file keeps a spreadsheet from changing text: `'=1+1` and `="0042"`. */
export function textOf(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  if (cell[0] === "'") return /^'+[=+@-]/.test(cell) ? cell.slice(1) : cell;
  return cell[0] === '=' ? cell.replace(/^="([^"]*)"$/, '$1') : cell;
}

export const text: ColumnType<string> = () => ({ settle: () => (cell) => textOf(cell) || undefined });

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
