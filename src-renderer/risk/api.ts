import { keepPreviousData, useIsMutating, useMutation, useQuery } from '@tanstack/react-query';
import type { riskRoutes } from '../../src-main/api/risk.ts';
import type { GroupRequest } from '../../src-main/risk/groups.ts';
import type { ScenarioReport } from '../../src-main/risk/results.ts';
import { clientFor, json } from '../api/client.ts';
import { finishJob } from '../api/jobs.ts';
import { usePortfolio } from '../api/portfolio.ts';
import { queryClient } from '../api/query-client.ts';
import type { Run } from '../api/run.ts';
import { notifyError } from '../components/notify.ts';

const risk = clientFor<typeof riskRoutes>('risk');

export const ofRun = risk.runs[':runId'];
export const ofPortfolio = risk.portfolios[':portfolioId'];
export const runParam = ({ id }: Run) => ({ runId: String(id) });
export const usePortfolioParam = () => ({ portfolioId: String(usePortfolio().id) });

export const useGroups = (run: Run, request: GroupRequest) =>
  useQuery({
    queryKey: ['risk groups', run.id, request],
    queryFn: async () => ({ request, ...(await json(ofRun.groups.$post({ param: runParam(run), json: request }))) }),
    placeholderData: keepPreviousData,
  });

/** A book this small is put through the scenarios without being asked. */
const SMALL_BOOK = 2000;

export const SCENARIOS_KEY = 'scenarios';

/** The report is null until a large book is revalued, which `start` does whatever screen is opened meanwhile. */
export function useScenarios(run: Run) {
  const queryKey = [SCENARIOS_KEY, run.id];
  const request = { param: runParam(run) };
  const revalue = (signal?: AbortSignal) => finishJob(json(ofRun.scenarios.$post(request)), signal);
  const query = useQuery({
    queryKey,
    queryFn: async ({ signal }): Promise<ScenarioReport | null> =>
      (await json(ofRun.scenarios.$get(request))) ?? (run.summary.count <= SMALL_BOOK ? revalue(signal) : null),
  });
  const { mutate } = useMutation({
    mutationKey: queryKey,
    mutationFn: () => revalue(),
    onSuccess: () => queryClient.invalidateQueries({ queryKey }),
    onError: notifyError,
  });
  return { query, running: useIsMutating({ mutationKey: queryKey }) > 0, start: () => mutate() };
}
