import { Button, Text } from '@mantine/core';
import type { LoanField, LoanRecord } from '../../src-main/book/loan-record.ts';
import type { LoanHistoryEntry } from '../../src-main/store/loans.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { DASH, formatDate, formatDateTime } from '../components/format.ts';
import { writeNumber } from '../components/number-text.ts';
import { choiceName, FIELD_NAMES } from '../components/terms.ts';

const DATES: LoanField[] = ['start', 'maturity', 'interest_only_until', 'lockout_end'];

function termText(loan: LoanRecord, field: LoanField): string {
  if (field === 'instalments')
    return (
      loan.instalments?.map(({ date, amount }) => `${writeNumber(amount)} on ${formatDate(date)}`).join('; ') ?? DASH
    );
  if (field === 'other')
    return loan.other
      ? Object.entries(loan.other)
          .map((column) => column.join(' '))
          .join('; ')
      : DASH;
  const term = loan[field];
  if (typeof term === 'number') return writeNumber(term);
  return term === undefined || DATES.includes(field) ? formatDate(term) : choiceName(field, term);
}

function changesBetween(before: LoanRecord, after: LoanRecord): string[] {
  return (Object.keys(FIELD_NAMES) as LoanField[])
    .filter((field) => termText(before, field) !== termText(after, field))
    .map((field) => `${FIELD_NAMES[field]}: ${termText(before, field)} → ${termText(after, field)}`);
}

interface LoanHistoryProps {
  /** Newest first. */
  entries: readonly LoanHistoryEntry[];
  /** Puts earlier terms in the form, unsaved. */
  onRecall(loan: LoanRecord): void;
}

export function LoanHistory({ entries, onRecall }: LoanHistoryProps) {
  return (
    <FigureTable
      label="Edit history"
      rows={entries}
      columns={[
        { heading: 'When', text: true, cell: ({ at }) => formatDateTime(at) },
        { heading: 'What', text: true, cell: ({ cause }) => cause },
        {
          heading: 'Changes',
          text: true,
          cell: ({ loan }, index) => {
            const before = entries[index + 1]?.loan;
            if (!loan || !before) return DASH;
            return changesBetween(before, loan).map((change) => (
              <Text key={change} inherit>
                {change}
              </Text>
            ));
          },
        },
        {
          heading: 'Terms',
          cell: ({ loan }, index) =>
            index === 0
              ? 'Current'
              : loan && (
                  <Button variant="subtle" size="compact-xs" onClick={() => onRecall(loan)}>
                    Put in the form
                  </Button>
                ),
        },
      ]}
    />
  );
}
