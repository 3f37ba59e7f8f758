import { Refusal } from '../../src-engine/refusal.ts';
import type { CreditAssignment } from '../book/credit-curve-record.ts';
import { creditCurveChooser } from '../book/credit-curves.ts';
import type { Store } from '../store/store.ts';
import { byRating } from './rating-groups.ts';

type Target = Pick<CreditAssignment, 'by' | 'value'>;

const isSameTarget = (one: Target, other: Target): boolean => one.by === other.by && one.value === other.value;

function changeAssignments(
  store: Store,
  portfolioId: number,
  dropped: readonly Target[],
  added: readonly CreditAssignment[],
) {
  store.transaction(() => {
    const { settings } = store.portfolios.get(portfolioId);
    const kept = settings.creditAssignments.filter((old) => !dropped.some((target) => isSameTarget(old, target)));
    store.portfolios.update(portfolioId, { settings: { ...settings, creditAssignments: [...kept, ...added] } });
  });
}

/** Each replaces any assignment to the same borrower, rating or segment. */
export function assignCurves(store: Store, portfolioId: number, assignments: readonly CreditAssignment[]): void {
  const names = new Set(store.creditCurves.list(portfolioId).map(({ name }) => name));
  const unknown = assignments.find(({ curve }) => !names.has(curve));
  if (unknown)
    throw new Refusal(`The portfolio has no credit curve named "${unknown.curve}". Import or save it first.`);
  const latest = assignments.filter((one, i) => assignments.findLastIndex((other) => isSameTarget(one, other)) === i);
  changeAssignments(store, portfolioId, latest, latest);
}

export function unassignCurves(store: Store, portfolioId: number, targets: readonly Target[]): void {
  const { creditAssignments } = store.portfolios.get(portfolioId).settings;
  const unknown = targets.find((target) => !creditAssignments.some((old) => isSameTarget(old, target)));
  if (unknown) throw new Refusal(`No curve is assigned to the ${unknown.by} "${unknown.value}".`);
  changeAssignments(store, portfolioId, targets, []);
}

type StandingRow = [...(string | null)[], hasPd: number, loans: number];

/** Borrowers with no assignment are counted together, or a large book would give a row for each loan. */
function standings(store: Store, portfolioId: number, assignments: readonly CreditAssignment[]) {
  const borrowers = assignments.filter(({ by }) => by === 'borrower').map(({ value }) => value);
  const rows = store.connection.lists<StandingRow>(
    `SELECT record ->> 'credit_curve', iif(borrower IN (SELECT value FROM json_each(?)), borrower, NULL), rating, segment,
       record ->> 'pd' IS NOT NULL, count(*)
     FROM loans WHERE portfolio = ? AND died IS NULL GROUP BY 1, 2, 3, 4, 5`,
    JSON.stringify(borrowers),
    portfolioId,
  );
  return rows.map((row) => {
    const [creditCurve, borrower, rating, segment] = row
      .slice(0, 4)
      .map((cell) => (cell === null ? undefined : String(cell)));
    return { creditCurve, borrower, rating, segment, hasPd: row[4] === 1, loans: Number(row[5]) };
  });
}

const countOf = (groups: readonly { loans: number }[]): number => groups.reduce((sum, { loans }) => sum + loans, 0);

/** Which curve the portfolio's loans take on its as-of date. */
export function creditCoverage(store: Store, portfolioId: number) {
  const { creditCurves, settings } = store.marketInputs(portfolioId);
  const names = new Set(creditCurves.map(({ name }) => name));
  const choose = creditCurveChooser(names, settings.creditAssignments);
  const groups = standings(store, portfolioId, settings.creditAssignments).map((group) => ({
    ...group,
    curve: choose(group),
  }));
  const curves = [...Map.groupBy(groups, ({ curve }) => curve)].flatMap(([name, taking]) =>
    name === undefined ? [] : [{ name, loans: countOf(taking), missing: !names.has(name) }],
  );
  const without = groups.filter(({ curve, hasPd }) => curve === undefined && !hasPd);
  return {
    loans: {
      withCurve: countOf(curves.filter(({ missing }) => !missing)),
      withFlatPd: countOf(groups.filter(({ curve, hasPd }) => curve === undefined && hasPd)),
      /** They name a curve that the portfolio does not have on that date, and cannot be valued. */
      withMissingCurve: countOf(curves.filter(({ missing }) => missing)),
      withNone: countOf(without),
    },
    curves: curves.sort((a, b) => byRating(a.name, b.name)),
    assignments: settings.creditAssignments.map((assignment) => {
      const matching = groups.filter((group) => group[assignment.by] === assignment.value);
      return {
        ...assignment,
        missing: !names.has(assignment.curve),
        matching: countOf(matching),
        taking: countOf(matching.filter(({ curve }) => curve === assignment.curve)),
      };
    }),
    uncovered: without
      .map(({ rating, segment, loans }) => ({ rating, segment, loans }))
      .sort((a, b) => b.loans - a.loans),
  };
}

export type CreditCoverage = ReturnType<typeof creditCoverage>;

const MOST_SUGGESTIONS = 50;

/** The book's borrowers, ratings or segments that hold `search`. */
export function valuesInBook(store: Store, portfolioId: number, by: CreditAssignment['by'], search: string): string[] {
  return store.connection
    .column<string>(
      `SELECT DISTINCT ${by} FROM loans WHERE portfolio = ? AND died IS NULL AND instr(lower(${by}), lower(?)) > 0 LIMIT ?`,
      portfolioId,
      search,
      MOST_SUGGESTIONS,
    )
    .sort(byRating);
}
