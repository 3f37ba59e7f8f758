import { Refusal } from '../../../src-engine/refusal.ts';
import type { LoanRecord } from '../../book/loan-record.ts';
import type { FileAnswers } from '../answers.ts';
import { CellFault, evidenceOf, keyOf, readerFor, remembering } from '../cells/column.ts';
import { date, today } from '../cells/dates.ts';
import { parseNumeral } from '../cells/numbers.ts';
import { columnsNamed } from '../header.ts';
import type { Records } from '../records.ts';
import { type Cell, cellAt, quoted, type Row } from '../table/row.ts';
import type { TapeFields } from './fields.ts';
import { currencyOfSign } from './terms.ts';

const AS_OF_NAMES = [
  'as of',
  'as of date',
  'end of period',
  'reporting date',
  'report date',
  'cut off date',
  'stichtag',
];
const STATUS_NAMES = ['loan status', 'status', 'account status'];
const CLOSED =
  /^(pif|paid|fullypaid|repaid|fullyrepaid|closed|cancl|cancel|fullycancel|chgoff|chargedoff|writtenoff|default)/;

const firstCells = ({ table, header }: Records<TapeFields>, column: number): Cell[] =>
  table.head.filter(({ number }) => number > header.row).map((row) => cellAt(row, column));

/** The date that the tape gives itself, where it is plain. */
export function ownDate(records: Records<TapeFields>, answers: FileAnswers): string | undefined {
  const [column] = columnsNamed(records.header.headings, AS_OF_NAMES);
  if (column === undefined) return undefined;
  const cells = firstCells(records, column);
  const file = evidenceOf({ ...records.table, assumptions: new Set() }, answers);
  try {
    return readerFor(date('past'), { field: 'as_of', heading: '', file }, cells)(cells[0] ?? '');
  } catch (error) {
    if (error instanceof CellFault || error instanceof Refusal) return undefined;
    throw error;
  }
}

export function settleAsOf(records: Records<TapeFields>, answers: FileAnswers, usual?: string): string {
  const own = ownDate(records, answers);
  const asOf = answers.asOf ?? own ?? usual ?? today();
  const { assumptions } = records.table;
  if (!answers.asOf)
    assumptions.add(
      `No as-of date is given: ${own ? "the tape's own" : usual ? "the portfolio's" : "today's"}, ${asOf}, is used.`,
    );
  else if (own && own !== asOf)
    assumptions.add(`The tape is dated ${own}, but its balances are taken as those of ${asOf}.`);
  return asOf;
}

/** A sign beside the balances does not set the currency, but it must not be passed over in silence. */
export function checkCurrencySigns(records: Records<TapeFields>, assumed: string): void {
  const column = records.columns.get('balance');
  if (column === undefined || records.has('currency')) return;
  const { table, header } = records;
  const inHeading = /[€£]|(?<![A-Z])(USD|EUR|GBP|CHF|JPY|CAD|AUD)(?![A-Z])/.exec(header.headings[column])?.[0];
  const signs = [inHeading, ...firstCells(records, column).map((cell) => parseNumeral(cell)?.currency)];
  const [marked, other] = new Set(
    signs.flatMap((sign) => (sign === '$' ? 'USD' : sign ? (currencyOfSign(sign) ?? sign) : [])),
  );
  if (other !== undefined)
    throw new Refusal(
      `${table.name} has balances in both ${marked} and ${other}. Add a currency column, so that they are not added up.`,
    );
  if (marked !== undefined && marked !== assumed)
    table.assumptions.add(
      `The balances are marked ${marked}, but are taken as ${assumed}. Set the currency if that is wrong.`,
    );
}

interface Check {
  applies(loan: LoanRecord, row: Row): boolean;
  text: string;
  count: number;
  firstRow?: number;
}

/** Counts loans that are valid as they stand, but that an analyst would want to look at. */
export class TapeWarnings {
  private readonly checks: Check[];

  constructor({ header }: Records<TapeFields>, asOf: string) {
    const [status] = columnsNamed(header.headings, STATUS_NAMES);
    const isClosed = remembering((cell) => CLOSED.test(keyOf(cell)));
    const check = (text: string, applies: Check['applies']): Check => ({ text, applies, count: 0 });
    this.checks = [
      check('the rate is below 0.2%, and may be a decimal', ({ rate }) => rate > 0 && rate < 0.2),
      check('the rate is zero', ({ rate }) => rate === 0),
      check('the rate is above 60%, and may be in basis points', ({ rate }) => rate > 60),
      check('the price is below 2 per 100, and may be a decimal', ({ price = 100 }) => price < 2),
      check('the start is after the as-of date, so they cannot be valued yet', ({ start = asOf }) => start > asOf),
      check('the id looks like a long number that a spreadsheet has rounded', ({ id }) =>
        /^\d[.,]\d+E\+\d+$/i.test(id),
      ),
    ];
    if (status !== undefined) {
      const text = `${quoted(header.headings[status])} says repaid, cancelled or in default, yet they have a balance and are kept`;
      this.checks.push(check(text, (_, row) => isClosed(cellAt(row, status))));
    }
  }

  see(loan: LoanRecord, row: Row): void {
    for (const check of this.checks) if (check.applies(loan, row) && check.count++ === 0) check.firstRow = row.number;
  }

  list(): string[] {
    return this.checks
      .filter(({ count }) => count > 0)
      .map(
        ({ text, count, firstRow }) =>
          `Check ${count === 1 ? `row ${firstRow}` : `${count.toLocaleString('en')} loans, from row ${firstRow}`}: ${text}.`,
      );
  }
}
