import { KEY_TENORS } from '../../../src-engine/curves/key-rates.ts';
import type { HedgedScenario, HedgeRisk, PricedTrade } from '../../risk/results.ts';
import { type Block, type Section, shown, table } from '../document.ts';
import type { Facts, Part } from '../facts.ts';
import { dates, figures, sumOf, words } from './columns.ts';
import { LADDER_AXIS, ladderLine, scenarioName } from './scenarios.ts';

function hedgeBlocks({ currency, hedge, titled, decimals }: Part): Block[] {
  if (!hedge) return [];
  const { before, after, scenarios } = hedge;
  type Measure = [label: string, figure: (risk: HedgeRisk) => number | null, decimals: number];
  const measures: Measure[] = [
    [`DV01 (${currency}/bp)`, ({ dv01 }) => dv01, decimals],
    ...KEY_TENORS.map((tenor): Measure => [`Key rate ${tenor}`, ({ keyRateDv01 }) => keyRateDv01[tenor], decimals]),
    ['Duration (years)', ({ duration }) => duration, 2],
    ['Convexity (years²)', ({ convexity }) => convexity, 1],
    [`Vega (${currency}/bp)`, ({ vega }) => vega, decimals],
  ];
  const risks = table<Measure>(
    titled('Risk before and after'),
    measures,
    [
      words('Measure', ([label]) => label),
      figures('Before', ([, figure]) => figure(before)),
      figures('Hedge', ([, figure]) => figure(hedge.hedge)),
      figures('After', ([, figure]) => figure(after)),
    ],
    { decimalsOf: ([, , places]) => places },
  );
  const results = table<HedgedScenario>(titled('Hedged scenarios'), scenarios, [
    words('Scenario', scenarioName),
    figures(`Unhedged (${currency})`, ({ unhedged }) => unhedged),
    figures(`Hedged (${currency})`, ({ hedged }) => hedged),
  ]);
  const lines = [
    ladderLine('Hedged', scenarios, ({ hedged }) => hedged),
    ladderLine('Unhedged', scenarios, ({ unhedged }) => unhedged),
  ];
  return shown(
    lines[0].points.length > 1 && {
      kind: 'chart',
      shape: 'lines',
      title: titled('Change in value, hedged and unhedged'),
      unit: currency,
      axis: LADDER_AXIS,
      lines,
    },
    { kind: 'pair', blocks: [risks, results] },
  );
}

export function hedgeSection({ hedge, parts }: Facts): Section {
  if (!hedge) return { title: 'Hedge', blocks: [] };
  const { name, target, instruments, assumptions } = hedge;
  const against = target === 'book' ? 'the book' : 'the borrowers’ option alone';
  const net = (field: 'premium' | 'dv01'): number => sumOf(instruments, (trade) => trade[field]);
  const [currency, ...others] = new Set(instruments.map((trade) => trade.currency));
  const trades = table<Partial<PricedTrade>>(
    'Trades',
    instruments,
    [
      words('Instrument', ({ description }) => description),
      words('Side', ({ action }) => action),
      words('Currency', ({ currency }) => currency),
      figures('Notional', ({ notional }) => notional),
      figures('Rate (%)', ({ rate }) => rate, 3),
      dates('Ends', ({ end }) => end),
      figures('Premium', ({ premium }) => premium),
      figures('DV01 (per bp)', ({ dv01 }) => dv01, Math.max(...parts.map(({ decimals }) => decimals))),
    ],
    {
      total:
        others.length > 0 ? undefined : { description: 'Total', currency, premium: net('premium'), dv01: net('dv01') },
      note: `${name === undefined ? 'A proposal, not saved,' : 'A saved hedge,'} set against ${against}. A positive premium is paid.`,
    },
  );
  const hasTrades = instruments.length > 0;
  return {
    title: name === undefined ? 'Proposed hedge' : `Hedge: ${name}`,
    blocks: shown(trades, ...(hasTrades ? parts.flatMap(hedgeBlocks) : []), {
      kind: 'notes',
      title: 'Basis of the hedge',
      lines: hasTrades
        ? assumptions
        : [name === undefined ? 'No trade is proposed.' : 'The hedge has no trades.', ...assumptions],
    }),
  };
}
