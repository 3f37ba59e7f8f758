import { Stack } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { StudyRequest } from '../../../src-main/behaviour/subject.ts';
import { json } from '../../api/client.ts';
import { usePortfolio } from '../../api/portfolio.ts';
import { Assumptions } from '../../components/Assumptions.tsx';
import { Section } from '../../components/Page.tsx';
import { Empty, Loaded } from '../../components/states.tsx';
import { ofPortfolio } from '../api.ts';
import classes from '../behaviour.module.css';
import { ComparedStats } from '../ComparedStats.tsx';
import { ProjectionCharts } from './ProjectionCharts.tsx';

/** A loan's or a pool's values, speeds and run-off under one rule. */
export function Projection({ request }: { request: StudyRequest }) {
  const portfolioId = String(usePortfolio().id);
  const query = useQuery({
    queryKey: ['prepayment projection', portfolioId, request],
    queryFn: () => json(ofPortfolio.outlook.$post({ param: { portfolioId }, json: request })),
    placeholderData: keepPreviousData,
  });
  return (
    <Loaded query={query} label="Projecting">
      {(outlook) => (
        <Stack gap="sm" className={classes.results} data-loading={query.isFetching || undefined}>
          <Section description={outlook.description} title={request.loan ? undefined : 'The pool as one loan'}>
            <ComparedStats values={outlook.values} currency={outlook.currency} ruleLabel="This rule" />
          </Section>
          {outlook.rows.length > 0 ? (
            <ProjectionCharts {...outlook} />
          ) : (
            <Empty title="There is no speed to project">Optimal borrowers prepay all at once, or not at all.</Empty>
          )}
          <Assumptions items={outlook.assumptions} />
        </Stack>
      )}
    </Loaded>
  );
}
