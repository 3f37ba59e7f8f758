import { ActionIcon, Anchor } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { useState } from 'react';
import { Link } from 'wouter';
import type { RunHead } from '../../src-main/store/runs.ts';
import { Confirm } from '../components/Confirm.tsx';
import { type Column, FigureTable } from '../components/FigureTable.tsx';
import { DASH, formatAmount, formatDate, formatDateTime } from '../components/format.ts';
import { headingOf, MEASURES } from '../components/measures.ts';
import { Section } from '../components/Page.tsx';
import { runPath, useDeleteRun } from './api.ts';

export function RunList({ runs }: { runs: RunHead[] }) {
  const [doomed, setDoomed] = useState<number>();
  const deletion = useDeleteRun();
  const currencies = [...new Set(runs.flatMap(({ headline }) => headline.map(({ currency }) => currency)))];
  const only = currencies.length === 1 ? currencies[0] : undefined;
  const amounts = (measure: 'balance' | 'optionValue' | 'value'): Column<RunHead> => ({
    heading: headingOf(MEASURES[measure], only),
    explanation: MEASURES[measure].explanation,
    cell: ({ headline }) =>
      headline.length === 0
        ? DASH
        : headline.map((totals) => (
            <div key={totals.currency}>
              {formatAmount(totals[measure])} {!only && totals.currency}
            </div>
          )),
  });
  return (
    <Section
      title="Runs"
      description="Each keeps the loans, curves and settings that it used. Open one to see it as it was."
    >
      <FigureTable
        label="Runs"
        rows={runs}
        maxHeight={420}
        columns={[
          {
            heading: 'Run',
            text: true,
            cell: ({ id }) => (
              <Anchor component={Link} href={runPath(id)} inherit>
                Run {id}
              </Anchor>
            ),
          },
          { heading: 'As of', text: true, cell: ({ asOf }) => formatDate(asOf) },
          { heading: 'Valued on', text: true, cell: ({ createdAt }) => formatDateTime(createdAt) },
          {
            heading: 'Measures',
            text: true,
            cell: ({ measures }) => (measures === 'all' ? 'Value and risk' : 'Value only'),
          },
          {
            heading: 'Loans valued',
            cell: ({ headline }) => formatAmount(headline.reduce((sum, { count }) => sum + count, 0)),
          },
          amounts('balance'),
          amounts('optionValue'),
          amounts('value'),
          {
            heading: 'Delete',
            width: 64,
            cell: ({ id }) => (
              <ActionIcon
                variant="subtle"
                color="gray"
                size="xs"
                aria-label={`Delete run ${id}`}
                onClick={() => setDoomed(id)}
              >
                <IconTrash size={14} />
              </ActionIcon>
            ),
          },
        ]}
      />
      {doomed !== undefined && (
        <Confirm
          opened
          title={`Delete run ${doomed}?`}
          action="Delete run"
          busy={deletion.isPending}
          onConfirm={() => deletion.mutate(doomed, { onSettled: () => setDoomed(undefined) })}
          onClose={() => setDoomed(undefined)}
        >
          Its results, and the copy of the curves and settings that it used, go for good. The portfolio’s loans and
          curves stay.
        </Confirm>
      )}
    </Section>
  );
}
