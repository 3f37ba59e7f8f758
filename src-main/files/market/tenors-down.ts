import { Refusal } from '../../../src-engine/refusal.ts';
import { parseDay } from '../../../src-engine/time/day.ts';
import type { FileAnswers } from '../answers.ts';
import { CellFault, evidenceOf, readerFor, remembering, wordsOf } from '../cells/column.ts';
import { date } from '../cells/dates.ts';
import { parseNumeral } from '../cells/numbers.ts';
import { parseTenor } from '../cells/tenors.ts';
import { textOf } from '../cells/types.ts';
import { isUnitRow, joined } from '../header.ts';
import { type Cell, cellAt, columnLetters, filledCells, type Row } from '../table/row.ts';
import type { Table } from '../table/table.ts';
import { decode, isParameter } from './layouts.ts';
import {
  barred,
  columnOf,
  columnsIn,
  findDetails,
  isDate,
  isNumeral,
  isWrittenDate,
  mostly,
  type QuoteTable,
  type Shape,
  titlesOf,
} from './quote-table.ts';
import { bareTenors, labelOf, type TenorLabel, tenorUntil } from './tenor-labels.ts';

const TENOR_HEADING =
  /^(tenors?|terms?|maturit(y|ies|é)|mty|(rest)?laufzeit|years?|yrs|months|days|time|t|ttm|pillar|expiry|horizon|end date)\b/;

type LabelReader = (cell: Cell) => TenorLabel | undefined;

/** The last row above `first` that could head both the tenors and their figures. */
function headerAbove({ head }: Table, first: Row, column: number): Row | undefined {
  const at = head.findLastIndex(
    (row) =>
      row.number < first.number &&
      // The first tenors may have no figure.
      !(parseTenor(cellAt(row, column)) ?? decode(cellAt(row, column))) &&
      !(isUnitRow(row) && cellAt(row, column) === '' && row !== head[0]) &&
      row.cells.some((cell, at) => at !== column && cell !== '') &&
      filledCells(row).length >= (filledCells(first).length - 1) / 2 &&
      !row.cells.some((cell) => isNumeral(cell) && !isDate(cell)),
  );
  if (at < 0) return undefined;
  return isUnitRow(head[at + 1]) ? joined(head[at], head[at + 1]) : head[at];
}

interface Axis {
  column: number;
  first: Row;
}

/** The column with most labels such as `5Y`. A publisher's codes beat tenors alone, which beat descriptions. */
function labelledAxis({ head }: Table): Axis | undefined {
  const body = head.filter(({ cells }) => cells.some(isNumeral));
  const weigh = remembering((cell): number => {
    const label = labelOf(cell);
    if (isParameter(cell)) return String(cell).includes('.') ? 4 : 3;
    if (!label) return 0;
    if (label.layout) return label.series === label.layout.name ? 3 : 4;
    return label.series ? 1 : 2;
  });
  // There is a company called 3M.
  const names = head.slice(0, head.indexOf(body[0])).map(({ cells }) => findDetails(cells).name);
  const tenorsIn = (column: number) => new Set(columnOf(body, column).flatMap((cell) => labelOf(cell)?.tenor ?? []));
  const [best] = columnsIn(body)
    .filter((column) => !names.includes(column) || tenorsIn(column).size > 1)
    .map((column) => ({ column, weights: columnOf(body, column).map(weigh) }))
    .filter(({ weights }) => weights.filter(Boolean).length >= body.length / 2)
    .map((axis) => ({ ...axis, score: axis.weights.reduce((sum, weight) => sum + weight) }))
    .sort((a, b) => b.score - a.score);
  return best && { column: best.column, first: body[best.weights.findIndex(Boolean)] };
}

/** A column of numbers or dates under a heading such as `Years`, or the first of two where there are no headings. */
function plainAxis({ head }: Table): Axis | undefined {
  const first = head.find(
    ({ cells }) => cells.filter((cell) => isNumeral(cell) || isDate(cell)).length >= 2 && cells.some(isNumeral),
  );
  if (!first) return undefined;
  const headings = head[head.indexOf(first) - 1]?.cells ?? [];
  const named = headings.findIndex((heading) => TENOR_HEADING.test(wordsOf(heading)));
  if (named >= 0) return { column: named, first };
  return filledCells(first).length === 2 ? { column: first.cells.findIndex((cell) => cell !== ''), first } : undefined;
}

function maturityDates(table: Table, answers: FileAnswers, heading: string, cells: Cell[]): LabelReader {
  if (!answers.asOf)
    throw new Refusal(
      `${table.name} has dates where tenors are expected. If they are maturities, give the as-of date (--as-of).`,
    );
  const asOf = parseDay(answers.asOf);
  const read = readerFor(date('future'), { field: 'tenor', heading, file: evidenceOf(table, answers) }, cells);
  return (cell) => {
    try {
      const end = read(cell);
      const tenor = end && tenorUntil(asOf, parseDay(end));
      return tenor ? { tenor, series: '' } : undefined;
    } catch (error) {
      if (error instanceof CellFault) return undefined;
      throw error;
    }
  };
}

function downFrom(table: Table, { column: axis, first }: Axis, answers: FileAnswers): QuoteTable {
  const header = headerAbove(table, first, axis);
  const start = header ? header.number + 1 : first.number;
  const body = table.head.filter(({ number }) => number >= first.number);
  const headings = columnsIn(header ? [header] : [first]).map((column) => (header ? cellAt(header, column) : ''));
  const labels = columnOf(body, axis);
  const heading = String(headings[axis] ?? '');
  const readPlain = mostly(labels, /date/i.test(heading) ? isDate : isWrittenDate)
    ? maturityDates(table, answers, heading, labels)
    : bareTenors(
        table,
        answers,
        heading,
        labels.filter((cell) => mostly(labels, isNumeral) && isNumeral(cell)),
      );
  const readLabel = remembering((cell) => labelOf(cell) ?? readPlain(cell));
  const quoted = body.filter((row) => readLabel(cellAt(row, axis)) ?? isParameter(cellAt(row, axis)));

  const details = findDetails(headings.map((cell, column) => (column === axis ? '' : cell)));
  const free = (): number[] =>
    [...headings.keys()].filter((column) => column !== axis && !Object.values(details).includes(column));
  const holding = (test: (cell: Cell) => boolean) => (column: number) => mostly(columnOf(quoted, column), test);
  if (!header) {
    details.date = free().find(holding(isWrittenDate));
    details.name = free().find(holding((cell) => cell !== '' && !isNumeral(cell)));
  }
  const columns = free()
    .filter((column) => columnOf(quoted, column).some(isNumeral) && !holding(isWrittenDate)(column))
    .map((column) => {
      const dated = isDate(headings[column]);
      const series = dated ? '' : textOf(headings[column]) || `Column ${columnLetters(column)}`;
      return { column, series, date: dated ? headings[column] : undefined };
    });
  // A date that changes with every tenor is its maturity, not the day of the quote.
  const distinct = (column = -1): number => new Set(columnOf(quoted, column)).size;
  if (quoted.length > 1 && distinct(details.date) === distinct(axis) && distinct(axis) === quoted.length)
    delete details.date;

  // Among a publisher's codes, one with no tenor is another series, and no slip.
  const isCoded = labels.some((cell) => isParameter(cell) || labelOf(cell)?.layout);
  const isStray = (row: Row): boolean =>
    !isCoded &&
    row.number >= start &&
    !readLabel(cellAt(row, axis)) &&
    !/^0+([.,]0+)? ?[dwmy]?$/i.test(String(cellAt(row, axis))) &&
    !(isDate(cellAt(row, axis)) && columns.some(({ column }) => parseNumeral(cellAt(row, column))?.value === 1)) &&
    cellAt(row, axis) !== headings[axis] &&
    columns.some(({ column }) => isNumeral(cellAt(row, column)));
  const titles = titlesOf(
    table,
    table.head.filter(({ number }) => number < (header ?? first).number),
  );
  return {
    table,
    titles,
    text: titles + barred([...headings, ...labels]),
    headings,
    details,
    strays: Iterator.from(table.rows()).filter(isStray).toArray(),
    *quotes() {
      for (const row of table.rows()) {
        const label = row.number >= start ? readLabel(cellAt(row, axis)) : undefined;
        if (!label) continue;
        const { tenor, layout } = label;
        for (const { column, series, date = cellAt(row, details.date ?? -1) } of columns) {
          // Beside a publisher's code stand its value and figures about the series, such as its decimals.
          if (layout && columns.length > 1 && series && !/value|rate|yield/i.test(series)) continue;
          const cell = cellAt(row, column);
          yield { row, column, cell, tenor, series: layout ? label.series : series, layout, date };
        }
      }
    },
  };
}

const shapeOn =
  (findAxis: (table: Table) => Axis | undefined): Shape =>
  (table) => {
    const axis = findAxis(table);
    return axis && ((answers) => downFrom(table, axis, answers));
  };

/** A tenor a row, and a column for each kind of figure, name or date. */
export const tenorsDown = shapeOn(labelledAxis);
export const plainTenorsDown = shapeOn(plainAxis);
