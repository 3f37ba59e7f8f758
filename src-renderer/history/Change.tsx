import { Grid, SegmentedControl, Stack, Title } from '@mantine/core';
import { useState } from 'react';
import type { ExplainedChange } from '../../src-main/history/explain.ts';
import { WaterfallChart } from '../charts/WaterfallChart.tsx';
import { Assumptions } from '../components/Assumptions.tsx';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatAmount, formatChange } from '../components/format.ts';
import { Explained } from '../components/MeasureLabel.tsx';
import { Empty } from '../components/states.tsx';

interface Step {
  label: string;
  amount: number;
  explanation?: string;
  count?: number;
}

export function Change({
  explained: { from, to, currencies, total, largest, warnings },
}: {
  explained: ExplainedChange;
}) {
  const [shown, setShown] = useState('');
  const isConverted = total !== undefined && currencies.some(({ currency }) => currency !== total.currency);
  const parts = [
    ...(isConverted ? [{ ...total, name: `All, in ${total.currency}` }] : []),
    ...currencies.map((part) => ({ ...part, name: part.currency })),
  ];
  const part = parts.find(({ name }) => name === shown) ?? parts.at(0);
  if (!part) return <Empty title="Neither run valued a loan" />;
  const { currency, before, after, change, effects } = part;
  const loans = largest.filter((loan) => part.name !== currency || loan.currency === currency);
  return (
    <Stack gap="sm">
      {parts.length > 1 && (
        <SegmentedControl
          aria-label="Currency"
          style={{ alignSelf: 'flex-start' }}
          data={parts.map(({ name }) => name)}
          value={part.name}
          onChange={setShown}
        />
      )}
      <Grid>
        <Grid.Col span={8}>
          <WaterfallChart
            label="The change in value by cause"
            height={290}
            unit={currency}
            steps={[
              { label: `Run ${from.id}`, amount: before, total: true },
              ...effects.filter(({ count }) => count > 0),
              { label: `Run ${to.id}`, amount: after, total: true },
            ]}
          />
        </Grid.Col>
        <Grid.Col span={4}>
          <FigureTable<Step>
            label="The change in value by cause"
            rows={effects}
            total={{ label: 'Whole change', amount: change }}
            columns={[
              {
                heading: 'Cause',
                text: true,
                cell: ({ label, explanation }) => <Explained explanation={explanation}>{label}</Explained>,
              },
              { heading: 'Loans', cell: ({ count }) => count !== undefined && formatAmount(count) },
              {
                heading: `Change (${currency})`,
                explanation: 'The causes are applied one after another, from the top. Positive raises the value.',
                cell: ({ amount }) => formatChange(amount),
              },
            ]}
          />
        </Grid.Col>
      </Grid>
      <Assumptions title="Cautions" items={warnings} />
      {loans.length > 0 && (
        <div>
          <Title order={3}>The loans that moved most</Title>
          <FigureTable
            label="The loans that moved most"
            rows={loans}
            maxHeight={168}
            columns={[
              { heading: 'Loan', text: true, cell: ({ id }) => id },
              { heading: 'Borrower', text: true, cell: ({ borrower }) => borrower },
              { heading: 'Main cause', text: true, cell: ({ mainly }) => mainly },
              { heading: 'Currency', text: true, cell: (loan) => loan.currency },
              { heading: `Value in run ${from.id}`, cell: (loan) => formatAmount(loan.before) },
              { heading: `Value in run ${to.id}`, cell: (loan) => formatAmount(loan.after) },
              { heading: 'Change', cell: (loan) => formatChange(loan.after - loan.before) },
            ]}
          />
        </div>
      )}
    </Stack>
  );
}
