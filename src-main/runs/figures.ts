import { KEY_TENORS } from '../../src-engine/curves/key-rates.ts';
import {
  type LoanValuation,
  type Risk,
  RISK_FIELDS,
  type StandardErrors,
  VALUE_FIELDS,
  type Values,
} from '../../src-engine/risk/measures.ts';

/** What one loan or many add up to, in one currency. */
export interface Totals extends Values {
  count: number;
  /** Absent when only values were asked for. `expectedLife` is in years, weighted by balance. */
  risk?: { loan: Risk; option: Risk; expectedLife: number };
  /** Of simulated figures. For many loans it is the sum of theirs, which is an upper bound. */
  standardErrors?: StandardErrors;
}

export type Measures = 'value' | 'all';

const riskNames = (prefix: string): string[] => RISK_FIELDS.map((field) => prefix + field);
const keyRateNames = (prefix: string): string[] => KEY_TENORS.map((tenor) => `${prefix}dv01_${tenor}`);

/** Every figure that adds up across loans. Each is a column of the store's results. */
export const FIGURE_SETS = {
  values: [...VALUE_FIELDS] as string[],
  risk: ['balanceYears', ...riskNames('')],
  keyRates: keyRateNames(''),
  optionRisk: riskNames('option_'),
  optionKeyRates: keyRateNames('option_'),
  errors: ['error_value', ...riskNames('error_'), ...keyRateNames('error_')],
};

/** The order in which figures travel as a flat list. Saved runs hold their totals in it, so a new figure goes last. */
export const FIGURE_NAMES = Object.values(FIGURE_SETS).flat();
export const FIGURE_COUNT = FIGURE_NAMES.length;

/** Those that a valued loan has. */
export function figuresKnown(measures: Measures, isSimulated: boolean): string[] {
  if (measures === 'value') return [...FIGURE_SETS.values, ...(isSimulated ? ['error_value'] : [])];
  return isSimulated ? FIGURE_NAMES : FIGURE_NAMES.slice(0, VALUE_ERROR);
}

const BALANCE_YEARS = FIGURE_NAMES.indexOf('balanceYears');
const LOAN_RISK = BALANCE_YEARS + 1;
const OPTION_RISK = FIGURE_NAMES.indexOf('option_dv01');
export const VALUE_ERROR = FIGURE_NAMES.indexOf('error_value');

function writeRisk(figures: Float64Array, at: number, risk: Partial<Risk>): void {
  for (const field of RISK_FIELDS) figures[at++] = risk[field] ?? 0;
  if (risk.keyRateDv01) figures.set(risk.keyRateDv01, at);
}

/** `figures` must start as zeros. */
export function writeFigures(figures: Float64Array, valuation: LoanValuation): void {
  const { risk, standardErrors } = valuation;
  VALUE_FIELDS.forEach((field, at) => (figures[at] = valuation[field]));
  if (risk) {
    figures[BALANCE_YEARS] = risk.expectedLife * valuation.balance;
    writeRisk(figures, LOAN_RISK, risk.loan);
    writeRisk(figures, OPTION_RISK, risk.option);
  }
  if (standardErrors) {
    figures[VALUE_ERROR] = standardErrors.value;
    writeRisk(figures, VALUE_ERROR + 1, standardErrors);
  }
}

function readRisk(figures: readonly number[], at: number): Risk {
  const risk = {} as Risk;
  for (const field of RISK_FIELDS) risk[field] = figures[at++];
  risk.keyRateDv01 = figures.slice(at, at + KEY_TENORS.length);
  return risk;
}

export function readTotals(count: number, figures: readonly number[], measures: Measures): Totals {
  const totals = { count } as Totals;
  VALUE_FIELDS.forEach((field, at) => (totals[field] = figures[at]));
  if (measures === 'all') {
    const expectedLife = totals.balance === 0 ? 0 : figures[BALANCE_YEARS] / totals.balance;
    totals.risk = { loan: readRisk(figures, LOAN_RISK), option: readRisk(figures, OPTION_RISK), expectedLife };
  }
  const value = figures[VALUE_ERROR];
  if (value > 0) totals.standardErrors = totals.risk ? { value, ...readRisk(figures, VALUE_ERROR + 1) } : { value };
  return totals;
}

export const noFigures = (): number[] => new Array<number>(FIGURE_COUNT).fill(0);

/** A sum that cancels to within rounding is zero, so that a loan taken out of a total leaves nothing behind. */
export function addExactly(total: number, amount: number): number {
  const sum = total + amount;
  return Math.abs(sum) < 1e-12 * Math.abs(amount) ? 0 : sum;
}

/** Adds into `total`, which grows where it is the shorter. */
export function addFigures(total: number[], figures: ArrayLike<number>, weight = 1): void {
  for (let at = 0; at < figures.length; at++) total[at] = addExactly(total[at] ?? 0, weight * figures[at]);
}
