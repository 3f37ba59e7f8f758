import { z } from 'zod';
import {
  type BehaviouralRule,
  MOST_PATHS,
  PATH_COUNTS,
  type PrepaymentRule,
  type PrepaymentSettings,
  RATE_PROCESSES,
  type Speed,
} from '../../src-engine/models/behaviour/settings.ts';
import { fromBp, fromPercent } from '../../src-engine/units.ts';
import { numberBetween } from './fields.ts';

const months = (least: number, most: number) => numberBetween(least, most).int('Must be a whole number of months');

const speedRecord = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('cpr'), cpr: numberBetween(0, 100, '%') }),
  z.object({ kind: z.literal('psa'), psa: numberBetween(0, 5000, '%') }),
  z.object({
    kind: z.literal('vector'),
    points: z
      .array(z.object({ age: months(0, 1200), cpr: numberBetween(0, 100, '%') }))
      .min(1, 'Give at least one age and its CPR')
      .max(1201)
      .refine((points) => points.every(({ age }, i) => i === 0 || age > points[i - 1].age), 'The ages must rise'),
  }),
  z.object({
    kind: z.literal('log-logistic'),
    g: numberBetween(0.00001, 0.5).default(0.008),
    p: numberBetween(0.1, 10).default(1.3),
  }),
]);

export const behaviouralRecord = z
  .object({
    kind: z.literal('behavioural'),
    base: speedRecord.prefault({ kind: 'log-logistic' }),
    /** Four times the base speed at the burnout point. */
    b: numberBetween(0, 6).default(1.386),
    thresholdBp: numberBetween(0, 2000, ' bp').default(50),
    burnoutBp: numberBetween(1, 3000, ' bp').default(400),
    averageMonths: months(1, 24).default(6),
    newLowOnly: z.boolean().default(true),
    refinancingYears: numberBetween(0.25, 30, ' years').default(10),
    refinancingSpreadBp: numberBetween(-500, 5000, ' bp').default(150),
    pastLow: numberBetween(-5, 100, '%').optional(),
    slowdown: numberBetween(0, 10).default(0),
    seasonality: z
      .array(numberBetween(0, 1000, '%'))
      .length(12, 'Give twelve months, from January')
      .optional(),
  })
  .refine(({ thresholdBp, burnoutBp }) => burnoutBp > thresholdBp, {
    path: ['burnoutBp'],
    message: 'The burnout point must be above the threshold',
  });

export const ruleRecord = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('optimal') }),
  ...speedRecord.options,
  behaviouralRecord,
]);

const simulationRecord = z.object({
  process: z.enum(RATE_PROCESSES, `Choose one of ${RATE_PROCESSES.join(', ')}`).default('hull-white'),
  squareRootVol: numberBetween(0, 30, '%').default(5),
  paths: z
    .number('A number is needed')
    .refine(
      (paths) => PATH_COUNTS.some((count) => count === paths),
      `Must be a power of two from ${PATH_COUNTS[0]} to the limit of ${MOST_PATHS}`,
    )
    .default(2048),
  seed: numberBetween(0, 999_999_999).int('Must be a whole number').default(1),
  precisionBp: numberBetween(0.05, 100, ' bp').optional(),
});

export const prepaymentSettings = z.object({
  rule: ruleRecord.default({ kind: 'optimal' }),
  bySegment: z.record(z.string(), ruleRecord).default({}),
  speedScale: numberBetween(0, 1000, '%').default(100),
  simulation: simulationRecord.prefault({}),
});

export type SpeedRecord = z.infer<typeof speedRecord>;
export type BehaviouralRecord = z.infer<typeof behaviouralRecord>;
export type RuleRecord = z.infer<typeof ruleRecord>;
export type PrepaymentRecord = z.infer<typeof prepaymentSettings>;

function toSpeed(record: SpeedRecord): Speed {
  switch (record.kind) {
    case 'cpr':
      return { kind: 'cpr', rate: fromPercent(record.cpr) };
    case 'psa':
      return { kind: 'psa', multiple: fromPercent(record.psa) };
    case 'vector':
      return { kind: 'vector', points: record.points.map(({ age, cpr }) => ({ age, rate: fromPercent(cpr) })) };
    case 'log-logistic':
      return { kind: 'log-logistic', pace: record.g, shape: record.p };
  }
}

export const toBehaviouralRule = (record: BehaviouralRecord): BehaviouralRule => ({
  kind: 'behavioural',
  base: toSpeed(record.base),
  refinancing: {
    sensitivity: record.b,
    threshold: fromBp(record.thresholdBp),
    burnout: fromBp(record.burnoutBp),
    averageMonths: record.averageMonths,
    newLowOnly: record.newLowOnly,
    tenorYears: record.refinancingYears,
    spread: fromBp(record.refinancingSpreadBp),
    pastLow: record.pastLow === undefined ? undefined : fromPercent(record.pastLow),
  },
  slowdown: record.slowdown,
  seasonality: record.seasonality?.map(fromPercent),
});

export function toRule(record: RuleRecord): PrepaymentRule {
  if (record.kind === 'optimal') return record;
  return record.kind === 'behavioural' ? toBehaviouralRule(record) : toSpeed(record);
}

export function toPrepaymentSettings(record: PrepaymentRecord): PrepaymentSettings {
  const { process, squareRootVol, paths, seed, precisionBp } = record.simulation;
  return {
    rule: toRule(record.rule),
    bySegment: Object.fromEntries(Object.entries(record.bySegment).map(([segment, rule]) => [segment, toRule(rule)])),
    speedScale: fromPercent(record.speedScale),
    simulation: {
      process,
      squareRootVolatility: fromPercent(squareRootVol),
      paths,
      seed,
      precision: precisionBp === undefined ? undefined : fromBp(precisionBp),
    },
  };
}
