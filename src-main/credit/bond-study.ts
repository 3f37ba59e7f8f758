import { z } from 'zod';
import { BOND_METHODS, type BondMethod, fitBonds } from '../../src-engine/credit/bond-fit.ts';
import { bondFlows } from '../../src-engine/credit/bond.ts';
import type { BondResidual, ErrorSummary } from '../../src-engine/credit/price-fit.ts';
import { requireLossOnDefault } from '../../src-engine/credit/recovery.ts';
import type { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { parseDay, yearsBetween } from '../../src-engine/time/day.ts';
import { addTenor } from '../../src-engine/time/tenor.ts';
import { fromPercent, toPercent } from '../../src-engine/units.ts';
import type { PdCurveRecord } from '../book/credit-curve-record.ts';
import { recoveryPercent } from '../book/fields.ts';
import { buildYieldCurve, type YieldCurveRecord } from '../book/yield-curve-record.ts';
import type { BondFile } from '../files/bonds.ts';
import { type BondRecord, toBond } from './bond-record.ts';
import { type CreditPillar, viewPdPillars } from './curve-view.ts';
import { compareRecoveries } from './recovery-comparison.ts';
import { groupBonds, GROUPINGS } from './rating-groups.ts';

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
  /** Fit only this one. */
  group: z.string().optional(),
  repair: z.boolean().default(false),
});
export type StudyOptions = z.infer<typeof studyOptions>;

/** ISO 4217's code, for a government curve whose currency nobody has named. */
export const NO_CURRENCY = 'XXX';

const ALL_BONDS = 'All bonds';

const METHOD_NAMES: Record<BondMethod, string> = {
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
interface BondCurve {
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

interface FailedFit {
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

function groupsOf({ name, bonds }: BondFile, { by, group }: StudyOptions): [name: string, bonds: BondRecord[]][] {
  const groups = groupBonds(bonds, by);
  if (groups[0]?.[1].length !== bonds.length) groups.unshift([ALL_BONDS, bonds]);
  const chosen = groups.filter(([each]) => each === (group ?? each));
  if (chosen.length > 0) return chosen;
  throw new Refusal(`${name} has no group "${group}". It has: ${groups.map(([each]) => each).join(', ')}.`);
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

/** Against another currency's curve, the gap between the two rates would be read as default risk. */
function discounting({ name, asOf, currency }: BondFile, riskFree: YieldCurveRecord): YieldCurve {
  if (currency !== undefined && ![currency, NO_CURRENCY].includes(riskFree.currency)) {
    throw new Refusal(
      `The bonds of ${name} are in ${currency}, and the risk-free curve is in ${riskFree.currency}. Give a yield curve or government bonds in ${currency}.`,
    );
  }
  return buildYieldCurve(riskFree, asOf).curve;
}

function riskFreeWarnings({ asOf, bonds }: BondFile, riskFree: YieldCurveRecord): string[] {
  const end = Math.max(...riskFree.quotes.map(({ tenor }) => addTenor(parseDay(asOf), tenor)));
  const beyond = bonds.filter(({ maturity }) => parseDay(maturity) > end).length;
  return [
    ...(riskFree.asOf === asOf ? [] : [`The risk-free curve is of ${riskFree.asOf}, and the prices are of ${asOf}.`]),
    ...(beyond === 0
      ? []
      : [`The risk-free curve ends before ${beyond} of the bonds, so its last forward rate is carried on.`]),
  ];
}

const currencyAssumptions = ({ currency }: BondFile, riskFree: YieldCurveRecord): string[] =>
  currency === undefined && riskFree.currency !== NO_CURRENCY
    ? [`The bonds are taken to be in ${riskFree.currency}, as the risk-free curve is.`]
    : [];

/** Fits all the bonds together and then each group, by each method. A fit that fails does not stop the others. */
export function studyBonds(
  file: BondFile,
  riskFree: YieldCurveRecord,
  options: StudyOptions,
  progress?: (done: number, total: number) => void,
) {
  requireLossOnDefault(fromPercent(options.recovery));
  const curve = discounting(file, riskFree);
  const groups = groupsOf(file, options);
  const curves: BondCurve[] = [];
  const failed: FailedFit[] = [];
  for (const [group, bonds] of groups) {
    for (const method of options.methods) {
      progress?.(curves.length + failed.length, groups.length * options.methods.length);
      try {
        curves.push({ group, ...fitGroup(bonds, file.asOf, curve, method, options) });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        failed.push({ group, method, reason: error.message });
      }
    }
  }
  if (curves.length === 0) throw new Refusal(`${file.name}: ${failed[0].reason}`);
  const isRated = (name: string): boolean => name !== ALL_BONDS && options.by !== 'issuer';
  return {
    file: file.name,
    asOf: file.asOf,
    currency: file.currency,
    recovery: options.recovery,
    seed: options.seed,
    riskFree: {
      currency: riskFree.currency === NO_CURRENCY ? undefined : riskFree.currency,
      asOf: riskFree.asOf,
      source: riskFree.source,
    },
    groups: groups.map(([name, bonds]) => ({
      name,
      count: bonds.length,
      /** The ratings that the group stands for. */
      ratings: isRated(name) ? groupBonds(bonds, 'rating').map(([rating]) => rating) : [],
    })),
    curves: curves.map((fitted) => ({ ...fitted, record: recordOf(fitted, file, options.recovery) })),
    failed,
    rejected: file.rejected,
    skipped: file.skipped,
    assumptions: [...file.assumptions, ...currencyAssumptions(file, riskFree)],
    warnings: [...file.warnings, ...riskFreeWarnings(file, riskFree)],
  };
}

export type BondStudy = ReturnType<typeof studyBonds>;
export type StudiedCurve = BondStudy['curves'][number];

/** Short enough to edit by hand, and never rounded up to certain default. */
const rounded = (pd: number): number => (pd < 100 ? Math.min(Number(pd.toFixed(5)), 99.99999) : pd);

/** A fitted curve in the form that a portfolio keeps, named after its group. */
const recordOf = (curve: BondCurve, file: BondFile, recovery: number): PdCurveRecord => ({
  kind: 'pd',
  name: curve.group,
  asOf: file.asOf,
  recovery,
  currency: file.currency,
  source: `${file.name}: ${curve.allBonds.count} bonds, ${METHOD_NAMES[curve.method]}${curve.repaired ? ', repaired' : ''}`,
  pillars: curve.pillars.map(({ tenor, cumulativePd }) => ({ tenor, cumulativePd: rounded(cumulativePd) })),
});

/** One bond's flows per 100 of face, under each method's own fit to the bond's group. */
export function adjustBondFlows(file: BondFile, riskFree: YieldCurveRecord, options: StudyOptions, id: string) {
  const [name, bonds] = groupsOf(file, options).findLast(([, bonds]) => bonds.some((bond) => bond.id === id)) ?? [];
  const bond = bonds?.find((candidate) => candidate.id === id);
  if (!bonds || !bond) throw new Refusal(`There is no bond "${id}" among those fitted from ${file.name}.`);
  const curve = discounting(file, riskFree);
  const fits = options.methods.map((method) => ({ method, ...fitRecords(bonds, file.asOf, curve, method, options) }));
  const asOf = parseDay(file.asOf);
  const flows = bondFlows(toBond(bond), asOf);
  const notes = fits
    .filter(({ faults, repaired }) => faults.length > 0 && !repaired)
    .map(({ method, faults }) => `Under ${METHOD_NAMES[method]}, ${faults.join(', and ')}.`);
  const risks = fits.map(({ risk }) => risk);
  return { id, group: name, notes, ...compareRecoveries(() => flows, 100, asOf, curve, risks) };
}
