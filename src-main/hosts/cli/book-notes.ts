import { Refusal } from '../../../src-engine/refusal.ts';
import { runAssumptions } from '../../runs/assumptions.ts';
import type { Run } from '../../store/runs.ts';
import type { Store } from '../../store/store.ts';
import type { FileNotes } from './market-files.ts';
import { markRejected, warn } from './output.ts';

/** A row of a file, or a loan, that is not in the totals. A saved loan has no row. */
export interface Exclusion {
  row: number | null;
  column?: string | null;
  reason: string;
  file?: string;
  id?: string;
}

/** Ready to be spread into a command's JSON. */
export interface BookNotes {
  rejected: Exclusion[];
  skipped: Exclusion[];
  assumptions: string[];
  warnings: string[];
}

const REJECTIONS_WARNED_OF = 10;

export function bookNotes(
  store: Store,
  run: Run,
  { files, positionsAreRows }: { files?: FileNotes; positionsAreRows: boolean },
): BookNotes {
  const tapes = store.tapes.at(run);
  function excluded(kind: 'rejected' | 'skipped', status: 'failed' | 'matured'): Exclusion[] {
    const exclusions: Exclusion[] = [...store.tapes.excludedRows(tapes, kind), ...(files?.[kind] ?? [])];
    if (run.summary[`${status}Count`] === 0) return exclusions;
    for (const { loan, position, failure = '' } of store.grid.rows(run, {
      filters: [{ column: 'status', values: [status] }],
    }))
      exclusions.push({ row: positionsAreRows ? position : null, column: null, reason: failure, id: loan.id });
    return exclusions;
  }
  const { assumptions, warnings } = runAssumptions(store, run);
  return {
    rejected: excluded('rejected', 'failed'),
    skipped: excluded('skipped', 'matured'),
    assumptions: [...assumptions, ...(files?.assumptions ?? [])],
    warnings,
  };
}

function describe({ file, row, column, id, reason }: Exclusion): string {
  const place = [file, row !== null && `row ${row}`, column, id !== undefined && `loan "${id}"`].filter(Boolean);
  return `${place.join(', ')}: ${reason}`;
}

/** Warns on standard error, and sets the exit code. A book of which nothing could be valued is refused. */
export function reportNotes(run: Run, { rejected, skipped, warnings }: BookNotes): void {
  if (run.summary.count === 0) {
    const [first] = [...rejected, ...skipped].filter(({ id }) => id !== undefined);
    throw new Refusal(`No loan could be valued. The first is ${describe(first)}`);
  }
  for (const exclusion of rejected.slice(0, REJECTIONS_WARNED_OF)) warn(`rejected ${describe(exclusion)}`);
  if (rejected.length > REJECTIONS_WARNED_OF)
    warn(`${rejected.length - REJECTIONS_WARNED_OF} more were rejected. --json lists them all.`);
  if (rejected.length > 0) markRejected();
  const skippedRows = skipped.filter(({ id }) => id === undefined);
  if (skippedRows.length > 0)
    warn(
      `${skippedRows.length === 1 ? 'skipped' : `skipped ${skippedRows.length} rows, the first being`} ${describe(skippedRows[0])}`,
    );
  warnings.forEach(warn);
}
