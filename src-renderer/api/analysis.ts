import { keepPreviousData, useIsFetching, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import type { analysisRoutes } from '../../src-main/api/analysis.ts';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import { clientFor, json } from './client.ts';
import { usePortfolio } from './portfolio.ts';

const analysis = clientFor<typeof analysisRoutes>('analysis')[':portfolioId'];

/** Asks about the latest terms as soon as the last answer is in, so that fast typing never builds a queue. */
function useFollowing<Answer>(name: string, loan: LoanRecord, ask: (request: Request) => Promise<Answer>) {
  const { id } = usePortfolio();
  // As text, a number that could not be read is null, which the main process refuses.
  const latest = JSON.stringify(loan);
  const [asked, setAsked] = useState(latest);
  const waiting = useIsFetching({ queryKey: [name, id, asked] }) > 0;
  if (!waiting && asked !== latest) setAsked(latest);
  const query = useQuery({
    queryKey: [name, id, asked],
    placeholderData: keepPreviousData,
    queryFn: async () => {
      const loan = JSON.parse(asked) as LoanRecord;
      return { loan, answer: await ask({ param: { portfolioId: String(id) }, json: loan }) };
    },
  });
  // A refusal stays in view until the next answer, or the form would flicker as it is filled in.
  const [settled, settle] = useState<Pick<typeof query, 'data' | 'error'>>({ data: undefined, error: null });
  const { error } = query;
  const data = error ? settled.data : query.data;
  const answered = !query.isPending && !query.isPlaceholderData;
  if (answered && (settled.error !== error || settled.data !== data)) settle({ data, error });
  return { ...settled, outdated: asked !== latest || query.isFetching || settled.error !== null };
}

type Request = Parameters<typeof analysis.valuation.$post>[0];

export const useLiveValuation = (loan: LoanRecord) =>
  useFollowing('valuation', loan, (request) => json(analysis.valuation.$post(request)));

export const useLiveOutlook = (loan: LoanRecord) =>
  useFollowing('outlook', loan, (request) => json(analysis.outlook.$post(request)));
