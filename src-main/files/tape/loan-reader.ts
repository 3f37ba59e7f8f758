import { z } from 'zod';
import { buildSchedule, LONGEST_TERM_YEARS } from '../../../src-engine/loans/schedule.ts';
import { Refusal } from '../../../src-engine/refusal.ts';
import { addMonths, formatDay, parseDay } from '../../../src-engine/time/day.ts';
import { type LoanRecord, loanRecord, toTerms } from '../../book/loan-record.ts';
import { CellFault } from '../cells/column.ts';
import { textOf } from '../cells/types.ts';
import type { RowNote } from '../input.ts';
import type { RecordRow, Records } from '../records.ts';
import { cellAt, quoted } from '../table/row.ts';
import { INDIRECT_FIELDS, TAPE_DEFAULTS, TAPE_FIELDS, type TapeField, type TapeFields } from './fields.ts';

type TapeRow = RecordRow<TapeFields>;
type Draft = Partial<Record<TapeField, unknown>>;

/** Less than this rounds to nothing in any currency: it is what floating-point sums leave of a repaid loan. */
const DUST = 0.005;
const READ_APART: readonly TapeField[] = ['id', 'balance', 'maturity', 'rate', ...INDIRECT_FIELDS];

/** The value of a cell, or nothing where it is bad. Its fault is raised later, unless the row is skipped first. */
function leniently<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof CellFault) return undefined;
    throw error;
  }
}

/** Turns the rows of one pass over a tape into loans, and counts the defaults that they needed. */
export class LoanReader {
  /** How many loans took each assumption. */
  readonly defaults = new Map<string, number>();
  private readonly schema = z.compile(loanRecord);
  private readonly rowOfId = new Map<string, number>();
  private readonly optional: TapeField[];
  /** Drafts that all have the same keys are much quicker to fill and check. */
  private readonly blank: Draft;
  private readonly fallbacks: { field: TapeField; value: string; assumption: string }[];
  private readonly others: { heading: string; column: number }[];
  private readonly records: Records<TapeFields>;
  private readonly asOf: string;
  private readonly lastMaturity: string;
  private readonly skipped: RowNote[];
  private balanceSoFar = 0;

  constructor(records: Records<TapeFields>, asOf: string, currency: string, skipped: RowNote[]) {
    this.records = records;
    this.asOf = asOf;
    this.lastMaturity = formatDay(addMonths(parseDay(asOf), 12 * LONGEST_TERM_YEARS));
    this.skipped = skipped;
    this.optional = (Object.keys(TAPE_FIELDS) as TapeField[]).filter(
      (field) => records.has(field) && !READ_APART.includes(field),
    );
    const fields = ['id', 'balance', 'rate', 'maturity', 'currency', ...Object.keys(TAPE_DEFAULTS), ...this.optional];
    this.blank = Object.fromEntries(fields.map((field) => [field, undefined]));
    this.fallbacks = Object.entries({ currency, ...TAPE_DEFAULTS }).map(([field, value]) => ({
      field: field as TapeField,
      value,
      assumption: `No ${field} is given: ${value} is assumed`,
    }));
    const used = new Set(records.columns.values());
    this.others = records.header.headings.flatMap((heading, column) => (used.has(column) ? [] : [{ heading, column }]));
  }

  /** Gives nothing for a row that is skipped, and throws a CellFault for one that is rejected. */
  read(row: TapeRow): LoanRecord | undefined {
    const stated = leniently(() => row.get('balance'));
    const due = leniently(() => this.maturityOf(row));
    const skip = this.reasonToSkip(row, stated, due);
    this.balanceSoFar += stated ?? 0;
    if (skip) return void this.skipped.push({ row: row.number, ...skip });

    const scheduled = stated === undefined && row.get('balance') === undefined && this.records.has('original_balance');
    const id = row.get('id');
    const draft = { ...this.blank };
    draft.id = id ?? String(row.number);
    draft.balance = stated ?? row.need(scheduled ? 'original_balance' : 'balance');
    draft.rate = row.need('rate');
    draft.maturity = due ?? this.maturityOf(row);
    for (const field of this.optional) {
      const value = row.get(field);
      if (value !== undefined) draft[field] = value;
    }
    const assumed = this.fillDefaults(draft);
    if (id === undefined) assumed.push('No id is given: the row number stands in');
    const loan = this.checked(draft);
    if (scheduled) {
      loan.balance = this.scheduledBalance(loan);
      assumed.push(
        'No balance is given: the original balance is run down by its schedule, with no prepayment or arrears',
      );
    }

    const first = this.rowOfId.get(loan.id);
    if (first !== undefined) throw new CellFault(`Row ${first} has the id ${quoted(loan.id)} already.`, 'id');
    this.rowOfId.set(loan.id, row.number);
    for (const assumption of assumed) this.defaults.set(assumption, (this.defaults.get(assumption) ?? 0) + 1);
    for (const { heading, column } of this.others) {
      const cell = cellAt(row, column);
      if (cell !== '') (loan.other ??= {})[heading] = textOf(cell);
    }
    return loan;
  }

  /** Of a row that was skipped: whether it has matured, and still has a balance. */
  isOverdue(row: TapeRow): boolean {
    return this.skipped.at(-1)?.column === 'maturity' && (leniently(() => row.get('balance')) ?? 0) >= DUST;
  }

  private maturityOf(row: TapeRow): string {
    const stated = row.get('maturity');
    if (stated !== undefined) return stated;
    const months = row.get('term_months');
    if (months === undefined) {
      const remaining = row.get('remaining_months');
      return remaining === undefined ? row.need('maturity') : formatDay(addMonths(parseDay(this.asOf), remaining));
    }
    const start = row.need('start');
    if (start > this.lastMaturity) throw new CellFault(`The start, ${start}, is too far ahead.`, 'start');
    return formatDay(addMonths(parseDay(start), months));
  }

  private reasonToSkip(row: TapeRow, balance?: number, maturity?: string): Omit<RowNote, 'row'> | undefined {
    if (maturity !== undefined && maturity <= this.asOf)
      return { column: 'maturity', reason: `Matured on ${maturity}.` };
    if (balance === undefined) return undefined;
    if (Math.abs(balance) < DUST) return { column: 'balance', reason: 'The balance is zero.' };
    const id = row.get('id');
    const addsUp = Math.abs(balance - this.balanceSoFar) < 1;
    const isTotal =
      id === undefined
        ? maturity === undefined && addsUp
        : (addsUp && /\btotals?\b/i.test(id)) || (id.length < 13 && /^(grand |sub-? ?)?totals?:?$/i.test(id));
    return isTotal ? { column: '', reason: 'A total row.' } : undefined;
  }

  private fillDefaults(draft: Draft): string[] {
    const assumed: string[] = [];
    if (draft.repayment === undefined && (draft.maturity === 'perpetual' || draft.instalments)) {
      draft.repayment = draft.instalments ? 'custom' : 'bullet';
      assumed.push(
        `No repayment is given: ${draft.instalments ? 'instalments mean custom' : 'perpetual means bullet'}`,
      );
    }
    if (draft.rate_type === undefined && draft.margin_bp)
      assumed.push('A margin is given but no rate_type: the margin is not used unless rate_type is set to floating');
    for (const { field, value, assumption } of this.fallbacks) {
      if (draft[field] !== undefined) continue;
      draft[field] = value;
      assumed.push(assumption);
    }
    if (draft.start === undefined) assumed.push('No start is given: regular periods are counted back from maturity');
    return assumed;
  }

  private checked(draft: Draft): LoanRecord {
    const { data: loan, error } = this.schema.safeParse(draft);
    if (error) {
      const [{ path, message }] = error.issues;
      const value = draft[path[0] as TapeField];
      const shown = typeof value === 'number' || typeof value === 'string' ? `: it is ${quoted(value)}` : '';
      throw new CellFault(`${message}${shown}.`, String(path[0]));
    }
    if (loan.maturity !== 'perpetual' && loan.maturity > this.lastMaturity)
      throw new CellFault(
        `${loan.maturity} is beyond the limit of ${LONGEST_TERM_YEARS} years. Is it perpetual?`,
        'maturity',
      );
    return loan;
  }

  /** What is left on the as-of date of a loan whose `balance` is still the amount first lent. */
  private scheduledBalance(loan: LoanRecord): number {
    if (loan.start === undefined) throw new CellFault('An original balance needs the start date.', 'start');
    try {
      const { dates, balances } = buildSchedule(toTerms(loan), parseDay(loan.start));
      const asOf = parseDay(this.asOf);
      return Math.round(100 * loan.balance * (balances[dates.findIndex((date) => date > asOf)] ?? 1)) / 100;
    } catch (error) {
      throw error instanceof Refusal ? new CellFault(error.message, 'original_balance') : error;
    }
  }
}
