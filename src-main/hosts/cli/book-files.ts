import { setImmediate } from 'node:timers/promises';
import { Refusal } from '../../../src-engine/refusal.ts';
import type { CreditCurveRecord } from '../../book/credit-curve-record.ts';
import type { LoanRecord } from '../../book/loan-record.ts';
import { buildYieldCurve, type YieldCurveRecord } from '../../book/yield-curve-record.ts';
import type { FileAnswers } from '../../files/answers.ts';
import { loadFile, type RowNote } from '../../files/input.ts';
import { readCds } from '../../files/market/cds.ts';
import { readYieldCurve } from '../../files/market/yield-curve.ts';
import { openTape, type TapeDefaults } from '../../files/tape/tape.ts';
import type { Job } from '../../jobs/job.ts';
import type { Services } from '../../services.ts';

export interface FileNotes {
  assumptions: string[];
  rejected: RowNote[];
  skipped: RowNote[];
}

export interface MarketFiles extends FileNotes {
  yieldCurves: YieldCurveRecord[];
  creditCurves: CreditCurveRecord[];
}

const LOANS_AT_ONCE = 5000;
/** Enough loans to give every thread some. */
const LARGE_TAPE_BYTES = 10_000;

/** Reads each `--curve [CURRENCY=]FILE` and `--cds FILE`. The first curve dates the others, unless a date is given. */
export async function readMarketFiles(
  { curve = [], cds = [] }: { curve?: string[]; cds?: string[] },
  answers: FileAnswers,
): Promise<MarketFiles> {
  const market: MarketFiles = { yieldCurves: [], creditCurves: [], assumptions: [], rejected: [], skipped: [] };
  let { asOf } = answers;
  function keep(name: string, notes: FileNotes): void {
    market.assumptions.push(...notes.assumptions);
    for (const kind of ['rejected', 'skipped'] as const)
      for (const note of notes[kind]) market[kind].push({ ...note, file: name } as RowNote);
  }

  for (const text of curve) {
    const [, currency, path = text] = /^([a-z]{3})=(.+)$/is.exec(text) ?? [];
    const file = await loadFile(path);
    const read = await readYieldCurve(file, {
      ...answers,
      asOf,
      currency: currency?.toUpperCase() ?? answers.currency,
    });
    if (market.yieldCurves.some((other) => other.currency === read.curve.currency))
      throw new Refusal(
        `There are two ${read.curve.currency} curves. Name each one's currency, as --curve EUR=${path}.`,
      );
    // Quotes that make no curve stop the command here, not each loan later.
    buildYieldCurve(read.curve);
    if (asOf === undefined && read.dates.length > 0)
      market.assumptions.push(`No as-of date is given: the curve's, ${read.curve.asOf}, is used.`);
    asOf ??= read.curve.asOf;
    market.yieldCurves.push(read.curve);
    keep(file.name, read);
  }
  for (const path of cds) {
    const file = await loadFile(path);
    const read = await readCds(file, { ...answers, asOf });
    const repeated = read.curves.find(({ name }) => market.creditCurves.some((other) => other.name === name));
    if (repeated)
      throw new Refusal(`${file.name}: "${repeated.name}" is in an earlier CDS file too. Keep one of them.`);
    market.creditCurves.push(...read.curves);
    keep(file.name, read);
  }
  return market;
}

/**
 * Reads a tape straight into a throw-away store, a few loans at a time. Each loan's position is its row. The notes on
 * the market files are kept with the tape's, where the report finds them.
 */
export async function loadTape(
  { store, pool }: Services,
  portfolioId: number,
  { path, answers, usual, market }: { path: string; answers: FileAnswers; usual: TapeDefaults; market: FileNotes },
  job: Job,
): Promise<void> {
  const file = await loadFile(path);
  if (file.bytes.length > LARGE_TAPE_BYTES) pool.warmUp();
  const tape = await openTape(file, answers, usual);
  const loans = tape.loans();
  for (;;) {
    const batch: { row: number; loan: LoanRecord }[] = [];
    for (let next; batch.length < LOANS_AT_ONCE && !(next = loans.next()).done;) batch.push(next.value);
    if (batch.length === 0) break;
    store.loans.add(
      portfolioId,
      batch.map(({ loan }) => loan),
      batch.map(({ row }) => row),
    );
    await setImmediate();
    job.progress(batch[batch.length - 1].row, tape.lastRow, 'Reading the tape');
  }
  const { totals, assumptions, rejected, skipped } = tape.report();
  const first = rejected.at(0) ?? skipped.at(0);
  if (totals.count === 0)
    throw new Refusal(`${file.name} has no loan to value.${first ? ` Row ${first.row}: ${first.reason}` : ''}`);
  store.tapes.note(portfolioId, {
    name: file.name,
    assumptions: [...market.assumptions, ...assumptions],
    rejected: [...rejected, ...market.rejected],
    skipped: [...skipped, ...market.skipped],
  });
}
