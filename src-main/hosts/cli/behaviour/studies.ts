import { type Command, Option } from 'commander';
import type { z } from 'zod';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { assessHedgeRisk, hedgeRiskRequest, type Spread } from '../../../behaviour/hedge-risk.ts';
import { outlookOf, type OutlookRow } from '../../../behaviour/outlook.ts';
import { studyRequest, subjectOf } from '../../../behaviour/subject.ts';
import { flagOf } from '../../../files/question.ts';
import { type BookOptions, withBook } from '../book-options.ts';
import {
  type Column,
  example,
  formatNumber,
  numberOption,
  print,
  printJson,
  printList,
  printTable,
} from '../output.ts';
import { addValuesOnlyOptions, valueColumns } from './compare.ts';

interface StudyOptions extends BookOptions {
  loan?: string;
  poolCurrency?: string;
}

const addSubjectOptions = (command: Command): Command =>
  addValuesOnlyOptions(command)
    .addOption(new Option('--loan <id>', 'one loan').conflicts(['segment', 'poolCurrency']))
    .option('--segment <name>', "a segment, as its average loan; the whole book's unless given")
    .option('--pool-currency <code>', 'of the loans averaged; that of the most unless given');

function requestOf<Schema extends z.ZodType>(
  schema: Schema,
  { loan, poolCurrency, ...options }: StudyOptions,
): z.infer<Schema> {
  const { data, error } = schema.safeParse({ ...options, loanId: loan, currency: poolCurrency?.toUpperCase() });
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new Refusal(`${flagOf(path[0] === 'currency' ? 'poolCurrency' : String(path[0]))}: ${message}.`);
}

/** The first payment, and then the first of each year after it. */
const yearly = (rows: OutlookRow[]): OutlookRow[] =>
  rows
    .slice(1, -1)
    .filter(
      (row, i) => i === 0 || Math.floor((row.age - rows[1].age) / 12) > Math.floor((rows[i].age - rows[1].age) / 12),
    );

async function project(options: StudyOptions): Promise<void> {
  const request = requestOf(studyRequest, options);
  await withBook(options, async ({ services, run, notes }) => {
    const outlook = outlookOf(subjectOf(services.store, run, run.inputs, request));
    if (outlook.rows.length === 0)
      throw new Refusal(
        'There is no speed to project. Give --prepayment a speed or a behavioural rule, for a loan that can be prepaid.',
      );
    const assumptions = [...new Set([...outlook.assumptions, ...notes.assumptions])];
    if (options.json) return printJson({ asOf: run.asOf, ...outlook, ...notes, assumptions });
    print(`${outlook.description}\n\nValue in ${outlook.currency}, and its change with speed:`);
    printTable([outlook.values], valueColumns([outlook.values]));
    print("\nSpeeds, and the balance in percent of today's at percentiles of the paths, before default:");
    printTable(yearly(outlook.rows), [
      { heading: 'Date', cell: ({ date }) => date },
      { heading: 'Age', cell: ({ age }) => age, decimals: 0 },
      { heading: 'Base CPR', cell: ({ baseCpr }) => baseCpr },
      { heading: 'Mean CPR', cell: ({ meanCpr }) => meanCpr },
      { heading: 'Scheduled', cell: ({ scheduled }) => scheduled },
      ...['5th', '25th', '50th', '75th', '95th'].map((heading, band) => ({
        heading,
        cell: ({ balances }: OutlookRow) => balances[band],
      })),
    ]);
    printList('Assumptions', outlook.assumptions);
  });
}

type SpreadLine = [label: string, figure: keyof Spread, error?: keyof Spread];

const SPREAD_LINES: SpreadLine[] = [
  ['Mean', 'mean', 'meanError'],
  ['Standard deviation', 'deviation', 'deviationError'],
  ['Worst', 'worst'],
  ['5th percentile', 'percentile5', 'percentile5Error'],
  ['Median', 'median', 'medianError'],
  ['95th percentile', 'percentile95', 'percentile95Error'],
];

const spreadColumns = (heading: string, spread: Spread): Column<SpreadLine>[] => [
  { heading, cell: ([, figure]) => spread[figure], decimals: 0 },
  { heading: 'Standard error', cell: ([, , error]) => (error ? spread[error] : ''), decimals: 0 },
];

async function hedgeRisk(options: StudyOptions): Promise<void> {
  const request = requestOf(hedgeRiskRequest, options);
  await withBook(options, async ({ services, run, job, notes }) => {
    const risk = await assessHedgeRisk(services, run, run.inputs, request, job);
    if (options.json)
      return printJson({ asOf: run.asOf, ...notes, ...risk, assumptions: [...risk.assumptions, ...notes.assumptions] });
    print(`${risk.description}\nGains in ${risk.currency}, on a balance of ${formatNumber(risk.balance, 0)}:\n`);
    printTable(SPREAD_LINES, [
      { heading: 'Measure', cell: ([label]) => label },
      ...spreadColumns('Unhedged', risk.unhedged),
      ...spreadColumns('Hedged', risk.hedged),
    ]);
    printList('Assumptions', risk.assumptions);
  });
}

export function addProjectCommand(behaviour: Command): void {
  const command = behaviour
    .command('project')
    .description("a loan's or a pool's speed by age and its run-off; --json adds sample rate paths")
    .addHelpText(
      'after',
      example('loanbook behaviour project --portfolio Main --segment Mortgages --prepayment behavioural'),
    );
  addSubjectOptions(command).action(project);
}

export function addHedgeRiskCommand(behaviour: Command): void {
  const command = behaviour
    .command('hedge-risk')
    .description('simulate a monthly duration and convexity hedge, with speeds off forecast')
    .option('--months <count>', 'how long the hedge is run; 12 unless given', numberOption)
    .option(
      '--speed-error <percent>',
      'standard deviation of the actual speed about the forecast; 25 unless given',
      numberOption,
    )
    .option('--trials <count>', '200 unless given', numberOption)
    .addHelpText(
      'after',
      example('loanbook behaviour hedge-risk --portfolio Main --segment Mortgages --speed-error 10'),
    );
  addSubjectOptions(command).action(hedgeRisk);
}
