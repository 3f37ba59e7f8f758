import { Refusal } from '../../src-engine/refusal.ts';
import type { FileAnswers } from '../files/answers.ts';
import { CellFault, evidenceOf, readerFor } from '../files/cells/column.ts';
import { columnCalled, type Field } from '../files/header.ts';
import type { InputFile } from '../files/input.ts';
import { cellAt, quoted } from '../files/table/row.ts';
import { TAPE_FIELDS, type TapeField } from '../files/tape/fields.ts';
import { tapeRecords } from '../files/tape/tape.ts';
import { ownDate } from '../files/tape/own-date.ts';

/** A tape's columns and first rows as they were written. It can be shown while questions remain. */
export interface TapeOutline {
  sheets: string[];
  sheet?: string;
  headings: string[];
  rows: { row: number; cells: string[] }[];
  /** The heading of each field that has a column. */
  columns: Partial<Record<TapeField, string>>;
  ownDate?: string;
}

export interface ColumnValue {
  value: string;
  count: number;
  /** What the field takes it for unaided. Nothing where it is not understood. */
  readAs?: string;
}

const ROWS_SHOWN = 50;
const VALUES_SHOWN = 60;

export async function outlineOf(file: InputFile, answers: FileAnswers): Promise<TapeOutline> {
  const records = await tapeRecords(file, answers);
  const { table, header } = records;
  return {
    sheets: table.sheets,
    sheet: table.sheet,
    headings: header.headings,
    rows: table.head
      .filter(({ number }) => number > header.row)
      .slice(0, ROWS_SHOWN)
      .map((row) => ({ row: row.number, cells: header.headings.map((_, column) => String(cellAt(row, column))) })),
    columns: Object.fromEntries([...records.columns].map(([field, column]) => [field, header.headings[column]])),
    ownDate: ownDate(records, answers),
  };
}

/** The values in a column of codes, the commonest first. */
export async function valuesOf(
  file: InputFile,
  answers: FileAnswers,
  heading: string,
  field?: TapeField,
): Promise<ColumnValue[]> {
  const { table, header } = await tapeRecords(file, answers);
  const column = columnCalled(header, heading);
  if (column === undefined) throw new Refusal(`${file.name} has no column ${quoted(heading)}.`);
  const counts = new Map<string, number>();
  for (const row of table.rows()) {
    const value = String(cellAt(row, column));
    if (row.number > header.row && value !== '') counts.set(value, (counts.get(value) ?? 0) + 1);
    if (counts.size > VALUES_SHOWN)
      throw new Refusal(`${quoted(heading)} has over ${VALUES_SHOWN} different values, so it is no column of codes.`);
  }
  const type = field && (TAPE_FIELDS[field] as Field).type;
  const read = type && readerFor(type, { field, heading, file: evidenceOf(table, answers) }, counts.keys());
  const readAs = (value: string): string | undefined => {
    try {
      return read?.(value)?.toString();
    } catch (error) {
      if (error instanceof CellFault) return undefined;
      throw error;
    }
  };
  return [...counts].sort((a, b) => b[1] - a[1]).map(([value, count]) => ({ value, count, readAs: readAs(value) }));
}
