import type { Tape, TapeReport } from '../files/tape/tape.ts';
import { StagedTape } from '../store/staged-tape.ts';

const ROWS_A_REPORT = 4096;

/** Writes a tape's loans to a scratch file, from which the store can take them in one step. */
export function stageTape(
  tape: Tape,
  name: string,
  stagedFile: string,
  progress?: (done: number, total: number) => void,
): TapeReport {
  const staged = new StagedTape(stagedFile);
  try {
    for (const { row, loan } of tape.loans()) {
      staged.add(loan);
      if (row % ROWS_A_REPORT === 0) progress?.(row, tape.lastRow);
    }
    const report = tape.report();
    staged.finish({ name, ...report });
    return report;
  } finally {
    staged.close();
  }
}
