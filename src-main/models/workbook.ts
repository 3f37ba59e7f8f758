import { type Sheet, writeXlsx } from '../files/write.ts';
import type { Layout, ResultTable } from './layout.ts';

function sheetOf({ title, columns, rows, notes = [] }: ResultTable): Sheet {
  const formatOf = (decimals: number): string => (decimals === 0 ? '0' : `#,##0.${'0'.repeat(decimals)}`);
  // A published figure is held as text, to keep the digits that were printed.
  const asFigure = (cell: (typeof rows)[number][number], column: number) =>
    columns[column].decimals !== undefined && typeof cell === 'string' && /\d/.test(cell) ? Number(cell) : cell;
  return {
    name: title,
    columns: columns.map(({ heading, decimals }) => ({
      heading,
      format: decimals === undefined ? undefined : formatOf(decimals),
    })),
    rows: [...rows.map((row) => row.map(asFigure)), ...notes.map((note) => [null, note])],
  };
}

/** A workbook has no shading, so the exercise region gets a sheet of its own. */
function regionSheets([first]: readonly ResultTable[]): Sheet[] {
  if (!first?.shaded) return [];
  const { shaded } = first;
  const rows = first.rows.map((cells, row) =>
    cells.map((cell, column) => (column === 0 || cell === '' ? cell : shaded[row][column] ? 'prepay' : 'hold')),
  );
  return [{ name: 'Exercise region', columns: first.columns.map(({ heading }) => heading), rows }];
}

/** A list of lists takes one row for each. */
function inputRows(input: object): (string | number)[][] {
  return Object.entries(input).flatMap(([name, value]: [string, unknown]) => {
    if (value === undefined) return [];
    if (!Array.isArray(value)) return [[name, typeof value === 'number' ? value : String(value)]];
    const lists: number[][] = Array.isArray(value[0]) ? value : [value];
    return lists.flatMap((list, row) =>
      list.map((figure, column) => [name, figure, ...(lists === value ? [row] : []), column]),
    );
  });
}

/** The results, every table, and the inputs that they came from. */
export function calculatorWorkbook(input: object, { headline, tables, details }: Layout) {
  return writeXlsx([
    {
      name: 'Results',
      columns: ['Figure', 'Value', 'Meaning'],
      rows: headline.map(({ name, figure, explanation }) => [name, figure, explanation]),
    },
    ...[...tables, ...details].map(sheetOf),
    ...regionSheets(details),
    { name: 'Inputs', columns: ['Input', 'Value', 'Place in its list', 'Place in its row'], rows: inputRows(input) },
  ]);
}
