import { KEY_TENORS } from '../../src-engine/curves/key-rates.ts';
import { tapeSheet } from '../files/tape/export.ts';
import type { Sheet, SheetValue } from '../files/write.ts';
import type { Statistics } from '../runs/statistics.ts';
import type { GridRow } from './grid.ts';
import type { GridGroup } from './groups.ts';

const AMOUNT = '#,##0.00';
const RATIO = '0.0000';

const figure = (heading: string, of: (statistics: Statistics) => SheetValue, format = AMOUNT) => ({
  heading,
  of,
  format,
});

const FIGURES = [
  figure('Accrued', (each) => each.accrued),
  figure('Risk-free value', (each) => each.riskFreeValue),
  figure('Credit loss', (each) => each.creditLoss),
  figure('Straight value', (each) => each.straightValue),
  figure('Option cost', (each) => each.optionValue),
  figure('Value', (each) => each.value),
  figure('Duration (years)', (each) => each.duration, RATIO),
  figure('Convexity (years²)', (each) => each.convexity, RATIO),
  figure('Expected life (years)', (each) => each.expectedLife, RATIO),
  figure('DV01', (each) => each.dv01),
  ...KEY_TENORS.map((tenor) => figure(`DV01 ${tenor}`, (each) => each.keyRateDv01?.[tenor])),
  figure('CS01', (each) => each.cs01),
  figure('Jump to default', (each) => each.jumpToDefault),
  figure('Vega', (each) => each.vega),
  figure('Theta', (each) => each.theta),
  figure('Credit vega', (each) => each.creditVega),
  figure('Funding DV01', (each) => each.fundingDv01),
  figure('Option DV01', (each) => each.option?.dv01),
  figure('Option CS01', (each) => each.option?.cs01),
  figure('Option delta', (each) => each.option?.delta, RATIO),
  figure('Option gamma', (each) => each.option?.gamma, RATIO),
  figure('Standard error of value', (each) => each.standardErrors?.value),
];

const figuresOf = (statistics?: Statistics): SheetValue[] => FIGURES.map(({ of }) => statistics && of(statistics));

/** The tape's own columns come first, so the file can be imported again. */
export function loanSheet(rows: Iterable<GridRow>, otherColumns: readonly string[]): Sheet {
  function* cells(): Generator<SheetValue[]> {
    for (const { loan, result, failure } of rows) {
      const [terms] = tapeSheet([{ ...loan, other: undefined }]).rows;
      const others = otherColumns.map((name) =>
        loan.other && Object.hasOwn(loan.other, name) ? loan.other[name] : null,
      );
      const note = failure ?? (result ? result.notices?.join(' ') : 'Not valued.');
      yield [...terms, ...others, result?.model, result?.creditCurve, ...figuresOf(result), result?.oasBp, note];
    }
  }
  const results = ['Model used', 'Credit curve used', ...FIGURES, { heading: 'OAS (bp)', format: '0.0' }, 'Note'];
  return { name: 'Loans', columns: [...tapeSheet([]).columns, ...otherColumns, ...results], rows: cells() };
}

export const groupSheet = (groups: readonly GridGroup[], groupBy: string): Sheet => ({
  name: 'Groups',
  columns: [
    groupBy.replace(/^other\./, ''),
    'Currency',
    'Loans',
    'Loans valued',
    { heading: 'Balance', format: AMOUNT },
    ...FIGURES,
  ],
  rows: groups.map(({ key, currency, count, balance, totals, statistics }) => [
    key,
    currency,
    count,
    totals?.count ?? 0,
    balance,
    ...figuresOf(statistics),
  ]),
});
