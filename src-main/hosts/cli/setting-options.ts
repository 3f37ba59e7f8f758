import { type Command, Option } from 'commander';
import { z } from 'zod';
import { RATE_MODELS } from '../../../src-engine/loans/terms.ts';
import { RATE_PROCESSES } from '../../../src-engine/models/behaviour/settings.ts';
import { EXERCISE_DRIVERS } from '../../../src-engine/models/settings.ts';
import { Refusal } from '../../../src-engine/refusal.ts';
import { withPrepaymentOption } from '../../book/prepayment-text.ts';
import { type PortfolioSettings, portfolioSettings } from '../../book/settings.ts';
import { numberOption, repeatedOption } from './output.ts';

const figure = (flags: string, help: string): Option => new Option(flags, help).argParser(numberOption);
const figures = (text: string): number[] => text.split(',').map(numberOption);

/** Each flag, by the dotted path of the setting that it gives. */
const flagsBySetting = (): Record<string, Option> => ({
  meanReversion: figure('--mean-reversion <rate>', 'of Hull-White rates, a year; 0.03 unless given'),
  volBp: figure('--vol-bp <bp>', 'normal rate volatility, a year; 100 unless given'),
  model: new Option('--model <driver>', 'what drives exercise').choices(EXERCISE_DRIVERS),
  rateModel: new Option('--rate-model <name>', 'for fixed-rate loans').choices(RATE_MODELS),
  'lattice.stepsPerYear': figure('--lattice-steps <count>', 'a year; 12 unless given'),
  'lattice.lognormalVol': figure('--lognormal-vol <percent>', 'of lognormal rates; 20 unless given'),
  'lattice.shift': figure('--lognormal-shift <percent>', 'added to rates before they are taken as lognormal'),
  'intensity.meanReversion': figure('--intensity-reversion <rate>', 'of default intensity, a year; 0.5 unless given'),
  'intensity.volatility': figure('--intensity-vol <number>', 'CIR volatility of default intensity; 0.05 unless given'),
  'intensity.longRunBp': figure('--intensity-long-run-bp <bp>', "the curve's five-year mean hazard unless given"),
  'intensity.initialBp': figure('--intensity-initial-bp <bp>', 'the long-run level unless given'),
  correlation: figure('--correlation <number>', 'of rates and default intensity; 0 unless given'),
  'liquidity.costsBp': new Option('--liquidity-costs-bp <list>', 'funding cost in each regime, as 15,30').argParser(
    figures,
  ),
  'liquidity.transitionRates': new Option('--liquidity-transitions <rows>', 'a year, as -0.5,0.5/1,-1').argParser(
    (text) => text.split('/').map(figures),
  ),
  'liquidity.currentRegime': figure('--liquidity-regime <number>', "today's regime, counted from 1"),
  'prepayment.simulation.process': new Option('--rate-process <name>', 'of simulated rates').choices(RATE_PROCESSES),
  'prepayment.simulation.squareRootVol': figure(
    '--square-root-vol <percent>',
    'of hjm-square-root rates; 5 unless given',
  ),
  'prepayment.speedScale': figure('--speed-scale <percent>', 'of every prepayment speed; 100 unless given'),
  'prepayment.simulation.paths': figure('--paths <count>', 'of a simulation, a power of two'),
  'prepayment.simulation.seed': figure('--seed <number>', 'of a simulation'),
  'prepayment.simulation.precisionBp': figure(
    '--precision-bp <bp>',
    'add paths until the standard error is this small',
  ),
  reportingCurrency: new Option(
    '--reporting-currency <code>',
    'to total in; the one with no --fx rate unless given',
  ).argParser((code) => code.toUpperCase()),
});

export interface SettingOptions {
  prepayment?: string[];
  fx?: string[];
  /** False after --no-liquidity. */
  liquidity?: boolean;
}

export function addSettingOptions(command: Command): Command {
  const others = [
    new Option('--fx <currency=rate>', 'units of the reporting currency for one, as EUR=1.08 (repeatable)').argParser(
      repeatedOption,
    ),
    new Option(
      '--prepayment <rule>',
      'optimal, cpr:8, psa:150 or behavioural; SEGMENT=RULE for one segment (repeatable)',
    ).argParser(repeatedOption),
    new Option('--no-liquidity', 'turn off saved liquidity regimes'),
  ];
  for (const option of [...Object.values(flagsBySetting()), ...others])
    command.addOption(option.helpGroup('Models and settings:'));
  return command;
}

function setAt(target: Record<string, unknown>, [key, ...rest]: string[], value: unknown): void {
  if (rest.length === 0) target[key] = value;
  else setAt((target[key] ??= {}) as Record<string, unknown>, rest, value);
}

function exchangeRate(text: string): [string, number] {
  const [, currency, rate] = /^([a-z]{3})=(\d*\.?\d+(?:e-?\d+)?)$/i.exec(text.trim()) ?? [];
  if (!(Number(rate) > 0)) throw new Refusal(`--fx "${text}" cannot be read. Write it as EUR=1.08.`);
  return [currency.toUpperCase(), Number(rate)];
}

/** Exchange rates are into the book's currency that has none, or whose rate is 1, or else into dollars. */
function reportingCurrencyOf(fx: Record<string, number>, currencies: readonly string[]): string {
  const unrated = currencies.filter((currency) => !(currency in fx));
  const atPar = Object.keys(fx).find((currency) => fx[currency] === 1);
  return atPar ?? (unrated.length === 0 || unrated.includes('USD') ? 'USD' : unrated[0]);
}

/** The saved settings with the flags laid over them. `currencies` are those of the book. */
export function settingsOf(
  options: SettingOptions,
  saved: PortfolioSettings,
  currencies: readonly string[],
): PortfolioSettings {
  const draft = structuredClone(saved);
  if (options.liquidity === false) delete draft.liquidity;
  for (const rule of options.prepayment ?? []) draft.prepayment = withPrepaymentOption(draft.prepayment, rule);
  const flags = Object.entries(flagsBySetting());
  for (const [path, option] of flags) {
    const value = (options as Record<string, unknown>)[option.attributeName()];
    if (value !== undefined) setAt(draft, path.split('.'), value);
  }
  // One regime has nowhere to move to.
  if (draft.liquidity?.costsBp?.length === 1 && !('liquidityTransitions' in options))
    draft.liquidity.transitionRates = [[0]];
  // Saved rates are into the saved currency, and mean nothing for another.
  if (draft.reportingCurrency !== saved.reportingCurrency) draft.fx = {};
  if (options.fx) {
    Object.assign(draft.fx, Object.fromEntries(options.fx.map(exchangeRate)));
    draft.reportingCurrency ??= reportingCurrencyOf(draft.fx, currencies);
    if ((draft.fx[draft.reportingCurrency] ?? 1) !== 1)
      throw new Refusal(
        `--fx gives a rate for ${draft.reportingCurrency}, which is the reporting currency. Name another with --reporting-currency.`,
      );
  }

  const { data, error } = portfolioSettings.safeParse(draft);
  if (data) return data;
  const [issue] = error.issues;
  const path = z.core.toDotPath(issue.path);
  const flag = flags.find(([setting]) => path.startsWith(setting))?.[1].long ?? path;
  const isMissing = issue.code === 'invalid_type' && issue.expected === 'array';
  throw new Refusal(isMissing ? `Liquidity regimes need ${flag} too.` : `${flag}: ${issue.message}.`);
}
