import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import type { curveRoutes } from '../../src-main/api/curves.ts';
import type { CreditCurveRecord } from '../../src-main/book/credit-curve-record.ts';
import type { YieldCurveRecord } from '../../src-main/book/yield-curve-record.ts';
import { clientFor, json } from '../api/client.ts';
import { usePortfolio } from '../api/portfolio.ts';
import { refreshAll } from '../api/query-client.ts';
import { failureOf, fieldErrors } from '../api/refusal.ts';
import { notifyDone, notifyError } from '../components/notify.ts';

const curves = clientFor<typeof curveRoutes>('curves');

export const yieldApi = curves.yield;
export const creditApi = curves.credit[':portfolioId'];
export const assignmentApi = curves.assignments[':portfolioId'];
export const bondApi = curves.bonds[':portfolioId'];

export const readSampleBonds = () => json(curves.bonds.sample.$get());

export const usePortfolioParam = () => ({ portfolioId: String(usePortfolio().id) });

/** By currency, and then newest first. */
export function useYieldCurves() {
  const param = usePortfolioParam();
  return useQuery({ queryKey: ['yield-curves', param], queryFn: () => json(yieldApi[':portfolioId'].$get({ param })) });
}

export function useCreditCurves() {
  const param = usePortfolioParam();
  return useQuery({ queryKey: ['credit-curves', param], queryFn: () => json(creditApi.$get({ param })) });
}

export type CreditListing = NonNullable<ReturnType<typeof useCreditCurves>['data']>[number];

export const viewYieldCurve = (record: YieldCurveRecord) => json(yieldApi.view.$post({ json: record }));

export const readCreditCurve = (param: { portfolioId: string }, name: string, asOf: string) =>
  json(creditApi.record.$get({ param, query: { name, asOf } }));

export const viewCreditCurve = (param: { portfolioId: string }, record: CreditCurveRecord) =>
  json(creditApi.view.$post({ param, json: record }));

const TYPING_PAUSE_MS = 150;

/** What a draft gives, a moment after it is typed. `current` is false while the answer is for an earlier draft. */
export function usePreview<Draft, View>(name: string, draft: Draft, ask: (draft: Draft) => Promise<View>) {
  const param = usePortfolioParam();
  // As text, a number that could not be read is null, which the main process refuses.
  const latest = JSON.stringify(draft);
  const [asked] = useDebouncedValue(latest, TYPING_PAUSE_MS);
  const { data, error, isPlaceholderData, isPending } = useQuery({
    queryKey: [name, param, asked],
    queryFn: () => ask(JSON.parse(asked) as Draft),
    placeholderData: keepPreviousData,
  });
  return {
    view: error ? undefined : data,
    error,
    fields: fieldErrors(failureOf(error)?.fields),
    current: asked === latest && !isPlaceholderData && !isPending,
  };
}

/** A change to the store. It is announced once the screen has been read again. */
export function useChange<Input = void>(
  change: (input: Input) => Promise<unknown>,
  done: (input: Input) => string,
  after?: (input: Input) => void,
) {
  return useMutation<unknown, Error, Input>({
    mutationFn: change,
    onError: notifyError,
    onSuccess: async (_, input) => {
      const message = done(input);
      await refreshAll();
      after?.(input);
      notifyDone(message);
    },
  });
}
