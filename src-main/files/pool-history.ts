import type { PoolHistory } from '../../src-engine/models/behaviour/fit/observations.ts';
import { Refusal } from '../../src-engine/refusal.ts';
import { type Month, monthOf, parseDay } from '../../src-engine/time/day.ts';
import { fromPercent } from '../../src-engine/units.ts';
import type { FileAnswers } from './answers.ts';
import { CellFault } from './cells/column.ts';
import { amount, date, rate, text } from './cells/types.ts';
import type { InputFile } from './input.ts';
import { type Fields, readRecords, type RecordRow, type RowNotes } from './records.ts';

const MOST_ROWS = 50_000;
const OLDEST_MONTHS = 1200;

const HISTORY_FIELDS = {
  pool: { type: text, names: ['pool id', 'pool name', 'pool number', 'vintage', 'cohort', 'cusip', 'id'] },
  issue_month: {
    type: date('past'),
    required: true,
    names: [
      'issue date',
      'month of issue',
      'issued',
      'issue',
      'origination month',
      'origination date',
      'origination',
      'start',
      'start date',
    ],
  },
  rate: {
    type: rate(),
    required: true,
    names: ['loan rate', 'pool rate', 'note rate', 'fixed rate', 'interest rate', 'wac', 'gross wac', 'coupon'],
  },
  month: {
    type: date('past'),
    required: true,
    names: ['reporting month', 'report date', 'reporting date', 'factor date', 'as of', 'as of date', 'date', 'period'],
  },
  actual_balance: {
    type: amount,
    required: true,
    names: [
      'actual',
      'actual upb',
      'current balance',
      'current upb',
      'outstanding balance',
      'ending balance',
      'outstanding',
      'balance',
      'upb',
    ],
  },
  scheduled_balance: {
    type: amount,
    required: true,
    names: ['scheduled', 'scheduled upb', 'sched balance', 'contractual balance', 'contractual'],
  },
  market_rate: {
    type: rate(),
    required: true,
    names: ['refinancing rate', 'refinance rate', 'refi rate', 'market interest rate', 'mortgage rate', 'market'],
  },
} satisfies Fields;

export interface HistoryFile extends RowNotes {
  name: string;
  pools: PoolHistory[];
  assumptions: string[];
  warnings: string[];
}

type Entry = PoolHistory['months'][number] & { row: number; pool: string; issued: Month; rate: number };

function entryOf(row: RecordRow<typeof HISTORY_FIELDS>): Entry {
  const [issue, month] = [row.need('issue_month'), row.need('month')];
  const age = monthOf(parseDay(month)) - monthOf(parseDay(issue));
  if (age < 0)
    throw new CellFault(`${month.slice(0, 7)} is before the pool was issued, in ${issue.slice(0, 7)}.`, 'month');
  if (age > OLDEST_MONTHS)
    throw new CellFault(`The pool would be more than ${OLDEST_MONTHS / 12} years old.`, 'issue_month');
  const balance = (field: 'actual_balance' | 'scheduled_balance'): number => {
    if (row.need(field) < 0) throw new CellFault('A balance cannot be negative.', field);
    return row.need(field);
  };
  const percent = (field: 'rate' | 'market_rate'): number => {
    const given = row.need(field);
    if (given < -5 || given > 100) throw new CellFault(`A rate of ${given}% is not between -5% and 100%.`, field);
    return fromPercent(given);
  };
  return {
    row: row.number,
    pool: row.get('pool') ?? `${issue.slice(0, 7)} at ${row.need('rate')}%`,
    issued: monthOf(parseDay(issue)),
    rate: percent('rate'),
    month: monthOf(parseDay(month)),
    actual: balance('actual_balance'),
    scheduled: balance('scheduled_balance'),
    marketRate: percent('market_rate'),
  };
}

/** A pool's average rate drifts as loans leave. A larger gap means that two pools share a name, or a slip. */
const WIDEST_RATE_DRIFT = 0.01;

/** A pool has the issue month and rate of its middle row, so that one mistyped row cannot set them. */
function poolOf(name: string, entries: Entry[], file: HistoryFile): PoolHistory {
  const middle = (figures: number[]): number => figures.sort((a, b) => a - b)[figures.length >> 1];
  const [issued, rate] = [middle(entries.map((entry) => entry.issued)), middle(entries.map((entry) => entry.rate))];
  const months: Entry[] = [];
  for (const entry of entries.toSorted((a, b) => a.month - b.month)) {
    const reject = (column: string, reason: string): number => file.rejected.push({ row: entry.row, column, reason });
    const last = months.at(-1);
    if (entry.issued !== issued) reject('issue_month', `The other rows of ${name} have another issue month.`);
    else if (Math.abs(entry.rate - rate) > WIDEST_RATE_DRIFT)
      reject('rate', `The other rows of ${name} have a rate more than a point from this.`);
    else if (entry.month === last?.month) reject('month', `Row ${last.row} gives this month of ${name} already.`);
    else months.push(entry);
  }
  if (months.length === 0) return { name, issued, rate, months };

  const missing = months[months.length - 1].month - months[0].month + 1 - months.length;
  const rises = months.filter(
    ({ actual, scheduled }, i) => i > 0 && actual * months[i - 1].scheduled > 1.001 * scheduled * months[i - 1].actual,
  );
  if (months.some((entry) => entry.rate !== rate))
    file.assumptions.push(`The rate of ${name} varies, and is taken as its median.`);
  if (missing > 0)
    file.warnings.push(
      `${name} lacks ${missing} of its months. Prepayments across a gap are left out, and market rates are interpolated.`,
    );
  if (months[0].month - issued > 1)
    file.assumptions.push(
      `${name} starts ${months[0].month - issued} months after its issue, so lows in rates are counted from then.`,
    );
  if (rises.length > 0)
    file.warnings.push(
      `The actual balance of ${name} rises against the scheduled one, first in row ${rises[0].row}. It is fitted as negative prepayment.`,
    );
  return { name, issued, rate, months };
}

/** One row for each month of each pool, in any order. Without a pool column, an issue month and a rate make a pool. */
export async function readPoolHistory(input: InputFile, answers: FileAnswers): Promise<HistoryFile> {
  const records = await readRecords(input, HISTORY_FIELDS, answers);
  const file: HistoryFile = { name: input.name, pools: [], rejected: [], skipped: [], assumptions: [], warnings: [] };
  const entries: Entry[] = [];
  for (const entry of records.read(file, entryOf)) {
    if (entries.push(entry) > MOST_ROWS)
      throw new Refusal(
        `${input.name} has more than the limit of ${MOST_ROWS.toLocaleString('en')} rows. Add like loans up into pools first.`,
      );
  }
  if (entries.length === 0) {
    const [first] = [...file.rejected, ...file.skipped];
    throw new Refusal(
      `${input.name} has no month that can be used.${first ? ` Row ${first.row}: ${first.reason}` : ''}`,
    );
  }
  file.assumptions.push(...records.assumptions);
  for (const [name, own] of Map.groupBy(entries, ({ pool }) => pool)) {
    const pool = poolOf(name, own, file);
    if (pool.months.length > 0) file.pools.push(pool);
  }
  file.rejected.sort((a, b) => a.row - b.row);
  return file;
}
