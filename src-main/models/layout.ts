import type { CreditResult } from './credit-calculator.ts';
import { creditHeadline, type Headline, latticeHeadline, reservesHeadline } from './headlines.ts';
import type { LatticeInput } from './inputs.ts';
import type { LatticeResult, LatticeTableName, LatticeTables } from './lattice-calculator.ts';
import type { Published } from './published.ts';
import type { ReservesResult } from './reserves-calculator.ts';

export type Cell = string | number | null | undefined;

/** A table of results, as the terminal, the workbook and the window all show it. */
export interface ResultTable {
  title: string;
  /** A column with `decimals` holds figures. */
  columns: { heading: string; decimals?: number }[];
  rows: Cell[][];
  /** Row by row, the cells where the borrower prepays. */
  shaded?: boolean[][];
  notes?: string[];
}

/** A table from one entry a column: its heading, its cell, and the decimals of a figure. */
export function tableOf<Row>(
  title: string,
  rows: readonly Row[],
  columns: readonly [heading: string, cell: (row: Row, index: number) => Cell, decimals?: number][],
): ResultTable {
  return {
    title,
    columns: columns.map(([heading, , decimals]) => ({ heading, decimals })),
    rows: rows.map((row, index) => columns.map(([, cell]) => cell(row, index))),
  };
}

export interface Layout {
  headline: Headline;
  /** Always shown. */
  tables: ResultTable[];
  /** Node by node, or point by point. */
  details: ResultTable[];
}

function publishedTables(published: Published | undefined): ResultTable[] {
  if (!published) return [];
  const table = tableOf('Published and computed', published.rows, [
    ['Figure', (row) => row.figure],
    ['Published', (row) => row.published.toFixed(row.decimals), 6],
    ['Computed', (row) => row.computed, 6],
    ['Difference', (row) => (row.computed === null ? null : row.computed - row.published), 6],
  ]);
  return [{ ...table, notes: [`${published.source}.`, ...published.notes] }];
}

const NODE_TABLES: Record<LatticeTableName, [title: string, decimals: number]> = {
  rates: ['Rates (%)', 4],
  discounts: ['Discount factors', 6],
  statePrices: ['State prices', 6],
  loan: ['Loan value', 2],
  exercise: ['Exercise value', 3],
  option: ['Option value', 3],
};

function nodeTable(name: LatticeTableName, tables: LatticeTables): ResultTable {
  const [title, decimals] = NODE_TABLES[name];
  const steps = tables[name];
  return {
    title,
    columns: [{ heading: 'Falls' }, ...steps.map((_, step) => ({ heading: String(step), decimals }))],
    rows: steps.map((_, falls) => [String(falls), ...steps.map((nodes) => nodes[falls] ?? '')]),
    shaded: steps.map((_, falls) => [false, ...steps.map((_, step) => tables.prepay[step][falls] ?? false)]),
    notes: [
      'A column is a step. A row is the number of times that the rate has fallen, so the highest rate is at the top.',
    ],
  };
}

export function latticeLayout(input: LatticeInput, result: LatticeResult): Layout {
  const { tables } = result;
  const names = Object.keys(NODE_TABLES) as LatticeTableName[];
  const steps = tableOf('Steps', result.zeroPrices, [
    ['Step', (_, step) => step, 0],
    ['Zero price', (price) => price, 6],
    ['Median rate (%)', (_, step) => result.medianRates[step], 4],
    ['Cash flow', (_, step) => result.cashFlows[step], 3],
    ['Balance', (_, step) => result.balances[step], 2],
  ]);
  return {
    headline: latticeHeadline(input, result),
    tables: [...publishedTables(result.published), steps],
    details: tables ? names.map((name) => nodeTable(name, tables)) : [],
  };
}

export function reservesLayout(result: ReservesResult, withNodes: boolean): Layout {
  const nodes = withNodes
    ? result.nodes.flatMap((all, date) => all.map((each, node) => ({ date, node, ...each })))
    : [];
  const table = tableOf('Nodes', nodes, [
    ['Date', (each) => each.date, 0],
    ['Node', (each) => each.node, 0],
    ['Short rate (%)', (each) => each.shortRate, 2],
    ['Default (%)', (each) => each.defaultProbability, 2],
    ['Discount factor', (each) => each.discountFactor, 6],
    ['Insurance price', (each) => each.insurancePrice, 6],
    ['Financial reserve', (each) => each.financialReserve, 6],
    ['Insurance reserve', (each) => each.insuranceReserve, 6],
    ['Exercise gain', (each) => each.exerciseGain, 6],
    ['Option value', (each) => each.optionValue, 6],
    ['Prepay', (each) => (each.prepay ? 'yes' : 'no')],
  ]);
  table.shaded = nodes.map(({ prepay }) => table.columns.map(() => prepay));
  table.notes = ['For a loan of one unit, discounted to date 0, given that the borrower has survived to the node.'];
  return {
    headline: reservesHeadline(result),
    tables: [...(withNodes ? [table] : []), ...publishedTables(result.published)],
    details: [],
  };
}

export function creditLayout(result: CreditResult): Layout {
  const regimes = tableOf('Regimes', result.exerciseBoundaryBp, [
    ['Regime', (_, regime) => String(regime + 1)],
    ['Prepays below (bp)', (boundary) => (boundary === 0 ? 'never' : boundary), 2],
    ['Par intensity (bp)', (_, regime) => result.parIntensityBp[regime], 2],
  ]);
  const verification = tableOf('Verification conditions', result.verification, [
    ['Condition', (each) => each.condition],
    ['Holds', (each) => (each.holds ? 'yes' : 'NO')],
    ['Worst breach', (each) => each.breach, 8],
    ['Tolerance', (each) => each.tolerance, 8],
  ]);
  return {
    headline: creditHeadline(result),
    tables: [regimes, verification, ...publishedTables(result.published)],
    details: result.curves ? curveTables(result.curves) : [],
  };
}

function curveTables({ byIntensity, byBoundary, throughTime }: NonNullable<CreditResult['curves']>): ResultTable[] {
  const byRegime = <Point>(lines: Point[][]) =>
    lines.flatMap((line, regime) => line.map((point) => ({ regime: regime + 1, ...point })));
  const path = throughTime.flatMap(({ years, boundariesBp }) =>
    boundariesBp.map((boundaryBp, regime) => ({ years, regime: regime + 1, boundaryBp })),
  );
  return [
    tableOf('By intensity', byRegime(byIntensity), [
      ['Regime', (point) => point.regime, 0],
      ['Intensity (bp)', (point) => point.intensityBp, 2],
      ['Straight value', (point) => point.payments, 6],
      ['Payoff', (point) => point.payoff, 6],
      ['Option value', (point) => point.optionValue, 6],
      ['Value', (point) => point.loanValue, 6],
    ]),
    tableOf('By boundary', byRegime(byBoundary), [
      ['Regime', (point) => point.regime, 0],
      ['Boundary (bp)', (point) => point.boundaryBp, 2],
      ['Option value', (point) => point.optionValue, 6],
    ]),
    tableOf('Boundary through time', path, [
      ['Years', (point) => point.years, 4],
      ['Regime', (point) => point.regime, 0],
      ['Boundary (bp)', (point) => point.boundaryBp, 2],
    ]),
  ].filter(({ rows }) => rows.length > 0);
}
