import { SegmentedControl } from '@mantine/core';
import { useState } from 'react';
import type { MonthlyCashFlow } from '../../../src-main/runs/summary.ts';
import { CashFlowChart, FLOW_SERIES } from '../../charts/CashFlowChart.tsx';
import { type Column, FigureTable } from '../../components/FigureTable.tsx';
import { formatAmount, formatMonth } from '../../components/format.ts';
import { Section } from '../../components/Page.tsx';
import { type RiskView, tableFor } from '../view.ts';

/** A perpetual loan is followed for centuries, so the far months are taken together. */
const MONTHS_LISTED = 600;

interface Period {
  name: string;
  months: MonthlyCashFlow[];
}

const amountColumn = (heading: string, amount: (month: MonthlyCashFlow) => number): Column<Period> => ({
  heading,
  cell: ({ months }) => formatAmount(months.reduce((sum, month) => sum + amount(month), 0)),
});

export function CashFlowsTab({ run, only }: RiskView) {
  const { cashFlows, currency, statistics } = tableFor(run.summary, only);
  const [step, setStep] = useState<'Month' | 'Year'>('Month');
  const periods = Map.groupBy(cashFlows, ({ month }, index) => {
    if (index >= MONTHS_LISTED) return 'Later';
    return step === 'Month' ? formatMonth(month) : month.slice(0, 4);
  });
  return (
    <>
      <Section
        title="Expected cash flows"
        description="What the lender expects after default and prepayment, at market-implied probabilities. Not a forecast."
      >
        <CashFlowChart months={cashFlows.slice(0, MONTHS_LISTED)} currency={currency} height={220} />
      </Section>
      <Section
        title={`By ${step.toLowerCase()} (${currency})`}
        description={`The present values add up to the book’s value of ${formatAmount(statistics.value)}.`}
        actions={
          <SegmentedControl<'Month' | 'Year'>
            aria-label="Period"
            data={['Month', 'Year']}
            value={step}
            onChange={setStep}
          />
        }
      >
        <FigureTable<Period>
          label="Expected cash flows"
          maxHeight="max(240px, 100vh - 530px)"
          rows={[...periods].map(([name, months]) => ({ name, months }))}
          total={{ name: 'All', months: cashFlows }}
          columns={[
            { heading: step, text: true, cell: ({ name }) => name },
            ...FLOW_SERIES.map(({ kind, label }) =>
              amountColumn(kind === 'principal' ? 'Scheduled principal' : label, (month) => month[kind]),
            ),
            amountColumn('Total', (month) => FLOW_SERIES.reduce((sum, { kind }) => sum + month[kind], 0)),
            amountColumn('Present value', ({ presentValue }) => presentValue),
          ]}
        />
      </Section>
    </>
  );
}
