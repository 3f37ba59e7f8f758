import { type Command, Option } from 'commander';
import { KEY_TENORS } from '../../../../src-engine/curves/key-rates.ts';
import { HEDGE_METHODS } from '../../../../src-engine/hedging/proposal.ts';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { HEDGE_TARGETS } from '../../../risk/hedge-request.ts';
import { assessHedge, proposeHedge } from '../../../risk/hedges.ts';
import type { HedgeReport, HedgeRisk, HedgeTable } from '../../../risk/results.ts';
import { deleteHedge, type Hedge, listHedges, savedHedge, saveHedge } from '../../../risk/saved.ts';
import { withServices } from '../../../services.ts';
import { addBookOptions, type Book, type BookOptions, withBook } from '../book-options.ts';
import {
  example,
  formatNumber,
  numberOption,
  print,
  printJson,
  printList,
  printTable,
  repeatedOption,
} from '../output.ts';
import { addScenarioOptions, type ScenarioOptions } from '../scenario-options.ts';
import { hedgeRequestOf, type ProposalOptions, readHedge } from './hedge-options.ts';
import { printHeading, SAMPLE_FILES, titledTables, withNotes } from './printing.ts';
import { scenariosOf } from './scenarios.ts';

interface Options extends BookOptions, ScenarioOptions, ProposalOptions {
  saved?: string;
  trades?: string;
  save?: string;
  scenarios: boolean;
}

const RISK_LINES: [string, (risk: HedgeRisk) => number | null][] = [
  ['DV01', ({ dv01 }) => dv01],
  ...KEY_TENORS.map((tenor): [string, (risk: HedgeRisk) => number] => [
    `DV01 at ${tenor}`,
    ({ keyRateDv01 }) => keyRateDv01[tenor],
  ]),
  ['Duration (years)', ({ duration }) => duration],
  ['Convexity (years²)', ({ convexity }) => convexity],
  ['Convexity gain at 100 bp', ({ convexityGain }) => convexityGain],
  ['Vega', ({ vega }) => vega],
];

function printResults([title, { premium, before, hedge, after, scenarios }]: [string, HedgeTable]): void {
  print(
    `\nRisk, ${title}, for a net premium of ${formatNumber(Math.abs(premium))} ${premium < 0 ? 'received' : 'paid'}`,
  );
  printTable(RISK_LINES, [
    { heading: 'Measure', cell: ([label]) => label },
    { heading: 'Before', cell: ([, figure]) => figure(before) },
    { heading: 'Hedge', cell: ([, figure]) => figure(hedge) },
    { heading: 'After', cell: ([, figure]) => figure(after) },
  ]);
  if (scenarios.length === 0) return;
  print(`\nChange in value, ${title}`);
  printTable(scenarios, [
    { heading: 'Scenario', cell: ({ name }) => name },
    { heading: 'Unhedged', cell: ({ unhedged }) => unhedged },
    { heading: 'Hedge', cell: ({ hedge }) => hedge },
    { heading: 'Hedged', cell: ({ hedged }) => hedged },
  ]);
}

function printTrades({ name, target, instruments }: HedgeReport): void {
  print(
    `\n${name === undefined ? 'Trades' : `"${name}"`} against ${target === 'book' ? 'the book' : 'the prepayment option alone'}`,
  );
  if (instruments.length === 0) return print('There are none.');
  printTable(instruments, [
    { heading: 'Side', cell: ({ action }) => action },
    { heading: 'Instrument', cell: ({ description }) => description },
    { heading: 'Currency', cell: ({ currency }) => currency },
    { heading: 'Notional', cell: ({ notional }) => notional },
    { heading: 'Rate %', cell: ({ rate }) => rate, decimals: 4 },
    { heading: 'End', cell: ({ end }) => end },
    { heading: 'Premium', cell: ({ premium }) => premium },
    { heading: 'DV01', cell: ({ dv01 }) => dv01 },
    { heading: 'Vega', cell: ({ vega }) => vega },
  ]);
}

async function showHedge(book: Book, options: Options, hedge: Hedge): Promise<void> {
  const { services, run, job } = book;
  const scenarios = options.scenarios ? await scenariosOf(book, options) : undefined;
  const report = await assessHedge(services, run, hedge, { job, scenarios });
  if (options.save !== undefined)
    report.name = saveHedge(services.store, run.portfolioId, { ...hedge, name: options.save }).name;
  const { name, target, instruments, total, currencies, assumptions, warnings } = report;
  const notes = withNotes(
    {
      assumptions: [...new Set([...assumptions, ...(scenarios?.assumptions ?? [])])],
      warnings: [...warnings, ...(scenarios?.warnings ?? [])],
    },
    book.notes,
  );
  const figures = total ?? { currency: null, before: null, after: null };
  if (options.json)
    return printJson({ asOf: run.asOf, name, target, instruments, ...figures, byCurrency: currencies, ...notes });
  printHeading(book);
  printTrades(report);
  titledTables(report).forEach(printResults);
  printList('Assumptions', notes.assumptions);
  if (options.save !== undefined) print(`\nSaved in the portfolio as "${name}".`);
}

async function runHedge(options: Options): Promise<void> {
  if (options.measures === 'value') throw new Refusal('A hedge needs the book’s risk. Leave out --measures value.');
  const request = hedgeRequestOf(options);
  const fromFile = options.trades === undefined ? undefined : await readHedge(options.trades);
  await withBook(options, async (book) => {
    const { services, run, job } = book;
    const given = options.saved === undefined ? fromFile : savedHedge(services.store, run.portfolioId, options.saved);
    const hedge = given
      ? { ...given, target: options.target ?? given.target }
      : await proposeHedge(services, run, request, job);
    await showHedge(book, options, hedge);
  });
}

function showSaved(options: { portfolio?: string; delete?: string; json?: boolean }): Promise<void> {
  return withServices({}, ({ store }) => {
    const { id } = store.portfolios.named(options.portfolio);
    if (options.delete !== undefined) deleteHedge(store, id, options.delete);
    const hedges = listHedges(store, id);
    if (options.json) return printJson({ hedges });
    if (hedges.length === 0) return print('No hedge is saved. Save one with "loanbook hedge --save NAME".');
    printTable(hedges, [
      { heading: 'Name', cell: ({ name }) => name },
      { heading: 'Against', cell: ({ target }) => target },
      { heading: 'Trades', cell: ({ trades }) => trades.length, decimals: 0 },
      { heading: 'Saved (UTC)', cell: ({ savedAt }) => savedAt.slice(0, 16).replace('T', ' ') },
    ]);
  });
}

export function addHedgeCommands(program: Command): void {
  const proposing = ['method', 'sizePenalty', 'instrument'];
  const command = program.command('hedge').description('propose a hedge, or show what one does to the risk');
  const options = [
    new Option('--target <what>', 'the book, or its prepayment option alone; book unless given').choices(HEDGE_TARGETS),
    new Option('--method <name>', 'key-rates unless given').choices(HEDGE_METHODS),
    new Option('--size-penalty <number>', 'higher trades less; 0.05 unless given').argParser(numberOption),
    new Option(
      '--instrument <kind:tenors>',
      'allow swap:5Y, receiver:1Yx10Y, floor:7Y@3.5, ideal:LOAN-ID or usual (repeatable)',
    ).argParser(repeatedOption),
    new Option('--saved <name>', 'assess a saved hedge, and propose nothing').conflicts([
      ...proposing,
      'loans',
      'trades',
    ]),
    new Option('--trades <file>', 'assess the trades in a JSON file, as --json writes them').conflicts(proposing),
    new Option('--save <name>', 'keep the trades in the portfolio').conflicts('loans'),
    new Option('--no-scenarios', 'risk alone, which is quicker on a large book'),
  ];
  for (const option of options) command.addOption(option.helpGroup('The hedge:'));
  addBookOptions(addScenarioOptions(command))
    .addHelpText(
      'after',
      example(
        `loanbook hedge ${SAMPLE_FILES}`,
        'loanbook hedge --portfolio "Sample book" --target option --instrument swap:2Y,5Y,10Y --instrument receiver:2Yx10Y --save June',
      ),
    )
    .action(runHedge);
  program
    .command('hedges')
    .description("list a portfolio's saved hedges, or delete one")
    .option('--portfolio <name>', 'a portfolio in the store')
    .option('--delete <name>', 'delete this hedge')
    .option('--json', 'print one JSON document')
    .addHelpText('after', example('loanbook hedges --portfolio "Sample book" --delete June'))
    .action(showSaved);
}
