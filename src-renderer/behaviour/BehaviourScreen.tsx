import { Stack, Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { Page } from '../components/Page.tsx';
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
  const [location, navigate] = useLocation();
  const segments = useSegments();
  const open = TABS.find(({ path }) => path === location) ?? TABS[0];
  return (
    <Page title="Prepayment">
      <Tabs value={open.path} onChange={(path) => path && navigate(path)}>
        <Tabs.List mb="sm">
          {TABS.map(({ path, name }) => (
            <Tabs.Tab key={path} value={path}>
              {name}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {TABS.map(({ path, show }) => (
          <Tabs.Panel key={path} value={path}>
            <Stack gap="sm">
              <Loaded query={segments}>{show}</Loaded>
            </Stack>
          </Tabs.Panel>
        ))}
      </Tabs>
    </Page>
  );
}
