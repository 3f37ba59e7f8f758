import manifest from '../../package.json' with { type: 'json' };
import { Refusal } from '../../src-engine/refusal.ts';
import { type MarketInputs, marketsKey } from '../book/markets.ts';
import { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import { failureDetails } from '../store/results.ts';
import { fingerprintOf, type Run, type RunHead } from '../store/runs.ts';
import { type BookVersion, countLoans, type LoanSelection } from '../store/selection.ts';
import { forEachChunk } from './chunks.ts';
import { FIGURE_COUNT, type Measures } from './figures.ts';
import type { HeadStart } from './head-start.ts';
import { addTally, dwarfs, emptyTally, type Tally } from './tally.ts';
import type * as runTasks from './tasks.ts';
import type { ChunkResult } from './value-chunk.ts';

export interface RunOptions {
  measures?: Measures;
  /** The default is the portfolio's own date, settings and curves. */
  inputs?: MarketInputs;
  job?: Job;
  headStart?: HeadStart;
}

interface Plan {
  services: Services;
  inputs: MarketInputs;
  measures: Measures;
  job: Job;
  headStart?: HeadStart;
}

const lostLoan = (cause: string): ChunkResult => ({
  details: [failureDetails(`${cause} It did so each time on this loan.`)],
  figures: new Float64Array(FIGURE_COUNT),
  tally: { ...emptyTally(), failedCount: 1 },
});

/** Values some loans, and saves their results if given a set. Returns their tally, and whether a worker was lost. */
async function valueLoans(
  { services, inputs, measures, job, headStart }: Plan,
  loans: LoanSelection,
  resultSet?: number,
) {
  const tasks = services.pool.tasks<typeof runTasks>('runs');
  const markets = marketsKey(inputs);
  const outcome = { tally: emptyTally(), count: 0, lostWorker: false };
  await forEachChunk(
    services,
    loans,
    {
      run({ versions, records }, stop) {
        const request = { records, markets, measures };
        return headStart?.take(versions[0], request) ?? tasks.run('valueChunk', request, stop);
      },
      async take(batch, { versions }) {
        if (resultSet !== undefined) {
          await services.store.connection.turnToWrite(job.signal);
          services.store.results.save(resultSet, versions, batch, measures);
        }
        addTally(outcome.tally, batch.tally, 1);
        outcome.count += versions.length;
      },
      lost(_chunk, cause) {
        outcome.lostWorker = true;
        return lostLoan(cause);
      },
    },
    job,
  );
  return outcome;
}

const differing = ({ portfolioId, revision }: BookVersion, other: BookVersion): LoanSelection => ({
  portfolioId,
  revision,
  only: { relation: 'different', revision: other.revision },
});

/**
 * The tally of the loans that an earlier run shares with the book. Cash flows are not stored loan by loan, so the loans
 * that have gone are valued again to be taken out. Undefined where starting afresh is less work, or more exact.
 */
async function sharedTally(plan: Plan, earlier: RunHead, book: BookVersion): Promise<Tally | undefined> {
  const { connection, runs } = plan.services.store;
  const gone = differing(earlier, book);
  if (2 * countLoans(connection, gone) > countLoans(connection, earlier)) return undefined;
  const tally = runs.tally(earlier.id);
  const removed = await valueLoans(plan, gone);
  addTally(tally, removed.tally, -1);
  return removed.lostWorker || dwarfs(removed.tally, tally) ? undefined : tally;
}

/**
 * Values a portfolio and saves the run. Loans that an earlier run valued under the same inputs are not valued again,
 * and where nothing has changed the latest run is returned. A loan that fails is recorded, and the others go on.
 */
export async function runBook(
  services: Services,
  portfolioId: number,
  { measures = 'all', job = new Job(), headStart, ...options }: RunOptions = {},
): Promise<{ run: Run; revaluedCount: number }> {
  const { store } = services;
  const { revision, loanCount, inputs } = store.connection.read(() => ({
    ...store.portfolios.get(portfolioId),
    inputs: options.inputs ?? store.marketInputs(portfolioId),
  }));
  if (loanCount === 0) throw new Refusal('The portfolio has no loans. Import a tape, or add a loan.');
  if (inputs.yieldCurves.length === 0)
    throw new Refusal(`There is no yield curve dated ${inputs.asOf} or earlier. Import one, or move the as-of date.`);

  const book = { portfolioId, revision };
  const plan = { services, inputs, measures, job, headStart };
  // Exchange rates change no loan's result, and another version of the engine may change any.
  const settings = { ...inputs.settings, reportingCurrency: undefined, fx: undefined };
  const fingerprint = fingerprintOf([manifest.version, measures, { ...inputs, settings }]);
  const earlier = store.runs.latestLike(portfolioId, fingerprint);
  const isRepeat =
    earlier?.inputsFingerprint === fingerprintOf(inputs) &&
    earlier.id === store.runs.latest(portfolioId)?.id &&
    earlier.revision >= store.loans.lastChange(portfolioId);
  if (isRepeat) return { run: store.runs.get(earlier.id), revaluedCount: 0 };

  const shared = earlier && (await sharedTally(plan, earlier, book));
  await store.results.clearAbandoned(job.signal);
  await store.connection.turnToWrite(job.signal);
  const resultSet = shared ? earlier.resultSet : store.results.startSet(portfolioId, fingerprint);
  try {
    const valued = await valueLoans(plan, shared ? differing(book, earlier) : book, resultSet);
    const tally = shared ?? emptyTally();
    addTally(tally, valued.tally, 1);
    // What stopped a worker may not stop the next, so such a run is not built on.
    if (valued.lostWorker) store.results.sealSet(resultSet);
    return { run: store.runs.add({ ...book, resultSet, measures, inputs, tally }), revaluedCount: valued.count };
  } catch (error) {
    if (!shared) store.results.abandonSet(resultSet);
    throw error;
  }
}
