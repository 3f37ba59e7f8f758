import type { RunHead } from '../store/runs.ts';
import type { Store } from '../store/store.ts';
import type { TaskContext } from '../tasks.ts';
import { loanLists, unvaluedBalances } from './loan-lists.ts';

const EXCLUDED_LISTED = 100;

export async function listLoans(
  { run, rates }: { run: RunHead; rates: Record<string, number> },
  { openStore }: TaskContext,
) {
  return loanLists(await openStore(), run, rates);
}

/** A tape may skip thousands of matured loans, so each file's and column's are counted under the first of them. */
function skippedRows(store: Store, run: RunHead) {
  const groups = new Map<
    string,
    { file: string; column?: string | null; row: number; reason: string; count: number }
  >();
  for (const row of store.tapes.excludedRows(store.tapes.at(run), 'skipped')) {
    const key = JSON.stringify([row.file, row.column]);
    const group = groups.get(key) ?? { ...row, count: 0 };
    group.count++;
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** The largest of the loans that the run could not value, and the rows that its tapes left out. */
export async function listExclusions(run: RunHead, { openStore }: TaskContext) {
  const store = await openStore();
  const tapes = store.tapes.at(run);
  const filters = [{ column: 'status', values: ['failed', 'matured'] }];
  return {
    tapeNames: tapes.map(({ name }) => name),
    loans: store.grid.page(run, { filters, sort: { column: 'balance', descending: true }, limit: EXCLUDED_LISTED }),
    unvaluedBalances: unvaluedBalances(store, run),
    rejected: {
      count: tapes.reduce((sum, tape) => sum + tape.rejectedCount, 0),
      rows: [...store.tapes.excludedRows(tapes, 'rejected', EXCLUDED_LISTED)].slice(0, EXCLUDED_LISTED),
    },
    skipped: skippedRows(store, run),
  };
}
