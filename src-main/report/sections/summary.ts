import { KEY_TENORS } from '../../../src-engine/curves/key-rates.ts';
import type { ScenarioResult } from '../../risk/results.ts';
import type { CurrencySummary } from '../../runs/summary.ts';
import { type Block, type Headlines, type Section, shown, type Table, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import type { Formats } from '../formats.ts';
import { figures, words } from './columns.ts';
import { scenarioName } from './scenarios.ts';

/** More would push the first page onto a second. The last section has them all. */
const MOST_CAUTIONS = 5;

function headlines({ currency, statistics, scenarios: { worst }, decimals }: Part, { number }: Formats): Headlines {
  const { value, accrued, balance, optionValue, dv01, duration, standardErrors } = statistics;
  const amount = { decimals: 0, unit: currency };
  const price = `Clean price ${number((100 * (value - accrued)) / balance, 3)}`;
  return {
    kind: 'headlines',
    title: 'Headline figures',
    figures: [
      {
        label: 'Value',
        figure: value,
        ...amount,
        note: standardErrors ? `${price}; standard error ${number(standardErrors.value)}` : price,
      },
      {
        label: 'Option cost',
        figure: optionValue,
        ...amount,
        note: `${number((1e4 * optionValue) / balance, 1)} bp of the balance`,
      },
      { label: 'DV01', figure: dv01, decimals, unit: `${currency}/bp`, note: `Duration ${number(duration, 2)} years` },
      {
        label: 'Worst scenario',
        figure: worst.change,
        ...amount,
        note: `${scenarioName(worst)}: ${number((100 * worst.change) / value, 1)}%`,
      },
    ],
  };
}

function bridge({ currency, statistics }: Part): Block {
  const { riskFreeValue, creditLoss, straightValue, optionValue, value, balance } = statistics;
  const steps = [
    { label: 'Risk-free value', amount: riskFreeValue, isTotal: true },
    { label: 'Credit loss', amount: -creditLoss, isTotal: false },
    { label: 'Straight value', amount: straightValue, isTotal: true },
    { label: 'Option cost', amount: -optionValue, isTotal: false },
  ];
  const last = { label: 'Value', amount: value, isTotal: true };
  const rows = table(
    'Value bridge',
    [{ label: 'Balance', amount: balance }, ...steps],
    [
      words('Step', ({ label }) => label),
      figures(currency, ({ amount }) => amount),
      figures('% of balance', ({ amount }) => (100 * amount) / balance, 2),
    ],
    {
      total: last,
      note: 'Values include accrued interest.',
    },
  );
  const drawn = [...steps.filter((_, step) => step !== 2), last];
  return {
    kind: 'pair',
    blocks: [
      rows,
      { kind: 'chart', shape: 'bridge', title: 'From risk-free value to value', unit: currency, steps: drawn },
    ],
  };
}

function mainRisks({ currency, statistics, scenarios, decimals }: Part): Block {
  const { dv01, keyRateDv01, cs01, vega, convexity, expectedLife } = statistics;
  const [peak] = KEY_TENORS.toSorted((one, other) => Math.abs(keyRateDv01[other]) - Math.abs(keyRateDv01[one]));
  const perBp = `${currency}/bp`;
  const risks: [string, string, number | null, number][] = [
    ['DV01: rates fall 1 bp', perBp, dv01, decimals],
    [`Largest key rate, ${peak}`, perBp, keyRateDv01[peak], decimals],
    ['CS01: spreads tighten 1 bp', perBp, cs01, decimals],
    ['Vega: volatility rises 1 bp', perBp, vega, decimals],
    ['Convexity', 'years²', convexity, 1],
    ['Expected life', 'years', expectedLife, 2],
  ];
  const left = table(
    'Main risks',
    risks,
    [
      words('Measure', ([label]) => label),
      words('Unit', ([, unit]) => unit),
      figures('Book', ([, , figure]) => figure),
    ],
    { decimalsOf: ([, , , places]) => places },
  );
  const right = table<ScenarioResult>(
    'Basel shocks to economic value',
    scenarios.scenarios.filter(({ group }) => group === 'basel'),
    [
      words('Shock', ({ label }) => label),
      figures(`Change (${currency})`, ({ change }) => change),
      figures('% of value', ({ change }) => (100 * change) / scenarios.base.value, 2),
    ],
  );
  return { kind: 'pair', blocks: [left, right] };
}

export const valueByCurrency = (currencies: readonly CurrencySummary[]): Table =>
  table(
    'Value by currency',
    currencies,
    [
      words('Currency', ({ currency }) => currency),
      figures('Loans', ({ totals }) => totals.count),
      figures('Balance', ({ totals }) => totals.balance),
      figures('Risk-free value', ({ totals }) => totals.riskFreeValue),
      figures('Credit loss', ({ totals }) => totals.creditLoss),
      figures('Option cost', ({ totals }) => totals.optionValue),
      figures('Value', ({ totals }) => totals.value),
    ],
    { note: 'Each row is in its own currency. Value is the risk-free value less the credit loss and the option cost.' },
  );

const risksByCurrency = (parts: readonly Part[]): Table =>
  table('Main risks by currency', parts, [
    words('Currency', ({ currency }) => currency),
    figures('DV01 (per bp)', ({ statistics }) => statistics.dv01),
    figures('CS01 (per bp)', ({ statistics }) => statistics.cs01),
    figures('Vega (per bp)', ({ statistics }) => statistics.vega),
    figures('Duration (years)', ({ statistics }) => statistics.duration, 2),
    figures('Convexity (years²)', ({ statistics }) => statistics.convexity, 1),
    words('Worst scenario', ({ scenarios }) => scenarioName(scenarios.worst)),
    figures('Its change', ({ scenarios }) => scenarios.worst.change),
  ]);

function findings({ hedge }: Facts, part: Part, { number }: Formats): string[] {
  const { currency, statistics, groups, decimals } = part;
  const money = (amount: number): string => `${currency}\u00a0${number(amount)}`;
  const borrower = groups.borrower.find(({ name }) => name !== null);
  const floaters = groups.rate_type.find(({ name }) => name === 'floating');
  const lines = [
    floaters && `Floating-rate loans carry ${money(floaters.optionValue)} of the option cost.`,
    borrower &&
      `The largest borrower, ${borrower.name?.slice(0, 80)}, owes ${number((100 * borrower.balance) / statistics.balance, 1)}% of the balance. ` +
        `Its default today would change the value by ${money(borrower.jumpToDefault)}.`,
  ];
  if (hedge?.instruments.length && part.hedge) {
    const { before, after, scenarios, premium } = part.hedge;
    const worst = (result: 'unhedged' | 'hedged'): number => Math.min(...scenarios.map((scenario) => scenario[result]));
    lines.push(
      `${hedge.name === undefined ? 'The proposed hedge' : `The hedge “${hedge.name}”`} takes the ${hedge.target}’s DV01 from ` +
        `${number(before.dv01, decimals)} to ${number(after.dv01, decimals)}, and its worst result from ${money(worst('unhedged'))} ` +
        `to ${money(worst('hedged'))}, for a premium of ${money(premium)}.`,
    );
  }
  return lines.filter((line) => line !== undefined);
}

/** What limits how far the figures can be trusted. */
export function cautions(
  { portfolio, isStale, exclusions, warnings, scenarios, hedge }: Facts,
  { number }: Formats,
): string[] {
  const { count } = exclusions.rejected;
  const lines = [
    portfolio.madeUp && 'This is a sample book. Its loans and curves are made up.',
    isStale && 'The portfolio’s loans, curves, date or settings differ from those of this run.',
    count > 0 &&
      `${number(count)} ${count === 1 ? 'row of the tape was' : 'rows of the tape were'} rejected, and left out of every figure.`,
    ...warnings,
    ...scenarios.warnings,
    ...(hedge?.warnings ?? []),
  ];
  return [...new Set(lines.filter((line) => line !== false))];
}

export function summarySection(facts: Facts, formats: Formats): Section {
  const { parts } = facts;
  const [whole] = parts;
  const all = cautions(facts, formats);
  const lines =
    all.length > MOST_CAUTIONS
      ? [...all.slice(0, MOST_CAUTIONS - 1), `${all.length - MOST_CAUTIONS + 1} more are in the last section.`]
      : all;
  const figureBlocks: Block[] =
    parts.length > 1
      ? [valueByCurrency(parts), risksByCurrency(parts)]
      : [
          headlines(whole, formats),
          bridge(whole),
          mainRisks(whole),
          { kind: 'notes', title: 'In brief', lines: findings(facts, whole, formats) },
        ];
  return {
    title: 'Summary',
    blocks: shown(...figureBlocks, { kind: 'notes', title: 'Cautions', lines, isCaution: true }),
  };
}
