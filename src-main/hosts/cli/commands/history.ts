import { type Command, InvalidArgumentError } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { explainChange, type ExplainedChange, type ValueChange } from '../../../history/explain.ts';
import { withServices } from '../../../services.ts';
import type { Run } from '../../../store/runs.ts';
import type { Store } from '../../../store/store.ts';
import { example, print, printJson, printTable, warn } from '../output.ts';
import { withProgress } from '../progress.ts';

interface HistoryOptions {
  portfolio?: string;
  json?: boolean;
}

function runId(text: string): number {
  if (!/^\d{1,15}$/.test(text))
    throw new InvalidArgumentError('It must be a run\'s number, as "loanbook history" lists them.');
  return Number(text);
}

async function listRuns(store: Store, options: HistoryOptions): Promise<void> {
  const portfolio = store.portfolios.named(options.portfolio);
  const runs = store.runs
    .list(portfolio.id)
    .map(({ id, createdAt, asOf, measures, headline }) => ({ id, createdAt, asOf, measures, totals: headline }));
  if (options.json) return printJson({ portfolio: portfolio.name, runs });
  if (runs.length === 0)
    return print(`${portfolio.name} has not been valued yet. "loanbook value --portfolio" saves a run.`);
  const rows = runs.flatMap((run) =>
    (run.totals.length > 0 ? run.totals : [undefined]).map((totals) => ({ ...run, ...totals })),
  );
  printTable(rows, [
    { heading: 'Run', cell: ({ id }) => String(id) },
    { heading: 'As of', cell: ({ asOf }) => asOf },
    { heading: 'Valued (UTC)', cell: ({ createdAt }) => createdAt.slice(0, 16).replace('T', ' ') },
    { heading: 'Measures', cell: ({ measures }) => measures },
    { heading: 'Currency', cell: ({ currency }) => currency },
    { heading: 'Loans', cell: ({ count = 0 }) => count, decimals: 0 },
    { heading: 'Balance', cell: ({ balance }) => balance },
    { heading: 'Option cost', cell: ({ optionValue }) => optionValue },
    { heading: 'Value', cell: ({ value }) => value },
  ]);
}

/** The later run is the portfolio's latest unless given, and the earlier is the one before it. */
function chooseRuns(store: Store, options: HistoryOptions, from?: number, to?: number): Run[] {
  const isImplied = from !== undefined && options.portfolio === undefined;
  const portfolio = isImplied
    ? store.portfolios.get(store.runs.head(from).portfolioId)
    : store.portfolios.named(options.portfolio);
  const ids = store.runs.list(portfolio.id).map(({ id }) => id);
  const foreign = [from, to].find((id) => id !== undefined && !ids.includes(id));
  if (foreign !== undefined)
    throw new Refusal(`${portfolio.name} has no run ${foreign}. "loanbook history" lists its runs.`);
  if (ids.length < 2)
    throw new Refusal(
      `A change needs two runs, and ${portfolio.name} has ${ids.length}. Value it again after a change.`,
    );
  return [from ?? ids[1], to ?? ids[0]].map((id) => store.runs.get(id));
}

function printSteps(
  { from, to }: ExplainedChange,
  title: string,
  { before, after, change, effects }: ValueChange,
): void {
  print(`\n${title}`);
  printTable<{ label: string; amount: number; count?: number }>(
    [
      { label: `Value in run ${from.id}`, amount: before },
      ...effects,
      { label: 'Whole change', amount: change },
      { label: `Value in run ${to.id}`, amount: after },
    ],
    [
      { heading: 'Step', cell: ({ label }) => label },
      { heading: 'Amount', cell: ({ amount }) => amount },
      { heading: 'Loans', cell: ({ count }) => count ?? '', decimals: 0 },
    ],
  );
}

function printChange(explained: ExplainedChange): void {
  const { from, to, currencies, total, largest } = explained;
  print(`From run ${from.id}, as of ${from.asOf}, to run ${to.id}, as of ${to.asOf}`);
  for (const part of currencies) printSteps(explained, `In ${part.currency}`, part);
  if (total && currencies.some(({ currency }) => currency !== total.currency))
    printSteps(explained, `All currencies, in ${total.currency}`, total);
  if (largest.length === 0) return;
  print('\nThe loans that moved most');
  printTable(largest, [
    { heading: 'Loan', cell: ({ id }) => id },
    { heading: 'Currency', cell: ({ currency }) => currency },
    { heading: 'Before', cell: ({ before }) => before },
    { heading: 'After', cell: ({ after }) => after },
    { heading: 'Change', cell: ({ before, after }) => after - before },
    { heading: 'Mainly', cell: ({ mainly }) => mainly },
  ]);
}

export function addHistoryCommand(program: Command): void {
  const history = program
    .command('history')
    .description("list a portfolio's runs, or explain the change between two")
    .addHelpText(
      'after',
      example('loanbook history --portfolio "Sample book"', 'loanbook history explain 1 2', 'loanbook value --run 1'),
    );
  const subcommand = (usage: string, description: string, sample: string, isDefault = false): Command =>
    history
      .command(usage, { isDefault })
      .description(description)
      .option('--json', 'print one JSON document')
      .addHelpText('after', example(`loanbook history ${sample}`));
  const portfolioOption = ['--portfolio <name>', "the store's only one unless given"] as const;

  subcommand('list', 'list the saved runs, newest first', 'list --portfolio "Sample book"', true)
    .option(...portfolioOption)
    .action((options: HistoryOptions) => withServices({}, ({ store }) => listRuns(store, options)));

  subcommand('explain', 'split the change in value between two runs by cause', 'explain 1 2')
    .argument('[from]', 'the earlier run; the last but one unless given', runId)
    .argument('[to]', 'the later run; the latest unless given', runId)
    .option(...portfolioOption)
    .action((from: number | undefined, to: number | undefined, options: HistoryOptions) =>
      withServices({}, async (services) => {
        const [earlier, later] = chooseRuns(services.store, options, from, to);
        const explained = await withProgress((job) =>
          explainChange(services, earlier, later, Object.assign(job, { label: 'Explaining the change' })),
        );
        explained.warnings.forEach(warn);
        if (options.json) await printJson(explained);
        else printChange(explained);
      }),
    );

  subcommand('delete', 'delete a run and its results', 'delete 1')
    .argument('<run>', "the run's number", runId)
    .action((id: number, { json }: HistoryOptions) =>
      withServices({}, async ({ store }) => {
        store.runs.delete(id);
        if (json) await printJson({ deleted: id });
        else print(`Deleted run ${id}.`);
      }),
    );
}
