import { Refusal } from '../../src-engine/refusal.ts';
import type { FileAnswers } from './answers.ts';
import { CellFault, type CellReader, evidenceOf, type FileEvidence, keyOf, readerFor } from './cells/column.ts';
import { spellingOf } from './cells/date-spellings.ts';
import { parseNumeral } from './cells/numbers.ts';
import {
  columnCalled,
  columnQuestion,
  type Field,
  type Fields,
  findHeader,
  type Header,
  headerFit,
  isFigure,
  mapColumns,
} from './header.ts';
import type { InputFile, RowNote } from './input.ts';
import type { Question } from './question.ts';
import { type Cell, cellAt, filledCells, quoted, type Row } from './table/row.ts';
import { readTable, type Table } from './table/table.ts';

export { CellFault, type Fields };

type ValueOf<Of> = Of extends Field<infer Value> ? Value : never;

/** A row whose cells are read on demand, so that one can be judged before the others. */
export interface RecordRow<Of extends Fields> extends Row {
  get<Name extends keyof Of & string>(field: Name): ValueOf<Of[Name]> | undefined;
  need<Name extends keyof Of & string>(field: Name): ValueOf<Of[Name]>;
}

export interface RowNotes {
  rejected: RowNote[];
  skipped: RowNote[];
}

const TOTAL =
  /^((grand|sub|portfolio)[ -]?)?(totals?|totaal|totale|totaux|sum|summe|gesamt(summe)?|average|合計)(?!\p{L})/iu;

const COMPACT_DATE = /^(19|20)\d\d(0[1-9]|1[012])([0-3]\d)?$/;

/** A table with one record a row: its header and columns, before any cell is read. */
export class Records<Of extends Fields> {
  readonly table: Table;
  readonly header: Header;
  readonly columns: Map<string, number>;
  /** Known once the formats are settled. */
  lastRow = 0;
  private readonly fields: Of;
  private readonly answers: FileAnswers;
  private readonly question: Question | undefined;
  private readonly readers = new Map<string, (row: Row) => unknown>();

  constructor(table: Table, fields: Of, answers: FileAnswers) {
    this.table = table;
    this.fields = fields;
    this.answers = answers;
    this.header = findHeader(table, fields, answers);
    ({ columns: this.columns, question: this.question } = mapColumns(table, this.header, fields, answers));
  }

  get assumptions(): string[] {
    return [...this.table.assumptions];
  }

  /** By a column, or by a value set for every row. */
  has(field: keyof Of & string): boolean {
    return this.columns.has(field) || Boolean(this.answers.set?.[field]);
  }

  firstCells(column: number): Cell[] {
    return this.table.head.filter(({ number }) => number > this.header.row).map((row) => cellAt(row, column));
  }

  missingColumn(field: string, standIns?: string[]): Question {
    if (this.question) return this.question;
    const cause = this.header.row === 0 ? 'The file has no headings.' : `No heading is known to mean ${field}.`;
    return columnQuestion(this.table, this.header, field, cause, standIns);
  }

  /** Reads the whole file once to settle each column's format. Throws a Question where that leaves two readings. */
  settle(): this {
    if (this.question) throw this.question;
    const fields = Object.entries(this.fields);
    const missing = fields.find(([field, { required }]) => required && !this.has(field));
    if (missing) throw this.missingColumn(missing[0]);

    const file = evidenceOf(this.table, this.answers);
    file.titles = this.table.head.flatMap((row) => (row.number < this.header.row ? filledCells(row).map(String) : []));
    const columns = fields.flatMap(([field, { type }]) => {
      const index = this.columns.get(field);
      if (index === undefined) return [];
      const heading = this.header.headings[index];
      if (keyOf(heading) !== keyOf(field) && !this.answers.map?.[field])
        this.table.assumptions.add(`The column ${quoted(heading)} is read as ${field}.`);
      for (const { from, to } of this.answers.mapValue?.filter((entry) => entry.field === field) ?? [])
        this.table.assumptions.add(`In ${quoted(heading)}, ${quoted(from)} is read as ${quoted(to)}.`);
      return [{ field, cellOf: this.cellSource(field, index), format: type({ field, heading, file }) }];
    });
    const watching = columns.filter(({ format }) => format.see);
    for (const row of this.table.rows()) {
      this.lastRow = row.number;
      if (row.number <= this.header.row || this.isTooWide(row)) continue;
      for (const { cellOf, format } of watching) {
        const cell = cellOf(row);
        if (cell !== '') format.see?.(cell);
      }
    }
    for (const [field, definition] of fields) {
      const constant = this.constant(field, definition, file);
      const column = columns.find((candidate) => candidate.field === field);
      if (column) this.readers.set(field, fieldReader(field, column.cellOf, column.format.settle(), constant));
      else if (constant !== undefined) this.readers.set(field, () => constant);
    }
    return this;
  }

  /** Gives what `read` makes of each row. A CellFault rejects that row alone. */
  *read<Value>(notes: RowNotes, read: (row: RecordRow<Of>) => Value | undefined): Generator<Value> {
    const leftOut = this.skipRules();
    for (const row of this.table.rows()) {
      if (row.number <= this.header.row) continue;
      const rule = leftOut.find(({ column, key }) => keyOf(cellAt(row, column)) === key);
      if (rule) {
        notes.skipped.push({ row: row.number, column: rule.heading, reason: rule.reason });
        continue;
      }
      try {
        if (this.isTooWide(row))
          throw new CellFault(
            'The row has more cells than there are headings. Put quotation marks round any cell that holds the separator.',
          );
        const value = read(new FieldRow(row, this.readers) as RecordRow<Of>);
        if (value !== undefined) yield value;
      } catch (error) {
        if (!(error instanceof CellFault)) throw error;
        const furniture = this.furniture(row);
        if (furniture) notes.skipped.push({ row: row.number, column: '', reason: furniture });
        else notes.rejected.push({ row: row.number, column: error.field ?? '', reason: error.message });
      }
    }
  }

  collect<Value>(read: (row: RecordRow<Of>) => Value | undefined): RowNotes & { values: Value[] } {
    const notes: RowNotes = { rejected: [], skipped: [] };
    return { values: [...this.read(notes, read)], ...notes };
  }

  /** A separator inside a cell shifts the cells after it, so none of them can be trusted. */
  private isTooWide({ cells }: Row): boolean {
    const width = this.header.headings.length;
    return cells.length > width && this.table.separator !== undefined && cells.slice(width).some((cell) => cell !== '');
  }

  /** What a row is, where it is no record at all. */
  private furniture(row: Row): string | undefined {
    const filled = filledCells(row);
    const label = String(filled[0]);
    const hasDate = filled.some((cell) => (parseNumeral(cell) ? COMPACT_DATE.test(String(cell)) : spellingOf(cell)));
    if (
      !hasDate &&
      filled.slice(0, 3).some((cell) => TOTAL.test(String(cell)) || /\s(sub)?total:?$/i.test(String(cell)))
    )
      return 'A total row.';
    const { headings } = this.header;
    if (filled.filter((cell) => headings.includes(String(cell))).length > filled.length / 2) {
      if (
        [...this.columns.values()].every((column) => [-1, column].includes(headings.indexOf(String(row.cells[column]))))
      )
        return 'The headings again.';
      throw new Refusal(
        `${this.table.name}, row ${row.number}: a second table starts, with its columns in another order. Give each table a file of its own.`,
      );
    }
    if (filled.every((cell) => /^[-=_*+:` ]+$/.test(String(cell)))) return 'A ruled line.';
    const isRemark = /^[#*]|:$/.test(label) || (/\s/.test(label) && !filled.some(isFigure));
    return isRemark &&
      filled.length <= Math.max(2, this.header.headings.length / 3) &&
      !(filled.length > 1 && /^#\d/.test(label))
      ? 'A note.'
      : undefined;
  }

  private skipRules(): { column: number; heading: string; key: string; reason: string }[] {
    return (this.answers.skip ?? []).map(({ column: name, value }) => {
      const column = columnCalled(this.header, name) ?? this.columns.get(name);
      if (column === undefined)
        throw new Refusal(`${this.table.name} has no column ${quoted(name)} to leave rows out by.`);
      const heading = this.header.headings[column];
      return { column, heading, key: keyOf(value), reason: `Left out, as ${heading} is ${quoted(value)}.` };
    });
  }

  private cellSource(field: string, column: number): (row: Row) => Cell {
    const entries = (this.answers.mapValue ?? []).filter((entry) => entry.field === field);
    if (entries.length === 0) return (row) => cellAt(row, column);
    const replacements = new Map(entries.map(({ from, to }) => [from.trim().toLowerCase(), to.trim()]));
    return (row) => replacements.get(String(cellAt(row, column)).toLowerCase()) ?? cellAt(row, column);
  }

  /** A value that the analyst sets is in the field's own unit, whatever the file's. */
  private constant(field: string, { type }: Field, file: FileEvidence): unknown {
    const cell = this.answers.set?.[field]?.trim();
    if (!cell) return undefined;
    const unit = field.endsWith('_bp') ? 'bp' : field.endsWith('_months') ? 'months' : 'percent';
    const own = evidenceOf(this.table, { ...file.answers, unit: { [field]: unit } });
    try {
      const value = readerFor(type, { field, heading: field, file: own }, [cell])(cell);
      const where = this.columns.has(field) ? 'wherever its column is empty' : 'in every row';
      this.table.assumptions.add(`The field ${field} is set to ${quoted(cell)} ${where}.`);
      return value;
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      throw new Refusal(`The value set for ${field} cannot be used: ${error.message.replace(/ Map it.*/, '')}`);
    }
  }
}

function fieldReader(field: string, cellOf: (row: Row) => Cell, read: CellReader<unknown>, constant: unknown) {
  return (row: Row): unknown => {
    const cell = cellOf(row);
    try {
      return (cell === '' ? undefined : read(cell)) ?? constant;
    } catch (error) {
      if (error instanceof CellFault) error.field = field;
      throw error;
    }
  };
}

class FieldRow implements Row {
  readonly number: number;
  readonly cells: Cell[];
  private readonly readers: Map<string, (row: Row) => unknown>;

  constructor({ number, cells }: Row, readers: Map<string, (row: Row) => unknown>) {
    this.number = number;
    this.cells = cells;
    this.readers = readers;
  }

  get(field: string): unknown {
    return this.readers.get(field)?.(this);
  }

  need(field: string): unknown {
    const value = this.get(field);
    if (value === undefined) throw new CellFault(`The ${field.replaceAll('_', ' ')} is missing.`, field);
    return value;
  }
}

/** Finds the sheet, the header and the columns, and reads no cell yet. */
export async function openRecords<Of extends Fields>(
  file: InputFile,
  fields: Of,
  answers: FileAnswers,
): Promise<Records<Of>> {
  const table = await readTable(file, answers, (sheet) => Number(headerFit(sheet, fields, answers) >= 3));
  return new Records(table, fields, answers);
}

export async function readRecords<Of extends Fields>(
  file: InputFile,
  fields: Of,
  answers: FileAnswers,
): Promise<Records<Of>> {
  return (await openRecords(file, fields, answers)).settle();
}
