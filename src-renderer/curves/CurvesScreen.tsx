import { Tabs } from '@mantine/core';
import { useLocation } from 'wouter';
import { Page } from '../components/Page.tsx';
import { Assignments } from './assignments/Assignments.tsx';
import { BondFits } from './bonds/BondFits.tsx';
import { CreditCurves } from './credit/CreditCurves.tsx';
import { YieldCurves } from './yield/YieldCurves.tsx';

const TABS = [
  { path: '/curves/yield', name: 'Yield curves', component: YieldCurves },
  { path: '/curves/credit', name: 'Credit curves', component: CreditCurves },
  { path: '/curves/bonds', name: 'Bond fits', component: BondFits },
  { path: '/curves/assignments', name: 'Assignments', component: Assignments },
];

export function CurvesScreen() {
  const [location, navigate] = useLocation();
  const open = TABS.find(({ path }) => path === location) ?? TABS[0];
  return (
    <Page title="Curves">
      <Tabs value={open.path} onChange={(path) => path && navigate(path)}>
        <Tabs.List mb="sm">
          {TABS.map(({ path, name }) => (
            <Tabs.Tab key={path} value={path}>
              {name}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {TABS.map((tab) => (
          <Tabs.Panel key={tab.path} value={tab.path}>
            <tab.component />
          </Tabs.Panel>
        ))}
      </Tabs>
    </Page>
  );
}
