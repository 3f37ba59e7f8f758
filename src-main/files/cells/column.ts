import type { DateOrder, DecimalMark, FileAnswers, RateUnit } from '../answers.ts';
import { type Cell, quoted } from '../table/row.ts';
import type { Table } from '../table/table.ts';

/** One cell cannot be used. It costs its row, and the other rows go on. */
export class CellFault extends Error {
  field: string | undefined;

  constructor(reason: string, field?: string) {
    // A tape may have a million bad rows, and gathering a stack for each would take most of the time.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(reason);
    Error.stackTraceLimit = stackTraceLimit;
    this.field = field;
  }
}

/** What the columns of one file have shown, for a column that cannot settle its format alone. */
export interface FileEvidence {
  table: Table;
  answers: FileAnswers;
  marks: Set<DecimalMark>;
  orders: Set<DateOrder>;
  /** The unit of the file's main rate. */
  rateUnit?: RateUnit;
  /** The cells above the headings. */
  titles?: string[];
  /** The publisher's habit. */
  usualOrder?: DateOrder;
}

export const evidenceOf = (table: Table, answers: FileAnswers): FileEvidence => ({
  table,
  answers,
  marks: new Set(),
  orders: new Set(),
});

export interface Column {
  field: string;
  heading: string;
  file: FileEvidence;
}

/** Gives undefined for a missing value, and throws a CellFault for a bad one. */
export type CellReader<Value> = (cell: Cell) => Value | undefined;

/** Every cell of every column is seen before any format is settled. Settling may throw a Question. */
export type ColumnType<Value> = (column: Column) => { see?(cell: Cell): void; settle(): CellReader<Value> };

/** Settles the format of cells that are already at hand. */
export function readerFor<Value>(type: ColumnType<Value>, column: Column, cells: Iterable<Cell>): CellReader<Value> {
  const reader = type(column);
  for (const cell of cells) if (cell !== '') reader.see?.(cell);
  return reader.settle();
}

export const assume = ({ file }: Column, text: string): void => void file.table.assumptions.add(text);

const MISSING =
  /^(|[-–—.?_]{1,3}|#?n\.?[/ ]?[ad]\.?|#n\/a n\/a|#nv|nc|nan|nat|null|\\n|nil|none|missing|\(?(blank|empty|null)\)?|<na>|k\.a\.|not (available|applicable))$/i;

export const isMissing = (cell: Cell): boolean => typeof cell === 'string' && MISSING.test(cell);

/** For a cell that could not be read: nothing if it marks a missing value, and otherwise a fault. */
export function missingOrFault(cell: Cell, complaint: string): undefined {
  if (isMissing(cell)) return undefined;
  throw new CellFault(`${quoted(cell)} ${complaint}`);
}

const MOST_REMEMBERED = 50_000;

/** Dates and codes repeat down a tape, so each spelling is worked out once. */
export function remembering<Value>(read: (cell: Cell) => Value): (cell: Cell) => Value {
  const known = new Map<Cell, Value>();
  return (cell) => {
    let value = known.get(cell);
    if (value === undefined) {
      value = read(cell);
      if (known.size < MOST_REMEMBERED) known.set(cell, value);
    }
    return value;
  };
}

/** Text without case, accents, spaces or punctuation, for matching headings and codes. */
export const keyOf = (cell: Cell): string =>
  String(cell)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** A heading as separate lower-case words: `int_ratePct` gives `int rate pct`. */
export const wordsOf = (cell: Cell): string =>
  String(cell)
    .normalize('NFKC')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[_\s]+/g, ' ');
