import { useMutation, useQuery } from '@tanstack/react-query';
import { createContext, use } from 'react';
import type { portfolioRoutes } from '../../src-main/api/portfolios.ts';
import type { Portfolio, PortfolioChanges } from '../../src-main/store/portfolios.ts';
import { clientFor, json } from './client.ts';
import { queryClient, refreshAll } from './query-client.ts';
import { prefer, workspace } from './workspace.ts';

const portfolios = clientFor<typeof portfolioRoutes>('portfolios');
const paramOf = (id: number) => ({ param: { portfolioId: String(id) } });
const KEY = ['portfolios'];

export const OpenPortfolio = createContext<Portfolio | undefined>(undefined);

export const useOptionalPortfolio = (): Portfolio | undefined => use(OpenPortfolio);

/** The shell shows a screen only when a portfolio is open, unless the screen stands alone. */
export function usePortfolio(): Portfolio {
  const portfolio = useOptionalPortfolio();
  if (!portfolio) throw new Error('No portfolio is open.');
  return portfolio;
}

const revisions = (list: readonly Portfolio[]): string => list.map(({ id, revision }) => `${id}:${revision}`).join();

/** Read again whenever the window comes to the front, since the command line may have changed the store. */
export const usePortfolios = () =>
  useQuery({
    queryKey: KEY,
    refetchOnWindowFocus: 'always',
    queryFn: async (): Promise<Portfolio[]> => {
      const before = queryClient.getQueryState<Portfolio[]>(KEY);
      const list = await json(portfolios.index.$get());
      if (before?.data && !before.isInvalidated && revisions(before.data) !== revisions(list))
        void queryClient.invalidateQueries({ predicate: ({ queryKey }) => queryKey[0] !== KEY[0] });
      return list;
    },
  });

export const openPortfolio = (portfolioId: number): void => prefer({ portfolioId });

async function openNew(request: Promise<Portfolio>): Promise<Portfolio> {
  const portfolio = await request;
  await refreshAll();
  openPortfolio(portfolio.id);
  return portfolio;
}

export const createPortfolio = (name: string) => openNew(json(portfolios.index.$post({ json: { name } })));

export const createSample = () => openNew(json(portfolios.sample.$post()));

export async function deletePortfolio(id: number): Promise<void> {
  await portfolios[':portfolioId'].$delete(paramOf(id));
  await queryClient.invalidateQueries({ queryKey: KEY });
}

export function useSavePortfolio() {
  const { id } = usePortfolio();
  return useMutation({
    mutationFn: (changes: PortfolioChanges) =>
      json(portfolios[':portfolioId'].$patch({ ...paramOf(id), json: changes })),
    onSuccess: refreshAll,
  });
}

const readFacts = (id: number) => json(workspace[':portfolioId'].facts.$get(paramOf(id)));
export type PortfolioFacts = Awaited<ReturnType<typeof readFacts>>;

/** The currencies and curves on the as-of date, and the default settings. */
export function usePortfolioFacts() {
  const { id } = usePortfolio();
  return useQuery({ queryKey: ['facts', id], queryFn: () => readFacts(id) });
}
