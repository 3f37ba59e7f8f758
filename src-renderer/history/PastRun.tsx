import { Button, SegmentedControl } from '@mantine/core';
import { IconArrowLeft } from '@tabler/icons-react';
import { useState } from 'react';
import { Link } from 'wouter';
import type { RunHead } from '../../src-main/store/runs.ts';
import { LoanGrid } from '../book/LoanGrid.tsx';
import { RunNotes } from '../book/RunNotes.tsx';
import { RunOverview } from '../book/RunOverview.tsx';
import { useBookView } from '../book/view.ts';
import { formatDate, formatDateTime } from '../components/format.ts';
import { Page } from '../components/Page.tsx';
import { Loaded } from '../components/states.tsx';
import { ReportView } from '../report/ReportView.tsx';
import { HISTORY_PATH, usePastRun } from './api.ts';
import { PastLoan } from './PastLoan.tsx';

/** A run as it was, with its own loans, curves and settings. Nothing here can be edited. */
export function PastRun({ head }: { head: RunHead }) {
  const query = usePastRun(head.id);
  const viewing = useBookView(`run ${head.id}`);
  const [face, setFace] = useState('Book');
  const [loanId, setLoanId] = useState<string>();
  const source = { portfolioId: head.portfolioId, runId: head.id };
  return (
    <Page
      title={`Run ${head.id}, as of ${formatDate(head.asOf)}`}
      description={`As it was valued on ${formatDateTime(head.createdAt)}.`}
      actions={
        <>
          {query.data && face === 'Book' && (
            <RunNotes
              described={query.data}
              onShow={(filters) => viewing.onChange({ filters, search: '', groupBy: undefined })}
            />
          )}
          <SegmentedControl aria-label="View" data={['Book', 'Report']} value={face} onChange={setFace} />
          <Button component={Link} href={HISTORY_PATH} variant="default" leftSection={<IconArrowLeft size={14} />}>
            All runs
          </Button>
        </>
      }
    >
      <Loaded query={query}>
        {({ run }) =>
          face === 'Report' ? (
            <ReportView run={run} />
          ) : (
            <>
              <RunOverview run={run} {...viewing} />
              <LoanGrid source={source} {...viewing} onOpen={setLoanId} />
            </>
          )
        }
      </Loaded>
      {loanId !== undefined && <PastLoan source={source} loanId={loanId} onClose={() => setLoanId(undefined)} />}
    </Page>
  );
}
