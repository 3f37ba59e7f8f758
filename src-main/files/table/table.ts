import { Refusal } from '../../../src-engine/refusal.ts';
import type { Day } from '../../../src-engine/time/day.ts';
import type { FileAnswers } from '../answers.ts';
import type { InputFile } from '../input.ts';
import { checkFileSize } from '../limits.ts';
import { plainChoices, Question } from '../question.ts';
import { delimitedRows } from './delimited.ts';
import { asBuffer, decodeText } from './encoding.ts';
import type { Row } from './row.ts';
import { EPOCH_1900, readWorkbook, type Workbook } from './workbook.ts';

/** The cells of a text file or of one sheet, before any meaning is given to them. */
export interface Table {
  name: string;
  sheet?: string;
  /** Every sheet of the workbook that holds something. */
  sheets: string[];
  separator?: string;
  /** The day that serial number 0 stands for. */
  epoch: Day;
  /** The first rows, in which titles and headings are looked for. */
  head: Row[];
  /** Each call starts again from the top. Blank rows are left out. */
  rows(): Iterable<Row>;
  /** Every reader adds what it takes for granted. */
  assumptions: Set<string>;
}

/** How well a sheet suits a reader, from 0 for not at all. One that beats all others is taken without a question. */
export type SheetFit = (table: Table) => number;

const HEAD_ROWS = 200;
const WORKBOOK_SIGNATURE = /^(504b0304|d0cf11e0|090[0248]..00)/;

function tableOf(source: Omit<Table, 'head' | 'assumptions'>): Table {
  const head: Row[] = [];
  for (const row of source.rows()) if (head.push(row) === HEAD_ROWS) break;
  if (head.length === 0) throw new Refusal(`${source.name} is empty.`);
  return { ...source, head, assumptions: new Set() };
}

function chooseSheet(name: string, { epoch, sheets: all }: Workbook, answers: FileAnswers, fit: SheetFit): Table {
  const filled = all.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw new Refusal(`${name} is empty.`);
  const sheets = filled.map((sheet) => sheet.name);
  const tables = filled.map((sheet) => tableOf({ name, sheet: sheet.name, sheets, epoch, rows: () => sheet.rows }));
  const ask = (text: string): Question => new Question(name, { text, answer: 'sheet', choices: plainChoices(sheets) });

  if (answers.sheet !== undefined) {
    const wanted = answers.sheet.trim().toLowerCase();
    const named = tables.find(({ sheet }) => sheet?.trim().toLowerCase() === wanted);
    if (named) return named;
    if (!answers.shared || (tables.length > 1 && !tables.some(fit)))
      throw ask(`No sheet named "${answers.sheet}" holds anything. Which sheet should be read?`);
  }
  if (tables.length === 1) return tables[0];
  const fits = tables.map((table, index) => (filled[index].hidden ? 0 : fit(table)));
  const best = tables.filter((_, index) => fits[index] === Math.max(...fits));
  if (best.length > 1) throw ask('The workbook has several sheets. Which one should be read?');
  best[0].assumptions.add(`Of ${sheets.length} sheets, "${best[0].sheet}" is read.`);
  return best[0];
}

/** The one reader under every import and paste. The content decides the format, whatever the file is called. */
export async function readTable(file: InputFile, answers: FileAnswers, fit: SheetFit = () => 1): Promise<Table> {
  const { name } = file;
  const bytes = asBuffer(file.bytes);
  checkFileSize(name, bytes.length);
  if (WORKBOOK_SIGNATURE.test(bytes.toString('hex', 0, 4)))
    return chooseSheet(name, await readWorkbook(name, bytes), answers, fit);

  const text = await decodeText(file, answers);
  const [start] = text.pieces();
  if (/^\s*<[^]*<(table|(ss:)?Workbook)\b/i.test(start))
    return chooseSheet(name, await readWorkbook(name, [...text.pieces()].join('').trim()), answers, fit);
  if (start.includes('\0') || /^\s*(%PDF|<\?xml|<!doctype|<html|\{\s*"|\[\s*[{[])/i.test(start))
    throw new Refusal(`${name} is not a table. Save or download it as CSV or xlsx.`);

  const table = tableOf({ name, sheets: [], epoch: EPOCH_1900, ...delimitedRows(name, text) });
  if (text.assumption) table.assumptions.add(text.assumption);
  return table;
}
