import { parseNumeral } from '../cells/numbers.ts';
import { cellAt, filledCells, quoted, type Row } from '../table/row.ts';
import type { Table } from '../table/table.ts';
import {
  barred,
  columnOf,
  columnsIn,
  findDetails,
  isDate,
  isNumeral,
  isWrittenDate,
  mostly,
  type Shape,
  titlesOf,
} from './quote-table.ts';
import { bareTenors, labelOf } from './tenor-labels.ts';

const CORNER = /^$|year|month|tenor|matur|term|date|name|ticker|expiry|laufzeit/i;

const CODED = 1000;

/** Codes come first, since a row of descriptions, with the tenors of other series too, often stands above them. */
function tenorsNamed({ cells }: Row): number {
  const labels = cells.flatMap((cell) => labelOf(cell) ?? []);
  return new Set(labels.map(({ tenor }) => tenor)).size + CODED * labels.filter(({ layout }) => layout).length;
}

/** As in `years:, 0.5, 1, 1.5`. */
function countsTenors({ cells: [corner, ...rest] }: Row): boolean {
  const counts = rest.flatMap((cell) => parseNumeral(cell)?.value ?? []);
  const rising = counts.every((count, at) => count > (counts[at - 1] ?? 0));
  return CORNER.test(String(corner)) && counts.length >= 2 && rising && mostly(rest, isNumeral);
}

function headerOf({ head }: Table): { header: Row; bare: boolean } | undefined {
  // A row with figures of its own, such as that of the company 3M, heads nothing.
  const scores = head.map((row) =>
    labelOf(row.cells[0]) && mostly(row.cells.slice(1), isNumeral) ? 0 : tenorsNamed(row),
  );
  const best = Math.max(...scores);
  const counted = best < 2 ? head.find(countsTenors) : undefined;
  if (counted) return { header: counted, bare: true };
  return best > 0 ? { header: head[scores.lastIndexOf(best)], bare: false } : undefined;
}

const SUMMARY = /^(totals?|sum|average|mean):?$/i;

/** Total is also a company's name, so its row is a total only where it is the sum of those above. */
function addsUp(table: Table, start: number, last: Row, column: number): boolean {
  const figure = (row: Row): number => parseNumeral(cellAt(row, column))?.value ?? 0;
  const above = Iterator.from(table.rows())
    .filter(({ number }) => number >= start && number < last.number)
    .map(figure)
    .toArray();
  return above.length > 1 && Math.abs(above.reduce((sum, value) => sum + value) / figure(last) - 1) < 0.001;
}

/** A tenor a column, and a row for each date or name. */
export const tenorsAcross: Shape = (table) => {
  const found = headerOf(table);
  if (!found) return undefined;
  const { header, bare } = found;
  return (answers) => {
    const { cells: headings } = header;
    const readLabel = bare ? bareTenors(table, answers, headings[0], headings.slice(1)) : labelOf;
    const columns = headings.flatMap((heading, column) => {
      const label = /_flags$/i.test(String(heading)) ? undefined : readLabel(heading);
      return label ? [{ column, ...label }] : [];
    });
    const isQuoted = (column: number): boolean => columns.some((tenor) => tenor.column === column);
    const hasFigures = (row: Row): boolean => columns.some(({ column }) => isNumeral(cellAt(row, column)));
    const body = table.head.filter((row) => row.number > header.number && hasFigures(row));
    const others = columnsIn([header]).filter((column) => !isQuoted(column));

    const details = findDetails(headings.map((heading, column) => (isQuoted(column) ? '' : heading)));
    details.date ??= others.find((column) => {
      const cells = columnOf(body, column);
      return column === 0 ? isDate(cells.at(-1) ?? '') : mostly(cells, isWrittenDate);
    });
    details.name ??= others.find(
      (column) =>
        !Object.values(details).includes(column) &&
        mostly(columnOf(body, column), (cell) => cell !== '' && !isNumeral(cell) && !isDate(cell)),
    );
    const unread = others.filter(
      (column) => !Object.values(details).includes(column) && mostly(columnOf(body, column), isNumeral),
    );
    if (unread.length > 0) {
      const named = unread.slice(0, 6).map((column) => quoted(headings[column]));
      table.assumptions.add(`Columns with no tenor are left out: ${named.join(', ')}${unread[6] ? ' and more' : ''}.`);
    }

    // Rows of units and multipliers may stand between the headings and the first date.
    const first = body.find((row) => details.date === undefined || isDate(cellAt(row, details.date))) ?? body.at(0);
    const start = first?.number ?? header.number + 1;
    const above = table.head.filter((row) => row.number < start && row !== header);
    const titles = titlesOf(table, above) + (isQuoted(0) ? '' : headings[0]);
    const isTotal = (row: Row): boolean => {
      const label = String(filledCells(row)[0]);
      if (!SUMMARY.test(label) || !hasFigures(row)) return false;
      return (
        !/^total$/i.test(label) ||
        cellAt(row, details.date ?? -1) === label ||
        addsUp(table, start, row, columns[0].column)
      );
    };
    const totals = Iterator.from(table.rows())
      .filter((row) => row.number >= start && isTotal(row))
      .toArray();
    return {
      table,
      titles,
      text: titles + barred(filledCells(header)),
      headings,
      details,
      strays: totals,
      *quotes() {
        for (const row of table.rows()) {
          const repeatsHeader = columns.every(({ column }) => cellAt(row, column) === headings[column]);
          if (row.number < start || repeatsHeader || !hasFigures(row)) continue;
          if (totals.some(({ number }) => number === row.number)) continue;
          const date = cellAt(row, details.date ?? -1);
          for (const { column, tenor, series, layout } of columns)
            yield { row, column, cell: cellAt(row, column), tenor, series, layout, date };
        }
      },
    };
  };
};
