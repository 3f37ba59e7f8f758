import { KEY_TENORS, type KeyTenor } from '../../../src-engine/curves/key-rates.ts';
import { FLOW_KINDS, type FlowKind } from '../../../src-engine/risk/cash-flow-ladder.ts';
import type { Sensitivities } from '../../runs/statistics.ts';
import type { MonthlyCashFlow, NameCs01 } from '../../runs/summary.ts';
import { type Block, type Section, shown, type Table, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import { figures, sumOf, words } from './columns.ts';

const CURVES_LISTED = 10;
/** Calendar years shown one by one. */
const YEARS_LISTED = 10;

const FLOW_NAMES: Record<FlowKind, string> = {
  interest: 'Interest',
  principal: 'Scheduled principal',
  prepayment: 'Prepayment',
  recovery: 'Recovery',
};

function keyRateLadder({ currency, statistics, titled, decimals }: Part): Block[] {
  const { option, standardErrors } = statistics;
  const at = (risk: Partial<Sensitivities> | undefined, tenor: KeyTenor | 'Total'): number =>
    (tenor === 'Total' ? risk?.dv01 : risk?.keyRateDv01?.[tenor]) ?? 0;
  const straight = (tenor: KeyTenor | 'Total'): number => at(statistics, tenor) + at(option, tenor);
  const unit = `${currency}/bp`;
  const series = [
    { name: 'Book', figures: KEY_TENORS.map((tenor) => at(statistics, tenor)) },
    { name: 'With no prepayment', figures: KEY_TENORS.map(straight) },
  ];
  const ladder = table<KeyTenor | 'Total'>(
    titled('Key-rate ladder'),
    KEY_TENORS,
    [
      words('Tenor', (tenor) => tenor),
      figures(`With no prepayment (${unit})`, straight, decimals),
      figures(`Borrowers’ option (${unit})`, (tenor) => at(option, tenor), decimals),
      figures(`Book (${unit})`, (tenor) => at(statistics, tenor), decimals),
      ...(standardErrors
        ? [figures<KeyTenor | 'Total'>(`Standard error (${unit})`, (tenor) => at(standardErrors, tenor), decimals)]
        : []),
      figures('% of DV01', (tenor) => (100 * at(statistics, tenor)) / statistics.dv01, 1),
    ],
    {
      total: 'Total',
      note: 'The gain when zero rates around one tenor fall 1 bp. The book is the first column less the second.',
    },
  );
  return [
    { kind: 'chart', shape: 'bars', title: titled('Key-rate DV01'), unit, labels: [...KEY_TENORS], series },
    ladder,
  ];
}

function riskStatistics({ currency, statistics, titled, decimals }: Part): Table {
  const { option, standardErrors } = statistics;
  const perBp = `${currency}/bp`;
  const measure = (
    field: Exclude<keyof Sensitivities, 'keyRateDv01'>,
    label: string,
    meaning: string,
    places = decimals,
  ) => ({
    label,
    meaning,
    places,
    cells: [statistics[field], option[field], standardErrors?.[field]],
  });
  const rows = [
    {
      label: `Value (${currency})`,
      meaning: 'Accrued interest included',
      places: 0,
      cells: [statistics.value, statistics.optionValue, standardErrors?.value],
    },
    measure('dv01', `DV01 (${perBp})`, 'Gain when zero rates fall 1 bp'),
    measure('duration', 'Duration (years)', 'Percent gained when rates fall one point', 2),
    measure('convexity', 'Convexity (years²)', 'Negative: losses outweigh gains as rates move', 1),
    measure('vega', `Vega (${perBp})`, 'Change for 1 bp more rate volatility'),
    measure('theta', `Theta (${currency}/day)`, 'Change over a day, cash received included'),
    measure('cs01', `CS01 (${perBp})`, 'Gain when credit spreads tighten 1 bp'),
    measure('jumpToDefault', `Jump to default (${currency})`, 'Change if every borrower defaulted today', 0),
    statistics.creditVega !== 0 &&
      measure('creditVega', `Credit vega (${currency}/0.01)`, 'Change for 0.01 more intensity volatility'),
    statistics.fundingDv01 !== 0 &&
      measure('fundingDv01', `Funding DV01 (${perBp})`, 'Gain when the funding cost falls 1 bp'),
    {
      label: 'Delta',
      meaning: 'Option’s gain for each unit of straight value gained',
      places: 3,
      cells: [null, option.delta],
    },
    {
      label: 'Gamma',
      meaning: 'Rise in delta when that gain is 1% of the balance',
      places: 4,
      cells: [null, option.gamma],
    },
  ].filter((row) => row !== false);
  const headings = ['Book', 'Borrowers’ option', ...(standardErrors ? ['Standard error'] : [])];
  type Row = (typeof rows)[number];
  return table<Row>(
    titled('Risk statistics'),
    rows,
    [
      words('Measure', ({ label }) => label),
      words('Meaning', ({ meaning }) => meaning),
      ...headings.map((heading, column) => figures<Row>(heading, ({ cells }) => cells[column])),
    ],
    { decimalsOf: ({ places }) => places },
  );
}

function spreadRisk({ currency, cs01ByName, statistics, titled, decimals }: Part): Table {
  const others = cs01ByName.slice(CURVES_LISTED);
  const rest = { name: `${others.length} other curves`, cs01: sumOf(others, ({ cs01 }) => cs01), byTenor: [] };
  const peak = ({ byTenor }: NameCs01) =>
    byTenor.toSorted((one, other) => Math.abs(other.cs01) - Math.abs(one.cs01)).at(0);
  return table<NameCs01>(
    titled('CS01 by credit curve'),
    others.length > 1 ? [...cs01ByName.slice(0, CURVES_LISTED), rest] : cs01ByName,
    [
      words('Curve', ({ name }) => name),
      figures(`CS01 (${currency}/bp)`, ({ cs01 }) => cs01, decimals),
      figures('% of CS01', ({ cs01 }) => (100 * cs01) / statistics.cs01, 1),
      figures('Largest tenor', (curve) => peak(curve)?.tenor),
      figures(`CS01 at that tenor (${currency}/bp)`, (curve) => peak(curve)?.cs01, decimals),
    ],
    {
      total: { name: 'Total', cs01: statistics.cs01, byTenor: [] },
      note: 'The gain when all of a curve’s spreads tighten 1 bp.',
    },
  );
}

function cashFlows({ currency, cashFlows: months, titled }: Part): Block[] {
  if (months.length === 0) return [];
  const later = parseInt(months[0].month) + YEARS_LISTED;
  const years = [...Map.groupBy(months, ({ month }) => (parseInt(month) < later ? month.slice(0, 4) : 'Later'))];
  type Year = [string, MonthlyCashFlow[]];
  const amount =
    (kind: FlowKind | 'presentValue') =>
    ([, flows]: Year) =>
      sumOf(flows, (flow) => flow[kind]);
  const series = FLOW_KINDS.map((kind) => ({ name: FLOW_NAMES[kind], figures: years.map(amount(kind)) }));
  return shown(
    years.length > 1 && {
      kind: 'chart',
      shape: 'stacks',
      title: titled('Expected cash flows'),
      unit: currency,
      labels: years.map(([year]) => year),
      series,
    },
    table<Year>(
      titled('Cash flows by year'),
      years,
      [
        words('Year', ([year]) => year),
        ...FLOW_KINDS.map((kind) => figures(`${FLOW_NAMES[kind]} (${currency})`, amount(kind))),
        figures(`Present value (${currency})`, amount('presentValue')),
      ],
      {
        total: ['Total', months],
        note: 'Expected after default and prepayment, from the as-of date on. The present values add up to the value.',
      },
    ),
  );
}

export const riskSection = ({ parts }: Facts): Section => ({
  title: 'Rate and spread risk',
  blocks: parts.flatMap((part) => shown(...keyRateLadder(part), riskStatistics(part), spreadRisk(part))),
});

export const cashFlowSection = ({ parts }: Facts): Section => ({
  title: 'Cash flows',
  blocks: parts.flatMap(cashFlows),
});
