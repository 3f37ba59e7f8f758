import { skipToken, useQuery } from '@tanstack/react-query';
import type { loanRoutes } from '../../src-main/api/loans.ts';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import { clientFor, json } from './client.ts';
import { usePortfolio } from './portfolio.ts';

const loans = clientFor<typeof loanRoutes>('loans')[':portfolioId'];
const paramOf = (portfolioId: number) => ({ portfolioId: String(portfolioId) });
const at = (portfolioId: number, id: string) => ({ param: paramOf(portfolioId), query: { id } });

export function useLoan(id: string | undefined) {
  const portfolio = usePortfolio();
  return useQuery({
    queryKey: ['loan', portfolio.id, id],
    queryFn: id === undefined ? skipToken : () => json(loans.$get(at(portfolio.id, id))),
    // A form must never open on terms that have since changed.
    gcTime: 0,
  });
}

export function useLoanHistory(id: string) {
  const portfolio = usePortfolio();
  return useQuery({
    queryKey: ['loan history', portfolio.id, id],
    queryFn: () => json(loans.history.$get(at(portfolio.id, id))),
  });
}

export const addLoan = (portfolioId: number, loan: LoanRecord) =>
  loans.$post({ param: paramOf(portfolioId), json: loan });

export const updateLoan = (portfolioId: number, id: string, loan: LoanRecord) =>
  loans.$put({ ...at(portfolioId, id), json: loan });

export const deleteLoan = (portfolioId: number, id: string) => loans.$delete(at(portfolioId, id));

export const restoreLoan = (portfolioId: number, id: string) => loans.restore.$post(at(portfolioId, id));

/** An id like this one that no loan has. */
export const freeLoanId = (portfolioId: number, id: string) => json(loans['free-id'].$get(at(portfolioId, id)));
