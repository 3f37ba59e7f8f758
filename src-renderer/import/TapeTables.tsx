import { Text } from '@mantine/core';
import type { LoanField, LoanRecord } from '../../src-main/book/loan-record.ts';
import type { TapeOutline } from '../../src-main/imports/tape-outline.ts';
import type { TapeDifference } from '../../src-main/store/tapes.ts';
import { type Column, FigureTable } from '../components/FigureTable.tsx';
import { DASH, formatCount, formatDate, formatNumber } from '../components/format.ts';
import { choiceName, FIELD_NAMES } from '../components/terms.ts';
import { fieldName } from './fields.ts';
import classes from './import.module.css';

export const TABLE_HEIGHT = 'max(220px, 100vh - 440px)';

const LOAN_FIELDS = (Object.keys(FIELD_NAMES) as LoanField[]).filter((field) => field !== 'other');
const LEADING: LoanField[] = ['id', 'balance', 'currency', 'rate', 'maturity'];
const DATES: LoanField[] = ['start', 'maturity', 'interest_only_until', 'lockout_end'];
const UNITS: Partial<Record<LoanField, string>> = {
  rate: '%',
  floor: '%',
  cap: '%',
  penalty: '%',
  pd: '%',
  recovery: '%',
  margin_bp: 'bp',
  spread_bp: 'bp',
};

function shown(loan: LoanRecord, field: LoanField): string {
  const value = loan[field];
  if (typeof value === 'number') return formatNumber(value, field === 'rate' ? 3 : 2);
  if (typeof value === 'string') return DATES.includes(field) ? formatDate(value) : choiceName(field, value);
  return Array.isArray(value) ? formatCount(value.length, 'instalment') : DASH;
}

/** The first loans as they were understood, with every field that any of them has. */
export function LoanTable({ loans }: { loans: LoanRecord[] }) {
  const fields = [
    ...new Set([...LEADING, ...LOAN_FIELDS.filter((field) => loans.some((loan) => loan[field] !== undefined))]),
  ];
  const columns = fields.map((field): Column<LoanRecord> => ({
    heading: UNITS[field] ? `${fieldName(field)} (${UNITS[field]})` : fieldName(field),
    cell: (loan) => shown(loan, field),
    text: !loans.some((loan) => typeof loan[field] === 'number') && !DATES.includes(field),
  }));
  return (
    <div className={classes.wide}>
      <FigureTable
        label="Loans as read"
        columns={columns}
        rows={loans}
        maxHeight={TABLE_HEIGHT}
        empty="No row gives a loan."
      />
    </div>
  );
}

/** The first rows as they were written, under the field that each column fills. */
export function FileTable({ outline: { headings, rows, columns } }: { outline: TapeOutline }) {
  const fieldsOf = (heading: string): string[] =>
    Object.entries(columns).flatMap(([field, column]) => (column === heading ? fieldName(field) : []));
  const written = headings.map((heading, column): Column<TapeOutline['rows'][number]> => ({
    heading: (
      <>
        {heading}
        <span className={classes.fills}>{fieldsOf(heading).join(', ') || '\u00a0'}</span>
      </>
    ),
    cell: ({ cells }) => cells[column],
    text: true,
  }));
  return (
    <div className={classes.wide}>
      <FigureTable
        label="The file as written"
        columns={[{ heading: 'Row', cell: ({ row }) => row }, ...written]}
        rows={rows}
        maxHeight={TABLE_HEIGHT}
        empty="There are no rows under the headings."
      />
    </div>
  );
}

function changesOf({ before, after }: TapeDifference['examples']['changed'][number]): string {
  const terms = LOAN_FIELDS.filter((field) => JSON.stringify(before[field]) !== JSON.stringify(after[field])).map(
    (field) => `${fieldName(field)} ${shown(before, field)} → ${shown(after, field)}`,
  );
  const others = Object.keys({ ...before.other, ...after.other })
    .filter((column) => before.other?.[column] !== after.other?.[column])
    .map((column) => `${column} ${before.other?.[column] ?? DASH} → ${after.other?.[column] ?? DASH}`);
  return [...terms, ...others].join('; ');
}

export function ChangeTable({ difference, keepsGone }: { difference: TapeDifference; keepsGone: boolean }) {
  const { examples } = difference;
  const summary = (loan: LoanRecord): string =>
    `${loan.currency} ${shown(loan, 'balance')} at ${shown(loan, 'rate')}% to ${shown(loan, 'maturity')}`;
  const rows = [
    ...examples.gone.map((loan) => ({ id: loan.id, change: keepsGone ? 'Kept' : 'Gone', detail: summary(loan) })),
    ...examples.new.map((loan) => ({ id: loan.id, change: 'New', detail: summary(loan) })),
    ...examples.changed.map((pair) => ({ id: pair.after.id, change: 'Changed', detail: changesOf(pair) })),
  ];
  return (
    <>
      <FigureTable
        label="Changes to the book"
        empty="The tape and the book are the same."
        maxHeight={TABLE_HEIGHT}
        rows={rows}
        columns={[
          { heading: 'Loan ID', cell: ({ id }) => id, text: true, width: 120 },
          { heading: 'Change', cell: ({ change }) => change, text: true, width: 80 },
          { heading: 'Detail', cell: ({ detail }) => detail, text: true },
        ]}
      />
      {rows.length < difference.new + difference.changed + difference.gone && (
        <Text size="xs" c="dimmed" mt={4}>
          Only the first of each kind are listed.
        </Text>
      )}
    </>
  );
}
