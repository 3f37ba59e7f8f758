import { Refusal } from '../../../src-engine/refusal.ts';
import type { LoanRecord } from '../../book/loan-record.ts';
import { keyOf, remembering } from '../cells/column.ts';
import { parseNumeral } from '../cells/numbers.ts';
import { columnsNamed } from '../header.ts';
import type { Records } from '../records.ts';
import { cellAt, quoted, type Row } from '../table/row.ts';
import type { TapeFields } from './fields.ts';
import { currencyOfSign } from './terms.ts';

const STATUS_NAMES = ['loan status', 'status', 'account status'];
const CLOSED =
  /^(pif|paid|fullypaid|repaid|fullyrepaid|closed|cancl|cancel|fullycancel|chgoff|chargedoff|writtenoff|default)/;

/** A sign beside the balances does not set the currency, but it must not be passed over in silence. */
export function checkCurrencySigns(records: Records<TapeFields>, assumed: string): void {
  const column = records.columns.get('balance');
  if (column === undefined || records.has('currency')) return;
  const { table, header } = records;
  const inHeading = /[€£]|(?<![A-Z])(USD|EUR|GBP|CHF|JPY|CAD|AUD)(?![A-Z])/.exec(header.headings[column])?.[0];
  const signs = [inHeading, ...records.firstCells(column).map((cell) => parseNumeral(cell)?.currency)];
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

/** Whether one of a tape's assumptions came from `TapeWarnings`. */
export const isWarning = (assumption: string): boolean => assumption.startsWith('Check ');

/** Counts loans that are valid as they stand, but that an analyst would want to look at. */
export class TapeWarnings {
  private readonly checks: Check[];
  private readonly overdue: Check;

  constructor({ header, table }: Records<TapeFields>, asOf: string) {
    const [status] = columnsNamed(header.headings, STATUS_NAMES);
    const isClosed = remembering((cell) => CLOSED.test(keyOf(cell)));
    const check = (text: string, applies: Check['applies']): Check => ({ text, applies, count: 0 });
    const widths = Map.groupBy(
      table.head.filter(({ number }) => number >= header.row),
      ({ cells }) => cells.length,
    );
    const [[usualWidth]] = [...widths].sort((a, b) => b[1].length - a[1].length);
    this.overdue = check(`skipped as matured by ${asOf}, yet with a balance. Is the as-of date right?`, () => false);
    this.checks = [
      this.overdue,
      check(
        'the row has more or fewer cells than most, and may be shifted or cut short',
        (_, { cells }) => table.separator !== undefined && cells.length !== usualWidth,
      ),
      check(
        'the cap is zero, which holds the index at zero. Leave it empty for no cap',
        ({ cap, rate_type }) => cap === 0 && rate_type === 'floating',
      ),
      check('the rate is below 0.2%, and may be a decimal', ({ rate }) => rate > 0 && rate < 0.2),
      check('the rate is zero', ({ rate }) => rate === 0),
      check('the rate is above 60%, and may be in basis points', ({ rate }) => rate > 60),
      check('the price is below 2 per 100, and may be a decimal', ({ price = 100 }) => price < 2),
      check('the start is after the as-of date, which is too early to value it', ({ start = asOf }) => start > asOf),
      check('the id looks like a long number that a spreadsheet has rounded', ({ id }) =>
        /^\d[.,]\d+E\+\d+$/i.test(id),
      ),
    ];
    if (status !== undefined) {
      const text = `${quoted(header.headings[status])} says repaid, cancelled or in default, yet the balance is kept`;
      this.checks.push(check(text, (_, row) => isClosed(cellAt(row, status))));
    }
  }

  see(loan: LoanRecord, row: Row): void {
    for (const check of this.checks) if (check.applies(loan, row) && check.count++ === 0) check.firstRow = row.number;
  }

  seeOverdue({ number }: Row): void {
    if (this.overdue.count++ === 0) this.overdue.firstRow = number;
  }

  list(): string[] {
    return this.checks
      .filter(({ count }) => count > 0)
      .map(
        ({ text, count, firstRow }) =>
          `Check ${count === 1 ? `row ${firstRow}` : `${count.toLocaleString('en')} loans, from row ${firstRow}`}: ${text}${text.endsWith('?') ? '' : '.'}`,
      );
  }
}
