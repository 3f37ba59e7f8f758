import type { KeyTenor } from '../../src-engine/curves/key-rates.ts';
import type { BaselSizesUsed } from './basel-sizes.ts';
import type { HedgeTarget } from './hedge-request.ts';
import type { Scenario } from './scenario-list.ts';
import type { BaselSet, ScenarioSettings } from './scenario-settings.ts';
import type { Trade } from './trade.ts';

/** Figures for each currency apart, and for the whole book where they can be added. */
export interface ByCurrency<Table> {
  currencies: Table[];
  /** In the reporting currency, or the book's only one. Absent for several currencies with no exchange rates. */
  total?: Table;
}

export interface BookValues {
  value: number;
  straightValue: number;
  optionValue: number;
}

export interface ScenarioResult extends Scenario, BookValues {
  /** Of the value. Negative is a loss. */
  change: number;
  /** The standard error of `change`, where loans are simulated. */
  changeError?: number;
  /** Of the borrowers' option. Positive is a loss to the lender. */
  optionChange: number;
  /** Some loan of the book could not be valued under it, and is held at its unshocked value. */
  incomplete: boolean;
}

export interface ScenarioTable {
  currency: string;
  base: BookValues;
  scenarios: ScenarioResult[];
  /** The one with the lowest value. */
  worst: ScenarioResult;
}

export interface ScenarioReport extends ByCurrency<ScenarioTable> {
  settings: ScenarioSettings;
  baselSet: BaselSet;
  baselSizes: BaselSizesUsed[];
  /** Sentences to print with the figures: the Basel sizes, the floor and each custom shock. */
  assumptions: string[];
  warnings: string[];
}

/** A position's rate risk, in the units of a loan's. */
export interface HedgeRisk {
  dv01: number;
  keyRateDv01: Record<KeyTenor, number>;
  /** Both are for each unit of the book's value, so that before and after compare. Null if it has none. */
  duration: number | null;
  convexity: number | null;
  /** What convexity adds to the value when rates move 100 bp either way. */
  convexityGain: number;
  vega: number;
}

/** Amounts are in the trade's currency. */
export interface PricedTrade extends Trade {
  /** As "5Y swap" or "1Y × 10Y receiver swaption". */
  description: string;
  /** Pay fixed, Receive fixed, Buy or Sell. */
  action: string;
  /** What entering the trade today costs, which is its value. Negative: it is received. */
  premium: number;
  dv01: number;
  convexityGain: number;
  vega: number;
}

/** Changes in value. `hedged` is the sum of the other two. */
export interface HedgedScenario extends Scenario {
  unhedged: number;
  hedge: number;
  hedged: number;
}

export interface HedgeTable {
  currency: string;
  premium: number;
  /** The lender's position: the book, or where the target is the option, that option sold. */
  before: HedgeRisk;
  hedge: HedgeRisk;
  after: HedgeRisk;
  /** Empty where the scenarios were not asked for. */
  scenarios: HedgedScenario[];
}

export interface HedgeReport extends ByCurrency<HedgeTable> {
  /** Absent for a proposal, or for trades that are not saved. */
  name?: string;
  target: HedgeTarget;
  instruments: PricedTrade[];
  assumptions: string[];
  warnings: string[];
}
