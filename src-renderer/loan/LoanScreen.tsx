import { Button } from '@mantine/core';
import { Link } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { useLoan } from '../api/loans.ts';
import { usePortfolioFacts } from '../api/portfolio.ts';
import { failureOf } from '../api/refusal.ts';
import { Page } from '../components/Page.tsx';
import { Empty, Loaded } from '../components/states.tsx';
import { loanIdAt } from '../shell/paths.ts';
import { LoanEditor } from './LoanEditor.tsx';

export function LoanScreen() {
  const [path] = useHashLocation();
  const id = loanIdAt(path);
  const facts = usePortfolioFacts();
  const saved = useLoan(id);
  if (id !== undefined && failureOf(saved.error)?.kind === 'not-found') {
    return (
      <Page title={id}>
        <Empty
          title="This loan is not in the portfolio"
          actions={
            <Button component={Link} href="/book">
              Back to the book
            </Button>
          }
        >
          It may have been deleted, renamed, or left out of a later tape.
        </Empty>
      </Page>
    );
  }
  return (
    <Loaded query={facts}>
      {(facts) =>
        id === undefined ? (
          <LoanEditor facts={facts} />
        ) : (
          <Loaded query={saved}>{(loan) => <LoanEditor key={id} saved={loan} facts={facts} />}</Loaded>
        )
      }
    </Loaded>
  );
}
