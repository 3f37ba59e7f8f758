// Reading a large file takes seconds, so it is kept off the thread that answers the window.
import type { FileAnswers } from '../files/answers.ts';
import type { TapeField } from '../files/tape/fields.ts';
import { openTape } from '../files/tape/tape.ts';
import { writeCsv } from '../files/write.ts';
import type { TaskContext } from '../tasks.ts';
import { type MarketKind, previewMarket } from './markets.ts';
import { stageTape } from './stage-tape.ts';
import { previewOf, saveTape, tapeDefaults, type TapeSaving } from './tape-import.ts';
import { outlineOf, valuesOf } from './tape-outline.ts';
import { readUpload, type Upload } from './uploads.ts';

interface Reading {
  upload: Upload;
  answers: FileAnswers;
}
type ForPortfolio = Reading & { portfolioId: number };

export const outline = async ({ upload, answers }: Reading) => outlineOf(await readUpload(upload), answers);

export const columnValues = async ({
  upload,
  answers,
  heading,
  field,
}: Reading & { heading: string; field?: TapeField }) => valuesOf(await readUpload(upload), answers, heading, field);

async function tapeFor({ upload, answers, portfolioId }: ForPortfolio, { openStore }: TaskContext) {
  const store = await openStore();
  return openTape(await readUpload(upload), answers, tapeDefaults(store, store.portfolios.get(portfolioId)));
}

export async function previewTape(input: ForPortfolio & { stagedFile: string }, context: TaskContext) {
  const tape = await tapeFor(input, context);
  const report = stageTape(tape, input.upload.name, input.stagedFile, context.progress);
  return previewOf(tape, report, (await context.openStore()).tapes.compare(input.portfolioId, input.stagedFile));
}

/** Every rejected and skipped row, as CSV. */
export async function excludedRows(input: ForPortfolio, context: TaskContext): Promise<string> {
  const tape = await tapeFor(input, context);
  tape.loans().forEach(() => {});
  const report = tape.report();
  const rows = (['rejected', 'skipped'] as const).flatMap((outcome) =>
    report[outcome].map(({ row, column, reason }) => [row, outcome, column, reason]),
  );
  return writeCsv({ name: 'Rows', columns: ['row', 'outcome', 'column', 'reason'], rows });
}

export const commitTape = async (saving: TapeSaving, { openStore }: TaskContext) => saveTape(await openStore(), saving);

export async function readMarket(
  { upload, portfolioId, ...how }: ForPortfolio & { kind: MarketKind },
  { openStore }: TaskContext,
) {
  const store = await openStore();
  return previewMarket(store, store.portfolios.get(portfolioId), { ...how, file: await readUpload(upload) });
}
