import { type Command, Option } from 'commander';
import type { ScenarioReport, ScenarioResult, ScenarioTable } from '../../../risk/results.ts';
import { savedScenarioSettings, saveScenarioSettings } from '../../../risk/saved.ts';
import { runScenarios } from '../../../risk/scenarios.ts';
import { addBookOptions, type Book, type BookOptions, withBook } from '../book-options.ts';
import { example, formatNumber, print, printJson, printList, printTable } from '../output.ts';
import { addScenarioOptions, type ScenarioOptions, scenarioSettingsOf } from '../scenario-options.ts';
import { printHeading, SAMPLE_FILES, titledTables, withNotes } from './printing.ts';

interface Options extends BookOptions, ScenarioOptions {
  save?: boolean;
}

/** The saved scenarios, with whatever the flags change. */
export function scenariosOf({ services, run, job }: Book, options: ScenarioOptions): Promise<ScenarioReport> {
  const settings = scenarioSettingsOf(options, savedScenarioSettings(services.store, run.portfolioId));
  job.label = 'Revaluing under scenarios';
  return runScenarios(services, run, job, settings);
}

function printScenarios([title, { base, scenarios, worst }]: [string, ScenarioTable]): void {
  const remark = (scenario: ScenarioResult): string =>
    [scenario === worst && worst.change < 0 && 'worst', scenario.incomplete && 'incomplete'].filter(Boolean).join(', ');
  print(`\nScenarios, ${title}, from a value of ${formatNumber(base.value)}`);
  printTable(scenarios, [
    { heading: 'Scenario', cell: ({ name }) => name },
    { heading: 'Value', cell: ({ value }) => value },
    { heading: 'Change', cell: ({ change }) => change },
    ...(worst.changeError === undefined
      ? []
      : [{ heading: 'Standard error', cell: ({ changeError }: ScenarioResult) => changeError }]),
    { heading: 'Change %', cell: ({ change }) => (100 * change) / base.value },
    { heading: 'From the option', cell: ({ optionChange }) => -optionChange },
    { heading: '', cell: remark },
  ]);
}

/** Currencies that cannot be added have their figures under `byCurrency` alone. */
function figuresOf({ total, currencies, baselSet, baselSizes }: ScenarioReport): object {
  const unadded = currencies[0].scenarios.map(({ name, label, group }) => ({
    name,
    label,
    group,
    value: null,
    change: null,
  }));
  return { ...(total ?? { currency: null, scenarios: unadded }), byCurrency: currencies, baselSet, baselSizes };
}

async function showScenarios(book: Book, options: Options): Promise<void> {
  const report = await scenariosOf(book, options);
  if (options.save) saveScenarioSettings(book.services.store, book.run.portfolioId, report.settings);
  const notes = withNotes(report, book.notes);
  if (options.json) return printJson({ asOf: book.run.asOf, ...figuresOf(report), ...notes });
  printHeading(book);
  titledTables(report).forEach(printScenarios);
  printList('Assumptions', notes.assumptions);
  if (options.save) print('\nThese scenarios are saved in the portfolio.');
}

export function addScenariosCommand(program: Command): void {
  const command = program
    .command('scenarios')
    .description('revalue a book under the Basel shocks, a parallel ladder and your own shocks')
    .addOption(new Option('--save', 'keep these scenarios in the portfolio').conflicts('loans'));
  addBookOptions(addScenarioOptions(command))
    .addHelpText(
      'after',
      example(
        `loanbook scenarios ${SAMPLE_FILES}`,
        'loanbook scenarios --portfolio "Sample book" --basel-set 2016 --floor 0 --shock "Squeeze:2Y=75,10Y=25,spread=100" --save',
      ),
    )
    // A saved run serves the other commands too. A tape's is thrown away, so its risk would be wasted work.
    .action((options: Options) =>
      withBook(options.loans === undefined ? options : { ...options, measures: 'value' }, (book) =>
        showScenarios(book, options),
      ),
    );
}
