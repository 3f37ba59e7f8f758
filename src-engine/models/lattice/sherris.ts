import { findRoot } from '../../math/roots.ts';
import { BASIS_POINT } from '../../units.ts';
import { type BinomialInputs, type BinomialLattice, fitBinomial, type NodeTable } from './binomial.ts';

export const STEP_REPAYMENTS = ['bullet', 'annuity', 'linear'] as const;

/** A loan that pays at the end of each of the lattice's steps. */
export interface StepLoan {
  principal: number;
  ratePerStep: number;
  repayment: (typeof STEP_REPAYMENTS)[number];
  /** Entry `t - 1` is q(t): the share of the balance left after payment `t` that is prepaid with it. */
  prepaymentRates?: readonly number[];
}

/** By step, from step 0. A balance is what is left after that step's payment. */
interface StepFlows {
  cashFlows: number[];
  balances: number[];
}

export interface OptionTables extends StepFlows {
  loan: NodeTable;
  exercise: NodeTable;
  option: NodeTable;
}

/** Section 5. Null where the lattice is too short, or has no spread of values, to give the figure. */
export interface OptionStatistics {
  delta: number | null;
  gamma: number | null;
  /** A year. */
  theta: number | null;
  /** For each unit of volatility, from scaling every volatility by 1.01. */
  vega: number | null;
  /** The plain loan's modified duration, in years. */
  loanDuration: number | null;
  durationFromDelta: number | null;
  /** From moving every zero yield by 1 bp. Positive when the option gains as yields fall. */
  duration: number | null;
  convexity: number | null;
}

function stepFlows(loan: StepLoan, steps: number): StepFlows {
  const { principal, ratePerStep, repayment, prepaymentRates = [] } = loan;
  const growth = repayment === 'annuity' ? Math.log1p(ratePerStep) : 0;
  const repaidShare = (t: number): number => {
    if (repayment === 'bullet') return t === steps ? 1 : 0;
    return growth === 0 ? t / steps : Math.expm1(t * growth) / Math.expm1(steps * growth);
  };
  const flows = { cashFlows: [0], balances: [principal] };
  for (let t = 1, remaining = 1; t <= steps; t++) {
    remaining *= 1 - (prepaymentRates[t - 1] ?? 0);
    flows.balances.push(principal * remaining * (1 - repaidShare(t)));
    flows.cashFlows.push(flows.balances[t - 1] * (1 + ratePerStep) - flows.balances[t]);
  }
  return flows;
}

/** Backward induction from nothing at maturity. `settle` turns the value of holding on into the node's value. */
function rollBack(
  { discounts }: BinomialLattice,
  cashFlows: readonly number[],
  settle: (held: number, t: number, i: number) => number,
): NodeTable {
  const table = [new Float64Array(discounts.length + 1)];
  for (let t = discounts.length - 1; t >= 0; t--) {
    const next = table[table.length - 1];
    const cash = cashFlows[t + 1] ?? 0;
    table.push(discounts[t].map((discount, i) => settle(discount * (cash + (next[i] + next[i + 1]) / 2), t, i)));
  }
  return table.reverse();
}

/** Algorithms 2 and 3. */
export function optionTables(lattice: BinomialLattice, stepLoan: StepLoan): OptionTables {
  const flows = stepFlows(stepLoan, lattice.rates.length);
  const loan = rollBack(lattice, flows.cashFlows, (held) => held);
  const exercise = loan.map((values, t) => values.map((value) => Math.max(value - flows.balances[t], 0)));
  const option = rollBack(lattice, [], (held, t, i) => Math.max(held, exercise[t][i]));
  return { ...flows, loan, exercise, option };
}

/** Shiu's check: the prepayable loan valued directly, by capping each node at the balance. */
export const cappedLoanValue = (lattice: BinomialLattice, { cashFlows, balances }: StepFlows): number =>
  rollBack(lattice, cashFlows, (held, t) => Math.min(held, balances[t]))[0][0];

const ratio = (top: number, bottom: number): number | null => (Number.isFinite(top / bottom) ? top / bottom : null);

export function optionStatistics(inputs: BinomialInputs, stepLoan: StepLoan, tables: OptionTables): OptionStatistics {
  const refitted = (change: Partial<BinomialInputs>): number =>
    optionTables(fitBinomial({ ...inputs, medianRates: undefined, ...change }), stepLoan).option[0][0];
  const moved = (shift: number): number => refitted({ zeroYields: inputs.zeroYields.map((rate) => rate + shift) });
  const option = inputs.medianRates ? refitted({}) : tables.option[0][0];
  const meanVolatility = inputs.volatilities.reduce((sum, each) => sum + each) / inputs.volatilities.length;
  const [up, down] = canFall(inputs) ? [moved(BASIS_POINT), moved(-BASIS_POINT)] : [NaN, NaN];
  const local = nodeStatistics(tables, inputs.stepsPerYear);
  const loanDuration = modifiedDuration(tables, inputs.stepsPerYear);
  const stretched = refitted({ volatilities: inputs.volatilities.map((each) => 1.01 * each) });
  return {
    ...local,
    vega: ratio(stretched - option, 0.01 * meanVolatility),
    loanDuration,
    durationFromDelta: ratio((loanDuration ?? NaN) * (local.delta ?? NaN) * tables.loan[0][0], tables.option[0][0]),
    duration: ratio(down - up, 2 * BASIS_POINT * option),
    convexity: ratio(up - 2 * option + down, BASIS_POINT ** 2 * option),
  };
}

/** Whether the lattice can still be fitted with yields 1 bp lower. */
function canFall({ distribution, zeroYields, shift = 0 }: BinomialInputs): boolean {
  const growth = (t: number): number => (t < 0 ? 0 : (t + 1) * Math.log1p((zeroYields[t] - BASIS_POINT) / 2));
  return distribution === 'normal' || zeroYields.every((_, t) => growth(t) - growth(t - 1) > Math.log1p(-shift / 2));
}

/** From the three nodes of step 2, whose middle one has today's level. */
function nodeStatistics({ loan, option }: OptionTables, stepsPerYear: number) {
  if (loan.length < 3) return { delta: null, gamma: null, theta: null };
  const slope = (from: number, to: number): number => (option[2][from] - option[2][to]) / (loan[2][from] - loan[2][to]);
  return {
    delta: ratio(slope(0, 2), 1),
    gamma: ratio(slope(0, 1) - slope(1, 2), (loan[2][0] - loan[2][2]) / 2),
    theta: ((option[2][1] - option[0][0]) * stepsPerYear) / 2,
  };
}

/** Against the loan's own semiannual yield. */
function modifiedDuration({ cashFlows, loan }: OptionTables, stepsPerYear: number): number | null {
  const moment = (rate: number, power: number): number =>
    cashFlows.reduce((sum, cash, t) => sum + cash * t ** power * (1 + rate / 2) ** ((-2 * t) / stepsPerYear), 0);
  const rate = findRoot((trial) => Math.log(moment(trial, 0) / loan[0][0]), -0.25, 5);
  return rate === undefined ? null : ratio(moment(rate, 1) / stepsPerYear, loan[0][0] * (1 + rate / 2));
}
