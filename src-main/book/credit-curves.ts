import { bootstrapCds, type CdsQuotes } from '../../src-engine/credit/cds-bootstrap.ts';
import { type CreditCurve, curveFromOneYearPd } from '../../src-engine/credit/credit-curve.ts';
import { curveFromPillars, type PdPillar } from '../../src-engine/credit/pd-curve.ts';
import type { YieldCurve } from '../../src-engine/curves/yield-curve.ts';
import type { LoanTerms } from '../../src-engine/loans/terms.ts';
import type { Market } from '../../src-engine/market.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import type { Day } from '../../src-engine/time/day.ts';
import { fromBp, fromPercent } from '../../src-engine/units.ts';
import type { CdsCurveRecord, CreditAssignment, CreditCurveRecord, PdCurveRecord } from './credit-curve-record.ts';

const FLAT_PD_RECOVERY = 0.4;

export const toCdsQuotes = (record: CdsCurveRecord): CdsQuotes => ({
  ...record,
  recovery: fromPercent(record.recovery),
  quotes: record.quotes.map(({ tenor, spreadBp, upfront }) => ({
    tenor,
    spread: fromBp(spreadBp),
    upfront: upfront === undefined ? undefined : fromPercent(upfront),
  })),
});

export const toPdPillars = (record: Pick<PdCurveRecord, 'pillars'>): PdPillar[] =>
  record.pillars.map(({ tenor, cumulativePd }) => ({ tenor, cumulativePd: fromPercent(cumulativePd) }));

/** The quotes are read as of `asOf`, whatever the record's own date. A refusal names the curve. */
export function buildCreditCurve(record: CreditCurveRecord, yieldCurve: YieldCurve, asOf: Day): CreditCurve {
  try {
    return record.kind === 'cds'
      ? bootstrapCds(asOf, yieldCurve, toCdsQuotes(record)).curve
      : curveFromPillars(record.name, fromPercent(record.recovery), asOf, toPdPillars(record));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(`The credit curve "${record.name}" is rejected. ${error.message}`);
  }
}

type CreditStanding = Pick<LoanTerms, 'creditCurve' | 'borrower' | 'rating' | 'segment'>;

/**
 * Which curve a loan takes: the one it names, its borrower's, its rating's, the one named as its rating, or its
 * segment's. A name that the loan or an assignment gives is returned even if there is no such curve.
 */
export function creditCurveChooser(
  curveNames: Iterable<string>,
  assignments: readonly CreditAssignment[],
): (loan: CreditStanding) => string | undefined {
  const names = new Set(curveNames);
  const assigned = (by: CreditAssignment['by']) =>
    new Map<string | undefined, string>(
      assignments.filter((assignment) => assignment.by === by).map(({ value, curve }) => [value, curve]),
    );
  const [byBorrower, byRating, bySegment] = [assigned('borrower'), assigned('rating'), assigned('segment')];
  return ({ creditCurve, borrower, rating, segment }) =>
    (creditCurve === '' ? undefined : creditCurve) ??
    byBorrower.get(borrower) ??
    byRating.get(rating) ??
    (rating !== undefined && names.has(rating) ? rating : bySegment.get(segment));
}

/** Builds each curve when a loan first needs it. Of two records with one name, the later counts. */
export function creditCurveFinder(
  records: readonly CreditCurveRecord[],
  assignments: readonly CreditAssignment[],
  yieldCurve: YieldCurve,
  asOf: Day,
): Market['creditCurveOf'] {
  const byName = new Map(records.map((record) => [record.name, record]));
  const choose = creditCurveChooser(byName.keys(), assignments);
  const built = new Map<string, CreditCurve | Refusal>();
  const flat = new Map<string, CreditCurve>();

  function build(name: string): CreditCurve | Refusal {
    const record = byName.get(name);
    if (!record) return new Refusal(`There is no credit curve named "${name}". Import it, or choose another.`);
    try {
      return buildCreditCurve(record, yieldCurve, asOf);
    } catch (error) {
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  function flatCurve(pd: number, recovery: number): CreditCurve {
    const key = `${pd} ${recovery}`;
    const curve = flat.get(key) ?? curveFromOneYearPd(pd, recovery);
    flat.set(key, curve);
    return curve;
  }

  return (terms) => {
    const name = choose(terms);
    if (name === undefined) {
      return terms.pd === undefined ? undefined : flatCurve(terms.pd, terms.recovery ?? FLAT_PD_RECOVERY);
    }
    const curve = built.get(name) ?? build(name);
    built.set(name, curve);
    if (curve instanceof Refusal) throw curve;
    return curve;
  };
}
