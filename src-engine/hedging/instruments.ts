import type { YieldCurve } from '../curves/yield-curve.ts';
import type { LoanTerms } from '../loans/terms.ts';
import type { Market } from '../market.ts';
import { type ModelSettings, shiftedHullWhite } from '../models/settings.ts';
import { type Day, yearsBetween } from '../time/day.ts';
import { bermudanPricer } from './bermudan.ts';
import { type BondOption, bondOptionValue, type CashFlow, presentValue } from './bond-option.ts';
import { BOND_LEG, bondFlows, CAP_LEG, forwardSwap, legPeriods, type Period, SWAP_LEG } from './legs.ts';

export const PLAIN_KINDS = ['swap', 'receiver', 'payer', 'cap', 'floor', 'bond-call', 'bond-put'] as const;
export type PlainKind = (typeof PLAIN_KINDS)[number];

/** One unit of notional, held long. A long `swap` receives fixed; `receiver` and `payer` are European swaptions. */
export interface PlainInstrument {
  kind: PlainKind;
  /** When interest starts to accrue, which is also when a swaption or a bond option expires. */
  start: Day;
  end: Day;
  /** The fixed rate, the strike, or the bond's coupon. */
  rate: number;
  /** A bond option's strike for a face of 1. Par if absent. */
  strikePrice?: number;
  /** The floating rate of the period that is running. If absent, the curve's rate stands in. */
  fixing?: number;
}

/** The right to receive fixed on a swap that amortises like the loan `terms`, whenever that loan may be prepaid. */
export interface BermudanSwaption {
  kind: 'bermudan';
  terms: LoanTerms;
  /** The day on which the notional is one unit. */
  tradeDate: Day;
}

export type Instrument = PlainInstrument | BermudanSwaption;

export type RateMarket = Pick<Market, 'asOf' | 'yieldCurve'>;

/** An instrument's value for one unit of notional, on the as-of date, under any curve and volatility. */
export type Pricer = (curve: YieldCurve, settings: ModelSettings) => number;

const isStrip = (kind: PlainKind): boolean => kind === 'cap' || kind === 'floor';
const isBondOption = (kind: PlainKind): boolean => kind === 'bond-call' || kind === 'bond-put';

function periodsOf({ kind, start, end }: Omit<PlainInstrument, 'rate'>): Period[] {
  if (isBondOption(kind)) return legPeriods(start, end, BOND_LEG);
  return legPeriods(start, end, isStrip(kind) ? CAP_LEG : SWAP_LEG);
}

/** The rate that puts an instrument at the money, for a start on or after the as-of date. */
export const atTheMoneyRate = (instrument: Omit<PlainInstrument, 'rate'>, { asOf, yieldCurve }: RateMarket): number =>
  forwardSwap(periodsOf(instrument), asOf, yieldCurve).rate;

export function hasExpired(instrument: Instrument, asOf: Day): boolean {
  if (instrument.kind === 'bermudan')
    return instrument.terms.maturity !== 'perpetual' && instrument.terms.maturity <= asOf;
  const { kind, start, end } = instrument;
  return kind === 'swap' || isStrip(kind) ? end <= asOf : start < asOf;
}

/** Whether the value rests on a past floating rate that was not given. */
export function lacksFixing(instrument: Instrument, asOf: Day): boolean {
  if (instrument.kind === 'bermudan' || instrument.fixing !== undefined || hasExpired(instrument, asOf)) return false;
  return periodsOf(instrument).some(({ from, to }) => from < asOf && asOf < to);
}

function pastRate({ fixing }: PlainInstrument, { yieldCurve }: RateMarket): number {
  const quarter = 90 / 365;
  return fixing ?? (1 / yieldCurve.discount(quarter) - 1) * 4;
}

/** The floating leg compounds overnight, so it is worth the notional plus what has accrued. */
function swapFlows(swap: PlainInstrument, periods: Period[], market: RateMarket): CashFlow[] {
  const { asOf } = market;
  const { from } = periods[0];
  const accrued = (pastRate(swap, market) * Math.max(asOf - from, 0)) / 360;
  return [
    { years: Math.max(yearsBetween(asOf, from), 0), amount: -1 - accrued },
    ...bondFlows(periods, swap.rate, asOf),
  ];
}

/** Every plain instrument is a set of certain flows and of options on bonds. */
function decompose(instrument: PlainInstrument, market: RateMarket): { flows: CashFlow[]; options: BondOption[] } {
  const { kind, rate } = instrument;
  const { asOf } = market;
  const periods = periodsOf(instrument).filter(({ to }) => to > asOf);
  if (kind === 'swap') return { flows: swapFlows(instrument, periods, market), options: [] };
  const right = kind === 'receiver' || kind === 'floor' || kind === 'bond-call' ? 'call' : 'put';
  const optionOn = (underlying: Period[]): BondOption => ({
    right,
    expiry: yearsBetween(asOf, underlying[0].from),
    strike: isBondOption(kind) ? (instrument.strikePrice ?? 1) : 1,
    flows: bondFlows(underlying, rate, asOf),
  });
  if (!isStrip(kind)) return { flows: [], options: [optionOn(periods)] };
  // A period that starts today is fixed today, like a loan's, so no shock moves its rate.
  const payoff = (period: Period): number => {
    const fixed =
      period.from < asOf
        ? pastRate(instrument, market)
        : (instrument.fixing ?? forwardSwap([period], asOf, market.yieldCurve).rate);
    return Math.max((kind === 'cap' ? 1 : -1) * (fixed - rate), 0) * period.fraction;
  };
  return {
    flows: periods
      .filter(({ from }) => from <= asOf)
      .map((period) => ({ years: yearsBetween(asOf, period.to), amount: payoff(period) })),
    options: periods.filter(({ from }) => from > asOf).map((period) => optionOn([period])),
  };
}

/** What is already fixed is read from `market`, and stays as it is under every bump and shock. */
export function pricerFor(instrument: Instrument, market: RateMarket): Pricer {
  if (hasExpired(instrument, market.asOf)) return () => 0;
  if (instrument.kind === 'bermudan') return bermudanPricer(instrument, market.asOf);
  const { flows, options } = decompose(instrument, market);
  return (curve, settings) =>
    options.reduce(
      (sum, option) => sum + bondOptionValue(option, curve, shiftedHullWhite(settings)),
      presentValue(flows, curve),
    );
}
