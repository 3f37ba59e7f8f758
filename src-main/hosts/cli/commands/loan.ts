import { setImmediate } from 'node:timers/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { isoDate } from '../../../book/fields.ts';
import type { LoanRecord } from '../../../book/loan-record.ts';
import { buildMarkets } from '../../../book/markets.ts';
import { tableOf } from '../../../models/layout.ts';
import {
  fairRateOf,
  modelsOf,
  optionCost,
  penaltyOf,
  reservesChoices,
  reservesOf,
} from '../../../models/loan-models.ts';
import { addBookOptions, type Book, type BookOptions, withBook } from '../book-options.ts';
import { example, markRejected, numberOption, print, printJson, printList, warn } from '../output.ts';
import { printHeadline, printResultTable } from '../result-tables.ts';

interface FairRateOptions extends BookOptions {
  id?: string;
  optionCostBp?: number;
  optionCostPercent?: number;
}

interface ReservesOptions extends BookOptions {
  id: string;
  hazardRise?: number;
  premiumBp?: number;
  date?: string;
}

const SAMPLE = '--loans examples/sample-loans.csv --curve examples/sample-curve.csv --cds examples/sample-cds.csv';

function loanAndPricing({ services, run }: Book, id: string) {
  const loan = services.store.loans.at(run, id);
  return [loan, buildMarkets(run.inputs)(loan.currency)] as const;
}

function fixedLoans({ services, run }: Book): LoanRecord[] {
  const rows = services.store.grid.rows(run).filter(({ loan, result }) => result && loan.rate_type === 'fixed');
  const loans = rows.map(({ loan }) => loan).toArray();
  if (loans.length === 0) throw new Refusal('The book has no fixed-rate loan that can be valued.');
  return loans;
}

function costOf({ optionCostBp, optionCostPercent }: FairRateOptions) {
  if (optionCostBp !== undefined) return optionCost.parse({ premiumBp: optionCostBp });
  return optionCostPercent === undefined ? undefined : optionCost.parse({ percentOfBalance: optionCostPercent });
}

async function printFairRates(book: Book, options: FairRateOptions): Promise<void> {
  const { services, run, job, notes } = book;
  const cost = costOf(options);
  const markets = buildMarkets(run.inputs);
  const wanted = options.id === undefined ? fixedLoans(book) : [services.store.loans.at(run, options.id)];
  const loans = [];
  const unsolved = [];
  for (const [done, loan] of wanted.entries()) {
    job.progress(done, wanted.length, 'Solving fair rates');
    // Lets the progress be drawn, and Ctrl+C be heard.
    await setImmediate();
    try {
      const pricing = markets(loan.currency);
      const penalty = cost && penaltyOf(loan, pricing, cost);
      loans.push({ id: loan.id, rate: loan.rate, ...fairRateOf(loan, pricing), penalty });
    } catch (error) {
      if (!(error instanceof Refusal) || options.id !== undefined) throw error;
      unsolved.push({ id: loan.id, reason: error.message });
      warn(`${loan.id}: ${error.message}`);
      markRejected();
    }
  }
  if (options.json) return printJson({ asOf: run.asOf, loans, unsolved, ...notes });
  const table = tableOf(`Fair rates, as of ${run.asOf}`, loans, [
    ['Loan', (loan) => loan.id],
    ['Rate (%)', (loan) => loan.rate, 3],
    ['Fair rate (%)', (loan) => loan.fairRate, 3],
    ['Risk-free (%)', (loan) => loan.riskFreeRate, 3],
    ['Spread (bp)', (loan) => loan.spreadPremiumBp, 1],
    ['Credit (bp)', (loan) => loan.creditPremiumBp, 1],
    ['Prepayment (bp)', (loan) => loan.prepaymentPremiumBp, 1],
    ['Flat penalty (%)', (loan) => loan.penalty, 3],
  ]);
  printResultTable(cost ? table : { ...table, columns: table.columns.slice(0, -1) });
  printList('Assumptions', notes.assumptions);
}

async function printModels(book: Book, { id, json }: BookOptions & { id: string }): Promise<void> {
  const [loan, pricing] = loanAndPricing(book, id);
  const models = modelsOf(loan, pricing);
  if (json) return printJson({ asOf: book.run.asOf, id, currency: loan.currency, models, ...book.notes });
  printResultTable(
    tableOf(`${id} under each model, in ${loan.currency}`, models, [
      ['Model', ({ name, inUse }) => (inUse ? `${name} (in use)` : name)],
      ['Option cost', ({ figures }) => figures?.optionValue, 2],
      ['Value', ({ figures }) => figures?.value, 2],
      ['DV01', ({ figures }) => figures?.dv01, 2],
      ['Convexity', ({ figures }) => figures?.convexity, 1],
      ['Vega', ({ figures }) => figures?.vega, 2],
      ['Parameters', ({ parameters, refusal }) => refusal ?? parameters],
    ]),
  );
  printList('Assumptions', ['Each model takes prepayment as optimal.', ...book.notes.assumptions]);
}

async function printReserves(book: Book, options: ReservesOptions): Promise<void> {
  const [loan, pricing] = loanAndPricing(book, options.id);
  const reserves = reservesOf(loan, pricing, reservesChoices.parse(options));
  const assumptions = [...reserves.assumptions, ...book.notes.assumptions];
  if (options.json) {
    return printJson({
      asOf: book.run.asOf,
      id: loan.id,
      currency: loan.currency,
      ...reserves,
      ...book.notes,
      assumptions,
    });
  }
  print(`${loan.id}, as of ${book.run.asOf}, in ${loan.currency}\n`);
  printHeadline([
    { name: 'Default premium (bp)', figure: reserves.premiumBp, decimals: 1 },
    { name: 'Insurance price', figure: reserves.insurancePrice, decimals: 2 },
    { name: 'Lattice option', figure: reserves.optionValue, decimals: 2 },
    { name: 'From rates', figure: reserves.fromRates, decimals: 2 },
    { name: 'From credit', figure: reserves.fromCredit, decimals: 2 },
    { name: 'From the penalty', figure: reserves.fromPenalty, decimals: 2 },
  ]);
  const { date, nodes } = reserves.dates.findLast((each) => each.date <= (options.date ?? '')) ?? reserves.dates[0];
  printResultTable(
    tableOf(`Nodes on ${date}`, nodes, [
      ['Short rate (%)', (node) => node.shortRate, 2],
      ['Hazard (%)', (node) => node.hazard, 2],
      ['Probability (%)', (node) => node.probability, 1],
      ['Financial reserve', (node) => node.financialReserve, 2],
      ['Insurance reserve', (node) => node.insuranceReserve, 2],
      ['Exercise gain', (node) => node.exerciseGain, 2],
      ['Option value', (node) => node.optionValue, 2],
      ['Prepay', (node) => (node.prepay ? 'yes' : 'no')],
    ]),
  );
  printList('Assumptions', assumptions);
}

function dateOption(text: string): string {
  if (!isoDate.safeParse(text).success) throw new InvalidArgumentError('Write it as YYYY-MM-DD.');
  return text;
}

export function addLoanCommands(program: Command): void {
  const group = program
    .command('loan')
    .description("look into a book's loans: fair rates, models and reserves")
    .addHelpText('after', example(`loanbook loan fair-rate ${SAMPLE} --id TL-002`));
  const add = <Options extends BookOptions>(
    command: Command,
    flags: string,
    work: (book: Book, options: Options) => Promise<void>,
  ) =>
    addBookOptions(command)
      .addHelpText('after', example(`loanbook loan ${command.name()} ${SAMPLE} ${flags}`))
      .action((options: Options) => {
        // The book's own risk is not shown here, so it is worked out only for a run that is saved.
        const measures = options.loans ? 'value' : options.measures;
        return withBook({ ...options, measures }, (book) => work(book, options));
      });

  const fairRate = group
    .command('fair-rate')
    .description('solve the rate at which fixed-rate loans are worth par, and split it')
    .option('--id <id>', 'one loan; every fixed-rate loan unless given')
    .option(
      '--option-cost-bp <bp>',
      'add the flat penalty that brings the prepayment premium down to this',
      numberOption,
    )
    .addOption(
      new Option('--option-cost-percent <percent>', "the same for the option's value, as a share of the balance")
        .argParser(numberOption)
        .conflicts('optionCostBp'),
    );
  add(fairRate, '--option-cost-bp 10', printFairRates);

  const models = group
    .command('models')
    .description('value one loan under each model, side by side')
    .requiredOption('--id <id>', 'the loan');
  add(models, '--id TL-002', printModels);

  const reserves = group
    .command('reserves')
    .description("split one fixed-rate loan's incentive to prepay into rates and credit")
    .requiredOption('--id <id>', 'the loan')
    .option('--hazard-rise <percent>', 'rise in the hazard for each point of short rate; 0 unless given', numberOption)
    .option('--premium-bp <bp>', "the default premium in the rate; today's fair one unless given", numberOption)
    .option('--date <date>', 'print the nodes of the last payment date up to this; the JSON has them all', dateOption);
  add(reserves, '--id TL-002 --hazard-rise 20', printReserves);
}
