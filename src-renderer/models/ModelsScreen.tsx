import { Tabs, Text } from '@mantine/core';
import { useLocation } from 'wouter';
import { Page } from '../components/Page.tsx';
import { Loaded } from '../components/states.tsx';
import { useExamples } from './api.ts';
import { CreditCalculator } from './CreditCalculator.tsx';
import { LatticeCalculator } from './LatticeCalculator.tsx';
import { ReservesCalculator } from './ReservesCalculator.tsx';

const CALCULATORS = {
  lattice: {
    name: 'Rate lattice',
    about:
      'Sherris (1994): a binomial lattice fitted to the zero curve, and the option to prepay by backward induction.',
    component: LatticeCalculator,
  },
  reserves: {
    name: 'Two reserves',
    about:
      'Artzner and Delbaen (1992): the gain from prepaying is minus the sum of a financial and an insurance reserve.',
    component: ReservesCalculator,
  },
  credit: {
    name: 'Credit and liquidity',
    about:
      'Papin and Turinici (2013): a borrower prepays when its default intensity, or the lender’s funding cost, falls.',
    component: CreditCalculator,
  },
};

export function ModelsScreen() {
  const [location, navigate] = useLocation();
  const examples = useExamples();
  const open = Object.keys(CALCULATORS).find((key) => location === `/models/${key}`) ?? 'lattice';
  return (
    <Page title="Models">
      <Tabs value={open} onChange={(key) => navigate(`/models/${key}`)}>
        <Tabs.List>
          {Object.entries(CALCULATORS).map(([key, { name }]) => (
            <Tabs.Tab key={key} value={key}>
              {name}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {Object.entries(CALCULATORS).map(([key, calculator]) => (
          <Tabs.Panel key={key} value={key}>
            <Text size="xs" c="dimmed" my="xs">
              {calculator.about}
            </Text>
            <Loaded query={examples}>{(loaded) => <calculator.component {...loaded} />}</Loaded>
          </Tabs.Panel>
        ))}
      </Tabs>
    </Page>
  );
}
