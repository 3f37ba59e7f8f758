import { Button } from '@mantine/core';
import { Link } from 'wouter';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import { json } from '../api/client.ts';
import { formatPercent } from '../components/format.ts';
import { Section } from '../components/Page.tsx';
import { Empty, ErrorState, Loading } from '../components/states.tsx';
import { creditApi, usePortfolioParam, usePreview } from './api.ts';
import { MARKET_IMPLIED } from './names.ts';
import { RecoveryComparison } from './RecoveryComparison.tsx';

export function LoanCreditPanel({ loan }: { loan: LoanRecord }) {
  const param = usePortfolioParam();
  const { view, error } = usePreview('loan-flows', loan, (record) =>
    json(creditApi['loan-flows'].$post({ param, json: record })),
  );
  const content = () => {
    if (error) return <ErrorState error={error} />;
    if (!view) return <Loading />;
    if (view.creditCurve !== undefined) {
      const notes = view.marketImplied ? [...view.notes, MARKET_IMPLIED] : view.notes;
      return <RecoveryComparison comparison={{ ...view, notes }} unit={view.currency} decimals={0} />;
    }
    const assign = (
      <Button component={Link} href="/curves/assignments" variant="default">
        Assign a curve
      </Button>
    );
    return (
      <Empty title="This loan has no credit curve" actions={assign}>
        It is valued with no default risk. Name a curve or a one-year PD in its terms, or assign a curve to its
        borrower, rating or segment.
      </Empty>
    );
  };
  return (
    <Section
      title="Default-adjusted cash flows"
      description={
        view?.creditCurve !== undefined &&
        `With no prepayment, on ${view.marketImplied ? `the curve ${view.creditCurve}` : "the loan's own PD"} and a recovery of ${formatPercent(view.recovery, 0)}. The book is valued under recovery of face.`
      }
    >
      {content()}
    </Section>
  );
}
