import type { LoanRecord } from '../../book/loan-record.ts';
import type { FileAnswers } from '../answers.ts';
import type { InputFile } from '../input.ts';
import { openRecords, type Records, type RowNotes } from '../records.ts';
import { TAPE_FIELDS, type TapeFields } from './fields.ts';
import { LoanReader } from './loan-reader.ts';
import { settleAsOf } from './own-date.ts';
import { checkCurrencySigns, TapeWarnings } from './warnings.ts';

export interface TapeTotals {
  count: number;
  /** Null where the loans are in several currencies. */
  balance: number | null;
  byCurrency: { currency: string; count: number; balance: number }[];
}

export interface TapeReport extends RowNotes {
  asOf: string;
  totals: TapeTotals;
  assumptions: string[];
}

/** A tape whose questions are all answered. It holds no loans, so its size costs little memory. */
export interface Tape {
  asOf: string;
  /** The number of the file's last row. */
  lastRow: number;
  loans(): Generator<{ row: number; loan: LoanRecord }>;
  /** Of the latest pass over the loans. */
  report(): TapeReport;
}

/** What stands in where neither the analyst nor the tape says: the portfolio's date, and its curve's currency. */
export interface TapeDefaults {
  asOf?: string;
  currency?: string;
}

/** Finds a tape's header and columns, and asks nothing yet but the sheet. */
export async function tapeRecords(file: InputFile, answers: FileAnswers): Promise<Records<TapeFields>> {
  const records = await openRecords(file, TAPE_FIELDS, answers);
  // Beside a full column of maturities a term is only another column, and its unit need not be asked for.
  const maturities = records.columns.get('maturity');
  const isFull =
    maturities !== undefined &&
    records.table.head.every(
      ({ number, cells }) =>
        number <= records.header.row || cells[maturities] || !cells[records.columns.get('start') ?? -1],
    );
  if (isFull && !answers.map?.term_months) records.columns.delete('term_months');
  const hasTerm = records.has('term_months') && records.has('start');
  if ((isFull || hasTerm) && !answers.map?.remaining_months) records.columns.delete('remaining_months');
  else if (records.has('remaining_months') && !answers.map?.term_months) records.columns.delete('term_months');
  // An empty balance must not pass for a loan that has run to schedule.
  if (records.columns.has('balance') && !answers.map?.original_balance) records.columns.delete('original_balance');
  return records;
}

export function settleTape(records: Records<TapeFields>, answers: FileAnswers, usual: TapeDefaults = {}): Tape {
  if (!records.has('balance') && !records.has('original_balance'))
    throw records.missingColumn('balance', ['original_balance']);
  if (!records.has('maturity') && !records.has('remaining_months')) {
    if (!records.has('term_months')) throw records.missingColumn('maturity', ['term_months', 'remaining_months']);
    if (!records.has('start')) throw records.missingColumn('start');
  }
  records.settle();
  const { asOf, reasonToSkip } = settleAsOf(records, answers, usual.asOf);
  const currency = answers.currency ?? usual.currency ?? 'USD';
  checkCurrencySigns(records, currency);

  const newPass = () => {
    const notes: RowNotes = { rejected: [], skipped: [] };
    const sums = new Map<string, TapeTotals['byCurrency'][number]>();
    return {
      notes,
      sums,
      reader: new LoanReader(records, asOf, currency, notes.skipped),
      warnings: new TapeWarnings(records, asOf),
    };
  };
  let pass = newPass();
  return {
    asOf,
    lastRow: records.lastRow,
    loans() {
      const { notes, sums, reader, warnings } = (pass = newPass());
      return records.read(notes, (row) => {
        const otherDay = reasonToSkip?.(row);
        if (otherDay) return void notes.skipped.push({ row: row.number, column: '', reason: otherDay });
        const loan = reader.read(row);
        if (!loan) return void (reader.isOverdue(row) && warnings.seeOverdue(row));
        let sum = sums.get(loan.currency);
        if (!sum) sums.set(loan.currency, (sum = { currency: loan.currency, count: 0, balance: 0 }));
        sum.count++;
        sum.balance += loan.balance;
        warnings.see(loan, row);
        return { row: row.number, loan };
      });
    },
    report() {
      const byCurrency = [...pass.sums.values()].map((sum) => ({
        ...sum,
        balance: Number(sum.balance.toPrecision(15)),
      }));
      const count = byCurrency.reduce((total, sum) => total + sum.count, 0);
      const defaults = [...pass.reader.defaults].map(
        ([text, loans]) =>
          `${text}${loans === count ? '' : `, for ${loans.toLocaleString('en')} of ${count.toLocaleString('en')} loans`}.`,
      );
      return {
        asOf,
        totals: { count, balance: byCurrency.length > 1 ? null : (byCurrency[0]?.balance ?? 0), byCurrency },
        ...pass.notes,
        assumptions: [...pass.warnings.list(), ...records.assumptions, ...defaults],
      };
    },
  };
}

/** Throws a Question where the file can be read in more than one way. */
export const openTape = async (file: InputFile, answers: FileAnswers, usual?: TapeDefaults): Promise<Tape> =>
  settleTape(await tapeRecords(file, answers), answers, usual);

/** The whole tape at once. `rows` holds the row of each loan. */
export async function readTape(
  file: InputFile,
  answers: FileAnswers,
): Promise<TapeReport & { loans: LoanRecord[]; rows: number[] }> {
  const tape = await openTape(file, answers);
  const [loans, rows]: [LoanRecord[], number[]] = [[], []];
  for (const { row, loan } of tape.loans()) {
    loans.push(loan);
    rows.push(row);
  }
  return { ...tape.report(), loans, rows };
}
