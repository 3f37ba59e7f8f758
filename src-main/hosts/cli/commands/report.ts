import { accessSync, constants, statSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { FILE_TYPES, type FileType, type Paper, PAPERS } from '../../../report/document.ts';
import { isLocale } from '../../../report/formats.ts';
import { requireBrowser } from '../../../report/pdf.ts';
import { prepareReport, reportFile } from '../../../report/report.ts';
import { savedScenarioSettings } from '../../../risk/saved.ts';
import { addBookOptions, type BookOptions, withBook } from '../book-options.ts';
import { example, print, printJson } from '../output.ts';
import { addScenarioOptions, type ScenarioOptions, scenarioSettingsOf } from '../scenario-options.ts';
import { addHistoryCommand } from './history.ts';

interface ReportOptions extends BookOptions, ScenarioOptions {
  out: string;
  paper: Paper;
  locale?: string;
  hedge?: string | false;
}

function paperOption(text: string): Paper {
  const paper = PAPERS.find((name) => name.toLowerCase() === text.toLowerCase());
  if (!paper) throw new InvalidArgumentError(`It must be ${PAPERS.join(' or ')}.`);
  return paper;
}

function localeOption(text: string): string {
  if (!isLocale(text)) throw new InvalidArgumentError('Write a locale as en-GB or de-CH.');
  return text;
}

/** Whatever would stop the file being written is refused before the book is valued. */
function checkOutput({ out, measures, loans, curve = [], cds = [] }: ReportOptions): FileType {
  const type = FILE_TYPES.find((each) => `.${each}` === extname(out).toLowerCase());
  if (!type) throw new Refusal(`--out ${out}: the name must end in .html, .pdf or .xlsx.`);
  if (measures === 'value') throw new Refusal('A report shows risk, so it needs --measures all.');
  if ([loans, ...curve, ...cds].some((input) => input && resolve(input.replace(/^[a-z]{3}=/i, '')) === resolve(out)))
    throw new Refusal(`--out ${out} is one of the input files. Choose another name.`);
  accessSync(dirname(resolve(out)), constants.W_OK);
  if (statSync(out, { throwIfNoEntry: false })?.isDirectory())
    throw new Refusal(`--out ${out} is a folder. Name a file.`);
  if (type === 'pdf') requireBrowser();
  return type;
}

/** An earlier report of the same name stays whole if this one cannot be written. */
async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const unfinished = `${path}.${process.pid}.part`;
  try {
    await writeFile(unfinished, bytes);
    await rename(unfinished, path);
  } finally {
    await rm(unfinished, { force: true });
  }
}

async function writeReport(options: ReportOptions): Promise<void> {
  const type = checkOutput(options);
  await withBook(options, async ({ services, portfolio, run, job, notes }) => {
    const { out, paper, locale, hedge } = options;
    const scenarioSettings = scenarioSettingsOf(options, savedScenarioSettings(services.store, portfolio.id));
    job.label = 'Preparing the report';
    const prepared = await prepareReport(
      services,
      run,
      { paper, locale, hedge, scenarioSettings, fileNotes: notes, isPassing: options.loans !== undefined },
      job,
    );
    const bytes = await reportFile(services, prepared, type);
    job.signal.throwIfAborted();
    await replaceFile(out, bytes);
    if (options.json) await printJson({ file: resolve(out), type, asOf: run.asOf, ...notes });
    else print(`Wrote the risk summary of ${portfolio.name}, as of ${run.asOf}, to ${out}`);
  });
}

export function addReportCommands(program: Command): void {
  const command = program
    .command('report')
    .description('write the risk summary as HTML, PDF or a workbook')
    .requiredOption('--out <file>', 'the file to write: .html, .pdf or .xlsx')
    .addOption(new Option('--paper <size>', PAPERS.join(' or ')).argParser(paperOption).default('A4'))
    .option('--locale <name>', "for numbers and dates, as de-CH; the system's unless given", localeOption)
    .option('--hedge <name>', 'a saved hedge; the last saved unless given, else a proposal')
    .option('--no-hedge', 'leave the hedge out');
  addScenarioOptions(addBookOptions(command))
    .addHelpText(
      'after',
      example(
        'loanbook report --loans examples/sample-loans.csv --curve examples/sample-curve.csv --cds examples/sample-cds.csv --out summary.pdf',
        'loanbook report --portfolio "Sample book" --paper Letter --out summary.html',
      ),
    )
    .action(writeReport);
  addHistoryCommand(program);
}
