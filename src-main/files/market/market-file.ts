import { Refusal } from '../../../src-engine/refusal.ts';
import type { FileAnswers } from '../answers.ts';
import {
  CellFault,
  type CellReader,
  type ColumnType,
  evidenceOf,
  type FileEvidence,
  isMissing,
  keyOf,
  readerFor,
} from '../cells/column.ts';
import { date, today } from '../cells/dates.ts';
import { parseNumeral } from '../cells/numbers.ts';
import type { InputFile, RowNote } from '../input.ts';
import { plainChoices, Question } from '../question.ts';
import type { RowNotes } from '../records.ts';
import { type Cell, filledCells, quoted } from '../table/row.ts';
import { readTable, type Table } from '../table/table.ts';
import { isWrittenDate, noteOn, type Quote, type QuoteTable, type Shape } from './quote-table.ts';

export interface MarketNotes extends RowNotes, Pick<Table, 'sheet' | 'sheets'> {
  assumptions: string[];
  /** The days that have quotes, the latest first. */
  dates: string[];
  /** Whether the file gives a date, if only in its title. */
  isDated: boolean;
}

export const USUAL_CURRENCY = 'USD';
const CURRENCY =
  /(?<![A-Za-z])(USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|CNY|HKD|SGD|INR|ZAR|MXN|BRL)(?![A-Za-z])/g;
const TITLE_DATE = /\d{4}-\d\d-\d\d|\d\d?[ -]\p{L}{3,9}[ -]\d{4}|\p{L}{3,9} \d\d?, \d{4}/u;

/** Takes the first of `shapes` that fits. `merit` ranks the sheets of a workbook that hold quotes, from 1. */
export async function openQuotes(
  file: InputFile,
  answers: FileAnswers,
  { shapes, example, merit = () => 1 }: { shapes: Shape[]; example: string; merit?: (table: Table) => number },
): Promise<QuoteTable> {
  const shapeOf = (table: Table) =>
    shapes
      .values()
      .map((shape) => shape(table))
      .find(Boolean);
  const table = await readTable(file, answers, (sheet) => (shapeOf(sheet) ? merit(sheet) : 0));
  const open = shapeOf(table);
  if (!open) throw new Refusal(`${file.name}: no tenors such as 6M or 10Y were found. ${example}`);
  return open(answers);
}

/** The steps that the readers of curves, CDS quotes and volatilities share, and the notes that they gather. */
export class MarketFile {
  readonly sheet: QuoteTable;
  readonly answers: FileAnswers;
  readonly evidence: FileEvidence;
  readonly rejected: RowNote[] = [];
  readonly skipped: RowNote[] = [];
  private dates: string[] = [];
  private isDated = false;

  constructor(sheet: QuoteTable, answers: FileAnswers) {
    this.sheet = sheet;
    this.answers = answers;
    this.evidence = evidenceOf(sheet.table, answers);
  }

  get name(): string {
    return this.sheet.table.name;
  }

  assume(text: string): void {
    this.sheet.table.assumptions.add(text);
  }

  refusal(cause: string): Refusal {
    const [first] = this.rejected;
    return new Refusal(`${this.name}: ${cause}${first ? ` Row ${first.row}: ${first.reason}` : ''}`);
  }

  reader<Value>(type: ColumnType<Value>, field: string, heading: string, cells: Iterable<Cell>): CellReader<Value> {
    return readerFor(type, { field, heading, file: this.evidence }, cells);
  }

  /** What `read` gives, or nothing where it finds a fault, which is noted against the quote's row. */
  attempt<Value>(quote: Quote, column: string, read: () => Value): Value | undefined {
    const { table, headings } = this.sheet;
    try {
      if (table.separator && quote.row.cells.slice(headings.length).some((cell) => cell !== ''))
        throw new CellFault('The row has more cells than there are headings. Is a decimal comma parting a number?');
      return read();
    } catch (error) {
      if (!(error instanceof CellFault)) throw error;
      const last = this.rejected.at(-1);
      if (last?.row !== quote.row.number || last.reason !== error.message)
        this.rejected.push(noteOn(quote, column, error.message));
      return undefined;
    }
  }

  /** Notes the rows that have figures and no tenor, except those that `isKnown`. */
  noteStrays(isKnown: (label: string) => boolean = () => false): void {
    for (const row of this.sheet.strays) {
      const cells = filledCells(row);
      const label = String(cells[0]);
      if (isKnown(label)) continue;
      if (/^(total|sum|average|mean|count)|:$/i.test(label))
        this.skipped.push(noteOn({ row }, '', 'A total or a note.'));
      else this.rejected.push(noteOn({ row }, 'tenor', `${quoted(cells.join(' '))} has no tenor such as 6M or 10Y.`));
    }
  }

  /** The series that was asked for, if it is among `names`. One that is shared with other files need not be. */
  answeredSeries(names: readonly string[]): string | undefined {
    const { series, shared } = this.answers;
    if (series === undefined) return undefined;
    const partly = names.filter((name) => keyOf(name).includes(keyOf(series)));
    const found = names.find((name) => keyOf(name) === keyOf(series)) ?? (partly.length === 1 ? partly[0] : undefined);
    if (found === undefined && !shared) throw this.seriesQuestion(`Nothing is called ${quoted(series)}.`, names);
    return found;
  }

  seriesQuestion(cause: string, names: readonly string[]): Question {
    const text = `${cause} Which should be read?`;
    return new Question(this.name, { text, answer: 'series', choices: plainChoices(names) });
  }

  /** Nothing where neither the file nor the analyst names one. */
  currency(known?: string): string | undefined {
    const named = new Set(this.sheet.text.match(CURRENCY));
    const own = known ?? (named.size === 1 ? [...named][0] : undefined);
    const { currency = own } = this.answers;
    if (own && own !== currency) this.assume(`The file seems to be in ${own}, but is taken as ${currency}.`);
    if (!currency) this.assume(`${this.name} names no currency: ${USUAL_CURRENCY} is assumed.`);
    return currency;
  }

  /** The quotes of the as-of date, or of the latest day that has any. */
  ofOneDay(quotes: () => Iterable<Quote>): { asOf: string; quotes: Quote[] } {
    const firstOfDate = new Map<Cell, Quote>();
    const [quotedDates, datesOfSeveral] = [new Set<Cell>(), new Set<Cell>()];
    for (const quote of quotes()) {
      if (quotedDates.has(quote.date) || isMissing(quote.cell)) continue;
      if (firstOfDate.has(quote.date)) datesOfSeveral.add(quote.date);
      else firstOfDate.set(quote.date, quote);
      if (parseNumeral(quote.cell)?.value !== 0) quotedDates.add(quote.date);
    }
    // Some histories fill a holiday with zeros. One zero alone may be a true rate.
    for (const [cell, quote] of firstOfDate) {
      if (quotedDates.has(cell) || quotedDates.size === 0 || !datesOfSeveral.has(cell)) continue;
      firstOfDate.delete(cell);
      this.skipped.push(noteOn(quote, 'date', `Every quote of ${quoted(cell)} is zero.`));
    }
    const heading = String(this.sheet.headings[this.sheet.details.date ?? -1] || 'Date');
    const read = this.reader(date('past'), 'date', heading, firstOfDate.keys());
    const dayOf = new Map(
      [...firstOfDate].map(([cell, quote]) => [cell, this.attempt(quote, 'date', () => read(cell))]),
    );
    this.dates = [...new Set(dayOf.values())]
      .filter((day) => day !== undefined)
      .sort()
      .reverse();
    if (this.dates.length === 0 && this.rejected.some(({ column }) => column === 'date') && !firstOfDate.has(''))
      throw this.refusal('No row has a date that can be read.');

    const day = this.chooseDay(this.dates);
    const undated = firstOfDate.get('');
    // A date that is written once stands for all the rows of a file of one day.
    const takesUndated = this.dates.length <= 1;
    if (undated && !takesUndated) this.rejected.push(noteOn(undated, 'date', 'The date is missing.'));
    const isWanted = (quote: Quote): boolean =>
      quote.date === '' ? takesUndated : day !== undefined && dayOf.get(quote.date) === day;
    return { asOf: this.asOf(day), quotes: Iterator.from(quotes()).filter(isWanted).toArray() };
  }

  private chooseDay(dates: string[]): string | undefined {
    const wanted = this.answers.quoteDate ?? this.answers.asOf;
    if (dates.length <= 1 || wanted === undefined) return dates[0];
    if (dates.includes(wanted)) return wanted;
    const earlier = dates.filter((day) => day < wanted);
    throw new Question(this.name, {
      text: `There are no quotes for ${wanted}. The file runs from ${dates.at(-1)} to ${dates[0]}. Which day's quotes should stand in?`,
      answer: 'quoteDate',
      choices: plainChoices(earlier.length > 0 ? earlier.slice(0, 3) : dates.slice(-1)),
    });
  }

  private asOf(day = this.dateInTitle()): string {
    const { asOf } = this.answers;
    this.isDated = day !== undefined;
    if (asOf && day && day !== asOf) this.assume(`The quotes of ${day} in ${this.name} are used as of ${asOf}.`);
    if (!asOf && !day) this.assume(`${this.name} has no date, and no as-of date is given: today's is used.`);
    return asOf ?? day ?? today();
  }

  private dateInTitle(): string | undefined {
    const [written] = TITLE_DATE.exec(this.sheet.titles) ?? [];
    if (!written || !isWrittenDate(written)) return undefined;
    try {
      const day = this.reader(date('past'), 'date', 'title', [])(written);
      if (!this.answers.asOf) this.assume(`The date in the title, ${day}, is taken as that of the quotes.`);
      return day;
    } catch (error) {
      if (error instanceof CellFault) return undefined;
      throw error;
    }
  }

  /** Keeps one of each key. The same figure twice is harmless, but two that differ leave no way to choose. */
  distinct<Item extends { quote: Quote; value: number }>(
    items: Item[],
    key: (item: Item) => string,
    fault = (reason: string): Error => new Refusal(`${this.name}: ${reason}`),
  ): Item[] {
    const kept = new Map<string, Item>();
    for (const item of items) {
      const first = kept.get(key(item));
      if (!first) kept.set(key(item), item);
      else if (first.value !== item.value) {
        const [one, other] = [first, item].map(({ quote }) => `${quoted(quote.cell)} in row ${quote.row.number}`);
        throw fault(`${key(item)} is quoted twice, as ${one} and as ${other}. Keep one of them.`);
      }
    }
    return [...kept.values()];
  }

  notes(): MarketNotes {
    const { skipped, dates, isDated } = this;
    const rejected = this.rejected.toSorted((a, b) => a.row - b.row);
    const { assumptions, sheet, sheets } = this.sheet.table;
    return { assumptions: [...assumptions], sheet, sheets, rejected, skipped, dates, isDated };
  }
}
