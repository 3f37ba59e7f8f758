import { type Command, Option } from 'commander';
import { Refusal } from '../../../../src-engine/refusal.ts';
import type { MarketInputs } from '../../../book/markets.ts';
import { defaultSettings } from '../../../book/settings.ts';
import { loadFile } from '../../../files/input.ts';
import { readSwaptionVols } from '../../../files/market/vols.ts';
import {
  calibrate,
  type CalibrationReport,
  type CalibrationRequest,
  calibrationRequest,
} from '../../../risk/calibration.ts';
import { savedVols } from '../../../risk/saved-vols.ts';
import { withServices } from '../../../services.ts';
import { type FileNotes, readMarketFiles } from '../market-files.ts';
import { addFileOptions, answersOf } from '../file-options.ts';
import { present } from '../file-reading.ts';
import { example, formatNumber, numberOption, print, printTable, warn } from '../output.ts';

interface Options {
  portfolio?: string;
  vols?: string;
  curve?: string;
  meanReversion?: number;
  longestExpiry?: number;
  longestTerm?: number;
  apply?: boolean;
  json?: boolean;
}

const QUOTES_SHOWN = 60;
const FLAGS: Record<string, string> = {
  heldMeanReversion: '--mean-reversion',
  longestExpiryYears: '--longest-expiry',
  longestTermYears: '--longest-term',
} satisfies Record<keyof CalibrationRequest, string>;

function requestOf({ meanReversion, longestExpiry, longestTerm }: Options): CalibrationRequest {
  const given = { heldMeanReversion: meanReversion, longestExpiryYears: longestExpiry, longestTermYears: longestTerm };
  const { data, error } = calibrationRequest.safeParse(given);
  if (error) throw new Refusal(`${FLAGS[String(error.issues[0].path[0])]}: ${error.issues[0].message}.`);
  return data;
}

function printFit({ currency, asOf, meanReversion, volBp, rmsErrorBp, fit }: CalibrationReport): void {
  print(`Hull-White fitted to ${fit.length} ${currency} swaption${fit.length === 1 ? '' : 's'}, as of ${asOf}\n`);
  print(
    `Mean reversion  ${meanReversion}\nVolatility      ${volBp} bp\nRMS error       ${formatNumber(rmsErrorBp)} bp\n`,
  );
  const isLong = fit.length > QUOTES_SHOWN;
  if (isLong) print(`The ${QUOTES_SHOWN} largest errors; --json lists every quote`);
  const shown = isLong ? fit.toSorted((a, b) => Math.abs(b.errorBp) - Math.abs(a.errorBp)).slice(0, QUOTES_SHOWN) : fit;
  printTable(shown, [
    { heading: 'Expiry', cell: ({ expiry }) => expiry },
    { heading: 'Term', cell: ({ term }) => term },
    { heading: 'Market bp', cell: ({ marketBp }) => marketBp },
    { heading: 'Model bp', cell: ({ modelBp }) => modelBp },
    { heading: 'Error bp', cell: ({ errorBp }) => errorBp },
  ]);
}

function show(report: CalibrationReport, options: Options, files: FileNotes[]): Promise<void> {
  report.warnings.forEach(warn);
  const notes = {
    assumptions: [...report.assumptions, ...files.flatMap(({ assumptions }) => assumptions)],
    rejected: files.flatMap(({ rejected }) => rejected),
    skipped: files.flatMap(({ skipped }) => skipped),
  };
  return present(options, notes, report, () => {
    printFit(report);
    if (options.apply) print('\nThe portfolio now uses these parameters.');
  });
}

async function fromFiles(options: Options, curve: string): Promise<void> {
  if (options.vols === undefined) throw new Refusal('Name the swaption volatilities with --vols FILE.');
  const answers = answersOf(options);
  const market = await readMarketFiles({ curve: [curve] }, answers);
  const [{ asOf, currency }] = market.yieldCurves;
  const read = await readSwaptionVols(await loadFile(options.vols), { ...answers, asOf, currency });
  const inputs: MarketInputs = { asOf, settings: defaultSettings(), yieldCurves: market.yieldCurves, creditCurves: [] };
  await show(calibrate({ inputs, vols: read.vols, request: requestOf(options) }), options, [read, market]);
}

function fromStore(options: Options): Promise<void> {
  return withServices({}, async ({ store }) => {
    const { id, settings } = store.portfolios.named(options.portfolio);
    const answers = answersOf(options);
    const inputs = store.marketInputs(id, answers.asOf);
    const only = inputs.yieldCurves.length === 1 ? inputs.yieldCurves[0].currency : undefined;
    const forFile = { ...answers, asOf: inputs.asOf, currency: answers.currency ?? only };
    const read = options.vols === undefined ? undefined : await readSwaptionVols(await loadFile(options.vols), forFile);
    const vols = read?.vols ?? savedVols(store, id, answers.currency);
    const report = calibrate({ inputs, vols, request: requestOf(options) });
    const { meanReversion, volBp } = report;
    if (options.apply) store.portfolios.update(id, { settings: { ...settings, meanReversion, volBp } });
    await show(report, options, read ? [read] : []);
  });
}

export function addCalibrateCommand(program: Command): void {
  const command = program
    .command('calibrate')
    .description('fit Hull-White mean reversion and volatility to swaption volatilities')
    .option('--portfolio <name>', "use a portfolio's curve, and its volatilities unless --vols is given")
    .option('--vols <file>', 'a grid or a list of at-the-money volatilities, normal or Black')
    .addOption(new Option('--curve <file>', 'a yield curve; no store is touched').conflicts(['portfolio', 'apply']))
    .option('--as-of <date>', "YYYY-MM-DD; the portfolio's or the curve's unless given")
    .option('--currency <code>', 'whose volatilities, where there are several')
    .option('--mean-reversion <rate>', 'hold it, and fit the volatility alone', numberOption)
    .option('--longest-expiry <years>', 'leave out later expiries', numberOption)
    .option('--longest-term <years>', 'leave out longer swaps', numberOption)
    .option('--apply', "save the parameters in the portfolio's settings")
    .option('--json', 'print one JSON document');
  addFileOptions(command, 'vols', 'curve')
    .addHelpText(
      'after',
      example(
        'loanbook calibrate --vols examples/sample-vols.csv --curve examples/sample-curve.csv',
        'loanbook calibrate --portfolio "Sample book" --longest-expiry 10 --apply',
      ),
    )
    .action((options: Options) =>
      options.curve === undefined ? fromStore(options) : fromFiles(options, options.curve),
    );
}
