import { parseDay } from '../../../src-engine/time/day.ts';
import { tenorYears } from '../../../src-engine/time/tenor.ts';
import { toPercent } from '../../../src-engine/units.ts';
import type { CreditCurveRecord } from '../../book/credit-curve-record.ts';
import { buildCreditCurve } from '../../book/credit-curves.ts';
import { buildYieldCurve, type PillarRecord, type YieldCurveRecord } from '../../book/yield-curve-record.ts';
import { type Block, type Section, shown, type Table, table } from '../document.ts';
import type { Facts } from '../facts.ts';
import type { Formats } from '../formats.ts';
import { dates, figures, someOf, words } from './columns.ts';

const CREDIT_CURVES_LISTED = 40;
const PD_YEARS = [1, 5, 10];

const QUOTE_NAMES = { zero: 'Zero rates', par: 'Par yields', swap: 'Swap rates', discount: 'Discount factors' };

function yieldCurveBlock(record: YieldCurveRecord, asOf: string, { date }: Formats): Block {
  const { currency, kind, compounding, source } = record;
  const { pillars } = buildYieldCurve(record, asOf);
  const quotes = table<PillarRecord>(
    `${currency} yield curve`,
    pillars,
    [
      words('Tenor', ({ tenor }) => tenor),
      kind === 'discount' ? figures('Quote', ({ quote }) => quote, 6) : figures('Quote (%)', ({ quote }) => quote, 3),
      figures('Zero rate (%)', ({ zero }) => zero, 3),
      figures('Discount factor', ({ discount }) => discount, 6),
    ],
    {
      note: `${QUOTE_NAMES[kind]}${kind === 'zero' ? `, ${compounding},` : ''} of ${date(record.asOf)}${source ? `, from ${source}` : ''}.`,
    },
  );
  if (pillars.length < 2) return quotes;
  const points = pillars.map(({ tenor, zero }): [number, number] => [tenorYears(tenor), zero]);
  const lines = [{ name: 'Zero rate', points }];
  return {
    kind: 'pair',
    blocks: [
      quotes,
      { kind: 'chart', shape: 'lines', title: `${currency} zero rates`, unit: '%, continuous', axis: 'Years', lines },
    ],
  };
}

/** The curves that the loans use, on the yield curve of the currency where each carries most risk. */
function creditCurves({ run: { asOf, inputs, summary } }: Facts, { number }: Formats): Table {
  const uses = summary.currencies
    .flatMap(({ currency, cs01ByName }) =>
      cs01ByName.map(({ name, cs01 }) => ({ name, currency, size: Math.abs(cs01) })),
    )
    .sort((one, other) => other.size - one.size);
  const records = new Map(inputs.creditCurves.map((record) => [record.name, record]));
  const used = [...Map.groupBy(uses, ({ name }) => records.get(name))].filter(([record]) => record);
  const rows = used.slice(0, CREDIT_CURVES_LISTED).map(([found, [{ currency }]]) => {
    const record = found as CreditCurveRecord;
    const quotes = inputs.yieldCurves.find((curve) => curve.currency === currency) as YieldCurveRecord;
    const { hazard } = buildCreditCurve(record, buildYieldCurve(quotes, asOf).curve, parseDay(asOf));
    return { record, pd: PD_YEARS.map((years) => toPercent(1 - hazard.factor(years))) };
  });
  type Row = (typeof rows)[number];
  return table<Row>(
    'Credit curves',
    rows.sort((one, other) => one.pd[1] - other.pd[1]),
    [
      words('Curve', ({ record }) => record.name),
      words('Fitted to', ({ record }) =>
        record.kind === 'cds' ? `CDS, ${record.convention.replace('isda', 'ISDA')}` : 'Bond prices',
      ),
      dates('Date', ({ record }) => record.asOf),
      figures('Recovery (%)', ({ record }) => record.recovery, 1),
      ...PD_YEARS.map((years, column) => figures<Row>(`${years}-year PD (%)`, ({ pd }) => pd[column], 2)),
    ],
    {
      note: `Cumulative, market-implied default probabilities. ${someOf(rows.length, used.length, 'riskiest', number) ?? ''}`.trim(),
    },
  );
}

export function curveSection(facts: Facts, formats: Formats): Section {
  const { asOf, inputs, summary } = facts.run;
  const used = inputs.yieldCurves.filter((curve) =>
    summary.currencies.some(({ currency }) => currency === curve.currency),
  );
  return {
    title: 'Curves',
    blocks: shown(...used.map((curve) => yieldCurveBlock(curve, asOf, formats)), creditCurves(facts, formats)),
  };
}
