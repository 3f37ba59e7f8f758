import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { type Command, Option } from 'commander';
import { Refusal } from '../../../src-engine/refusal.ts';
import type { MarketInputs } from '../../book/markets.ts';
import { flagOf } from '../../files/question.ts';
import type { Job } from '../../jobs/job.ts';
import type { Measures } from '../../runs/figures.ts';
import type { HeadStart } from '../../runs/head-start.ts';
import { runBook } from '../../runs/run-book.ts';
import { type Services, withServices } from '../../services.ts';
import type { Portfolio } from '../../store/portfolios.ts';
import type { Run } from '../../store/runs.ts';
import { type BookNotes, bookNotes, reportNotes } from './book-notes.ts';
import { type MarketFiles, readMarketFiles } from './market-files.ts';
import { addFileOptions, answersOf } from './file-options.ts';
import { repeatedOption, wholeNumberOption } from './output.ts';
import { withProgress } from './progress.ts';
import { addSettingOptions, type SettingOptions, settingsOf } from './setting-options.ts';
import { bookFromFiles } from './tape-book.ts';

const MOST_THREADS = 256;
/** Such a store takes long enough to open that the workers can start meanwhile. */
const LARGE_STORE_BYTES = 8 * 2 ** 20;

export interface BookOptions extends SettingOptions {
  portfolio?: string;
  run?: number;
  loans?: string;
  curve?: string[];
  cds?: string[];
  measures: Measures;
  threads?: number;
  json?: boolean;
}

/** A valued book. Take its date, curves and settings from `run.inputs`, which has the flags laid over them. */
export interface Book {
  services: Services;
  portfolio: Portfolio;
  run: Run;
  /** Shows progress on a terminal, and is cancelled by Ctrl+C. */
  job: Job;
  notes: BookNotes;
}

/** The options of every command that values a book. */
export function addBookOptions(command: Command): Command {
  const book = [
    new Option('--portfolio <name>', 'a portfolio in the store; the run is saved').conflicts('loans'),
    new Option('--loans <file>', 'a loan tape; no store is touched'),
    new Option('--curve <file>', 'a yield curve, or CURRENCY=FILE (repeatable)').argParser(repeatedOption),
    new Option('--cds <file>', 'CDS quotes (repeatable)').argParser(repeatedOption),
    new Option('--as-of <date>', "YYYY-MM-DD; the portfolio's or the curve's unless given"),
    new Option('--measures <which>', 'values alone, or risk too').choices(['value', 'all']).default('all'),
    new Option('--threads <count>', 'every core unless given').argParser(wholeNumberOption(1, MOST_THREADS)),
  ];
  command.option('--json', 'print one JSON document');
  for (const option of book) command.addOption(option.helpGroup('The book:'));
  const firstSetting = command.options.length;
  addSettingOptions(command);
  const inputs = [
    'loans',
    'curve',
    'cds',
    'asOf',
    ...command.options.slice(firstSetting).map((option) => option.attributeName()),
  ];
  const run = new Option('--run <id>', 'reopen a saved run as it was; "loanbook history" lists them');
  command.addOption(run.argParser(wholeNumberOption(1)).conflicts(inputs).helpGroup('The book:'));
  return addFileOptions(command, 'tape', 'curve', 'cds');
}

export interface OpenedBook {
  portfolio: Portfolio;
  inputs: MarketInputs;
  /** Those that the store does not hold. */
  files?: MarketFiles;
  headStart?: HeadStart;
}

/** Files and flags stand in for the portfolio's own curves and settings in this run alone. */
async function bookFromStore(services: Services, options: BookOptions): Promise<OpenedBook> {
  const storeBytes = statSync(services.storeFile, { throwIfNoEntry: false })?.size ?? 0;
  if (storeBytes > LARGE_STORE_BYTES) await services.pool.warmUp();
  const { store } = services;
  const portfolio = store.portfolios.named(options.portfolio);
  const answers = answersOf(options);
  const saved = store.marketInputs(portfolio.id, answers.asOf);
  const currencies = options.fx || options.curve ? store.loans.currencies(portfolio.id) : [];
  const files = await readMarketFiles(options, { ...answers, asOf: saved.asOf }, currencies);
  const replaced = <Curve>(own: Curve[], given: Curve[], nameOf: (curve: Curve) => string): Curve[] => [
    ...new Map([...own, ...given].map((curve) => [nameOf(curve), curve])).values(),
  ];
  const inputs = {
    ...saved,
    settings: settingsOf(options, saved.settings, currencies),
    yieldCurves: replaced(saved.yieldCurves, files.yieldCurves, ({ currency }) => currency),
    creditCurves: replaced(saved.creditCurves, files.creditCurves, ({ name }) => name),
  };
  return { portfolio, inputs, files };
}

/** A flag for a file that is not given would otherwise be passed over in silence. */
function refuseIdleFlags(options: BookOptions): void {
  const needs: [unknown, string, string[]][] = [
    [options.loans, '--loans', ['map', 'set', 'mapValue', 'skip']],
    [options.curve, '--curve', ['kind', 'compounding']],
    [options.cds ?? options.loans, '--cds', ['recovery']],
  ];
  for (const [file, fileFlag, answers] of needs) {
    const idle = answers.find((answer) => answer in options);
    if (idle && file === undefined) throw new Refusal(`${flagOf(idle)} is for reading a file, and needs ${fileFlag}.`);
  }
}

async function valuedBook(services: Services, options: BookOptions, job: Job) {
  const { loans, measures } = options;
  if (options.run !== undefined) {
    const run = services.store.runs.get(options.run);
    const portfolio = services.store.portfolios.get(run.portfolioId);
    if (options.portfolio !== undefined && options.portfolio.trim() !== portfolio.name)
      throw new Refusal(`Run ${run.id} is one of "${portfolio.name}", not of "${options.portfolio}".`);
    return { portfolio, run, files: undefined };
  }
  const { portfolio, inputs, files, headStart } = await (loans === undefined
    ? bookFromStore(services, options)
    : bookFromFiles(services, options, loans, job));
  job.label = 'Valuing the book';
  return { portfolio, files, run: (await runBook(services, portfolio.id, { measures, inputs, job, headStart })).run };
}

/** Values the book that the options name, reports what was left out, and hands it to `work`. */
export async function withBook<Result>(
  options: BookOptions,
  work: (book: Book) => Result | Promise<Result>,
): Promise<Result> {
  const { loans, threads = availableParallelism() } = options;
  if (loans === undefined && options.portfolio === undefined && options.curve)
    throw new Refusal('Name the loans: a tape with --loans FILE, or a saved portfolio with --portfolio NAME.');
  refuseIdleFlags(options);
  return withServices({ throwAway: loans !== undefined, threads, inProcess: threads === 1 }, (services) =>
    withProgress(async (job) => {
      const { portfolio, run, files } = await valuedBook(services, options, job);
      const notes = bookNotes(services.store, run, { files, positionsAreRows: loans !== undefined });
      reportNotes(run, notes);
      return work({ services, portfolio, run, job, notes });
    }),
  );
}
