import { Text } from '@mantine/core';
import { Page } from '../components/Page.tsx';
import { ScreenTabs } from '../components/ScreenTabs.tsx';
import { Loaded } from '../components/states.tsx';
import { useExamples } from './api.ts';
import { CreditCalculator } from './CreditCalculator.tsx';
import { LatticeCalculator } from './LatticeCalculator.tsx';
import { ReservesCalculator } from './ReservesCalculator.tsx';

const CALCULATORS = [
  {
    path: '/models/lattice',
    name: 'Rate lattice',
    about:
      'Sherris (1994): a binomial lattice fitted to the zero curve, and the option to prepay by backward induction.',
    component: LatticeCalculator,
  },
  {
    path: '/models/reserves',
    name: 'Two reserves',
    about:
      'Artzner and Delbaen (1992): the gain from prepaying is minus the sum of a financial and an insurance reserve.',
    component: ReservesCalculator,
  },
  {
    path: '/models/credit',
    name: 'Credit and liquidity',
    about:
      'Papin and Turinici (2013): a borrower prepays when its default intensity, or the lender’s funding cost, falls.',
    component: CreditCalculator,
  },
];

export function ModelsScreen() {
  const examples = useExamples();
  return (
    <Page title="Models">
      <ScreenTabs tabs={CALCULATORS}>
        {(calculator) => (
          <>
            <Text size="xs" c="dimmed">
              {calculator.about}
            </Text>
            <Loaded query={examples}>{(loaded) => <calculator.component {...loaded} />}</Loaded>
          </>
        )}
      </ScreenTabs>
    </Page>
  );
}
