import type { CellObject, WorkSheet } from '@e965/xlsx';
import Papa from 'papaparse';
import { Refusal } from '../../src-engine/refusal.ts';
import { tryParseDay } from '../../src-engine/time/day.ts';
import { EPOCH_1900 } from './table/workbook.ts';

export type SheetValue = string | number | null | undefined;

export interface Sheet {
  name: string;
  /** `format` is a spreadsheet's number format, such as `#,##0.00`, or `date` for ISO dates. CSV ignores it. */
  columns: readonly (string | { heading: string; format?: string })[];
  rows: Iterable<readonly SheetValue[]>;
}

const MOST_SHEET_ROWS = 1_048_576;
const CSV_BATCH = 5000;

const headingsOf = ({ columns }: Sheet): string[] =>
  columns.map((column) => (typeof column === 'string' ? column : column.heading));

/** An apostrophe keeps a spreadsheet from running text as a formula. The table reader takes it off again. */
function inert(value: SheetValue): SheetValue {
  if (typeof value === 'number') return Number.isFinite(value) ? value : null;
  return value && /^('*[=+@-]|[\t\r]|\s+[=+@-])/.test(value) ? `'${value}` : value;
}

/** In pieces, as a large book outgrows one string. Without the byte-order mark Excel does not read UTF-8. */
export function* csvPieces(sheet: Sheet): Generator<string> {
  // A spreadsheet set to another separator must not find a formula after one.
  const quotes = (value: unknown): boolean => typeof value === 'string' && /[;\t|]/.test(value);
  const lines = (rows: SheetValue[][]): string => (rows.length > 0 ? `${Papa.unparse(rows, { quotes })}\r\n` : '');
  yield '\ufeff';
  let batch = [headingsOf(sheet).map(inert)];
  for (const row of sheet.rows) {
    if (batch.push(row.map(inert)) < CSV_BATCH) continue;
    yield lines(batch);
    batch = [];
  }
  yield lines(batch);
}

export const writeCsv = (sheet: Sheet): string => [...csvPieces(sheet)].join('');

function cellOf(value: SheetValue, format?: string): CellObject | undefined {
  if (typeof value === 'number')
    return Number.isFinite(value) ? { t: 'n', v: value, z: format === 'date' ? undefined : format } : undefined;
  if (!value) return undefined;
  const day = format === 'date' ? tryParseDay(value) : undefined;
  if (day !== undefined) return { t: 'n', v: day - EPOCH_1900, z: 'yyyy-mm-dd' };
  // In a workbook, `_x0041_` is a way to write `A`.
  return { t: 's', v: value.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_').slice(0, 32_767) };
}

/** Excel allows 31 characters, few of them signs, and no name twice. */
function sheetName(wanted: string, taken: readonly string[]): string {
  const name = wanted.replace(/[\\/?*[\]:']/g, ' ').trim() || 'Sheet';
  const isTaken = taken.some((other) => other.toLowerCase() === name.slice(0, 31).toLowerCase());
  return isTaken ? `${name.slice(0, 26)} ${taken.length + 1}` : name.slice(0, 31);
}

/** Numbers and dates are real ones, and text is never a formula. */
export async function writeXlsx(sheets: readonly Sheet[]): Promise<Uint8Array<ArrayBuffer>> {
  const { utils, write } = await import('@e965/xlsx');
  const book = utils.book_new();
  for (const sheet of sheets) {
    const headings = headingsOf(sheet);
    const formats = sheet.columns.map((column) => (typeof column === 'string' ? undefined : column.format));
    const data = [headings.map((heading) => cellOf(heading))];
    for (const row of sheet.rows) {
      if (data.push(row.map((value, column) => cellOf(value, formats[column]))) > MOST_SHEET_ROWS)
        throw new Refusal(`"${sheet.name}" has more rows than a workbook can hold. Export it as CSV.`);
    }
    const width = (column: number): number =>
      Math.max(
        12,
        ...data
          .slice(0, 200)
          .map((cells) => (cells[column]?.t === 's' ? String(cells[column].v).length : cells[column] ? 14 : 0)),
      );
    const worksheet = {
      '!data': data,
      '!ref': utils.encode_range({ r: 0, c: 0 }, { r: data.length - 1, c: Math.max(headings.length - 1, 0) }),
      '!cols': headings.map((_, column) => ({ wch: Math.min(width(column) + 2, 60) })),
    } as WorkSheet;
    utils.book_append_sheet(book, worksheet, sheetName(sheet.name, book.SheetNames));
  }
  return new Uint8Array(write(book, { type: 'array', bookType: 'xlsx', bookSST: true, compression: true }));
}
