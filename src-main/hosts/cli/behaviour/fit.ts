import type { Command } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { type FitReport, reportFit } from '../../../behaviour/fit-report.ts';
import { parsePrepaymentOption } from '../../../book/prepayment-text.ts';
import { loadFile, type RowNote } from '../../../files/input.ts';
import { readPoolHistory } from '../../../files/pool-history.ts';
import { withServices } from '../../../services.ts';
import { addFileOptions, answersOf } from '../file-options.ts';
import { example, formatNumber, markRejected, print, printJson, printList, printTable, warn } from '../output.ts';

interface FitOptions {
  hold: string;
  portfolio?: string;
  segment?: string;
  save?: boolean;
  json?: boolean;
}

/** Returns whom the rule was given to. */
const assign = ({ rule }: FitReport, { portfolio: name, segment }: FitOptions): Promise<string> =>
  withServices({ inProcess: true }, ({ store }) => {
    const { id, name: found, revision, settings } = store.portfolios.named(name);
    const { prepayment } = settings;
    const filters = [{ column: 'segment', values: [segment ?? null] }];
    if (segment !== undefined && store.grid.page({ portfolioId: id, revision }, { filters, limit: 1 }).count === 0)
      throw new Refusal(`"${found}" has no loan in a segment "${segment}", so nothing was saved.`);
    const change = segment === undefined ? { rule } : { bySegment: { ...prepayment.bySegment, [segment]: rule } };
    store.portfolios.update(id, { settings: { ...settings, prepayment: { ...prepayment, ...change } } });
    return `${segment ?? 'the loans with no rule of their own'} in "${found}"`;
  });

const describe = ({ row, column, reason }: RowNote): string => `row ${row}${column ? `, ${column}` : ''}: ${reason}`;

function printFit({ file, parameters, monthCount, pools, rootMeanSquareError, explained, option }: FitReport): void {
  print(`${file}: ${monthCount} months of ${pools.length === 1 ? 'one pool' : `${pools.length} pools`}\n`);
  const cells = parameters.map(({ label, decimals, value, low, high }) => ({
    label,
    figures: [value, low, high].map((figure) => formatNumber(figure, decimals)),
  }));
  printTable(cells, [
    { heading: 'Parameter', cell: ({ label }) => label },
    ...['Fitted', 'From', 'To'].map((heading, i) => ({
      heading,
      cell: (row: (typeof cells)[number]) => row.figures[i],
      decimals: 0,
    })),
  ]);
  print(
    `\nThe fit explains ${formatNumber(explained, 1)}% of the variance. Monthly rates miss by ${formatNumber(rootMeanSquareError, 3)} points (root mean square).`,
  );
  print(`Use it with: --prepayment ${option}`);
}

async function fit(path: string, options: FitOptions): Promise<void> {
  const held = parsePrepaymentOption(options.hold);
  if (held.kind !== 'behavioural')
    throw new Refusal('--hold takes a behavioural rule, as behavioural:average-months=3,slowdown=1.');
  if (!options.save && (options.portfolio ?? options.segment) !== undefined)
    throw new Refusal('--portfolio and --segment say where the fitted rule is saved. Add --save.');
  const report = reportFit(await readPoolHistory(await loadFile(path), answersOf(options)), held);
  const assignedTo = options.save ? await assign(report, options) : undefined;
  const doubts = report.parameters.flatMap(({ name, doubt }) => (doubt ? `${name} is not pinned down. ${doubt}` : []));
  const warnings = [...doubts, ...report.warnings];
  if (options.json) await printJson({ ...report, warnings, assignedTo });
  else {
    printFit(report);
    if (assignedTo) print(`Assigned to ${assignedTo}.`);
    printList('Skipped', report.skipped.map(describe));
    printList('Assumptions', report.assumptions);
  }
  [...warnings, ...report.rejected.map((note) => `rejected ${describe(note)}`)].forEach(warn);
  if (report.rejected.length > 0) markRejected();
}

export function addFitCommand(behaviour: Command): void {
  const command = behaviour
    .command('fit <file>')
    .description("fit a behavioural rule to pools' monthly history")
    .option('--hold <rule>', 'a behavioural rule, whose parts other than the five fitted ones are kept', 'behavioural')
    .option('--save', 'assign the fitted rule in a portfolio')
    .option('--portfolio <name>', 'the portfolio to save in')
    .option('--segment <name>', 'the segment to assign it to; every loan with no rule of its own unless given')
    .option('--json', 'print one JSON document, with each month fitted and actual')
    .addHelpText(
      'after',
      example(
        'loanbook behaviour fit history.csv',
        'loanbook behaviour fit history.csv --save --portfolio Main --segment Mortgages',
      ),
    )
    .action(fit);
  addFileOptions(command, 'tape');
}
