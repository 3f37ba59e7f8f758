import { hasExpired, lacksFixing, pricerFor } from '../../src-engine/hedging/instruments.ts';
import { proposeNotionals } from '../../src-engine/hedging/proposal.ts';
import { type RateRisk, rateRisk } from '../../src-engine/hedging/rate-risk.ts';
import { applyShock, type Shock } from '../../src-engine/risk/shocks.ts';
import type { LoanRecord } from '../book/loan-record.ts';
import { buildMarkets, type MarketInputs, type Pricing } from '../book/markets.ts';
import { type HedgeRequest, idealContract, marketContract } from './hedge-request.ts';
import { type Contract, toInstrument, type Trade, tradeOf } from './trade.ts';

/** For one unit of notional, held long. */
export interface UnitPrice {
  value: number;
  risk: RateRisk;
  /** The change in value under each shock. */
  changes: number[];
  expired: boolean;
  lacksFixing: boolean;
}

function unitPrice(contract: Contract, { market, settings }: Pricing, shocked: readonly Pricing[] = []): UnitPrice {
  const instrument = toInstrument(contract);
  const price = pricerFor(instrument, market);
  const value = price(market.yieldCurve, settings);
  return {
    value,
    risk: rateRisk(price, market.yieldCurve, settings),
    changes: shocked.map((moved) => price(moved.market.yieldCurve, moved.settings) - value),
    expired: hasExpired(instrument, market.asOf),
    lacksFixing: lacksFixing(instrument, market.asOf),
  };
}

export function priceTrades(input: { inputs: MarketInputs; trades: Trade[]; shocks: Shock[] }): UnitPrice[] {
  const markets = buildMarkets(input.inputs);
  return input.trades.map((trade) => {
    const base = markets(trade.currency);
    const shocked = input.shocks.map((shock) => applyShock(base.market, base.settings, shock, trade.currency));
    return unitPrice(trade, base, shocked);
  });
}

interface ProposalInput {
  inputs: MarketInputs;
  request: HedgeRequest;
  exposures: { currency: string; risk: RateRisk }[];
  /** The loans whose ideal hedge is allowed. */
  idealLoans: LoanRecord[];
}

/** Each currency is hedged with instruments of its own. */
export function proposeTrades({ inputs, request, exposures, idealLoans }: ProposalInput): Trade[] {
  const markets = buildMarkets(inputs);
  const ideal = idealLoans.map((loan) => idealContract(loan, inputs.asOf));
  return exposures.flatMap(({ currency, risk }) => {
    const pricing = markets(currency);
    const contracts = [
      ...request.allowed.flatMap((each) =>
        each.kind === 'ideal' ? [] : marketContract(each, currency, pricing.market),
      ),
      ...ideal.filter((contract) => contract.currency === currency),
    ];
    const units = contracts.map((contract) => unitPrice(contract, pricing).risk);
    const notionals = proposeNotionals(risk, units, request.method, request.sizePenalty);
    return contracts.flatMap((contract, i) => (notionals[i] === 0 ? [] : tradeOf(contract, notionals[i])));
  });
}
