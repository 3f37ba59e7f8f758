import { Group, SegmentedControl, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import type { RecoveryAssumption } from '../../src-engine/credit/adjusted-flows.ts';
import type { ExpectedFlow, RecoveryComparison as Comparison } from '../../src-main/credit/recovery-comparison.ts';
import { BarChart } from '../charts/BarChart.tsx';
import { Assumptions } from '../components/Assumptions.tsx';
import { FigureTable } from '../components/FigureTable.tsx';
import { type Figure, formatChange, formatDate, formatNumber } from '../components/format.ts';
import { Explained } from '../components/MeasureLabel.tsx';
import { ASSUMPTIONS } from './names.ts';

const MOST_DATED_BARS = 16;
const MOST_ROWS = 1200;

function FlowChart({ flows, unit, format }: { flows: ExpectedFlow[]; unit: string; format(figure: Figure): string }) {
  const dated = flows.length <= MOST_DATED_BARS;
  const periods = Map.groupBy(flows, ({ date }) => (dated ? formatDate(date) : date.slice(0, 4)));
  const sums = (amount: (flow: ExpectedFlow) => number) =>
    [...periods.values()].map((period) => period.reduce((sum, flow) => sum + amount(flow), 0));
  return (
    <BarChart
      label={`Promised and default-adjusted cash flows by ${dated ? 'date' : 'year'}`}
      height={220}
      y={{ title: unit, format }}
      categories={[...periods.keys()]}
      series={[
        { label: 'Promised', color: 'gray', values: sums(({ promised }) => promised) },
        { label: 'Default-adjusted', color: 'blue', values: sums(({ paid, recovered }) => paid + recovered) },
      ]}
    />
  );
}

interface RecoveryComparisonProps {
  comparison: Comparison;
  /** Of the amounts, as USD. */
  unit: string;
  decimals: number;
}

/** Value and duration under each recovery assumption, and the flows of the one that is chosen. */
export function RecoveryComparison({
  comparison: { riskless, risky, notes },
  unit,
  decimals,
}: RecoveryComparisonProps) {
  const [assumption, setAssumption] = useState<RecoveryAssumption>();
  const [shown, setShown] = useState('chart');
  const chosen = risky.find((each) => each.assumption === assumption) ?? risky[0];
  const amount = (figure: Figure) => formatNumber(figure, decimals);
  const rows = [{ ...riskless, assumption: undefined }, ...risky];
  return (
    <Stack gap="sm">
      <FigureTable
        label="Value and duration by recovery assumption"
        rows={rows}
        onRowClick={(row) => row.assumption && setAssumption(row.assumption)}
        isSelected={(row) => row === chosen}
        columns={[
          {
            heading: 'Assumption',
            text: true,
            cell: ({ assumption }) =>
              assumption ? (
                <Explained explanation={ASSUMPTIONS[assumption].explanation}>{ASSUMPTIONS[assumption].name}</Explained>
              ) : (
                'Riskless'
              ),
          },
          {
            heading: `Value (${unit})`,
            explanation: 'The flows discounted risk-free, with accrued interest.',
            cell: ({ value }) => amount(value),
          },
          { heading: `Credit loss (${unit})`, cell: (row) => amount(row.assumption && riskless.value - row.value) },
          {
            heading: 'Duration (years)',
            explanation: 'For a parallel move of 1 bp in zero rates, with default probabilities held.',
            cell: ({ duration }) => formatNumber(duration, 3),
          },
          {
            heading: 'Less riskless (years)',
            cell: (row) => formatChange(row.assumption && (row.duration ?? NaN) - (riskless.duration ?? NaN), 3),
          },
        ]}
      />
      <Group justify="space-between">
        <Text size="xs" fw={550}>
          Cash flows under {ASSUMPTIONS[chosen.assumption].name.toLowerCase()}
        </Text>
        <SegmentedControl
          aria-label="Show the flows as"
          value={shown}
          onChange={setShown}
          data={[
            { value: 'chart', label: 'Chart' },
            { value: 'table', label: 'Table' },
          ]}
        />
      </Group>
      {shown === 'chart' ? (
        <FlowChart flows={chosen.flows} unit={unit} format={amount} />
      ) : (
        <FigureTable
          label="Default-adjusted cash flows"
          maxHeight={320}
          rows={chosen.flows.slice(0, MOST_ROWS)}
          columns={[
            { heading: 'Date', text: true, cell: ({ date }) => formatDate(date) },
            { heading: `Promised (${unit})`, cell: ({ promised }) => amount(promised) },
            { heading: 'Cumulative PD (%)', cell: ({ cumulativePd }) => formatNumber(cumulativePd) },
            { heading: `Paid (${unit})`, cell: ({ paid }) => amount(paid) },
            {
              heading: `Recovered (${unit})`,
              explanation: 'A recovery received earlier in the period is carried to this date at the risk-free rate.',
              cell: ({ recovered }) => amount(recovered),
            },
            { heading: 'Discount factor', cell: ({ discount }) => formatNumber(discount, 6) },
          ]}
        />
      )}
      <Assumptions
        title="Notes"
        items={
          shown === 'table' && chosen.flows.length > MOST_ROWS
            ? [...notes, `The table shows the first ${formatNumber(MOST_ROWS, 0)} payments.`]
            : notes
        }
      />
    </Stack>
  );
}
