import { Drawer } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { type GridSource, pageQuery } from '../api/grid.ts';
import { gridColumns, headingWithUnit } from '../book/columns.ts';
import { FigureTable } from '../components/FigureTable.tsx';
import { DASH } from '../components/format.ts';
import { Explained } from '../components/MeasureLabel.tsx';
import { Loaded } from '../components/states.tsx';

const isGiven = (text: string): boolean => text !== '' && text !== DASH;

/** One loan's terms and results in a past run. */
export function PastLoan({ source, loanId, onClose }: { source: GridSource; loanId: string; onClose(): void }) {
  const query = useQuery(pageQuery({ ...source, filters: [{ column: 'id', values: [loanId] }] }, 0));
  return (
    <Drawer opened position="right" title={`Loan ${loanId} in run ${source.runId}`} onClose={onClose}>
      <Loaded query={query}>
        {({ rows: [row] }) => (
          <FigureTable
            label="Terms and results"
            rows={gridColumns(Object.keys(row.loan.other ?? {}), [{ ...row.loan, count: 1 }]).filter((field) =>
              isGiven(field.cell(row)),
            )}
            columns={[
              {
                heading: 'Field',
                text: true,
                cell: (field) => <Explained explanation={field.explanation}>{headingWithUnit(field)}</Explained>,
              },
              {
                heading: 'As it was',
                cell: (field) => <span style={{ whiteSpace: 'normal' }}>{field.cell(row)}</span>,
              },
            ]}
          />
        )}
      </Loaded>
    </Drawer>
  );
}
