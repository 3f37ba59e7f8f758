import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import { formatDay, parseDay } from '../../../../src-engine/time/day.ts';
import { defaultSettings, type PortfolioSettings, portfolioSettings } from '../../../book/settings.ts';
import { withServices } from '../../../services.ts';
import type { Portfolio } from '../../../store/portfolios.ts';
import type { Store } from '../../../store/store.ts';
import { example, print, printJson, printTable } from '../output.ts';
import { addSettingOptions, type SettingOptions, settingsOf } from '../setting-options.ts';

interface Output {
  json?: boolean;
}

interface SettingsOptions extends SettingOptions, Output {
  portfolio?: string;
  asOf?: string;
  reset?: boolean;
  from?: string;
}

const withStore = (work: (store: Store) => void | Promise<void>): Promise<void> =>
  withServices({}, ({ store }) => work(store));

async function printPortfolios(store: Store, portfolios: Portfolio[], { json }: Output): Promise<void> {
  const rows = portfolios.map(({ id, name, asOf, loanCount, madeUp }) => {
    const latest = store.runs.latest(id);
    const valuation = latest ? (store.isStale(latest) ? 'stale' : 'up to date') : 'none';
    return { name, asOf, loanCount, madeUp, valuation };
  });
  if (json) return printJson({ portfolios: rows });
  if (rows.length === 0) return print('The store has no portfolio. Import a tape, or run "loanbook portfolio sample".');
  printTable(rows, [
    { heading: 'Portfolio', cell: ({ name, madeUp }) => (madeUp ? `${name} (made-up data)` : name) },
    { heading: 'As of', cell: ({ asOf }) => asOf },
    { heading: 'Loans', cell: ({ loanCount }) => loanCount, decimals: 0 },
    { heading: 'Valuation', cell: ({ valuation }) => valuation },
  ]);
}

function settingsFrom(path: string): PortfolioSettings {
  try {
    const document = JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, '')) as { settings?: unknown } | null;
    return portfolioSettings.strict().parse(document?.settings ?? document);
  } catch (error) {
    throw error instanceof SyntaxError ? new Refusal(`${path} is not JSON: ${error.message}`) : error;
  }
}

/** Each setting by its dotted path. */
function flattened(value: unknown, path = ''): [string, string][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    return value === undefined ? [] : [[path, typeof value === 'string' ? value : JSON.stringify(value)]];
  return Object.entries(value).flatMap(([key, part]) => flattened(part, path ? `${path}.${key}` : key));
}

async function changeSettings(store: Store, options: SettingsOptions): Promise<void> {
  const saved = store.portfolios.named(options.portfolio);
  const start = options.from ? settingsFrom(options.from) : options.reset ? defaultSettings() : saved.settings;
  const wanted = settingsOf(options, start, options.fx ? store.loans.currencies(saved.id) : []);
  const date = options.asOf === 'latest' ? null : options.asOf && formatDay(parseDay(options.asOf));
  const isChanged = date !== undefined || JSON.stringify(wanted) !== JSON.stringify(saved.settings);
  const { name, asOf, settings } = isChanged
    ? store.portfolios.update(saved.id, { settings: wanted, asOf: date })
    : saved;
  if (options.json) return printJson({ portfolio: name, asOf, settings });
  print(`${name}, as of ${asOf}${isChanged ? ': saved' : ''}\n`);
  printTable(flattened(settings), [
    { heading: 'Setting', cell: ([path]) => path },
    { heading: 'Value', cell: ([, value]) => value },
  ]);
}

async function printLoanHistory(store: Store, id: string, options: Output & { portfolio?: string }): Promise<void> {
  const history = store.loans.history(store.portfolios.named(options.portfolio).id, id);
  if (history.length === 0) throw new Refusal(`There has never been a loan "${id}" in this portfolio.`);
  if (options.json) return printJson({ history });
  const rows = history.map(({ at, cause, loan }, index) => {
    const [before, after] = [history[index + 1]?.loan, loan].map((terms) => new Map(flattened(terms ?? {})));
    const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
      (field) => before.get(field) !== after.get(field),
    );
    const changes = changed.map(
      (field) => `${field} ${before.get(field) ?? '(blank)'} to ${after.get(field) ?? '(blank)'}`,
    );
    return {
      at,
      cause,
      text: loan === null ? 'left the book' : before.size === 0 ? 'entered the book' : changes.join('; '),
    };
  });
  printTable(rows, [
    { heading: 'When (UTC)', cell: ({ at }) => at.slice(0, 19).replace('T', ' ') },
    { heading: 'Cause', cell: ({ cause }) => cause },
    { heading: 'Change', cell: ({ text }) => text },
  ]);
}

export function addPortfolioCommands(program: Command): void {
  const portfolio = program
    .command('portfolio')
    .description('list, make, rename and delete portfolios')
    .addHelpText('after', example('loanbook portfolio list'));
  const action = (usage: string, description: string, shown: string): Command =>
    portfolio
      .command(usage, { isDefault: usage === 'list' })
      .description(description)
      .option('--json', 'print one JSON document')
      .addHelpText('after', example(`loanbook portfolio ${shown}`));

  action('list', 'list the portfolios in the store', 'list').action((options: Output) =>
    withStore((store) => printPortfolios(store, store.portfolios.list(), options)),
  );
  action('sample', 'add the made-up sample book', 'sample').action((options: Output) =>
    withStore(async (store) => {
      const { openSample } = await import('../../../book/sample.ts');
      await printPortfolios(store, [await openSample(store)], options);
    }),
  );
  action('create <name>', 'make an empty portfolio', 'create Retail').action((name: string, options: Output) =>
    withStore((store) => printPortfolios(store, [store.portfolios.create({ name })], options)),
  );
  action('rename <name> <new-name>', 'rename a portfolio', 'rename Retail "Retail mortgages"').action(
    (old: string, name: string, options: Output) =>
      withStore((store) =>
        printPortfolios(store, [store.portfolios.update(store.portfolios.named(old).id, { name })], options),
      ),
  );
  action('delete <name>', 'delete a portfolio with its loans, curves and runs', 'delete "Retail mortgages" --yes')
    .option('--yes', 'go ahead although it has loans')
    .action((name: string, options: Output & { yes?: boolean }) =>
      withStore((store) => {
        const { id, loanCount } = store.portfolios.named(name);
        if (loanCount > 0 && !options.yes)
          throw new Refusal(`"${name}" has loans, and deleting it cannot be undone. Add --yes to go ahead.`);
        store.portfolios.delete(id);
        return printPortfolios(store, store.portfolios.list(), options);
      }),
    );
  action('loan-history <id>', "show every change to one loan's terms", 'loan-history TL-001 --portfolio "Sample book"')
    .option('--portfolio <name>', 'needed where the store has several')
    .action((id: string, options) => withStore((store) => printLoanHistory(store, id, options)));

  const settings = program
    .command('settings')
    .description("show a portfolio's date, models and parameters, and save those that are given")
    .option('--portfolio <name>', 'needed where the store has several')
    .option('--as-of <date>', 'YYYY-MM-DD, or "latest" to follow the latest yield curve')
    .option('--reset', 'start from the defaults')
    .option('--from <file>', 'start from a JSON file, as --json prints it')
    .option('--json', 'print one JSON document');
  addSettingOptions(settings)
    .addHelpText(
      'after',
      example(
        'loanbook settings --portfolio "Sample book" --vol-bp 85 --correlation 0.2',
        'loanbook settings --portfolio "Sample book" --liquidity-costs-bp 15,30 --liquidity-transitions=-0.5,0.5/1,-1',
      ),
    )
    .action((options: SettingsOptions) => withStore((store) => changeSettings(store, options)));
}
