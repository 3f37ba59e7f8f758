import { z } from 'zod';
import { BOND_METHODS, type BondMethod, fitBonds } from '../../src-engine/credit/bond-fit.ts';
import { bondFlows } from '../../src-engine/credit/bond.ts';
import type { BondResidual, ErrorSummary } from '../../src-engine/credit/price-fit.ts';
import { requireLossOnDefault } from '../../src-engine/credit/recovery.ts';
import type { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { parseDay, yearsBetween } from '../../src-engine/time/day.ts';
import { fromPercent, toPercent } from '../../src-engine/units.ts';
import type { PdCurveRecord } from '../book/credit-curve-record.ts';
import { recoveryPercent } from '../book/fields.ts';
import type { BondFile } from '../files/bonds.ts';
import { type BondRecord, toBond } from './bond-record.ts';
import { type CreditPillar, viewPdPillars } from './curve-view.ts';
import { compareRecoveries } from './recovery-comparison.ts';
import { groupBonds, type Grouping, GROUPINGS } from './rating-groups.ts';

export const splitOptions = z.object({
  seed: z
    .int('The seed must be a whole number')
    .min(0)
    .max(2 ** 32 - 1)
    .default(1),
  dropOutliers: z.boolean().default(false),
});
export type SplitOptions = z.infer<typeof splitOptions>;

export const studyOptions = splitOptions.extend({
  methods: z
    .array(z.enum(BOND_METHODS))
    .min(1)
    .default([...BOND_METHODS]),
  recovery: recoveryPercent,
  by: z.enum(GROUPINGS).default('rating'),
  repair: z.boolean().default(false),
});
export type StudyOptions = z.infer<typeof studyOptions>;

export const ALL_BONDS = 'All bonds';

export const METHOD_NAMES: Record<BondMethod, string> = {
  'recovery-of-face': 'recovery of face',
  'recovery-of-cash-flow': 'recovery of cash flow',
  'risky-zero-rm': 'recovery of market value',
  'risky-zero-rt': 'recovery of treasury',
};

/** `error` is in percent of the price with accrued interest. */
export type ResidualRecord = BondRecord & BondResidual & { years: number };

export interface FittedBondRecord extends ResidualRecord {
  modelPrice: number;
  risklessDuration: number | null;
  riskyDuration: number | null;
}

/** One group's bonds under one method. Probabilities and errors are in percent. */
export interface BondCurve {
  group: string;
  method: BondMethod;
  alpha: number;
  pillars: CreditPillar[];
  /** What is wrong with the curve as fitted. */
  faults: string[];
  repaired: boolean;
  /** Whether it may value a loan: it has no faults, or was repaired. */
  usable: boolean;
  inSample: ErrorSummary;
  outOfSample: ErrorSummary;
  allBonds: ErrorSummary;
  warnings: string[];
  bonds: FittedBondRecord[];
}

export interface FailedFit {
  group: string;
  method: BondMethod;
  reason: string;
}

export const errorsInPercent = ({
  count,
  median,
  lowerQuartile,
  upperQuartile,
  worst,
}: ErrorSummary): ErrorSummary => ({
  count,
  median: toPercent(median),
  lowerQuartile: toPercent(lowerQuartile),
  upperQuartile: toPercent(upperQuartile),
  worst: toPercent(worst),
});

export const residualOf = (
  bond: BondRecord,
  asOf: string,
  { error, outlier, sample }: BondResidual,
): ResidualRecord => ({
  ...bond,
  years: yearsBetween(parseDay(asOf), parseDay(bond.maturity)),
  error: toPercent(error),
  outlier,
  sample,
});

const fitRecords = (bonds: BondRecord[], asOf: string, curve: YieldCurve, method: BondMethod, options: StudyOptions) =>
  fitBonds(bonds.map(toBond), parseDay(asOf), curve, { ...options, method, recovery: fromPercent(options.recovery) });

function groupsOf({ bonds }: BondFile, by: Grouping): [name: string, bonds: BondRecord[]][] {
  const groups = groupBonds(bonds, by);
  return groups[0]?.[1].length === bonds.length ? groups : [[ALL_BONDS, bonds], ...groups];
}

function fitGroup(bonds: BondRecord[], asOf: string, curve: YieldCurve, method: BondMethod, options: StudyOptions) {
  const fit = fitRecords(bonds, asOf, curve, method, options);
  return {
    method,
    alpha: fit.alpha,
    pillars: viewPdPillars(fit.pillars, fit.risk.recovery, curve, parseDay(asOf)),
    faults: fit.faults,
    repaired: fit.repaired,
    usable: fit.faults.length === 0 || fit.repaired,
    inSample: errorsInPercent(fit.inSample),
    outOfSample: errorsInPercent(fit.outOfSample),
    allBonds: errorsInPercent(fit.allBonds),
    warnings: fit.warnings,
    bonds: fit.bonds.map((fitted, i) => ({
      ...residualOf(bonds[i], asOf, fitted),
      modelPrice: toPercent(fitted.modelPrice),
      risklessDuration: fitted.risklessDuration,
      riskyDuration: fitted.riskyDuration,
    })),
  };
}

/** Fits all the bonds together and then each group, by each method. A fit that fails does not stop the others. */
export function studyBonds(file: BondFile, curve: YieldCurve, options: StudyOptions) {
  requireLossOnDefault(fromPercent(options.recovery));
  const groups = groupsOf(file, options.by);
  const curves: BondCurve[] = [];
  const failed: FailedFit[] = [];
  for (const [group, bonds] of groups) {
    for (const method of options.methods) {
      try {
        curves.push({ group, ...fitGroup(bonds, file.asOf, curve, method, options) });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        failed.push({ group, method, reason: error.message });
      }
    }
  }
  if (curves.length === 0) throw new Refusal(`${file.name}: ${failed[0].reason}`);
  return {
    groups: groups.map(([name, bonds]) => ({
      name,
      count: bonds.length,
      /** The ratings that the group stands for. */
      ratings:
        name === ALL_BONDS || options.by === 'issuer' ? [] : groupBonds(bonds, 'rating').map(([rating]) => rating),
    })),
    curves,
    failed,
  };
}

/** One bond's flows per 100 of face, under each method's own fit to `group`, or else to the bond's own group. */
export function adjustBondFlows(file: BondFile, curve: YieldCurve, options: StudyOptions, id: string, group?: string) {
  const [name, bonds] =
    groupsOf(file, options.by).findLast(
      ([name, bonds]) => (group ?? name) === name && bonds.some((bond) => bond.id === id),
    ) ?? [];
  const bond = bonds?.find((candidate) => candidate.id === id);
  if (!bonds || !bond) throw new Refusal(`${file.name} has no bond "${id}"${group ? ` in the group ${group}` : ''}.`);
  const fits = options.methods.map((method) => ({ method, ...fitRecords(bonds, file.asOf, curve, method, options) }));
  const asOf = parseDay(file.asOf);
  const flows = bondFlows(toBond(bond), asOf);
  const notes = fits
    .filter(({ faults, repaired }) => faults.length > 0 && !repaired)
    .map(({ method, faults }) => `Under ${METHOD_NAMES[method]}, ${faults.join(', and ')}.`);
  const risks = fits.map(({ risk }) => risk);
  return { id, group: name, notes, ...compareRecoveries(() => flows, 100, asOf, curve, risks) };
}

/** A fitted curve in the form that a portfolio keeps, named after its group. */
export const recordOfFit = (curve: BondCurve, file: BondFile, recovery: number): PdCurveRecord => ({
  kind: 'pd',
  name: curve.group,
  asOf: file.asOf,
  recovery,
  currency: file.currency,
  source: `${file.name}: ${curve.allBonds.count} bonds, ${METHOD_NAMES[curve.method]}${curve.repaired ? ', repaired' : ''}`,
  pillars: curve.pillars.map(({ tenor, cumulativePd }) => ({ tenor, cumulativePd })),
});
