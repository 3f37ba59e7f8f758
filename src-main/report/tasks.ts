import type { RunHead } from '../store/runs.ts';
import type { TaskContext } from '../tasks.ts';
import { loanLists } from './loan-lists.ts';

const EXCLUDED_LISTED = 100;

export async function listLoans(
  { run, rates }: { run: RunHead; rates: Record<string, number> },
  { openStore }: TaskContext,
) {
  return loanLists(await openStore(), run, rates);
}

/** The largest of the loans that the run could not value, and the first of the rows that its tapes left out. */
export async function listExclusions(run: RunHead, { openStore }: TaskContext) {
  const store = await openStore();
  const tapes = store.tapes.at(run);
  const filters = [{ column: 'status', values: ['failed', 'matured'] }];
  const rowsOf = (kind: 'rejected' | 'skipped') => ({
    count: tapes.reduce((sum, tape) => sum + tape[`${kind}Count`], 0),
    rows: [...store.tapes.excludedRows(tapes, kind, EXCLUDED_LISTED)].slice(0, EXCLUDED_LISTED),
  });
  return {
    tapeNames: tapes.map(({ name }) => name),
    loans: store.grid.page(run, { filters, sort: { column: 'balance', descending: true }, limit: EXCLUDED_LISTED }),
    rejected: rowsOf('rejected'),
    skipped: rowsOf('skipped'),
  };
}
