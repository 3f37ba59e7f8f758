import { MutationObserver, useIsMutating, useMutation, useQuery } from '@tanstack/react-query';
import { useLocation } from 'wouter';
import type { runRoutes } from '../../src-main/api/runs.ts';
import { notifyError } from '../components/notify.ts';
import { clientFor, json } from './client.ts';
import { finishJob } from './jobs.ts';
import { createSample, usePortfolio } from './portfolio.ts';
import { queryClient, refreshAll } from './query-client.ts';

export type { Run } from '../../src-main/store/runs.ts';

export const runs = clientFor<typeof runRoutes>('runs');

const readLatest = (id: number) => json(runs.latest.$get({ query: { portfolioId: String(id) } }));

/** A run, with what it assumed and what it warns of. */
export type DescribedRun = NonNullable<Awaited<ReturnType<typeof readLatest>>>;

const valuingKey = (portfolioId: number) => ['valuing', portfolioId];

/** It goes on whichever screen is opened meanwhile, and reports its own failure. */
export function valuePortfolio(portfolioId: number): void {
  const mutationKey = valuingKey(portfolioId);
  if (queryClient.isMutating({ mutationKey }) > 0) return;
  const mutationFn = () => finishJob(json(runs.index.$post({ json: { portfolioId } })));
  new MutationObserver(queryClient, {
    mutationKey,
    mutationFn,
    // Only the run is waited for. What other screens make of it may take longer.
    onSuccess: () => {
      void refreshAll();
      return queryClient.refetchQueries({ queryKey: ['latest run', portfolioId] }, { cancelRefetch: false });
    },
  })
    .mutate()
    .catch(notifyError);
}

/** The open portfolio's latest run. It is stale when the loans, curves, date or settings have changed since. */
export function useRun() {
  const { id } = usePortfolio();
  const { data, isPending, error } = useQuery({
    queryKey: ['latest run', id],
    queryFn: () => readLatest(id),
    refetchOnWindowFocus: 'always',
  });
  return {
    run: data?.run,
    described: data ?? undefined,
    stale: data?.stale ?? false,
    pending: isPending,
    error,
    valuing: useIsMutating({ mutationKey: valuingKey(id) }) > 0,
    valueBook: () => valuePortfolio(id),
  };
}

export function useOpenSample() {
  const [, navigate] = useLocation();
  return useMutation({
    mutationFn: createSample,
    onSuccess: ({ id }) => {
      navigate('/book');
      valuePortfolio(id);
    },
    onError: notifyError,
  });
}
