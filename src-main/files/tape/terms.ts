import { tenorYears } from '../../../src-engine/time/tenor.ts';
import { TIME_UNITS } from '../answers.ts';
import { CellFault, type ColumnType, isMissing, keyOf, missingOrFault, remembering } from '../cells/column.ts';
import { date } from '../cells/dates.ts';
import { parseNumeral } from '../cells/numbers.ts';
import { percentage } from '../cells/rates.ts';
import { parseTenor, timeUnitIn } from '../cells/tenors.ts';
import { amount, textOf } from '../cells/types.ts';
import { Question } from '../question.ts';
import { type Cell, quoted } from '../table/row.ts';

const CURRENCY_SIGNS = new Map([
  ['€', 'EUR'],
  ['EURO', 'EUR'],
  ['£', 'GBP'],
  ['US$', 'USD'],
  ['$US', 'USD'],
  ['YEN', 'JPY'],
  ['円', 'JPY'],
  ['RMB', 'CNY'],
]);

export const currencyOfSign = (sign: string): string | undefined =>
  CURRENCY_SIGNS.get(sign.toUpperCase()) ?? (/^[a-z]{3}$/i.test(sign) ? sign.toUpperCase() : undefined);

export const currency: ColumnType<string> = () => ({
  settle: () =>
    remembering((cell) =>
      isMissing(cell)
        ? undefined
        : (currencyOfSign(String(cell)) ??
          currencyOfSign(keyOf(cell)) ??
          missingOrFault(cell, 'is not a three-letter currency code.')),
    ),
});

/** A name that refers to something else, where `n/a` means that there is none. */
export const reference: ColumnType<string> = () => ({
  settle: () => remembering((cell) => (isMissing(cell) ? undefined : textOf(cell))),
});

export const maturity: ColumnType<string> = (column) => {
  const dates = date('future')(column);
  return {
    see: dates.see,
    settle() {
      const read = dates.settle();
      return remembering((cell) =>
        /^(perp(etual|etuity|\.)?|undated)$/i.test(String(cell)) ? 'perpetual' : read(cell),
      );
    },
  };
};

/** Bare terms no longer than this could be years as well as months. */
const LONGEST_IN_YEARS = 50;

export const termMonths: ColumnType<number> = ({ field, heading, file }) => {
  const bare = new Set<number>();
  return {
    see(cell) {
      const count = parseNumeral(cell)?.value;
      if (count && bare.size < 1000) bare.add(count);
    },
    settle() {
      const unit = TIME_UNITS.find((name) => name === file.answers.unit?.[field]) ?? timeUnitIn(heading);
      if (!unit && bare.size > 0 && Math.max(...bare) <= LONGEST_IN_YEARS) {
        throw new Question(file.table.name, {
          text: `${quoted(heading)} holds terms such as ${[...bare][0]}, with no unit. Are they months or years?`,
          answer: 'unit',
          field,
          choices: [
            { value: 'months', label: 'Months' },
            { value: 'years', label: 'Years' },
          ],
        });
      }
      return remembering((cell) => {
        const tenor = parseTenor(cell);
        const count = parseNumeral(cell)?.value;
        const months = tenor
          ? tenorYears(tenor) * 12
          : unit === 'days'
            ? NaN
            : (count ?? NaN) * (unit === 'years' ? 12 : 1);
        const whole = Math.round(months);
        const isTerm = whole >= 0 && whole <= 2400 && Math.abs(months - whole) < 0.05;
        return isTerm ? whole : missingOrFault(cell, 'is not a term in whole months.');
      });
    },
  };
};

/** `1`, or `5/4/3` by year, in percent. The steps may be parted by dashes or semicolons too. */
export const penalty: ColumnType<string> = (column) => {
  const steps = percentage(0.2)(column);
  const stepsOf = (cell: Cell): Cell[] =>
    typeof cell === 'number' ? [cell] : cell.split(/\s*(?:[/;|]|(?<=[\d%])\s*[-–]|, |(?<=%),)\s*|,(?=\d+,)|(?<=,\d+),/);
  return {
    see: remembering((cell) => stepsOf(cell).map((step) => steps.see?.(step))),
    settle() {
      const read = steps.settle();
      return remembering((cell) => {
        if (isMissing(cell) || /^no?$/i.test(String(cell))) return undefined;
        const percents = stepsOf(cell).map((step) => (parseNumeral(step) ? read(step) : undefined));
        if (percents.every((percent) => percent !== undefined && percent >= 0 && percent <= 100))
          return percents.join('/');
        const cause =
          /\d{4}/.test(String(cell)) && percents.length === 3 ? ' A spreadsheet may have turned it into a date.' : '';
        throw new CellFault(`${quoted(cell)} is not a penalty in percent, such as 1 or 5/4/3.${cause}`);
      });
    },
  };
};

/** `2027-06-30:1000; 2028-06-30:2000`. */
export const instalments: ColumnType<{ date: string; amount: number }[]> = (column) => {
  const [dates, amounts] = [date('future')(column), amount(column)];
  const pairsOf = (cell: Cell): string[][] =>
    String(cell)
      .split(/[;|\n]/)
      .filter((pair) => pair.trim() !== '')
      .map((pair) => pair.split(/[:=]/).map((part) => part.trim()));
  return {
    see(cell) {
      for (const [when, howMuch = ''] of pairsOf(cell)) {
        dates.see?.(when);
        amounts.see?.(howMuch);
      }
    },
    settle() {
      const [readDate, readAmount] = [dates.settle(), amounts.settle()];
      return (cell) => {
        if (isMissing(cell)) return undefined;
        return pairsOf(cell).map((pair) => {
          const [when, howMuch] = pair.length === 2 ? [readDate(pair[0]), readAmount(pair[1])] : [];
          if (when !== undefined && howMuch !== undefined) return { date: when, amount: howMuch };
          throw new CellFault(
            `${quoted(pair.join(':'))} is not an instalment. Write 2027-06-30:1000; 2028-06-30:2000.`,
          );
        });
      };
    },
  };
};
