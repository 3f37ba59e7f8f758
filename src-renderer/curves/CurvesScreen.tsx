import { Page } from '../components/Page.tsx';
import { ScreenTabs } from '../components/ScreenTabs.tsx';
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
  return (
    <Page title="Curves">
      <ScreenTabs tabs={TABS}>{(tab) => <tab.component />}</ScreenTabs>
    </Page>
  );
}
