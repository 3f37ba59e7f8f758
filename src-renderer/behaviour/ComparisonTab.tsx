import { Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { Comparison } from '../../src-main/behaviour/comparison.ts';
import { json } from '../api/client.ts';
import { finishJob } from '../api/jobs.ts';
import type { Run } from '../api/run.ts';
import { BarChart } from '../charts/BarChart.tsx';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatBp, formatCount } from '../components/format.ts';
import { Section } from '../components/Page.tsx';
import { Empty, Loaded } from '../components/states.tsx';
import { WithRun } from '../components/WithRun.tsx';
import { Warnings } from '../risk/Warnings.tsx';
import { behaviour, LONG_WORK } from './api.ts';
import { comparedFigures, formatError } from './compared-values.ts';
import { ComparedStats } from './ComparedStats.tsx';

type Row = Comparison['segments'][number];

/** A book this small is compared without being asked. */
const SMALL_BOOK = 2000;
const MOST_BARS = 12;
const ASSIGNED = 'As assigned';

const nameOf = ({ segment }: Row): string => segment ?? '(blank)';

function Compared({ segments, totals, warnings }: Comparison) {
  const currencies = [...new Set(segments.map(({ currency }) => currency))];
  const mixed = currencies.length > 1;
  const charted = segments.slice(0, MOST_BARS);
  const costs = (view: 'asAssigned' | 'optimal') =>
    charted.map((row) => (1e4 * (row.noPrepayment - row[view])) / row.balance);
  const figures = comparedFigures(ASSIGNED).map(({ label, explanation, text, error }) => ({
    heading: mixed ? label : `${label} (${currencies[0]})`,
    explanation,
    cell: (row: Row) => (
      <>
        {text(row)}
        {error && error(row) > 0 && (
          <Text inherit c="dimmed">
            {formatError(error(row))}
          </Text>
        )}
      </>
    ),
  }));
  const simulated = segments.some(({ standardError }) => standardError > 0);
  return (
    <>
      <Warnings items={warnings} />
      {totals.map((total) => (
        <Section key={total.currency}>
          <ComparedStats values={total} currency={total.currency} ruleLabel={ASSIGNED} />
        </Section>
      ))}
      <Section
        title="By segment"
        description={simulated && 'The figure after ± is the standard error of the simulation.'}
      >
        <FigureTable<Row>
          label="Values by segment"
          rows={segments}
          maxHeight={420}
          columns={[
            { heading: 'Segment', text: true, cell: nameOf },
            { heading: 'Rule', text: true, cell: ({ rule }) => rule },
            ...(mixed ? [{ heading: 'Currency', text: true, cell: ({ currency }: Row) => currency }] : []),
            ...figures,
          ]}
        />
      </Section>
      <Section
        title="Option cost by segment"
        description={`Below zero, prepayment profits the lender.${segments.length > MOST_BARS ? ` The table’s first ${MOST_BARS} rows.` : ''}`}
      >
        <BarChart
          label="Option cost by segment, as assigned and under optimal exercise"
          height={220}
          categories={charted.map((row) => (mixed ? `${nameOf(row)} ${row.currency}` : nameOf(row)))}
          series={[
            { label: ASSIGNED, values: costs('asAssigned') },
            { label: 'Optimal', values: costs('optimal') },
          ]}
          y={{ title: 'bp of balance', format: formatBp }}
        />
      </Section>
    </>
  );
}

function RunComparison({ run }: { run: Run }) {
  const { rule, bySegment } = run.inputs.settings.prepayment;
  const allOptimal = [rule, ...Object.values(bySegment)].every(({ kind }) => kind === 'optimal');
  const query = useQuery({
    ...LONG_WORK,
    queryKey: ['prepayment comparison', run.id, run.createdAt],
    queryFn: () => finishJob(json(behaviour.runs[':runId'].comparison.$post({ param: { runId: String(run.id) } }))),
    enabled: !allOptimal && run.summary.count <= SMALL_BOOK,
  });
  if (allOptimal) {
    const action = (
      <Button component={Link} href="/prepayment/rules">
        Assign rules
      </Button>
    );
    return (
      <Section>
        <Empty title="Every borrower prepays optimally in this valuation" actions={action}>
          Give a segment a speed or a behavioural rule, and value the book again. Its value is then set beside those
          with no prepayment and with optimal exercise.
        </Empty>
      </Section>
    );
  }
  if (query.isPending && !query.isFetching) {
    return (
      <Section>
        <Empty title="Not compared yet" actions={<Button onClick={() => void query.refetch()}>Compare</Button>}>
          This values {formatCount(run.summary.count, 'loan')} four times.
        </Empty>
      </Section>
    );
  }
  return (
    <Loaded query={query} label="Comparing">
      {(comparison) => <Compared {...comparison} />}
    </Loaded>
  );
}

export const ComparisonTab = () => <WithRun>{(run) => <RunComparison run={run} />}</WithRun>;
