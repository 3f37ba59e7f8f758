import { Refusal } from '../../src-engine/refusal.ts';
import { exchangeRates } from '../book/markets.ts';
import type { Job } from '../jobs/job.ts';
import { type ChunkWork, forEachChunk } from '../runs/chunks.ts';
import type { Services } from '../services.ts';
import type { Run } from '../store/runs.ts';
import { type Cause, CAUSE_NAMES, CAUSES, type LoanChange } from './causes.ts';
import { addChanges, type ChangeTally } from './change-tally.ts';
import { loanPairs } from './loan-pairs.ts';
import { stagesBetween } from './stages.ts';
import type * as tasks from './tasks.ts';

/** Left out of a table where they touch no loan. The others are always there, if only to say that they did nothing. */
const OCCASIONAL: Cause[] = ['amortisation', 'excluded', 'exchange'];

export interface Effect {
  cause: Cause;
  label: string;
  explanation: string;
  amount: number;
  /** The loans whose value it moved. */
  count: number;
}

/** In one currency. The effects add up to `change`. */
export interface ValueChange {
  currency: string;
  before: number;
  after: number;
  change: number;
  effects: Effect[];
}

export interface ExplainedChange {
  from: Pick<Run, 'id' | 'asOf'>;
  to: Pick<Run, 'id' | 'asOf'>;
  currencies: ValueChange[];
  /** Absent unless both runs have a total in one currency. */
  total?: ValueChange;
  /** For each currency, the loans whose value moved most. */
  largest: (LoanChange & { mainly: string })[];
  warnings: string[];
}

function valueChange(currency: string, before: number, after: number, effects: ChangeTally['effects']): ValueChange {
  const causes = CAUSE_NAMES.filter((cause) => effects[cause] || !OCCASIONAL.includes(cause));
  return {
    currency,
    before,
    after,
    change: after - before,
    effects: causes.map((cause) => ({ cause, ...CAUSES[cause], amount: 0, count: 0, ...effects[cause] })),
  };
}

function mainCause({ effects }: LoanChange): string {
  const size = (cause: Cause): number => Math.abs(effects[cause] ?? 0);
  return CAUSES[CAUSE_NAMES.reduce((main, cause) => (size(cause) > size(main) ? cause : main))].label;
}

const totalsOf = (run: Run, currency: string) => run.headline.find((each) => each.currency === currency);

/** Every other effect is converted at the earlier rates. */
function totalChange(earlier: Run, later: Run, tallies: ChangeTally[]): ValueChange | undefined {
  const [from, to] = [earlier, later].map(({ inputs, headline }) =>
    exchangeRates(
      inputs.settings,
      headline.map(({ currency }) => currency),
    ),
  );
  if (!from || from.currency !== to?.currency) return undefined;
  const sums: ChangeTally[] = [];
  for (const { currency, effects } of tallies) {
    const rate = from.rates[currency] ?? to.rates[currency];
    const converted: ChangeTally['effects'] = Object.fromEntries(
      Object.entries(effects).map(([cause, { amount, count }]) => [cause, { amount: amount * rate, count }]),
    );
    const held = totalsOf(later, currency);
    if (held && to.rates[currency] !== rate)
      converted.exchange = { amount: held.value * (to.rates[currency] - rate), count: held.count };
    addChanges(sums, { currency: to.currency, effects: converted, largest: [] });
  }
  const [before, after] = [earlier, later].map(({ summary }) => summary.total?.totals.value ?? 0);
  return valueChange(to.currency, before, after, sums.at(0)?.effects ?? {});
}

/** Splits the change in value from one run to another by cause, by revaluing each loan after each cause in turn. */
export async function explainChange(services: Services, earlier: Run, later: Run, job?: Job): Promise<ExplainedChange> {
  const { store, pool } = services;
  if (earlier.portfolioId !== later.portfolioId)
    throw new Refusal(`Runs ${earlier.id} and ${later.id} are of different portfolios. Choose two runs of one.`);
  if (earlier.id === later.id) throw new Refusal('Choose two different runs.');
  const stages = stagesBetween(earlier.inputs, later.inputs);
  const tallies: ChangeTally[] = [];
  let gaps = 0;
  const work: ChunkWork<tasks.ExplainedChunk> = {
    run: ({ versions }, stop) =>
      pool
        .tasks<typeof tasks>('history')
        .run('explainChunk', { pairs: loanPairs(store, earlier, later, versions), stages }, stop),
    take(chunk) {
      for (const part of chunk.tallies) addChanges(tallies, part);
      gaps += chunk.gaps;
    },
  };
  await forEachChunk(services, earlier, work, job);
  await forEachChunk(services, { ...later, only: { relation: 'absent', revision: earlier.revision } }, work, job);
  // A run deleted meanwhile would have looked like a book with no loans.
  for (const { id } of [earlier, later]) store.runs.head(id);

  tallies.sort((one, other) => one.currency.localeCompare(other.currency));
  const warnings = [
    gaps > 0 &&
      `${gaps} of the loans could not be valued at some stage between the runs. What that stage did to them is counted under the next cause.`,
    later.asOf < earlier.asOf &&
      `Run ${later.id} is as of an earlier date than run ${earlier.id}, so time runs backwards here.`,
    [earlier, later].some(({ summary }) => summary.currencies.some(({ totals }) => totals.standardErrors)) &&
      "Some values are simulated, so an effect smaller than the runs' standard errors may be noise.",
  ];
  return {
    from: { id: earlier.id, asOf: earlier.asOf },
    to: { id: later.id, asOf: later.asOf },
    currencies: tallies.map(({ currency, effects }) =>
      valueChange(currency, totalsOf(earlier, currency)?.value ?? 0, totalsOf(later, currency)?.value ?? 0, effects),
    ),
    total: totalChange(earlier, later, tallies),
    largest: tallies.flatMap(({ largest }) => largest.map((loan) => ({ ...loan, mainly: mainCause(loan) }))),
    warnings: warnings.filter((warning) => warning !== false),
  };
}
