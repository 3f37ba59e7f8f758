import { Alert, Button, Group, Text } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { usePortfolio } from '../api/portfolio.ts';
import { type Run, useRun } from '../api/run.ts';
import { formatDate, formatDateTime } from './format.ts';
import { Section } from './Page.tsx';
import { Empty, ErrorState, Loading } from './states.tsx';

/** Shows nothing while the latest run matches the portfolio. */
export function StaleNotice() {
  const { asOf } = usePortfolio();
  const { run, stale, valuing, valueBook } = useRun();
  if (!run || !stale) return null;
  const cause =
    run.asOf === asOf
      ? `the loans, curves or settings have changed since ${formatDateTime(run.createdAt)}`
      : `they are as of ${formatDate(run.asOf)}, and the portfolio is now as of ${formatDate(asOf)}`;
  return (
    <Alert color="yellow" py={6} role="status">
      <Group gap="xs" wrap="nowrap">
        <IconAlertTriangle size={16} aria-hidden />
        <Text size="xs" flex={1}>
          These figures are stale: {cause}.
        </Text>
        <Button size="compact-xs" variant="default" loading={valuing} onClick={valueBook}>
          Value again
        </Button>
      </Group>
    </Alert>
  );
}

/** For a screen that shows the latest run: says what is missing, or gives the run, marked if it is stale. */
export function WithRun({ children }: { children(run: Run): ReactNode }) {
  const { loanCount } = usePortfolio();
  const { run, pending, error, valuing, valueBook } = useRun();
  if (error) return <ErrorState error={error} />;
  if (pending) return <Loading />;
  if (run) {
    return (
      <>
        <StaleNotice />
        {children(run)}
      </>
    );
  }
  if (valuing) return <Loading label="Valuing the book" />;
  return (
    <Section>
      {loanCount === 0 ? (
        <Empty
          title="This portfolio has no loans yet"
          actions={
            <Button component={Link} href="/book">
              Set up the book
            </Button>
          }
        >
          This screen works from a valuation of its loans.
        </Empty>
      ) : (
        <Empty title="The book has not been valued yet" actions={<Button onClick={valueBook}>Value it now</Button>}>
          This screen works from the latest valuation.
        </Empty>
      )}
    </Section>
  );
}
