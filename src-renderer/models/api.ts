import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import type { modelRoutes } from '../../src-main/api/models.ts';
import { clientFor, json } from '../api/client.ts';
import { usePortfolio } from '../api/portfolio.ts';

export const models = clientFor<typeof modelRoutes>('models');

/** How long typing must rest before a calculation starts. */
export const PAUSE_MS = 200;

const readExamples = () => json(models.examples.$get());
export type Examples = Awaited<ReturnType<typeof readExamples>>;

export const useExamples = () => useQuery({ queryKey: ['model examples'], queryFn: readExamples });

export const aboutLoan = models[':portfolioId'];

/** Asks about a loan in the open portfolio's market. The last answer stays while the next is worked out. */
export function useLoanAnswer<Body, Answer extends { json(): Promise<unknown> }>(
  topic: string,
  body: Body | undefined,
  ask: (request: { param: { portfolioId: string }; json: Body }) => Promise<Answer>,
) {
  const { id } = usePortfolio();
  return useQuery({
    queryKey: ['loan models', topic, id, body],
    queryFn: body === undefined ? skipToken : () => json(ask({ param: { portfolioId: String(id) }, json: body })),
    placeholderData: keepPreviousData,
  });
}
