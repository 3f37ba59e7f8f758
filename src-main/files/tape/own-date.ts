import { Refusal } from '../../../src-engine/refusal.ts';
import type { FileAnswers } from '../answers.ts';
import { CellFault, evidenceOf, readerFor } from '../cells/column.ts';
import { date, today } from '../cells/dates.ts';
import { columnsNamed } from '../header.ts';
import type { Records } from '../records.ts';
import { type Cell, cellAt, type Row } from '../table/row.ts';
import type { TapeFields } from './fields.ts';

const AS_OF_NAMES = 'as of, as of date, end of period, reporting date, report date, cut off date, stichtag'.split(', ');

const asOfColumn = ({ header }: Records<TapeFields>): number | undefined =>
  columnsNamed(header.headings, AS_OF_NAMES).at(0);

/** The cells that are plainly dates, with their days. */
function daysOf({ table }: Records<TapeFields>, answers: FileAnswers, cells: Set<Cell>): Map<Cell, string> {
  const file = evidenceOf({ ...table, assumptions: new Set() }, answers);
  const unless = <Value>(fault: new (reason: string) => Error, read: () => Value): Value | undefined => {
    try {
      return read();
    } catch (error) {
      if (error instanceof fault) return undefined;
      throw error;
    }
  };
  const read = unless(Refusal, () => readerFor(date('past'), { field: 'as_of', heading: '', file }, cells));
  const days = new Map<Cell, string>();
  for (const cell of cells) {
    const day = unless(CellFault, () => read?.(cell));
    if (day) days.set(cell, day);
  }
  return days;
}

/** The latest date that the tape's first rows give themselves. */
export function ownDate(records: Records<TapeFields>, answers: FileAnswers): string | undefined {
  const column = asOfColumn(records);
  if (column === undefined) return undefined;
  return [...daysOf(records, answers, new Set(records.firstCells(column))).values()].sort().at(-1);
}

/** A history gives the same loans on several dates. A tape whose loans were reported on different days is none. */
function repeatsLoans({ table, columns }: Records<TapeFields>, dayOf: (row: Row) => string | undefined): boolean {
  const idColumn = columns.get('id') ?? -1;
  const dayOfId = new Map<Cell, string>();
  for (const row of table.rows()) {
    const [id, day] = [cellAt(row, idColumn), dayOf(row)];
    if (id === '' || day === undefined) continue;
    if ((dayOfId.get(id) ?? day) !== day) return true;
    dayOfId.set(id, day);
  }
  return false;
}

export const NO_AS_OF = 'No as-of date is given';

/** The date of the balances. Of a history, only the rows of the latest date up to it are the book. */
export function settleAsOf(
  records: Records<TapeFields>,
  answers: FileAnswers,
  usual?: string,
): { asOf: string; reasonToSkip?: (row: Row) => string | undefined } {
  const { table } = records;
  const column = asOfColumn(records);
  const cellOf = (row: Row): Cell => cellAt(row, column ?? -1);
  const days = daysOf(records, answers, new Set(column === undefined ? [] : Iterator.from(table.rows()).map(cellOf)));
  const dates = [...new Set(days.values())].sort();
  const isHistory = dates.length > 1 && repeatsLoans(records, (row) => days.get(cellOf(row)));
  const own = isHistory ? (dates.findLast((day) => day <= (answers.asOf ?? day)) ?? dates[0]) : dates.at(-1);
  const asOf = answers.asOf ?? own ?? usual ?? today();

  const assume = (text: string): void => void table.assumptions.add(text);
  if (!answers.asOf)
    assume(`${NO_AS_OF}: ${own ? "the tape's own" : usual ? "the portfolio's" : "today's"}, ${asOf}, is used.`);
  else if (own && own !== asOf) assume(`The tape is dated ${own}, but its balances are taken as those of ${asOf}.`);
  if (dates.length > 1)
    assume(`The rows are dated ${dates[0]} to ${dates.at(-1)}. ${isHistory ? `Those of ${own}` : 'All'} are read.`);
  if (!isHistory) return { asOf };
  const reasonToSkip = (row: Row): string | undefined => {
    const day = days.get(cellOf(row)) ?? own;
    return day === own ? undefined : `A balance of ${day}.`;
  };
  return { asOf, reasonToSkip };
}
