import type { Command } from 'commander';
import { type Compared, type ComparedValues, comparePrepayment } from '../../../behaviour/comparison.ts';
import { addBookOptions, type BookOptions, withBook } from '../book-options.ts';
import { type Column, example, print, printJson, printList, printTable, warn } from '../output.ts';

/** Standard errors are shown where anything is simulated. */
export function valueColumns(rows: readonly ComparedValues[]): Column<ComparedValues>[] {
  const errorColumn = (figure: keyof ComparedValues): Column<ComparedValues>[] =>
    rows.some(({ standardError }) => standardError > 0)
      ? [{ heading: 'Std error', cell: (row) => row[figure] || undefined, decimals: 0 }]
      : [];
  return [
    { heading: 'No prepayment', cell: ({ noPrepayment }) => noPrepayment, decimals: 0 },
    { heading: 'As assigned', cell: ({ asAssigned }) => asAssigned, decimals: 0 },
    ...errorColumn('standardError'),
    { heading: 'Optimal', cell: ({ optimal }) => optimal, decimals: 0 },
    { heading: 'Speed -25%', cell: ({ slower, asAssigned }) => slower - asAssigned, decimals: 0 },
    ...errorColumn('slowerError'),
    { heading: 'Speed +25%', cell: ({ faster, asAssigned }) => faster - asAssigned, decimals: 0 },
    ...errorColumn('fasterError'),
  ];
}

/** These commands need no risk figures. */
export const addValuesOnlyOptions = (command: Command): Command =>
  addBookOptions(command).setOptionValueWithSource('measures', 'value', 'default');

const compare = (options: BookOptions) =>
  withBook(options, async ({ services, run, job, notes }) => {
    job.label = 'Comparing prepayment rules';
    const { segments, totals, warnings } = await comparePrepayment(services, run, job);
    warnings.forEach(warn);
    if (options.json)
      return printJson({ asOf: run.asOf, segments, totals, ...notes, warnings: [...notes.warnings, ...warnings] });
    const rows = [...segments, ...totals.map((total) => ({ ...total, segment: 'Total', rule: '' }))];
    print(`Values as of ${run.asOf}. The speed columns are changes in the assigned value.\n`);
    printTable<Compared & { segment: string | null; rule: string }>(rows, [
      { heading: 'Segment', cell: ({ segment }) => segment ?? '(blank)' },
      { heading: 'Rule', cell: ({ rule }) => rule },
      { heading: 'Currency', cell: ({ currency }) => currency },
      { heading: 'Balance', cell: ({ balance }) => balance, decimals: 0 },
      ...valueColumns(rows),
    ]);
    printList('Assumptions', notes.assumptions);
  });

export function addCompareCommand(behaviour: Command): void {
  const command = behaviour
    .command('compare')
    .description('value a book with no prepayment, as assigned and under optimal exercise, and at speeds ±25%')
    .addHelpText(
      'after',
      example('loanbook behaviour compare --loans tape.csv --curve curve.csv --prepayment psa:150'),
    );
  addValuesOnlyOptions(command).action(compare);
}
