import { closedForm } from '../../src-engine/models/papin/closed-form.ts';
import { boundaryCurves, valueCurves } from '../../src-engine/models/papin/figures.ts';
import { valueAt } from '../../src-engine/models/papin/grid.ts';
import { meetsFeller, type RegimeLoan } from '../../src-engine/models/papin/loan.ts';
import { type RegimeSolution, solveRegimeLoan, truncatedOption } from '../../src-engine/models/papin/solve.ts';
import {
  type Condition,
  parIntensities,
  type Verification,
  verify,
} from '../../src-engine/models/papin/verification.ts';
import { fromBp, fromPercent, toBp } from '../../src-engine/units.ts';
import { type CreditInput, figureAt } from './inputs.ts';
import { type Published, publishedCredit } from './published.ts';

/** For a loan of one unit that starts in the first regime. Lists have one entry a regime. */
export interface CreditFigures {
  /** Over the risk-free rate: the par margin and any commercial margin. */
  marginBp: number;
  parMarginBp: number;
  /** The present value of the remaining payments. */
  straightValue: number;
  optionValue: number;
  value: number;
  /** The borrower prepays at or below this intensity. Zero: never. */
  exerciseBoundaryBp: number[];
  /** Above this intensity, prepaying loses. */
  parIntensityBp: number[];
}

export interface CreditResult extends CreditFigures {
  /** The paper's formulas, as a check on the finite differences. */
  closedForm?: { parMarginBp: number; optionValue?: number; exerciseBoundaryBp?: number };
  verification: ({ name: string; condition: string } & Condition)[];
  verified: boolean;
  notices: string[];
  published?: Published;
  curves?: ReturnType<typeof curvesOf>;
}

const CONDITIONS: Record<keyof Verification, string> = {
  dominatesPayoff: '(69) The option is worth at least its payoff',
  smoothPasting: '(70) It meets the payoff with the same slope',
  noGainFromWaiting: '(71) Waiting for another regime does not pay',
  boundsOnBoundaries: 'Each boundary is below the net margin and the par intensity',
};

function toRegimeLoan(input: CreditInput): RegimeLoan {
  return {
    intensity: fromBp(input.intensityBp),
    rate: fromPercent(input.rate),
    regimes: input.liquidityCostsBp.map((cost, regime) => ({
      liquidityCost: fromBp(cost),
      longRunIntensity: fromBp(figureAt(input.longRunIntensityBp, regime)),
      meanReversion: figureAt(input.meanReversion, regime),
      volatility: figureAt(input.volatility, regime),
    })),
    transitionRates: input.transitionRates,
    maturityYears: input.maturityYears,
    commercialMargin: fromBp(input.commercialMarginBp ?? 0),
    penalty: fromPercent(input.penalty ?? 0),
  };
}

export function calculateCredit(input: CreditInput, withCurves = false): CreditResult {
  const loan = toRegimeLoan(input);
  const solution = solveRegimeLoan(loan);
  const today = (values: Float64Array): number => valueAt(solution.grid, values, 0, loan.intensity);
  const straightValue = today(solution.payments);
  const optionValue = Math.max(today(solution.option), today(solution.gain), 0);
  const figures: CreditFigures = {
    marginBp: toBp(solution.parMargin + loan.commercialMargin),
    parMarginBp: toBp(solution.parMargin),
    straightValue,
    optionValue,
    value: straightValue - optionValue,
    exerciseBoundaryBp: solution.boundaries.map(toBp),
    parIntensityBp: parIntensities(solution).map(toBp),
  };
  const exact = closedForm(loan);
  const checks = verify(loan, solution);
  const verification = (Object.keys(CONDITIONS) as (keyof Verification)[]).map((name) => ({
    name,
    condition: CONDITIONS[name],
    ...checks[name],
  }));
  const verified = verification.every(({ holds }) => holds);
  const formulas = exact && {
    parMarginBp: toBp(exact.parMargin),
    optionValue: exact.option?.value,
    exerciseBoundaryBp: exact.option && toBp(exact.option.boundary),
  };
  return {
    ...figures,
    closedForm: formulas,
    verification,
    verified,
    notices: noticesOf(loan, verified, agree(figures, formulas)),
    published: publishedCredit(input, figures, (topBp) => truncatedOption(loan, solution, fromBp(topBp))),
    curves: withCurves ? curvesOf(loan, solution) : undefined,
  };
}

/** Within a tenth of a bp, on the margin and on the option. */
function agree(grid: CreditFigures, formulas: CreditResult['closedForm']): boolean {
  const { parMarginBp = grid.parMarginBp, optionValue = grid.optionValue } = formulas ?? {};
  return Math.abs(parMarginBp - grid.parMarginBp) < 0.1 && toBp(Math.abs(optionValue - grid.optionValue)) < 0.1;
}

function noticesOf({ regimes }: RegimeLoan, verified: boolean, agreed: boolean): string[] {
  const notices: string[] = [];
  if (!regimes.every(meetsFeller))
    notices.push(
      'The parameters break the Feller condition, so the intensity can touch zero. The value allows for that.',
    );
  if (!verified)
    notices.push("A verification condition fails on the grid, so the paper's theorem does not confirm this price.");
  if (!agreed)
    notices.push(
      'The grid and the closed form differ by more than 0.1 bp, as they can where drift swamps volatility. Trust the closed form.',
    );
  return notices;
}

/** The paper's figures, each with one line a regime. A finite loan has its boundary through time in place of the last. */
function curvesOf(loan: RegimeLoan, solution: RegimeSolution) {
  const byBoundary = loan.maturityYears === undefined ? boundaryCurves(loan, solution) : [];
  return {
    byIntensity: valueCurves(solution).map((line) =>
      line.map(({ intensity, ...values }) => ({ intensityBp: toBp(intensity), ...values })),
    ),
    byBoundary: byBoundary.map((line) =>
      line.map(({ boundary, optionValue }) => ({ boundaryBp: toBp(boundary), optionValue })),
    ),
    throughTime: solution.boundaryPath.map(({ years, boundaries }) => ({ years, boundariesBp: boundaries.map(toBp) })),
  };
}
