import { ActionIcon, Button, Tooltip } from '@mantine/core';
import { IconChartBar, IconChartBarOff, IconPlus } from '@tabler/icons-react';
import { Link, useLocation } from 'wouter';
import { usePortfolio, usePortfolioFacts } from '../api/portfolio.ts';
import { useRun } from '../api/run.ts';
import { Page } from '../components/Page.tsx';
import { ErrorState, Loaded, Loading } from '../components/states.tsx';
import { StaleNotice } from '../components/WithRun.tsx';
import { loanPath, NEW_LOAN_PATH } from '../shell/paths.ts';
import { BookSetUp } from './BookSetUp.tsx';
import { LoanGrid } from './LoanGrid.tsx';
import { RunNotes } from './RunNotes.tsx';
import { RunOverview } from './RunOverview.tsx';
import { useBookView, type ViewProps } from './view.ts';

function ChartsSwitch({ view: { chartsHidden }, onChange }: ViewProps) {
  const label = chartsHidden ? 'Show the charts' : 'Hide the charts';
  return (
    <Tooltip label={label}>
      <ActionIcon
        variant="default"
        size={30}
        aria-label={label}
        onClick={() => onChange({ chartsHidden: !chartsHidden })}
      >
        {chartsHidden ? <IconChartBar size={15} /> : <IconChartBarOff size={15} />}
      </ActionIcon>
    </Tooltip>
  );
}

export function BookScreen() {
  const { id, loanCount } = usePortfolio();
  const { described, pending, error } = useRun();
  const facts = usePortfolioFacts();
  const viewing = useBookView('book');
  const [, navigate] = useLocation();
  const valued = loanCount > 0 ? described : undefined;
  const hasFigures = valued !== undefined && valued.run.summary.count > 0;
  return (
    <Page
      title="Book"
      actions={
        valued && (
          <>
            <RunNotes
              described={valued}
              onShow={(filters) => viewing.onChange({ filters, search: '', groupBy: undefined, sort: undefined })}
            />
            <Button component={Link} href={NEW_LOAN_PATH} variant="default" leftSection={<IconPlus size={14} />}>
              New loan
            </Button>
            {hasFigures && <ChartsSwitch {...viewing} />}
          </>
        )
      }
    >
      <ErrorState error={error} />
      {pending && <Loading />}
      {valued && <StaleNotice />}
      {hasFigures ? (
        <RunOverview run={valued.run} {...viewing} />
      ) : (
        !pending && <Loaded query={facts}>{(facts) => <BookSetUp facts={facts} />}</Loaded>
      )}
      {loanCount > 0 && !pending && (
        <LoanGrid source={{ portfolioId: id }} {...viewing} onOpen={(loanId) => navigate(loanPath(loanId))} />
      )}
    </Page>
  );
}
