import { type BinomialInputs, fitBinomial, type NodeTable } from '../../src-engine/models/lattice/binomial.ts';
import {
  cappedLoanValue,
  optionStatistics,
  type OptionStatistics,
  optionTables,
  type StepLoan,
} from '../../src-engine/models/lattice/sherris.ts';
import { convertVolatility, type VolatilityKind } from '../../src-engine/models/lattice/volatility.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { BASIS_POINT, fromPercent, toPercent } from '../../src-engine/units.ts';
import { figureAt, type LatticeInput, type VolatilityInput } from './inputs.ts';
import { type Published, publishedLattice } from './published.ts';

/** `vega` is for one more unit of the volatility as it was given: a point if lognormal, a bp if normal. */
export interface LatticeFigures extends OptionStatistics {
  /** The contractual payments. */
  straightValue: number;
  /** With prepayment at the given rates. The option is then on the balance that is left. */
  valueAtGivenRates?: number;
  optionValue: number;
  value: number;
  /** The same value by Shiu's recursion, as a check. */
  cappedLoanValue: number;
  /** From step 0. The lists after this one run to maturity, one step further. */
  medianRates: number[];
  zeroPrices: number[];
  cashFlows: number[];
  balances: number[];
}

export type LatticeTableName = 'rates' | 'discounts' | 'statePrices' | 'loan' | 'exercise' | 'option';

/** By step, and then from the highest rate down. */
export type LatticeTables = Record<LatticeTableName, number[][]> & { prepay: boolean[][] };

export interface LatticeResult extends LatticeFigures {
  published?: Published;
  tables?: LatticeTables;
}

const volatilityUnit = ({ distribution }: LatticeInput): number => (distribution === 'normal' ? BASIS_POINT : 0.01);

function toEngine(input: LatticeInput): { inputs: BinomialInputs; loan: StepLoan } {
  const { zeroYields, prepaymentRates = 0 } = input;
  return {
    inputs: {
      stepsPerYear: input.stepsPerYear,
      distribution: input.distribution,
      zeroYields: zeroYields.map(fromPercent),
      volatilities: zeroYields.map((_, step) => figureAt(input.volatilities, step) * volatilityUnit(input)),
      shift: fromPercent(input.shift ?? 0),
      closedForm: input.closedForm,
      medianRates: input.medianRates?.map(fromPercent),
    },
    loan: {
      principal: input.principal,
      ratePerStep: fromPercent(input.ratePerStep),
      repayment: input.repayment,
      prepaymentRates: zeroYields.map((_, step) => fromPercent(figureAt(prepaymentRates, step))),
    },
  };
}

/** The node tables come too if the lattice has no more than `tabledSteps`. */
export function calculateLattice(input: LatticeInput, tabledSteps = 0): LatticeResult {
  const { inputs, loan } = toEngine(input);
  const lattice = fitBinomial(inputs);
  const tables = optionTables(lattice, loan);
  const prepaysAtGivenRates = input.prepaymentRates !== undefined;
  const contractual = prepaysAtGivenRates ? optionTables(lattice, { ...loan, prepaymentRates: [] }) : tables;
  const statistics = optionStatistics(inputs, loan, tables);
  const figures: LatticeFigures = {
    straightValue: contractual.loan[0][0],
    valueAtGivenRates: prepaysAtGivenRates ? tables.loan[0][0] : undefined,
    optionValue: tables.option[0][0],
    value: tables.loan[0][0] - tables.option[0][0],
    cappedLoanValue: cappedLoanValue(lattice, tables),
    ...statistics,
    vega: statistics.vega === null ? null : statistics.vega * volatilityUnit(input),
    medianRates: lattice.medianRates.map(toPercent),
    zeroPrices: lattice.zeroPrices,
    cashFlows: tables.cashFlows,
    balances: tables.balances,
  };
  if (!Number.isFinite(figures.value)) {
    throw new Refusal('The loan has no finite value on this lattice. Check its rate for a step, and the volatilities.');
  }
  const optionAt = (medianRates: number[]): number =>
    optionTables(fitBinomial(toEngine({ ...input, medianRates }).inputs), loan).option[0][0];
  const published = publishedLattice(input, figures, optionAt);
  if (input.zeroYields.length > tabledSteps) return { ...figures, published };

  const listed = (table: NodeTable): number[][] => table.map((nodes) => [...nodes]);
  const exercise = listed(tables.exercise);
  return {
    ...figures,
    published,
    tables: {
      rates: listed(lattice.rates).map((nodes) => nodes.map(toPercent)),
      discounts: listed(lattice.discounts),
      statePrices: listed(lattice.statePrices),
      loan: listed(tables.loan),
      exercise,
      option: listed(tables.option),
      prepay: exercise.map((gains, t) => gains.map((gain, i) => gain > 0 && gain >= tables.option[t][i])),
    },
  };
}

/** Percent of the price, units of price, percent of the yield, and bp of yield. */
const VOLATILITY_UNITS: Record<VolatilityKind, number> = {
  price: 0.01,
  'absolute-price': 1,
  yield: 0.01,
  'absolute-yield': BASIS_POINT,
};

export function calculateVolatility(input: VolatilityInput) {
  const security = { price: input.price, yieldToMaturity: fromPercent(input.yield), modifiedDuration: input.duration };
  const forms = convertVolatility(input.volatility * VOLATILITY_UNITS[input.kind], input.kind, security);
  const inUnits = (kind: VolatilityKind): number => forms[kind] / VOLATILITY_UNITS[kind];
  return {
    priceVolatility: inUnits('price'),
    absolutePriceVolatility: inUnits('absolute-price'),
    yieldVolatility: inUnits('yield'),
    absoluteYieldVolatilityBp: inUnits('absolute-yield'),
  };
}
