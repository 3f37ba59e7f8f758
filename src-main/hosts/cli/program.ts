import { Command, CommanderError } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { describeFailure } from '../../failure.ts';
import { paths } from '../../paths.ts';
import { EXIT_BUG, EXIT_REFUSED, example, printable } from './output.ts';

/** A command that is named here loads its own group alone, and so does not pay for the others' libraries. */
const COMMAND_GROUPS: [names: string, load: () => Promise<(program: Command) => void>][] = [
  ['value', async () => (await import('./commands/value.ts')).addValueCommand],
  ['serve', async () => (await import('./commands/serve.ts')).addServeCommand],
  ['import tape curve template', async () => (await import('./commands/files.ts')).addFileCommands],
  ['scenarios hedge hedges calibrate', async () => (await import('./commands/risk.ts')).addRiskCommands],
  ['report history', async () => (await import('./commands/report.ts')).addReportCommands],
  ['pd', async () => (await import('./commands/pd.ts')).addPdCommands],
  ['calc', async () => (await import('./commands/calc.ts')).addCalcCommands],
  ['loan', async () => (await import('./commands/loan.ts')).addLoanCommands],
  ['behaviour', async () => (await import('./commands/behaviour.ts')).addBehaviourCommands],
  ['portfolio settings', async () => (await import('./commands/portfolio.ts')).addPortfolioCommands],
  ['backup restore', async () => (await import('./commands/store.ts')).addStoreCommands],
];

export async function buildProgram(wanted = ''): Promise<Command> {
  const program = new Command('loanbook')
    .description(`${manifest.description}.\nWith no command, opens the application.`)
    .version(manifest.version)
    .showHelpAfterError('Add --help to see the options and an example.')
    .addHelpText('after', example('loanbook value --loans tape.csv --curve curve.csv --as-of 2026-06-15'))
    .exitOverride();
  const own = COMMAND_GROUPS.find(([names]) => names.split(' ').includes(wanted));
  for (const [, load] of own ? [own] : COMMAND_GROUPS) (await load())(program);
  return program;
}

async function openApplication(): Promise<void> {
  const { openDesktop } = await import('../electron/open.ts');
  if (!(await openDesktop(paths.root))) await (await import('./commands/serve.ts')).serve({ open: true });
}

/** Runs one command and sets the exit code. */
export async function runCommandLine(words: string[]): Promise<void> {
  try {
    if (words.length === 0) await openApplication();
    else await (await buildProgram(words[0])).parseAsync(words, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_REFUSED;
      return;
    }
    const failure = describeFailure(error);
    const isBug = failure.kind === 'bug';
    console.error(isBug ? error : `loanbook: ${printable(failure.message)}`);
    process.exitCode = isBug ? EXIT_BUG : EXIT_REFUSED;
  }
}
