import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import { Section } from '../components/Page.tsx';
import { Empty, Loaded } from '../components/states.tsx';
import { useSegments } from './api.ts';
import { HedgeTrials } from './studies/HedgeTrials.tsx';
import { Projection } from './studies/Projection.tsx';
import { Study } from './studies/Study.tsx';

export function LoanBehaviourPanel({ loan }: { loan: LoanRecord }) {
  const segments = useSegments();
  if (loan.prepay === 'none') {
    return (
      <Section>
        <Empty title="This loan cannot be prepaid">No speed or behaviour changes its value.</Empty>
      </Section>
    );
  }
  return (
    <Loaded query={segments}>
      {({ defaultRule }) => (
        <Study segment={loan.segment} defaultRule={defaultRule}>
          {(rule) => (
            <>
              <Projection request={{ loan, rule }} />
              {loan.rate_type === 'fixed' && rule.kind !== 'optimal' && <HedgeTrials request={{ loan, rule }} />}
            </>
          )}
        </Study>
      )}
    </Loaded>
  );
}
