import { combinedRisk, convexityGain } from '../../src-engine/hedging/rate-risk.ts';
import type { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import type { Run } from '../store/runs.ts';
import { describeExchange, tablesByCurrency } from './currencies.ts';
import { describeRequest, type HedgeRequest, hedgeRequest } from './hedge-request.ts';
import { exposuresOf, hedgeTable, type Position } from './hedge-tables.ts';
import type { HedgeReport, HedgeTable, PricedTrade, ScenarioReport } from './results.ts';
import { type Hedge, listHedges, savedHedge } from './saved.ts';
import { listScenarios } from './scenario-list.ts';
import { currenciesOf } from './scenarios.ts';
import type * as riskTasks from './tasks.ts';
import { describeContract, signedNotional, type Trade } from './trade.ts';
import type { UnitPrice } from './trade-pricing.ts';

const ACTIONS: Record<Trade['side'], string> = { pay: 'Pay fixed', receive: 'Receive fixed', buy: 'Buy', sell: 'Sell' };

/** A hedge whose notionals add up to more than this many times the balance is offsetting its own trades. */
const LARGE_HEDGE = 5;
/** Vega below this share of the DV01 is not worth a warning. */
const MATERIAL_VEGA = 0.1;
const HALF_A_CENT = 0.005;

const tasksOf = (services: Services) => services.pool.tasks<typeof riskTasks>('risk');

function positionOf(trade: Trade, unit: UnitPrice): Position {
  const notional = signedNotional(trade);
  return {
    currency: trade.currency,
    value: notional * unit.value,
    risk: combinedRisk([unit.risk], [notional]),
    changes: unit.changes.map((change) => notional * change),
  };
}

const pricedTrade = (trade: Trade, { value, risk }: Position, asOf: string): PricedTrade => ({
  ...trade,
  description: describeContract(trade, asOf),
  action: ACTIONS[trade.side],
  premium: value,
  dv01: risk.dv01,
  convexityGain: convexityGain(risk),
  vega: risk.vega,
});

function tradeWarnings({ description }: PricedTrade, unit: UnitPrice, index: number): string[] {
  const trade = `Trade ${index + 1} (${description})`;
  if (unit.expired) return [`${trade} is over, and counts for nothing. If it was exercised, enter what it delivered.`];
  return unit.lacksFixing
    ? [`${trade} has a period running and no fixing for it, so today’s three-month rate stands in.`]
    : [];
}

function sizeWarnings(run: Run, trades: readonly Trade[]): string[] {
  return run.summary.currencies.flatMap(({ currency, totals }) => {
    const times =
      trades.reduce((sum, trade) => sum + (trade.currency === currency ? trade.notional : 0), 0) / totals.balance;
    return times > LARGE_HEDGE
      ? [`The ${currency} notionals add up to ${times.toFixed(1)} times the book’s balance.`]
      : [];
  });
}

function pricingAssumptions({ inputs: { settings }, summary }: Run): string[] {
  const isSimulatedApart = settings.prepayment.simulation.process !== 'hull-white';
  const hasOtherModel = summary.models.some(
    ({ name }) => name.includes('lattice') || (name === 'behavioural' && isSimulatedApart),
  );
  return [
    `Instruments are priced at mid in Hull-White, with a mean reversion of ${settings.meanReversion} and a volatility of ${settings.volBp} bp, on the book’s yield curve and with no counterparty risk.`,
    ...(summary.withoutCreditCount < summary.count ? ['The trades offset rate risk only. Credit risk stays.'] : []),
    ...(hasOtherModel
      ? ['Some loans are not valued in Hull-White, so their vega and the instruments’ come from different models.']
      : []),
  ];
}

/** Risk before and after the trades, and with `scenarios` the hedged and unhedged result under each. */
export async function assessHedge(
  services: Services,
  run: Run,
  { target, trades, name, assumptions = [], warnings = [] }: Hedge & Partial<Proposal> & { name?: string },
  { job, scenarios }: { job?: Job; scenarios?: ScenarioReport } = {},
): Promise<HedgeReport> {
  const currencies = [...new Set([...currenciesOf(run), ...trades.map(({ currency }) => currency)])];
  const exposures = exposuresOf(run, target);
  const shocks = scenarios ? listScenarios(scenarios.settings, currencies).map(({ shock }) => shock) : [];
  const units = await tasksOf(services).run('priceTrades', { inputs: run.inputs, trades, shocks }, job);
  const positions = trades.map((trade, i) => positionOf(trade, units[i]));
  const instruments = trades.map((trade, i) => pricedTrade(trade, positions[i], run.asOf));
  const book = { target, exposures, positions, report: scenarios };
  return {
    name,
    target,
    instruments,
    ...tablesByCurrency(run.inputs.settings, currencies, (currency, rates) => hedgeTable(currency, rates, book)),
    assumptions: [...assumptions, ...pricingAssumptions(run), ...describeExchange(run.inputs.settings, currencies)],
    warnings: [
      ...warnings,
      ...instruments.flatMap((trade, i) => tradeWarnings(trade, units[i], i)),
      ...sizeWarnings(run, trades),
    ],
  };
}

function shortfall({ currency, before, after }: HedgeTable, { method, target }: HedgeRequest): string[] {
  const isLeft = (part: 'dv01' | 'convexityGain' | 'vega', share: number): boolean =>
    Math.abs(after[part]) > share * Math.abs(before[part]) + HALF_A_CENT;
  if ([before.dv01, before.convexityGain, before.vega].every((risk) => Math.abs(risk) < HALF_A_CENT)) {
    return [
      `The ${currency} ${target} does not move with a small change in rates, so no trade is proposed. The scenarios show larger ones.`,
    ];
  }
  if (isLeft('dv01', 0.01)) return [`The allowed instruments cannot offset the ${currency} DV01. Allow a swap.`];
  if (method === 'duration-convexity') {
    return isLeft('convexityGain', 0.01)
      ? [`The ${currency} convexity is not matched: that takes two instruments of unlike risk. Allow more.`]
      : [];
  }
  return isLeft('vega', 0.25) && Math.abs(after.vega) > MATERIAL_VEGA * Math.abs(before.dv01)
    ? [
        `More than a quarter of the ${currency} vega is left. Lower the size penalty, or allow options that end when the loans do: floors or caps for floating loans, Bermudans for fixed ones.`,
      ]
    : [];
}

export interface Proposal extends Hedge {
  assumptions: string[];
  /** What the allowed instruments could not do. */
  warnings: string[];
}

export async function proposeHedge(services: Services, run: Run, request: HedgeRequest, job?: Job): Promise<Proposal> {
  const { target, allowed } = request;
  const exposures = exposuresOf(run, target);
  const idealLoans = allowed.flatMap((each) =>
    each.kind === 'ideal' ? services.store.loans.at(run, each.loanId) : [],
  );
  const trades = await tasksOf(services).run(
    'proposeTrades',
    { inputs: run.inputs, request, exposures, idealLoans },
    job,
  );
  const { currencies } = await assessHedge(services, run, { target, trades }, { job });
  return {
    target,
    trades,
    assumptions: [describeRequest(request)],
    warnings: currencies.flatMap((table) => shortfall(table, request)),
  };
}

/** The hedge of that name, else the one last saved, else the default proposal. */
export async function reportHedge(
  services: Services,
  run: Run,
  job?: Job,
  { name, scenarios }: { name?: string; scenarios?: ScenarioReport } = {},
): Promise<HedgeReport> {
  const { store } = services;
  const saved =
    name === undefined ? listHedges(store, run.portfolioId).at(0) : savedHedge(store, run.portfolioId, name);
  return assessHedge(services, run, saved ?? (await proposeHedge(services, run, hedgeRequest.parse({}), job)), {
    job,
    scenarios,
  });
}
