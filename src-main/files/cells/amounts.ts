import { AMOUNT_UNITS, type AmountUnit } from '../answers.ts';
import { Question } from '../question.ts';
import { quoted } from '../table/row.ts';
import { assume, CellFault, type Column, type ColumnType, wordsOf } from './column.ts';
import { NumberFormat } from './numbers.ts';

const SIZES: Record<AmountUnit, number> = { ones: 1, thousands: 1e3, millions: 1e6, billions: 1e9 };

const UNIT_WORDS: [AmountUnit, RegExp][] = [
  ['thousands', /\b(thousands?|(?<!\d[ .,']?)000s?|tsd|[kt](eur|usd|gbp|chf))\b|[($€£ ]k\)?$|千円/],
  ['millions', /\b(millions?|mio|mn|m(eur|usd|gbp|chf))\b|[($€£ ]mm?\)?$|百万円/],
  ['billions', /\b(billions?|bn|mrd)\b/],
];

const amountUnitIn = (text: string): AmountUnit | undefined =>
  UNIT_WORDS.find(([, pattern]) => pattern.test(wordsOf(text)))?.[0];

/** A title need not speak of this column, so it raises a question where a heading would settle it. */
function unitOf({ field, heading, file: { answers, table, titles = [] } }: Column): AmountUnit {
  const known = AMOUNT_UNITS.find((unit) => unit === answers.unit?.[field]) ?? amountUnitIn(heading);
  // `25 million` is a sum, and no unit.
  const title = titles.find((text) => amountUnitIn(text) && !/[1-9]0* ?(m|bn|billion|thousand|k\b)/i.test(text));
  if (known || !title) return known ?? 'ones';
  throw new Question(table.name, {
    text: `Above the table stands ${quoted(title)}. What unit is ${quoted(heading)} in?`,
    answer: 'unit',
    field,
    choices: [amountUnitIn(title) ?? 'thousands', 'ones'].map((value) => ({ value, label: `In ${value}` })),
  });
}

/** Money. A heading such as `Balance (000s)` scales it. */
export const amount: ColumnType<number> = (column) => {
  const format = new NumberFormat(column, 'amount');
  return {
    see: (cell) => format.see(cell),
    settle() {
      const [read, unit] = [format.settle(), unitOf(column)];
      const size = SIZES[unit];
      if (size > 1) assume(column, `${quoted(column.heading)} is read as ${unit}.`);
      return (cell) => {
        const numeral = read(cell);
        if (numeral?.unit) throw new CellFault(`${quoted(cell)} is a rate, not an amount.`);
        return numeral && (size === 1 ? numeral.value : Number((numeral.value * size).toPrecision(15)));
      };
    },
  };
};
