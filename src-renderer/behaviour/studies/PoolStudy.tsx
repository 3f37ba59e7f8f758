import { NativeSelect } from '@mantine/core';
import type { ComponentType } from 'react';
import type { StudyRequest } from '../../../src-main/behaviour/subject.ts';
import { usePortfolio, usePortfolioFacts } from '../../api/portfolio.ts';
import { Section } from '../../components/Page.tsx';
import { Empty } from '../../components/states.tsx';
import { useDraft } from '../../components/use-draft.ts';
import type { Segments } from '../api.ts';
import { Study } from './Study.tsx';

const ANY = '';

/** Studies a segment, or the whole book, as its average loan. */
export function PoolStudy({
  segments,
  defaultRule,
  view: View,
}: Segments & { view: ComponentType<{ request: StudyRequest }> }) {
  const { id, loanCount } = usePortfolio();
  const currencies = usePortfolioFacts().data?.loanCurrencies ?? [];
  const names = segments.flatMap(({ segment, count }) => (segment !== null && count > 0 ? segment : []));
  const { draft, change } = useDraft(`studied pool ${id}`, { segment: names[0] ?? ANY, currency: ANY });
  const segment = names.find((name) => name === draft.segment);
  const currency = currencies.find((code) => code === draft.currency);
  if (loanCount === 0) {
    return (
      <Section>
        <Empty title="This portfolio has no loans yet">Import a tape, or enter a loan on the Loan screen.</Empty>
      </Section>
    );
  }
  const picker = (
    <>
      <NativeSelect
        aria-label="Pool"
        maw={240}
        data={[{ value: ANY, label: 'Whole book' }, ...names]}
        value={segment ?? ANY}
        onChange={({ currentTarget }) => change({ segment: currentTarget.value })}
      />
      {currencies.length > 1 && (
        <NativeSelect
          aria-label="Currency"
          data={[{ value: ANY, label: 'Its main currency' }, ...currencies]}
          value={currency ?? ANY}
          onChange={({ currentTarget }) => change({ currency: currentTarget.value })}
        />
      )}
    </>
  );
  return (
    <Study segment={segment} defaultRule={defaultRule} picker={picker}>
      {(rule) => <View request={{ segment, currency, rule }} />}
    </Study>
  );
}
