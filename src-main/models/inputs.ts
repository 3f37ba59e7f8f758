import { z } from 'zod';
import { DISTRIBUTIONS } from '../../src-engine/models/lattice/binomial.ts';
import { STEP_REPAYMENTS } from '../../src-engine/models/lattice/sherris.ts';
import { VOLATILITY_KINDS } from '../../src-engine/models/lattice/volatility.ts';
import { numberBetween } from '../book/fields.ts';
import { transitionRateFaults } from '../book/transition-rates.ts';

/** The calculators' inputs, as files and forms hold them: percent, unless the name ends in bp. */

export const LIMITS = {
  latticeSteps: 2000,
  exportedSteps: 480,
  shownSteps: 120,
  treeDates: 16,
  shownDates: 8,
  regimes: 24,
};

/** The length is checked first, so that a huge list is refused without being read. */
const listOf = <Item extends z.ZodType>(item: Item, most: number, tooLong: string) =>
  z
    .array(z.unknown(), 'A list is needed')
    .min(1, 'The list is empty')
    .max(most, tooLong)
    .pipe(z.array(item) as z.ZodType<z.output<Item>[], unknown[]>);

const oneOrMany = (figure: z.ZodNumber) => z.union([figure, z.array(figure)], 'Give a number, or a list of numbers');
const positive = z.number('A number is needed').positive('Must be above zero');

type Fault = (path: (string | number)[], message: string) => void;

const withFaults =
  <Input>(check: (input: Input, fault: Fault) => void) =>
  (input: Input, context: z.RefinementCtx): void =>
    check(input, (path, message) => context.addIssue({ code: 'custom', path, message }));

/** One figure for all, or a figure for each. */
export const figureAt = (figures: number | readonly number[], index: number): number =>
  typeof figures === 'number' ? figures : figures[index];

const stepRate = numberBetween(-50, 500, '%');

export const latticeInput = z
  .object({
    stepsPerYear: positive.min(0.1, 'Must be at least 0.1').max(10_000, 'Must be at most 10000'),
    distribution: z.enum(DISTRIBUTIONS),
    zeroYields: listOf(
      stepRate,
      LIMITS.latticeSteps,
      `The lattice is too large: the limit is ${LIMITS.latticeSteps} steps`,
    ),
    /** Percent of the rate if lognormal, and bp if normal. */
    volatilities: oneOrMany(numberBetween(0, 2000)),
    principal: positive.max(1e15, 'The amount is too large'),
    ratePerStep: stepRate,
    repayment: z.enum(STEP_REPAYMENTS),
    shift: numberBetween(0, 20, '%').optional(),
    closedForm: z.boolean().optional(),
    medianRates: z.array(stepRate).optional(),
    prepaymentRates: oneOrMany(numberBetween(0, 100, '%')).optional(),
  })
  .superRefine(
    withFaults((input, fault) => {
      const steps = input.zeroYields.length;
      for (const field of ['volatilities', 'medianRates', 'prepaymentRates'] as const) {
        const list = input[field];
        if (Array.isArray(list) && list.length !== steps)
          fault([field], `There are ${steps} zero yields, so ${steps} figures are needed here, not ${list.length}`);
      }
      if (input.closedForm && input.distribution !== 'normal')
        fault(['closedForm'], 'The closed-form fit is for the normal lattice only');
      if (input.closedForm && input.medianRates) fault(['medianRates'], 'Give median rates or a fit, not both');
    }),
  );
export type LatticeInput = z.infer<typeof latticeInput>;

const treeOf = (figure: z.ZodNumber) =>
  listOf(
    z.array(figure, 'A list is needed'),
    LIMITS.treeDates,
    `The tree is too large: it doubles at each date, and the limit is ${LIMITS.treeDates} dates`,
  );

export const reservesInput = z
  .object({ shortRates: treeOf(stepRate), defaultProbabilities: treeOf(numberBetween(0, 100, '%')) })
  .superRefine(
    withFaults((input, fault) => {
      const dates = input.shortRates.length;
      if (input.defaultProbabilities.length !== dates)
        fault(['defaultProbabilities'], `The short rates have ${dates} dates, so ${dates} lists are needed here`);
      for (const field of ['shortRates', 'defaultProbabilities'] as const) {
        const date = input[field].findIndex((nodes, t) => nodes.length !== 2 ** t);
        if (date >= 0) fault([field, date], `Date ${date} needs ${2 ** date} nodes, not ${input[field][date].length}`);
      }
    }),
  );
export type ReservesInput = z.infer<typeof reservesInput>;

const intensityBp = numberBetween(0, 50_000, ' bp');

export const creditInput = z
  .object({
    intensityBp,
    longRunIntensityBp: oneOrMany(intensityBp),
    meanReversion: oneOrMany(numberBetween(0.001, 50)),
    volatility: oneOrMany(numberBetween(0, 2)),
    rate: numberBetween(-20, 100, '%'),
    liquidityCostsBp: listOf(
      numberBetween(-2000, 10_000, ' bp'),
      LIMITS.regimes,
      `The limit is ${LIMITS.regimes} regimes`,
    ).default([0]),
    transitionRates: z.array(z.array(numberBetween(-1000, 1000))).default([[0]]),
    maturityYears: numberBetween(0.01, 200, ' years').optional(),
    commercialMarginBp: numberBetween(-2000, 10_000, ' bp').optional(),
    penalty: numberBetween(0, 100, '%').optional(),
  })
  .superRefine(
    withFaults((input, fault) => {
      const regimes = input.liquidityCostsBp.length;
      for (const message of transitionRateFaults(input.transitionRates, regimes)) fault(['transitionRates'], message);
      for (const field of ['longRunIntensityBp', 'meanReversion', 'volatility'] as const) {
        const list = input[field];
        if (Array.isArray(list) && list.length !== regimes)
          fault([field], `Give one number, or one for each of the ${regimes} regimes`);
      }
    }),
  );
export type CreditInput = z.infer<typeof creditInput>;

export const volatilityInput = z.object({
  volatility: numberBetween(0, 1e15),
  kind: z.enum(VOLATILITY_KINDS),
  price: positive,
  yield: positive,
  duration: positive,
});
export type VolatilityInput = z.infer<typeof volatilityInput>;
