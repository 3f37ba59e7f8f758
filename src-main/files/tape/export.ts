import type { LoanRecord } from '../../book/loan-record.ts';
import type { Sheet, SheetValue } from '../write.ts';
import { INDIRECT_FIELDS, TAPE_FIELDS, type TapeField } from './fields.ts';

type LoanColumn = Exclude<TapeField, (typeof INDIRECT_FIELDS)[number]>;

const COLUMNS = Object.keys(TAPE_FIELDS).filter(
  (field) => !INDIRECT_FIELDS.some((indirect) => indirect === field),
) as LoanColumn[];
const DATES: readonly LoanColumn[] = ['start', 'maturity', 'interest_only_until', 'lockout_end'];

function valueOf(loan: LoanRecord, field: LoanColumn): SheetValue {
  if (field !== 'instalments') return loan[field];
  return loan.instalments?.map(({ date, amount }) => `${date}:${amount}`).join('; ');
}

/** Loans as a tape that can be imported again. */
export function tapeSheet(loans: readonly LoanRecord[]): Sheet {
  const others = [...new Set(loans.flatMap(({ other = {} }) => Object.keys(other)))];
  return {
    name: 'Loans',
    columns: [
      ...COLUMNS.map((heading) => ({ heading, format: DATES.includes(heading) ? 'date' : undefined })),
      // A kept column must not pass for the field of the same name.
      ...others.map((heading) => (Object.hasOwn(TAPE_FIELDS, heading.toLowerCase()) ? `${heading} (other)` : heading)),
    ],
    rows: loans.map((loan) => [
      ...COLUMNS.map((field) => valueOf(loan, field)),
      ...others.map((heading) => (loan.other && Object.hasOwn(loan.other, heading) ? loan.other[heading] : undefined)),
    ]),
  };
}
