import type { Command } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { splitOptions } from '../../../credit/bond-study.ts';
import { fitGovernmentFile } from '../../../credit/government-curve.ts';
import { loadFile } from '../../../files/input.ts';
import { addFileOptions, answersOf } from '../file-options.ts';
import { example, print, printTable } from '../output.ts';
import {
  addOutputOptions,
  addSplitOptions,
  type OpenPortfolio,
  type PdOptions,
  withOptionalPortfolio,
} from './options.ts';
import { BOND_COLUMNS, ERROR_COLUMNS, printReport } from './tables.ts';

async function runGovernment(path: string, options: PdOptions, open?: OpenPortfolio): Promise<void> {
  const { record, ...fit } = await fitGovernmentFile(
    await loadFile(path),
    answersOf(options),
    splitOptions.parse(options),
    open?.portfolio.asOf,
  );
  if (options.save && !fit.currency) throw new Refusal('The file does not name its currency. Give it with --currency.');
  if (open && options.save) open.store.yieldCurves.save(open.portfolio.id, [record]);

  const report = { source: record.source, ...fit };
  await printReport(report, options.json, () => {
    print(`The zero curve of ${record.asOf}, from ${record.source}\n`);
    printTable(fit.pillars, [
      { heading: 'Tenor', cell: ({ tenor }) => tenor },
      { heading: 'Date', cell: ({ date }) => date },
      { heading: 'Zero (%)', cell: ({ zero }) => zero, decimals: 4 },
      { heading: 'Discount factor', cell: ({ discount }) => discount, decimals: 6 },
    ]);
    print('\nPrice errors, in and out of sample:');
    printTable([fit], ERROR_COLUMNS);
    print();
    printTable(
      fit.bonds.toSorted((a, b) => a.years - b.years),
      BOND_COLUMNS,
    );
    if (options.save) print(`\nSaved in "${open?.portfolio.name}".`);
  });
}

export function addGovernmentCommand(pd: Command): void {
  const command = pd
    .command('government <file>')
    .description('a risk-free curve from government bond prices')
    .option('--series <issuer>', 'which government, in a file that has several; or all')
    .option('--quote-date <date>', 'the day to take from a history that lacks the as-of date')
    .addHelpText('after', example('loanbook pd government examples/sample-government-bonds.csv'))
    .action((path: string, options: PdOptions) =>
      withOptionalPortfolio(options, (open) => runGovernment(path, options, open)),
    );
  addFileOptions(addOutputOptions(addSplitOptions(command), 'the yield curve'), 'tape');
}
