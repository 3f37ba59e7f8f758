import { Tabs, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import type { ComponentType, ReactNode } from 'react';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import type { LoanResult } from '../../src-main/store/grid.ts';
import { useLiveOutlook } from '../api/analysis.ts';
import { LoanBehaviourPanel } from '../behaviour/LoanBehaviourPanel.tsx';
import { FLOW_SERIES, type MonthFlows } from '../charts/CashFlowChart.tsx';
import { ErrorBoundary } from '../components/ErrorBoundary.tsx';
import { FigureTable } from '../components/FigureTable.tsx';
import { formatMonth, formatNumber } from '../components/format.ts';
import { Section } from '../components/Page.tsx';
import { ErrorState, Loading } from '../components/states.tsx';
import { useDraft } from '../components/use-draft.ts';
import { LoanCreditPanel } from '../curves/LoanCreditPanel.tsx';
import { LoanModelsPanel } from '../models/LoanModelsPanel.tsx';
import { LoanReservesPanel } from '../models/LoanReservesPanel.tsx';
import classes from './loan.module.css';
import { LoanCharts } from './LoanCharts.tsx';
import { LoanHeadline } from './LoanHeadline.tsx';
import { LoanStatistics } from './LoanStatistics.tsx';

/** Panels of other features start their work only when the typing rests. */
export const PANEL_PAUSE_MS = 300;

type CashFlow = MonthFlows & { presentValue: number };

function CashFlowTable({ months, currency }: { months: readonly CashFlow[]; currency: string }) {
  const columns = [...FLOW_SERIES, { kind: 'presentValue' as const, label: 'Present value' }];
  const rows = months.filter(({ presentValue }) => presentValue !== 0);
  const sums = columns.map(({ kind }) => [kind, rows.reduce((sum, flows) => sum + flows[kind], 0)]);
  return (
    <Section
      title="Expected cash flows by month"
      description="After prepayment and default. The present values add up to the value."
    >
      <FigureTable<CashFlow>
        label="Expected cash flows by month"
        rows={rows}
        maxHeight="max(200px, 100vh - 350px)"
        total={{ ...Object.fromEntries(sums), month: 'Total' } as CashFlow}
        columns={[
          { heading: 'Month', text: true, cell: ({ month }) => formatMonth(month) },
          ...columns.map(({ kind, label }) => ({
            heading: `${label} (${currency})`,
            cell: (flows: CashFlow) => formatNumber(flows[kind]),
          })),
        ]}
      />
    </Section>
  );
}

function Outlook({ loan, as }: { loan: LoanRecord; as: 'charts' | 'table' }) {
  const { data, error, outdated } = useLiveOutlook(loan);
  if (error || !data) return error ? <ErrorState error={error} /> : <Loading />;
  const { currency, maturity } = data.loan;
  return (
    <div className={classes.panel} data-outdated={outdated || undefined}>
      {as === 'charts' ? (
        <LoanCharts outlook={data.answer} currency={currency} />
      ) : (
        <CashFlowTable months={data.answer.cashFlows} currency={currency} />
      )}
      {maturity === 'perpetual' && (
        <Text size="xs" c="dimmed">
          Only the first 50 years are shown. The value includes what comes after.
        </Text>
      )}
    </div>
  );
}

function Rested({ loan, panel: Panel }: { loan: LoanRecord; panel: ComponentType<{ loan: LoanRecord }> }) {
  const [rested] = useDebouncedValue(loan, PANEL_PAUSE_MS);
  const resting = rested !== loan || undefined;
  return (
    <div className={classes.panel} data-outdated={resting} data-loading={resting}>
      <Panel loan={rested} />
    </div>
  );
}

interface LoanResultsProps {
  /** The last terms that could be valued, and their result. */
  valued?: { loan: LoanRecord; answer: LoanResult };
  outdated: boolean;
  /** Shown instead of the figures, where the terms in the form cannot be valued. */
  obstacle?: ReactNode;
  history?: ReactNode;
}

export function LoanResults({ valued, outdated, obstacle, history }: LoanResultsProps) {
  const { draft, change } = useDraft('loan tab', { tab: 'Charts' });
  const whenValued = (show: (loan: LoanRecord, result: LoanResult) => ReactNode) =>
    valued && !obstacle ? show(valued.loan, valued.answer) : null;
  const tabs: Record<string, ReactNode> = {
    Charts: whenValued((loan) => <Outlook loan={loan} as="charts" />),
    Statistics: whenValued((loan, result) => <LoanStatistics result={result} currency={loan.currency} />),
    'Cash flows': whenValued((loan) => <Outlook loan={loan} as="table" />),
    Credit: whenValued((loan) => <Rested loan={loan} panel={LoanCreditPanel} />),
    Behaviour: whenValued((loan) => <Rested loan={loan} panel={LoanBehaviourPanel} />),
    'Rate models': whenValued((loan) => <Rested loan={loan} panel={LoanModelsPanel} />),
    Reserves: whenValued((loan) => <Rested loan={loan} panel={LoanReservesPanel} />),
    ...(history !== undefined && { Edits: history }),
  };
  const tab = draft.tab in tabs ? draft.tab : 'Charts';
  return (
    <div className={classes.results}>
      {obstacle ?? (
        <div data-outdated={outdated || undefined}>
          {valued ? (
            <LoanHeadline result={valued.answer} currency={valued.loan.currency} />
          ) : (
            <Loading label="Valuing" />
          )}
        </div>
      )}
      {(history !== undefined || (valued && !obstacle)) && (
        <Tabs
          className={classes.panel}
          value={tab.replace(' ', '-')}
          onChange={(tab) => change({ tab: tab?.replace('-', ' ') })}
        >
          <Tabs.List>
            {Object.keys(tabs).map((name) => (
              <Tabs.Tab key={name} value={name.replace(' ', '-')} py={7} px="sm">
                {name}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          <Tabs.Panel
            value={tab.replace(' ', '-')}
            className={classes.panel}
            data-outdated={(outdated && tab !== 'Edits') || undefined}
          >
            <ErrorBoundary key={tab}>{tabs[tab]}</ErrorBoundary>
          </Tabs.Panel>
        </Tabs>
      )}
    </div>
  );
}
