import { useMutation, useQuery } from '@tanstack/react-query';
import { json } from '../api/client.ts';
import { finishJob } from '../api/jobs.ts';
import { refreshAll } from '../api/query-client.ts';
import { runs } from '../api/run.ts';
import { notifyError } from '../components/notify.ts';
import { reports } from '../report/api.ts';

export const HISTORY_PATH = '/history';
export const runPath = (runId: number): string => `${HISTORY_PATH}/${runId}`;

const paramOf = (runId: number) => ({ param: { runId: String(runId) } });

/** Newest first. */
export const useRuns = (portfolioId: number) =>
  useQuery({
    queryKey: ['runs', portfolioId],
    queryFn: () => json(runs.index.$get({ query: { portfolioId: String(portfolioId) } })),
    refetchOnWindowFocus: 'always',
  });

export const usePastRun = (runId: number) =>
  useQuery({ queryKey: ['run', runId], queryFn: () => json(runs[':runId'].$get(paramOf(runId))) });

export const useDeleteRun = () =>
  useMutation({
    mutationFn: (runId: number) => runs[':runId'].$delete(paramOf(runId)),
    onSuccess: refreshAll,
    onError: notifyError,
  });

export const useChange = (from: number, to: number) =>
  useQuery({
    queryKey: ['change', from, to],
    queryFn: ({ signal }) => finishJob(json(reports.change.$post({ json: { from, to } })), signal),
  });
