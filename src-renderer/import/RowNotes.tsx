import type { RowNote } from '../../src-main/files/input.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { fieldName } from './fields.ts';

/** Rows that were rejected or skipped, each with its reason. */
export function RowNotes(props: {
  label: string;
  notes: readonly RowNote[];
  maxHeight: number | string;
  empty?: string;
}) {
  const { notes, ...table } = props;
  return (
    <FigureTable
      {...table}
      rows={notes}
      columns={[
        { heading: 'Row', cell: ({ row }) => row, width: 50 },
        { heading: 'Field', cell: ({ column }) => fieldName(column), text: true, width: 130 },
        { heading: 'Reason', cell: ({ reason }) => reason, text: true },
      ]}
    />
  );
}
