import { KEY_TENORS } from '../../../src-engine/curves/key-rates.ts';
import { describeExchange } from '../../risk/currencies.ts';
import type { ScenarioResult } from '../../risk/results.ts';
import type { CurrencySummary } from '../../runs/summary.ts';
import { type Block, type Headlines, type Section, shown, type Table, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import type { Formats } from '../formats.ts';
import { cautions, leadingCautions } from './cautions.ts';
import { figures, words } from './columns.ts';
import { findings } from './findings.ts';
import { scenarioName } from './scenarios.ts';

/** With more currencies than this, the first page has no room for their shocks. */
const MOST_SHOCKED_CURRENCIES = 6;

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
      note: 'Credit loss is the cost of expected defaults, and option cost that of the borrowers’ right to prepay. Accrued interest is included.',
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
      words('Change in value under', ({ label }) => label),
      figures(currency, ({ change }) => change),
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
    figures('Change in value', ({ scenarios }) => scenarios.worst.change),
  ]);

function shocksByCurrency(parts: readonly Part[]): Table {
  const basel = ({ scenarios }: Part) => scenarios.scenarios.filter(({ group }) => group === 'basel');
  return table(
    'Basel shocks by currency',
    parts,
    [
      words('Currency', ({ currency }) => currency),
      ...basel(parts[0]).map(({ label }, shock) => figures<Part>(label, (part) => basel(part)[shock].change)),
    ],
    { note: 'The change in economic value. No exchange rates are given, so the currencies are not added.' },
  );
}

export function summarySection(facts: Facts, formats: Formats): Section {
  const { parts, run } = facts;
  const [whole] = parts;
  const all = cautions(facts, formats);
  const lines = leadingCautions(all);
  if (lines.length < all.length) lines.push(`The last section has ${all.length - lines.length} more.`);
  const exchange = describeExchange(
    run.inputs.settings,
    run.summary.currencies.map(({ currency }) => currency),
  );
  const figureBlocks: (Block | false)[] =
    parts.length > 1
      ? [
          valueByCurrency(parts),
          risksByCurrency(parts),
          parts.length <= MOST_SHOCKED_CURRENCIES && shocksByCurrency(parts),
        ]
      : [
          headlines(whole, formats),
          bridge(whole),
          mainRisks(whole),
          { kind: 'notes', title: 'In brief', lines: [...findings(facts, whole, formats), ...exchange] },
        ];
  return {
    title: 'Summary',
    blocks: shown(...figureBlocks, { kind: 'notes', title: 'Cautions', lines, isCaution: true }),
  };
}
