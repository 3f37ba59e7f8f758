import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { Hedge } from '../../../src-main/risk/saved.ts';
import { json } from '../../api/client.ts';
import type { Run } from '../../api/run.ts';
import { ofPortfolio, ofRun, runParam, usePortfolioParam, useScenarios } from '../api.ts';

export function useSavedHedges() {
  const param = usePortfolioParam();
  return useQuery({ queryKey: ['hedges', param], queryFn: () => json(ofPortfolio.hedges.$get({ param })) });
}
export type SavedHedges = NonNullable<ReturnType<typeof useSavedHedges>['data']>;

export const assess = (run: Run, hedge: Hedge) => json(ofRun.hedge.$post({ param: runParam(run), json: hedge }));

/** Risk comes at once. It is asked for again when the book's scenarios are there. */
export function useAssessment(run: Run, hedge: Hedge) {
  const scenarios = useScenarios(run).query;
  return useQuery({
    queryKey: ['hedge assessment', run.id, hedge, scenarios.data?.settings],
    queryFn: () => assess(run, hedge),
    placeholderData: keepPreviousData,
  });
}
