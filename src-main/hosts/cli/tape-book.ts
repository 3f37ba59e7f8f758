// A book given as files, read into a throw-away store.
import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Refusal } from '../../../src-engine/refusal.ts';
import type { LoanRecord } from '../../book/loan-record.ts';
import type { MarketInputs } from '../../book/markets.ts';
import { defaultSettings } from '../../book/settings.ts';
import { loadFile } from '../../files/input.ts';
import { openTape, type Tape } from '../../files/tape/tape.ts';
import { checkHasLoans } from '../../imports/tape-import.ts';
import type { Job } from '../../jobs/job.ts';
import { chunkSize, LARGEST_CHUNK } from '../../runs/chunks.ts';
import { HeadStart } from '../../runs/head-start.ts';
import type { Services } from '../../services.ts';
import type { Store } from '../../store/store.ts';
import type { BookOptions, OpenedBook } from './book-options.ts';
import { answersOf } from './file-options.ts';
import { type MarketFiles, readMarketFiles } from './market-files.ts';
import { settingsOf } from './setting-options.ts';

const LOANS_AT_ONCE = 2000;
/** Enough loans to give every thread some. */
const LARGE_TAPE_BYTES = 10_000;

const currenciesOf = (tape: Tape): string[] => tape.report().totals.byCurrency.map(({ currency }) => currency);

/** Saves a few loans at a time, and yields how many there are so far. Each loan's position is its row. */
async function* saveLoans(store: Store, portfolioId: number, tape: Tape, job: Job): AsyncGenerator<number> {
  const loans = tape.loans();
  for (let count = 0; ;) {
    const batch: { row: number; loan: LoanRecord }[] = [];
    for (let next; batch.length < LOANS_AT_ONCE && !(next = loans.next()).done;) batch.push(next.value);
    if (batch.length === 0) return;
    store.loans.add(
      portfolioId,
      batch.map(({ loan }) => loan),
      batch.map(({ row }) => row),
    );
    yield (count += batch.length);
    await setImmediate();
    job.progress(batch[batch.length - 1].row, tape.lastRow, 'Reading the tape');
  }
}

/** The flags' curves and settings. What a lone curve or an exchange rate means can depend on the loans' currencies. */
class FlaggedMarket {
  private readonly store: Store;
  private readonly options: BookOptions;
  private last?: { currencies: string; files: MarketFiles };

  constructor(store: Store, options: BookOptions) {
    this.store = store;
    this.options = options;
  }

  async saveTo(portfolioId: number, currencies: string[]): Promise<MarketFiles> {
    const { store, options } = this;
    if (this.last?.currencies !== currencies.join())
      this.last = {
        currencies: currencies.join(),
        files: await readMarketFiles(options, answersOf(options), currencies),
      };
    store.portfolios.update(portfolioId, { settings: settingsOf(options, defaultSettings(), currencies) });
    store.yieldCurves.save(portfolioId, this.last.files.yieldCurves);
    store.creditCurves.save(portfolioId, this.last.files.creditCurves);
    return this.last.files;
  }

  /** The inputs if these were all the currencies. A refusal waits until all of them are known. */
  async likelyInputs(asOf: string, currencies: string[]): Promise<MarketInputs | undefined> {
    const trial = this.store.portfolios.create({ name: randomUUID(), asOf });
    try {
      await this.saveTo(trial.id, currencies);
      return this.store.marketInputs(trial.id);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    } finally {
      this.store.portfolios.delete(trial.id);
    }
  }
}

export async function bookFromFiles(
  services: Services,
  options: BookOptions,
  path: string,
  job: Job,
): Promise<OpenedBook> {
  if (!options.curve) throw new Refusal('A tape needs a yield curve. Name one with --curve FILE.');
  const { store, pool } = services;
  const answers = answersOf(options);
  // A fault in the flags or the curves is met before a long tape is read.
  settingsOf({ ...options, fx: undefined }, defaultSettings(), []);
  const [{ asOf, currency }] = (await readMarketFiles({ curve: options.curve }, answers)).yieldCurves;
  const { id, name } = store.portfolios.create({ name: basename(path), asOf });
  // With no CDS file to take it, --recovery is meant for the loans.
  const set =
    answers.recovery === undefined || options.cds ? answers.set : { recovery: `${answers.recovery}%`, ...answers.set };
  const file = await loadFile(path);
  if (file.bytes.length > LARGE_TAPE_BYTES) await pool.warmUp();
  const tape = await openTape(file, { ...answers, asOf, set }, { asOf, currency });

  const market = new FlaggedMarket(store, options);
  const gainsByHeadStart = pool.threads > 1 && chunkSize(tape.lastRow) === LARGEST_CHUNK;
  let headStart: HeadStart | undefined;
  for await (const count of saveLoans(store, id, tape, job)) {
    const inputs = gainsByHeadStart && count === LOANS_AT_ONCE && (await market.likelyInputs(asOf, currenciesOf(tape)));
    if (inputs) headStart = new HeadStart(services, { portfolioId: id, inputs, measures: options.measures }, job);
    headStart?.advance(count);
  }
  const report = tape.report();
  checkHasLoans(file.name, report);
  const files = await market.saveTo(id, currenciesOf(tape));
  // The notes on the market files are kept with the tape's, where the report finds them.
  store.tapes.note(id, {
    name,
    assumptions: [...files.assumptions, ...report.assumptions],
    rejected: [...report.rejected, ...files.rejected],
    skipped: [...report.skipped, ...files.skipped],
  });
  return { portfolio: store.portfolios.get(id), inputs: store.marketInputs(id), headStart };
}
