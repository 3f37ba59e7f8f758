import { Button, NativeSelect } from '@mantine/core';
import type { ComponentType } from 'react';
import { usePortfolio } from '../api/portfolio.ts';
import { type Run, useRun } from '../api/run.ts';
import { formatCount } from '../components/format.ts';
import { Page, Section } from '../components/Page.tsx';
import { ScreenTabs, useOpenTab } from '../components/ScreenTabs.tsx';
import { Empty } from '../components/states.tsx';
import { useDraft } from '../components/use-draft.ts';
import { WithRun } from '../components/WithRun.tsx';
import { CalibrationTab } from './calibration/CalibrationTab.tsx';
import { HedgeTab } from './hedge/HedgeTab.tsx';
import { ScenariosTab } from './scenarios/ScenariosTab.tsx';
import { CashFlowsTab } from './statistics/CashFlowsTab.tsx';
import { CreditTab } from './statistics/CreditTab.tsx';
import { StatisticsTab } from './statistics/StatisticsTab.tsx';
import type { RiskView } from './view.ts';
import { Warnings } from './Warnings.tsx';

interface Tab {
  path: string;
  name: string;
  /** Absent for the calibration, which needs no run. */
  ofRun?: ComponentType<RiskView>;
  valuesSuffice?: boolean;
}

const TABS: Tab[] = [
  { path: '/risk/statistics', name: 'Statistics', ofRun: StatisticsTab },
  { path: '/risk/credit', name: 'Credit', ofRun: CreditTab },
  { path: '/risk/cash-flows', name: 'Cash flows', ofRun: CashFlowsTab },
  { path: '/risk/scenarios', name: 'Scenarios', ofRun: ScenariosTab, valuesSuffice: true },
  { path: '/risk/hedge', name: 'Hedge', ofRun: HedgeTab },
  { path: '/risk/calibration', name: 'Calibration' },
];

const WHOLE_BOOK = '';

function currencyChoices({ summary: { currencies, total } }: Run) {
  const each = currencies.map(({ currency }) => ({ value: currency, label: `${currency} loans` }));
  if (!total) return each;
  const whole = { value: WHOLE_BOOK, label: `Whole book in ${total.currency}` };
  return currencies.every(({ currency }) => currency === total.currency) ? [whole] : [whole, ...each];
}

function RunTab({ tab, ...view }: RiskView & { tab: Tab }) {
  const { valuing, valueBook } = useRun();
  const { summary, measures } = view.run;
  if (summary.count === 0) {
    return (
      <Section>
        <Empty title="No loan could be valued">The Book screen gives the reason for each.</Empty>
      </Section>
    );
  }
  if (measures === 'value' && !tab.valuesSuffice) {
    const action = (
      <Button loading={valuing} onClick={valueBook}>
        Value with all measures
      </Button>
    );
    return (
      <Section>
        <Empty title="The latest run has values only" actions={action} />
      </Section>
    );
  }
  const leftOut = `${formatCount(summary.failedCount, 'loan')} could not be valued, and no figure here includes them. The Book screen says why.`;
  return (
    <>
      <Warnings items={summary.failedCount > 0 ? [leftOut] : []} />
      {tab.ofRun && <tab.ofRun {...view} />}
    </>
  );
}

export function RiskScreen() {
  const { run } = useRun();
  const { draft, change } = useDraft(`risk currency ${usePortfolio().id}`, { shown: WHOLE_BOOK });
  const open = useOpenTab(TABS);
  const choices = run && open.ofRun ? currencyChoices(run) : [];
  const shown = (choices.find(({ value }) => value === draft.shown) ?? choices.at(0))?.value;
  const currency = choices.length > 1 && (
    <NativeSelect
      aria-label="Currency"
      data={choices}
      value={shown}
      onChange={({ currentTarget }) => change({ shown: currentTarget.value })}
    />
  );
  return (
    <Page title="Risk and hedge" actions={currency}>
      <ScreenTabs tabs={TABS}>
        {(tab) =>
          tab.ofRun ? (
            <WithRun>{(run) => <RunTab tab={tab} run={run} only={shown || undefined} />}</WithRun>
          ) : (
            <CalibrationTab />
          )
        }
      </ScreenTabs>
    </Page>
  );
}
