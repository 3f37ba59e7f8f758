import { addMonths, type Day, monthsBetween } from '../../../src-engine/time/day.ts';
import { isTenor, type Tenor, tenorOfMonths } from '../../../src-engine/time/tenor.ts';
import { type FileAnswers, TIME_UNITS, type TimeUnit } from '../answers.ts';
import { parseNumeral } from '../cells/numbers.ts';
import { tenorOf, tenorWithin, timeUnitIn } from '../cells/tenors.ts';
import { Question } from '../question.ts';
import { type Cell, quoted } from '../table/row.ts';
import type { Table } from '../table/table.ts';
import { decode, type Layout } from './layouts.ts';

/** What a heading or a row's label says: a tenor, and the curve that it belongs to. */
export interface TenorLabel {
  tenor: Tenor;
  series: string;
  layout?: Layout;
}

const LONGEST_LABEL = 400;

export function labelOf(cell: Cell): TenorLabel | undefined {
  if (typeof cell === 'number' || cell.length > LONGEST_LABEL || /^[-\d.,]*$/.test(cell)) return undefined;
  const coded = decode(cell);
  if (coded) return coded;
  const found = tenorWithin(cell);
  return found && { tenor: found.tenor, series: found.rest };
}

/** Fractions mean years, and so do 5 and 10 unless the run ends as a count of months would. */
function likelyUnit(counts: number[]): TimeUnit | undefined {
  const longest = Math.max(...counts);
  if (longest > 100) return undefined;
  if (counts.some((count) => count > 0 && count < 1)) return 'years';
  return (counts.includes(5) || counts.includes(10)) && longest % 12 !== 0 ? 'years' : undefined;
}

/** Reads tenors that are plain numbers, such as 0.5 under the heading `years`. */
export function bareTenors(
  table: Table,
  answers: FileAnswers,
  heading: Cell,
  cells: readonly Cell[],
): (cell: Cell) => TenorLabel | undefined {
  const counts = cells.flatMap((cell) => parseNumeral(cell)?.value ?? []);
  if (counts.length === 0) return () => undefined;
  const stated = TIME_UNITS.find((unit) => unit === answers.unit?.tenor) ?? timeUnitIn(heading);
  const unit = stated ?? likelyUnit(counts);
  if (!unit) {
    throw new Question(table.name, {
      text: `Tenors such as ${quoted(counts[counts.length - 1])} have no unit. Are they years, months or days?`,
      answer: 'unit',
      field: 'tenor',
      choices: TIME_UNITS.map((value) => ({ value, label: `In ${value}` })),
    });
  }
  if (!stated) table.assumptions.add('Tenors with no unit are read as years.');
  return (cell) => {
    const numeral = parseNumeral(cell);
    // No tenor has thousands of years, and none has a fraction of a day.
    const count = numeral?.doubtful && unit === 'days' ? Math.round(numeral.value * 1000) : numeral?.value;
    const tenor = count === undefined || numeral?.unit ? undefined : tenorOf(count, unit);
    return tenor ? { tenor, series: '' } : undefined;
  };
}

/** The tenor that ends exactly on a date. */
export function tenorUntil(asOf: Day, end: Day): Tenor | undefined {
  const months = monthsBetween(asOf, end);
  const tenor = addMonths(asOf, months) === end ? tenorOfMonths(months) : `${end - asOf}D`;
  return isTenor(tenor) ? tenor : undefined;
}
