import { Refusal } from '../../src-engine/refusal.ts';
import type { LoanRecord } from '../book/loan-record.ts';
import type { RowNote } from '../files/input.ts';
import { NO_AS_OF } from '../files/tape/own-date.ts';
import type { Tape, TapeDefaults, TapeReport, TapeTotals } from '../files/tape/tape.ts';
import { isWarning } from '../files/tape/warnings.ts';
import type { Portfolio } from '../store/portfolios.ts';
import type { Store } from '../store/store.ts';
import type { ImportMode, TapeDifference } from '../store/tapes.ts';
import { saveMapping, type TapeMapping } from './mappings.ts';

/** What saving a tape would do. The lists hold only the first few of each. */
export interface TapePreview {
  asOf: string;
  totals: TapeTotals;
  /** About loans that an analyst would want to look at. */
  warnings: string[];
  assumptions: string[];
  loans: LoanRecord[];
  rejected: { count: number; first: RowNote[] };
  skipped: { count: number; first: RowNote[] };
  difference: TapeDifference;
}

export interface TapeSaving {
  /** An id, or the name of a portfolio to make. */
  portfolio: number | string;
  stagedFile: string;
  mode: ImportMode;
  /** The date of the tape's balances, which becomes the portfolio's. */
  asOf?: string;
  mapping?: TapeMapping;
}

const LOANS_SHOWN = 100;
const NOTES_SHOWN = 500;

/** A tape with no currency is in that of the portfolio's only yield curve. */
export function tapeDefaults(store: Store, portfolio: Portfolio | undefined): TapeDefaults {
  if (!portfolio) return {};
  const [currency, other] = new Set(store.yieldCurves.list(portfolio.id).map((curve) => curve.currency));
  return { asOf: portfolio.asOf, currency: other === undefined ? currency : portfolio.settings.reportingCurrency };
}

export function previewOf(tape: Tape, report: TapeReport, difference: TapeDifference): TapePreview {
  const shortened = (notes: RowNote[]) => ({ count: notes.length, first: notes.slice(0, NOTES_SHOWN) });
  const loans = tape
    .loans()
    .take(LOANS_SHOWN)
    .map(({ loan }) => loan)
    .toArray();
  const warnings = report.assumptions.filter(isWarning);
  // The window shows the date in a field of its own.
  const assumptions = report.assumptions.filter((text) => !isWarning(text) && !text.startsWith(NO_AS_OF));
  return {
    ...report,
    warnings,
    assumptions,
    loans,
    rejected: shortened(report.rejected),
    skipped: shortened(report.skipped),
    difference,
  };
}

/** An empty tape would empty the book. */
export function checkHasLoans(name: string, { totals, rejected, skipped }: TapeReport): void {
  if (totals.count > 0) return;
  const [first] = rejected.length > 0 ? rejected : skipped;
  throw new Refusal(`${name} has no loan that can be used.${first ? ` Row ${first.row}: ${first.reason}` : ''}`);
}

/** The loans, the date and the mapping are saved together or not at all. */
export function saveTape(store: Store, { portfolio, stagedFile, mode, asOf, mapping }: TapeSaving): Portfolio {
  const prepare = (): number => {
    const { id } = typeof portfolio === 'number' ? { id: portfolio } : store.portfolios.create({ name: portfolio });
    if (asOf !== undefined) store.portfolios.update(id, { asOf });
    if (mapping) saveMapping(store, mapping);
    return id;
  };
  return store.portfolios.get(store.tapes.commit(prepare, stagedFile, mode));
}
