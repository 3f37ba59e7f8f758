import { Argument, type Command } from 'commander';
import { addFileOptions } from '../file-options.ts';
import { example } from '../output.ts';

export interface FileOptions {
  json?: boolean;
  asOf?: string;
  portfolio?: string;
  mapping?: string;
  saveMapping?: string;
  add?: boolean;
  dryRun?: boolean;
}

const reading = () => import('../file-reading.ts');
const importing = () => import('../importing.ts');

const MARKET_IMPORTS = {
  curve: 'save a yield curve',
  cds: 'save CDS curves',
  vols: 'save swaption volatilities',
} as const;

function fileCommand(parent: Command, name: string, description: string, sample: string): Command {
  return parent
    .command(name)
    .description(description)
    .argument('<file>', 'CSV, text, xlsx or xls')
    .option('--as-of <date>', 'the date of the balances or quotes, as YYYY-MM-DD')
    .option('--currency <code>', 'for a file that names none')
    .option('--json', 'print one JSON document')
    .addHelpText('after', example(sample));
}

const MAPPING = ['--mapping <name>', 'start from a saved mapping'] as const;

function addImportCommands(program: Command): void {
  const group = program
    .command('import')
    .description('save a file into the store')
    .addHelpText(
      'after',
      example('loanbook import loans examples/sample-loans.csv --portfolio Sample --as-of 2026-06-15'),
    );
  const importCommand = (kind: string, description: string): Command =>
    fileCommand(
      group,
      kind,
      description,
      `loanbook import ${kind} examples/sample-${kind}.csv --portfolio Sample --as-of 2026-06-15`,
    )
      .option('--portfolio <name>', "made if it is new; the store's only portfolio unless given")
      .option('--dry-run', 'show what would be saved, and save nothing');

  addFileOptions(importCommand('loans', 'save a loan tape, in place of the book'), 'tape')
    .option('--add', 'keep the loans that the tape lacks')
    .option(...MAPPING)
    .option('--save-mapping <name>', "keep this file's answers for the next tape")
    .action(async (path: string, options: FileOptions) => (await importing()).importLoans(path, options));
  for (const kind of ['curve', 'cds', 'vols'] as const) {
    addFileOptions(importCommand(kind, MARKET_IMPORTS[kind]), kind).action(async (path: string, options: FileOptions) =>
      (await importing()).importMarket(kind, path, options),
    );
  }
}

export function addFileCommands(program: Command): void {
  const tape = 'loanbook tape examples/sample-loans.csv --as-of 2026-06-15';
  addFileOptions(fileCommand(program, 'tape', 'read a loan tape, and save nothing', tape), 'tape')
    .option(...MAPPING)
    .action(async (path: string, options: FileOptions) => (await reading()).showTape(path, options));

  const curve = 'loanbook curve examples/sample-curve.csv';
  addFileOptions(fileCommand(program, 'curve', 'build a yield curve, and save nothing', curve), 'curve').action(
    async (path: string, options: FileOptions) => (await reading()).showCurve(path, options),
  );

  addImportCommands(program);

  program
    .command('template')
    .description('write a file to fill in')
    .addArgument(new Argument('<kind>').choices(['loans', 'curve', 'cds', 'vols']))
    .option('--out <file>', 'a new .csv or .xlsx file; CSV on standard output unless given')
    .addHelpText('after', example('loanbook template loans --out tape.xlsx'))
    .action(async (kind, { out }: { out?: string }) => (await reading()).writeTemplate(kind, out));
}
