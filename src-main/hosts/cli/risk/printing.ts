import type { ByCurrency } from '../../../risk/results.ts';
import type { BookNotes } from '../book-notes.ts';
import type { Book } from '../book-options.ts';
import { print, warn } from '../output.ts';

export const SAMPLE_FILES =
  '--loans examples/sample-loans.csv --curve examples/sample-curve.csv --cds examples/sample-cds.csv';

export function printHeading({ portfolio, run }: Book): void {
  print(`${portfolio.name}${portfolio.madeUp ? ' (made-up data)' : ''}, as of ${run.asOf}`);
}

/** Each currency's table, and then the total where it is not simply the only currency's. */
export function titledTables<Table extends { currency: string }>({
  currencies,
  total,
}: ByCurrency<Table>): [string, Table][] {
  const apart = currencies.map((table): [string, Table] => [`in ${table.currency}`, table]);
  if (!total || currencies.every(({ currency }) => currency === total.currency)) return apart;
  return [...apart, [`all currencies, in ${total.currency}`, total]];
}

/** Warns of what the report warns of, and puts its notes before the book's. */
export function withNotes(report: { assumptions: string[]; warnings: string[] }, notes: BookNotes): BookNotes {
  report.warnings.forEach(warn);
  return {
    ...notes,
    assumptions: [...report.assumptions, ...notes.assumptions],
    warnings: [...report.warnings, ...notes.warnings],
  };
}
