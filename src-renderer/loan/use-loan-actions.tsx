import { Button, Group, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { useMutation } from '@tanstack/react-query';
import { useLocation } from 'wouter';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import { addLoan, deleteLoan, freeLoanId, restoreLoan, updateLoan } from '../api/loans.ts';
import { usePortfolio } from '../api/portfolio.ts';
import { refreshAll } from '../api/query-client.ts';
import { notifyDone, notifyError } from '../components/notify.ts';
import { seedDraft } from '../components/use-draft.ts';
import { loanPath, NEW_LOAN_PATH } from '../shell/paths.ts';
import { draftKey, type LoanDraft } from './draft.ts';

function offerUndo(portfolioId: number, loanId: string): void {
  const undo = async () => {
    notifications.hide(notice);
    await restoreLoan(portfolioId, loanId);
    await refreshAll();
    notifyDone(`Loan ${loanId} is back.`);
  };
  const notice = notifications.show({
    role: 'status',
    // It stays, so that someone at the keyboard has time to reach it.
    autoClose: false,
    message: (
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm" truncate>
          Deleted loan {loanId}.
        </Text>
        <Button variant="default" flex="none" onClick={() => void undo().catch(notifyError)}>
          Undo
        </Button>
      </Group>
    ),
  });
}

/** `savedId` is undefined for a loan that is not yet in the book. */
export function useLoanActions(savedId: string | undefined, discard: () => void) {
  const { id: portfolioId } = usePortfolio();
  const [, navigate] = useLocation();
  const save = useMutation({
    mutationFn: (loan: LoanRecord) =>
      savedId === undefined ? addLoan(portfolioId, loan) : updateLoan(portfolioId, savedId, loan),
    onSuccess: async (_, { id }) => {
      if (id !== savedId) navigate(loanPath(id), { replace: true });
      await refreshAll();
      discard();
      notifyDone(`Saved loan ${id}.`);
    },
  });
  const remove = useMutation({
    mutationFn: (id: string) => deleteLoan(portfolioId, id),
    onSuccess: async (_, id) => {
      discard();
      navigate('/book', { replace: true });
      await refreshAll();
      offerUndo(portfolioId, id);
    },
    onError: notifyError,
  });
  const duplicate = useMutation({
    mutationFn: (draft: LoanDraft & { id: string }) => freeLoanId(portfolioId, draft.id),
    onSuccess: (id, draft) => {
      seedDraft(draftKey(portfolioId, undefined), { ...draft, id });
      navigate(NEW_LOAN_PATH);
    },
    onError: notifyError,
  });
  return { save, remove, duplicate };
}
