import type { Headline } from '../../models/headlines.ts';
import type { ResultTable } from '../../models/layout.ts';
import { formatNumber, print, printTable } from './output.ts';

export function printHeadline(headline: Headline): void {
  printTable(headline, [
    { heading: 'Figure', cell: ({ name }) => name },
    { heading: 'Value', cell: ({ figure, decimals }) => formatNumber(figure, decimals), decimals: 0 },
  ]);
}

export function printResultTable({ title, columns, rows, notes = [] }: ResultTable): void {
  print(`\n${title}`);
  printTable(
    rows,
    columns.map((column, index) => ({ ...column, cell: (row) => row[index] })),
  );
  for (const note of notes) print(note);
}
