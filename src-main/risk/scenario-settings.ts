import { z } from 'zod';
import { BASEL_SHAPES } from '../../src-engine/risk/shocks.ts';
import { isTenor, tenorYears } from '../../src-engine/time/tenor.ts';
import { currencyCode, numberBetween, tenor } from '../book/fields.ts';

export const BASEL_SETS = ['2026', '2016'] as const;
export type BaselSet = (typeof BASEL_SETS)[number];

const shiftBp = numberBetween(-2000, 2000, ' bp');
const sizeBp = numberBetween(0, 2000, ' bp');

const baselSizesBp = z.object({ parallel: sizeBp, short: sizeBp, long: sizeBp });
export type BaselSizesBp = z.infer<typeof baselSizesBp>;

const isDistinct = (values: readonly unknown[]): boolean => new Set(values).size === values.length;
const isReserved = (name: string): boolean =>
  /^[+-]\d+(\.\d+)?bp$/.test(name) || BASEL_SHAPES.some((shape) => shape === name);

const customShock = z.object({
  name: z
    .string('A name is needed')
    .trim()
    .min(1, 'A name is needed')
    .max(80, 'Keep the name under 80 characters')
    .refine((name) => !isReserved(name), 'A standard scenario has that name'),
  parallelBp: shiftBp.optional(),
  curve: z
    .array(z.object({ tenor, shiftBp }))
    .refine(
      (points) => isDistinct(points.map(({ tenor }) => (isTenor(tenor) ? tenorYears(tenor) : tenor))),
      'A tenor is given twice',
    )
    .optional(),
  spreadBp: numberBetween(-5000, 5000, ' bp').optional(),
  volBp: numberBetween(-500, 500, ' bp').optional(),
  creditVol: numberBetween(-1, 1).optional(),
  fundingBp: shiftBp.optional(),
});
export type CustomShock = z.infer<typeof customShock>;

/** Which scenarios a portfolio is put through. Every field has a default. */
export const scenarioSettings = z.object({
  baselSet: z.enum(BASEL_SETS).default('2026'),
  /** Sizes that replace the set's, or that it lacks. */
  baselSizesBp: z.record(currencyCode, baselSizesBp).default({}),
  floor: z
    .object({ rate: numberBetween(-10, 10, '%'), riseBpPerYear: numberBetween(0, 100, ' bp').default(0) })
    .optional(),
  ladderBp: z
    .array(shiftBp)
    .max(40, 'A ladder has at most 40 steps')
    .transform((steps) => [...new Set(steps)].filter((step) => step !== 0).sort((a, b) => a - b))
    .default([-300, -200, -100, -50, 50, 100, 200, 300]),
  custom: z
    .array(customShock)
    .max(50, 'A portfolio keeps at most 50 custom shocks')
    .refine((shocks) => isDistinct(shocks.map(({ name }) => name)), 'Two custom shocks have the same name')
    .default([]),
});
export type ScenarioSettings = z.infer<typeof scenarioSettings>;
