/** Trimmed text, or a number that a workbook holds as one. A workbook's dates come as ISO text. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet counts, from 1. */
  number: number;
  cells: Cell[];
}

export const cellAt = (row: Row, column: number): Cell => row.cells[column] ?? '';
export const filledCells = (row: Row): Cell[] => row.cells.filter((cell) => cell !== '');

/** `A` for the first column, `AA` for the 27th. */
export const columnLetters = (column: number): string =>
  (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

/** A cell as a message shows it. */
export function quoted(cell: Cell): string {
  const text = String(cell).replace(/\p{Cc}/gu, ' ');
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}
