// Reads made-up files that are written as text in a test.
import { utils, type WorkSheet, write } from '@e965/xlsx';
import type { FileAnswers } from '../../../src-main/files/answers.ts';
import { type ColumnType, evidenceOf, readerFor } from '../../../src-main/files/cells/column.ts';
import type { InputFile } from '../../../src-main/files/input.ts';
import { readYieldCurve } from '../../../src-main/files/market/yield-curve.ts';
import type { Cell } from '../../../src-main/files/table/row.ts';
import { EPOCH_1900 } from '../../../src-main/files/table/workbook.ts';
import { readTape } from '../../../src-main/files/tape/tape.ts';

export const AS_OF = '2026-06-15';
export const SEEDED = { seed: 20_260_615, numRuns: 300 };

type Content = string | string[] | Uint8Array;

/** A list is the file's lines. */
export function fileOf(content: Content): InputFile {
  const bytes = content instanceof Uint8Array ? content : Buffer.from([content].flat().join('\n'));
  return { name: 'made-up.csv', bytes };
}

export const tapeOf = (content: Content, answers: FileAnswers = {}) =>
  readTape(fileOf(content), { asOf: AS_OF, ...answers });

export const byTenor = <Quote extends { tenor: string }>(quotes: Quote[], figure: keyof Quote) =>
  Object.fromEntries(quotes.map((quote) => [quote.tenor, quote[figure]]));

export async function curveOf(content: Content, answers: FileAnswers = {}) {
  const { curve, ...notes } = await readYieldCurve(fileOf(content), answers);
  return { ...notes, ...curve, quotes: byTenor(curve.quotes, 'quote') };
}

/** One column's values, once its format is settled from all of them. */
export function columnOf<Value>(
  type: ColumnType<Value>,
  cells: Cell[],
  { heading = 'column', separator, ...answers }: FileAnswers & { heading?: string; separator?: string } = {},
) {
  const table = { name: 'made-up.csv', sheets: [], separator, epoch: EPOCH_1900, head: [], rows: () => [] };
  const file = evidenceOf({ ...table, assumptions: new Set() }, { asOf: AS_OF, ...answers });
  const read = readerFor(type, { field: 'field', heading, file }, cells);
  return cells.map((cell) => read(cell));
}

/** A cell may be an object with a number format, as `{ t: 'n', v: 0.05, z: '0%' }`. */
export function workbookOf(
  sheets: Record<string, unknown[][]>,
  { bookType = 'xlsx', date1904 = false }: { bookType?: 'xlsx' | 'xls'; date1904?: boolean } = {},
): Buffer {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows) as WorkSheet, name);
  book.Workbook = { WBProps: { date1904 } };
  return write(book, { type: 'buffer', bookType, compression: true });
}
