import { dayFromParts, formatDay } from '../../../src-engine/time/day.ts';
import type { DateOrder } from '../answers.ts';
import { Question } from '../question.ts';
import { type Cell, quoted } from '../table/row.ts';
import { assume, CellFault, type Column, type ColumnType, missingOrFault, remembering } from './column.ts';
import { inOrder, type Spelling, spellingOf } from './date-spellings.ts';

const ORDER_NAMES: Record<DateOrder, string> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** How far after the as-of year a two-digit year may fall. */
const YEARS_AHEAD = { past: 10, future: 59 };

/** How databases and spreadsheets write a date that is not set. */
const NO_DATE = /^(0+([-/.]0+)*|1900-01-00|0?1\/0?0\/1900|00[/.]01[/.]1900)$/;

export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** The order that a date proves, by being impossible in the others. */
function provenOrder(spelling: Spelling | undefined): DateOrder | undefined {
  if (spelling?.form !== 'unordered') return undefined;
  const [first, second, third] = spelling.numbers;
  if (first > 31) return second <= 12 && third <= 31 ? 'ymd' : undefined;
  if (first > 12) return second <= 12 ? 'dmy' : undefined;
  return second > 12 && second <= 31 ? 'mdy' : undefined;
}

/** Looks at the titles and at the columns that no field uses. */
function ordersAnywhere({ file }: Column): Set<DateOrder> {
  const orders = new Set<DateOrder>();
  for (const { cells } of file.table.rows()) {
    for (const cell of cells) {
      const written = /(?<![\w/-])\d\d?([/-])\d\d?\1(19|20)\d\d(?![\w/-])|^\d\d?\/\d\d?\/\d\d$/.exec(String(cell));
      const order = written && provenOrder(spellingOf(written[0]));
      if (order) orders.add(order);
    }
  }
  return orders;
}

interface OrderEvidence {
  proofs: Map<DateOrder, Cell>;
  doubt?: Cell;
  allDotted: boolean;
}

function settleOrder(column: Column, { proofs, doubt, allDotted }: OrderEvidence): DateOrder {
  const { answers, orders, table, usualOrder } = column.file;
  const only = (found: Iterable<DateOrder>): DateOrder | undefined => {
    const all = [...found];
    return all.length === 1 ? all[0] : undefined;
  };
  const proven = only(proofs.keys());
  const overruled = answers.shared && answers.dateOrder !== 'ymd' && (proven ?? usualOrder);
  if (answers.dateOrder && !overruled) return answers.dateOrder;
  if (proofs.size === 0 && doubt === undefined) return 'dmy';

  let order = proven;
  if (proofs.size === 0 && orders.size <= 1)
    order = only(orders) ?? (allDotted ? 'dmy' : (usualOrder ?? only(ordersAnywhere(column))));
  if (order) {
    assume(column, `Dates in ${quoted(column.heading)} are read ${ORDER_NAMES[order]}.`);
    return order;
  }
  const examples = proofs.size > 1 ? [...proofs.values()].map(quoted).join(' and ') : quoted(doubt ?? '');
  const offered: DateOrder[] = proofs.has('ymd') ? ['dmy', 'mdy', 'ymd'] : ['dmy', 'mdy'];
  throw new Question(table.name, {
    text: `In ${quoted(column.heading)}, ${examples} ${proofs.size > 1 ? 'disagree' : 'can be read in two ways'}. Does the day or the month come first?`,
    answer: 'dateOrder',
    choices: offered.map((value) => ({
      value,
      label: ORDER_NAMES[value].replace(/^./, (first) => first.toUpperCase()),
    })),
  });
}

/** Gives ISO dates. `lean` says where a two-digit year belongs: a start lies in the past, a maturity in the future. */
export const date =
  (lean: keyof typeof YEARS_AHEAD): ColumnType<string> =>
  (column) => {
    const { answers, orders, table } = column.file;
    const lastYear = parseInt(answers.asOf ?? today()) + YEARS_AHEAD[lean];
    const evidence: OrderEvidence = { proofs: new Map(), allDotted: true };
    const note = (text: string): void => assume(column, `In ${quoted(column.heading)}, ${text}.`);

    const see = remembering((cell) => {
      const spelling = spellingOf(cell);
      if (spelling?.form !== 'unordered' || NO_DATE.test(String(cell))) return true;
      const order = provenOrder(spelling);
      if (order) {
        evidence.proofs.set(order, cell);
        orders.add(order);
      } else if (spelling.numbers[0] !== spelling.numbers[1] && spelling.numbers[0] <= 12) evidence.doubt ??= cell;
      evidence.allDotted &&= spelling.dotted;
      return true;
    });

    function read(cell: Cell, order: DateOrder): string | undefined {
      if (NO_DATE.test(String(cell))) return undefined;
      const spelling = spellingOf(cell);
      if (!spelling) return missingOrFault(cell, 'is not a date. Write it as YYYY-MM-DD.');
      if (spelling.form === 'serial') {
        note("plain numbers are read as a spreadsheet's serial dates");
        return formatDay(table.epoch + spelling.serial);
      }
      const parts = spelling.form === 'plain' ? spelling : inOrder(spelling.numbers, order);
      const year = parts.year < 100 ? lastYear - ((lastYear - parts.year) % 100) : parts.year;
      const day = dayFromParts(year, parts.month, parts.date ?? 1);
      if (day === undefined) {
        const reading = spelling.form === 'unordered' ? `, read ${ORDER_NAMES[order]}` : '';
        throw new CellFault(`There is no such date as ${quoted(cell)}${reading}.`);
      }
      if (parts.year < 100) note(`two-digit years are read as ${lastYear - 99} to ${lastYear}`);
      if (parts.date === undefined) note('a month with no day is read as its first day');
      return formatDay(day);
    }

    return {
      see,
      settle() {
        const order = settleOrder(column, evidence);
        return remembering((cell) => read(cell, order));
      },
    };
  };
