import type { ReactNode } from 'react';
import { Page } from '../components/Page.tsx';
import { ScreenTabs } from '../components/ScreenTabs.tsx';
import { Loaded } from '../components/states.tsx';
import { type Segments, useSegments } from './api.ts';
import { ComparisonTab } from './ComparisonTab.tsx';
import { FitTab } from './fit/FitTab.tsx';
import { RulesTab } from './rules/RulesTab.tsx';
import { HedgeTrials } from './studies/HedgeTrials.tsx';
import { PoolStudy } from './studies/PoolStudy.tsx';
import { Projection } from './studies/Projection.tsx';

const TABS: { path: string; name: string; show(book: Segments): ReactNode }[] = [
  { path: '/prepayment/rules', name: 'Rules', show: (book) => <RulesTab {...book} /> },
  { path: '/prepayment/comparison', name: 'Comparison', show: () => <ComparisonTab /> },
  { path: '/prepayment/projection', name: 'Projection', show: (book) => <PoolStudy {...book} view={Projection} /> },
  { path: '/prepayment/fit', name: 'Fit to history', show: (book) => <FitTab {...book} /> },
  { path: '/prepayment/hedge-risk', name: 'Hedge risk', show: (book) => <PoolStudy {...book} view={HedgeTrials} /> },
];

export function BehaviourScreen() {
  const segments = useSegments();
  return (
    <Page title="Prepayment">
      <ScreenTabs tabs={TABS}>{({ show }) => <Loaded query={segments}>{show}</Loaded>}</ScreenTabs>
    </Page>
  );
}
