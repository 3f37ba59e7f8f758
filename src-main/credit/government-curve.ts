import { fitGovernmentBonds } from '../../src-engine/credit/government-fit.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { parseDay } from '../../src-engine/time/day.ts';
import { toPercent } from '../../src-engine/units.ts';
import { buildYieldCurve, type YieldCurveRecord } from '../book/yield-curve-record.ts';
import type { FileAnswers } from '../files/answers.ts';
import { readBonds } from '../files/bonds.ts';
import { keyOf } from '../files/cells/column.ts';
import type { InputFile } from '../files/input.ts';
import { Question } from '../files/question.ts';
import { toBond } from './bond-record.ts';
import { errorsInPercent, NO_CURRENCY, residualOf, type SplitOptions } from './bond-study.ts';
import type { BondRow } from './coupon-conventions.ts';
import { groupBonds } from './rating-groups.ts';

const EVERY_ISSUER = 'all';

/** Governments differ in credit, and may differ in currency, so a file with several is a question. */
function bondsOfIssuer(name: string, bonds: BondRow[], series: string | undefined): BondRow[] {
  const issuers = groupBonds(bonds, 'issuer');
  // A column of names that differ from bond to bond describes the bonds, not their issuers.
  if (keyOf(series ?? '') === EVERY_ISSUER || issuers.length <= 1 || issuers.length > bonds.length / 2) return bonds;
  const chosen = issuers.find(([issuer]) => keyOf(issuer) === keyOf(series ?? ''));
  if (chosen) return chosen[1];
  throw new Question(name, {
    text: 'The bonds are of several governments. Which is risk-free?',
    answer: 'series',
    choices: [
      ...issuers.map(([issuer, { length }]) => ({ value: issuer, label: `${issuer}, ${length} bonds` })),
      { value: EVERY_ISSUER, label: 'All of them together' },
    ],
  });
}

/** A risk-free curve from a file of government bond prices. It can be saved only once its currency is known. */
export async function fitGovernmentFile(
  input: InputFile,
  answers: FileAnswers,
  options: SplitOptions,
  usualDate?: string,
) {
  const file = await readBonds(input, answers, usualDate, (all) => bondsOfIssuer(input.name, all, answers.series));
  const { asOf, name, bonds, currency } = file;
  const isOfOne = bonds.every(({ issuer }) => issuer !== undefined && issuer === bonds[0].issuer);
  const issuer = isOfOne ? ` of ${bonds[0].issuer}` : '';
  try {
    const fit = fitGovernmentBonds(bonds.map(toBond), parseDay(asOf), options);
    const record: YieldCurveRecord = {
      currency: currency ?? NO_CURRENCY,
      asOf,
      kind: 'zero',
      compounding: 'continuous',
      quotes: fit.zeros.map(({ tenor, zero }) => ({ tenor, quote: Number(toPercent(zero).toFixed(6)) })),
      source: `${name}: ${fit.inSample.count + fit.outOfSample.count} bonds${issuer}`,
    };
    return {
      asOf,
      currency,
      record,
      pillars: buildYieldCurve(record).pillars,
      alpha: fit.spline.alpha,
      inSample: errorsInPercent(fit.inSample),
      outOfSample: errorsInPercent(fit.outOfSample),
      bonds: bonds.map((bond, i) => residualOf(bond, asOf, fit.residuals[i])),
      rejected: file.rejected,
      skipped: file.skipped,
      assumptions: file.assumptions,
      warnings: [...file.warnings, ...fit.warnings],
    };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`) : error;
  }
}

export type GovernmentCurve = Awaited<ReturnType<typeof fitGovernmentFile>>;
