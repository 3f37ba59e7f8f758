import { Badge, Button, Divider, Group, Text, Tooltip } from '@mantine/core';
import { useHotkeys } from '@mantine/hooks';
import { IconAlertTriangle, IconCheck } from '@tabler/icons-react';
import { useIsFetching, useIsMutating } from '@tanstack/react-query';
import { useRunningJobs } from '../api/jobs.ts';
import { useOptionalPortfolio, usePortfolio } from '../api/portfolio.ts';
import { useRun } from '../api/run.ts';
import { formatDateTime } from '../components/format.ts';
import { AsOfDate } from './AsOfDate.tsx';
import { JobProgress } from './JobProgress.tsx';
import { PortfolioMenu } from './PortfolioMenu.tsx';
import classes from './shell.module.css';

function RunStatus() {
  const { run, stale, pending } = useRun();
  if (pending) return null;
  if (!run) return <Badge color="gray">Not valued yet</Badge>;
  const valued = `Valued ${formatDateTime(run.createdAt)}.`;
  return (
    <Tooltip label={stale ? `${valued} The loans, curves, date or settings have changed since.` : valued}>
      <Badge
        tabIndex={0}
        color={stale ? 'yellow' : 'green'}
        leftSection={stale ? <IconAlertTriangle size={13} /> : <IconCheck size={13} />}
      >
        {stale ? 'Stale' : 'Up to date'}
      </Badge>
    </Tooltip>
  );
}

function Valuation() {
  const { loanCount } = usePortfolio();
  const { run, stale, valuing, valueBook } = useRun();
  const ready = loanCount > 0 && !valuing;
  useHotkeys([['F9', () => ready && valueBook()]], []);
  return (
    <>
      <Group role="status">{(loanCount > 0 || run) && !valuing && <RunStatus />}</Group>
      <Button
        title="F9"
        variant={run && !stale ? 'default' : 'filled'}
        disabled={loanCount === 0}
        data-disabled={!ready || undefined}
        onClick={() => ready && valueBook()}
      >
        Value book
      </Button>
    </>
  );
}

export function TopBar() {
  const portfolio = useOptionalPortfolio();
  const [job] = useRunningJobs();
  const busy = useIsFetching() + useIsMutating() > 0;
  return (
    <header className={classes.top} data-loading={busy || undefined}>
      {portfolio ? (
        <>
          <PortfolioMenu />
          {portfolio.madeUp && <Badge color="gray">Made-up sample</Badge>}
          <Divider orientation="vertical" my={12} />
          <AsOfDate key={portfolio.id} />
        </>
      ) : (
        <Text size="sm" c="dimmed">
          No portfolio yet
        </Text>
      )}
      <Group ml="auto" gap="sm" wrap="nowrap">
        {job && <JobProgress job={job} />}
        {portfolio && <Valuation />}
      </Group>
    </header>
  );
}
