import type { Command } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { VALUE_FIELDS } from '../../../../src-engine/risk/measures.ts';
import { KEY_TENORS } from '../../../../src-engine/curves/key-rates.ts';
import { loansAsJson } from '../../../runs/loan-list.ts';
import type { Statistics } from '../../../runs/statistics.ts';
import type { CurrencySummary } from '../../../runs/summary.ts';
import type { GridRow } from '../../../store/grid.ts';
import type { GridGroup } from '../../../store/groups.ts';
import { addBookOptions, type Book, type BookOptions, withBook } from '../book-options.ts';
import { type Column, example, formatNumber, print, printJson, printList, printTable } from '../output.ts';

interface ValueOptions extends BookOptions {
  groupBy?: string;
  cashFlows?: boolean;
  allLoans?: boolean;
}

const LOANS_SHOWN = 50;
const NAMES_SHOWN = 20;
const GROUPINGS =
  'segment rating borrower currency rate_type frequency repayment prepay model creditCurve maturityYear'.split(' ');

function groupsOf({ services, portfolio, run }: Book, name: string): GridGroup[] {
  const isWanted = (column: string): boolean =>
    column.replace(/[\s_-]/g, '').toLowerCase() === name.replace(/[\s_-]/g, '').toLowerCase();
  const other = portfolio.otherColumns.find(isWanted);
  const groupBy = GROUPINGS.find(isWanted) ?? (other === undefined ? undefined : `other.${other}`);
  if (groupBy === undefined)
    throw new Refusal(
      `There is no column "${name}" to group by. Choose from ${[...GROUPINGS, ...portfolio.otherColumns].join(', ')}.`,
    );
  return services.store.groups.list(run, { groupBy, filters: [{ column: 'status', values: ['valued'] }] }).groups;
}

const totalsOf = ({ currency, totals, statistics, cs01ByName, optionCs01ByName, cashFlows }: CurrencySummary) => ({
  currency,
  count: totals.count,
  ...statistics,
  ...(totals.risk && { cs01ByName, optionCs01ByName, cashFlows }),
});

function documentOf(book: Book, groups?: GridGroup[]): object {
  const { asOf, summary } = book.run;
  const unadded = {
    currency: null,
    count: summary.count,
    ...Object.fromEntries(VALUE_FIELDS.map((field) => [field, null])),
  };
  return {
    asOf,
    totals: summary.total ? totalsOf(summary.total) : unadded,
    totalsByCurrency: summary.currencies.map(totalsOf),
    groups: groups?.map(({ key, currency, count, statistics }) => ({ key, currency, count, ...statistics })),
    models: summary.models,
    ...book.notes,
    loans: loansAsJson(book.services, book.run, book.job),
  };
}

function figureColumns<Row>(of: (row: Row) => Statistics | undefined, hasRisk: boolean): Column<Row>[] {
  const column = (heading: string, field: keyof Statistics, decimals = 2): Column<Row> => ({
    heading,
    cell: (row) => of(row)?.[field] as number | undefined,
    decimals,
  });
  const values = [
    column('Balance', 'balance'),
    column('Credit loss', 'creditLoss'),
    column('Option cost', 'optionValue'),
    column('Value', 'value'),
  ];
  return hasRisk
    ? [...values, column('DV01', 'dv01'), column('Duration', 'duration'), column('Convexity', 'convexity', 1)]
    : values;
}

function printTotals(title: string, { currency, totals, statistics: all }: CurrencySummary): void {
  const { option, standardErrors: errors } = all;
  type Line = [label: string, loan?: number | null, option?: number | null, error?: number | null];
  const lines: Line[] = [
    ['Balance', all.balance],
    ['Accrued interest', all.accrued],
    ['Risk-free value', all.riskFreeValue],
    ['Credit loss', all.creditLoss],
    ['Straight value', all.straightValue],
    ['Option cost', all.optionValue],
    ['Value', all.value, all.optionValue, errors?.value],
  ];
  if (option) {
    const risk = (label: string, field: Exclude<keyof typeof option, 'keyRateDv01' | 'delta' | 'gamma'>): Line => [
      label,
      all[field],
      option[field],
      errors?.[field],
    ];
    lines.push(
      risk('DV01', 'dv01'),
      ...KEY_TENORS.map((tenor): Line => [
        `DV01 at ${tenor}`,
        all.keyRateDv01?.[tenor],
        option.keyRateDv01[tenor],
        errors?.keyRateDv01?.[tenor],
      ]),
      risk('CS01', 'cs01'),
      risk('Jump to default', 'jumpToDefault'),
      risk('Vega', 'vega'),
      risk('Theta (a day)', 'theta'),
      risk('Credit vega', 'creditVega'),
      risk('Funding DV01', 'fundingDv01'),
      risk('Duration (years)', 'duration'),
      risk('Convexity (years²)', 'convexity'),
      ['Expected life (years)', all.expectedLife],
      ['Delta', undefined, option.delta],
      ['Gamma (for 1%)', undefined, option.gamma],
    );
  }
  const headings = ['Loans', ...(option ? ['Their option'] : []), ...(errors ? ['Standard error'] : [])];
  const places = [1, ...(option ? [2] : []), 3];
  print(`\n${title}: ${formatNumber(totals.count, 0)} ${totals.count === 1 ? 'loan' : 'loans'}, in ${currency}`);
  printTable(lines, [
    { heading: 'Measure', cell: ([label]) => label },
    ...headings.map((heading, at) => ({ heading, cell: (line: Line) => line[places[at]] ?? '', decimals: 2 })),
  ]);
}

function printCreditAndFlows({ currency, cs01ByName, cashFlows }: CurrencySummary, options: ValueOptions): void {
  if (cs01ByName.length > 0) {
    print(`\nCS01 by name${cs01ByName.length > NAMES_SHOWN ? `, the ${NAMES_SHOWN} largest` : ''}, in ${currency}`);
    printTable(cs01ByName.slice(0, NAMES_SHOWN), [
      { heading: 'Name', cell: ({ name }) => name },
      { heading: 'CS01', cell: ({ cs01 }) => cs01 },
      {
        heading: 'By tenor',
        cell: ({ byTenor }) => byTenor.map(({ tenor, cs01 }) => `${tenor}: ${formatNumber(cs01)}`).join('; '),
      },
    ]);
  }
  if (!options.cashFlows) return;
  print(`\nExpected cash flows, in ${currency}`);
  printTable(cashFlows, [
    { heading: 'Month', cell: ({ month }) => month },
    { heading: 'Interest', cell: ({ interest }) => interest },
    { heading: 'Principal', cell: ({ principal }) => principal },
    { heading: 'Prepayment', cell: ({ prepayment }) => prepayment },
    { heading: 'Recovery', cell: ({ recovery }) => recovery },
    { heading: 'Present value', cell: ({ presentValue }) => presentValue },
  ]);
}

function printBook(book: Book, options: ValueOptions, groups?: GridGroup[]): void {
  const { asOf, summary, measures } = book.run;
  print(`${book.portfolio.name}${book.portfolio.madeUp ? ' (made-up data)' : ''}, as of ${asOf}\n`);
  if (groups) {
    printTable(groups, [
      { heading: options.groupBy ?? '', cell: ({ key }) => String(key ?? '(blank)') },
      { heading: 'Currency', cell: ({ currency }) => currency },
      { heading: 'Loans', cell: ({ count }) => count, decimals: 0 },
      ...figureColumns((group: GridGroup) => group.statistics, measures === 'all'),
    ]);
  } else {
    const valued = book.services.store.grid.rows(book.run).filter(({ result }) => result !== undefined);
    const loans = valued.take(options.allLoans ? Infinity : LOANS_SHOWN).toArray();
    printTable(loans, [
      { heading: 'Loan', cell: ({ loan }) => loan.id },
      { heading: 'Currency', cell: ({ loan }) => loan.currency },
      { heading: 'Model', cell: ({ result }) => result?.model },
      ...figureColumns((row: GridRow) => row.result, measures === 'all'),
    ]);
    if (loans.length < summary.count)
      print(`and ${formatNumber(summary.count - loans.length, 0)} more: add --all-loans, or --json.`);
  }
  const { total, currencies } = summary;
  const isConverted = total && (currencies.length > 1 || total.currency !== currencies[0].currency);
  for (const part of currencies) printTotals('Totals', part);
  if (isConverted) printTotals('All currencies', total);
  for (const part of total ? [total] : currencies) printCreditAndFlows(part, options);
  printList('Assumptions', book.notes.assumptions);
}

export function addValueCommand(program: Command): void {
  const command = program
    .command('value')
    .description('value a book, with its risk')
    .option('--group-by <column>', 'total by segment, rating, borrower, maturity-year, model or any kept column')
    .option('--cash-flows', 'print expected cash flows by month; the JSON always has them')
    .option('--all-loans', `print every loan, not the first ${LOANS_SHOWN}; the JSON always has them`);
  addBookOptions(command)
    .addHelpText(
      'after',
      example(
        'loanbook value --loans examples/sample-loans.csv --curve examples/sample-curve.csv --cds examples/sample-cds.csv --as-of 2026-06-15',
        'loanbook value --portfolio "Sample book" --group-by segment --json',
      ),
    )
    .action((options: ValueOptions) => {
      if (options.cashFlows && options.measures === 'value') throw new Refusal('--cash-flows needs --measures all.');
      return withBook(options, async (book) => {
        const groups = options.groupBy === undefined ? undefined : groupsOf(book, options.groupBy);
        if (options.json) await printJson(documentOf(book, groups));
        else printBook(book, options, groups);
      });
    });
}
