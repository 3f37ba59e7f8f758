import { loadFile } from '../../files/input.ts';
import { settleTape, tapeRecords } from '../../files/tape/tape.ts';
import { ownDate } from '../../files/tape/own-date.ts';
import { withMapping } from '../../imports/mappings.ts';
import { type MarketKind, previewMarket, saveMarket } from '../../imports/markets.ts';
import { stageTape } from '../../imports/stage-tape.ts';
import { checkHasLoans, saveTape, tapeDefaults } from '../../imports/tape-import.ts';
import { withServices } from '../../services.ts';
import type { Portfolio } from '../../store/portfolios.ts';
import type { Store } from '../../store/store.ts';
import type { FileOptions } from './commands/files.ts';
import { marketDocument, ownAnswers, present, printMarket, printTotals } from './file-reading.ts';
import { formatNumber, markRejected, print, warn } from './output.ts';

const FIRST_PORTFOLIO = 'Portfolio';

/** A portfolio that is not there yet is made only when the file is saved. */
function destination(store: Store, name: string | undefined): { name: string; portfolio?: Portfolio } {
  if (name !== undefined) return { name, portfolio: store.portfolios.find(name) };
  if (store.portfolios.list().length === 0) return { name: FIRST_PORTFOLIO };
  const portfolio = store.portfolios.named();
  return { name: portfolio.name, portfolio };
}

const outcome = ({ dryRun }: FileOptions, name: string): string =>
  dryRun ? 'Nothing was saved.' : `Saved to "${name}".`;

export async function importLoans(path: string, options: FileOptions): Promise<void> {
  const file = await loadFile(path);
  await withServices({}, async ({ store, scratchFile }) => {
    const { name, portfolio } = destination(store, options.portfolio);
    const given = ownAnswers(options);
    const answers = options.mapping === undefined ? given : withMapping(store, options.mapping, given);
    const records = await tapeRecords(file, answers);
    const stagedFile = scratchFile();
    const report = stageTape(settleTape(records, answers, tapeDefaults(store, portfolio)), file.name, stagedFile);
    checkHasLoans(file.name, report);

    const { examples: _examples, ...changes } = portfolio
      ? store.tapes.compare(portfolio.id, stagedFile)
      : { new: report.totals.count, changed: 0, unchanged: 0, gone: 0, examples: undefined };
    if (!options.dryRun) {
      saveTape(store, {
        portfolio: portfolio?.id ?? name,
        stagedFile,
        mode: options.add ? 'add' : 'replace',
        asOf: (answers.asOf ?? ownDate(records, answers)) && report.asOf,
        mapping:
          options.saveMapping === undefined
            ? undefined
            : { name: options.saveMapping, headings: records.header.headings, answers },
      });
    }
    const document = { portfolio: name, saved: !options.dryRun, asOf: report.asOf, totals: report.totals, changes };
    await present(options, report, document, () => {
      printTotals(report);
      const counts = Object.entries(changes).map(([change, count]) => `${formatNumber(count, 0)} ${change}`);
      print(`${counts.join(', ')}${options.add ? ' from the tape but kept' : ''}. ${outcome(options, name)}`);
    });
  });
}

export async function importMarket(kind: MarketKind, path: string, options: FileOptions): Promise<void> {
  const file = await loadFile(path);
  await withServices({}, async ({ store }) => {
    const { name, portfolio } = destination(store, options.portfolio);
    const read = await previewMarket(store, portfolio, { kind, file, answers: ownAnswers(options) });
    if (!options.dryRun) {
      const saved = store.transaction(() => {
        const { id } = portfolio ?? store.portfolios.create({ name });
        saveMarket(store, id, read);
        return store.portfolios.get(id);
      });
      if (kind !== 'vols' && read.asOf > saved.asOf)
        warn(`The quotes are dated ${read.asOf}, and are not used while "${name}" is valued as of ${saved.asOf}.`);
    }
    if (read.unusable.length > 0) markRejected();
    read.unusable.forEach((reason) => warn(reason));
    const document = { portfolio: name, saved: !options.dryRun, ...marketDocument(read), unusable: read.unusable };
    await present(options, read, document, () => {
      printMarket(read);
      print(`\n${outcome(options, name)}`);
    });
  });
}
