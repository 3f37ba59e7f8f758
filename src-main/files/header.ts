import { Refusal } from '../../src-engine/refusal.ts';
import type { FileAnswers } from './answers.ts';
import { type ColumnType, keyOf, remembering, wordsOf } from './cells/column.ts';
import { spellingOf } from './cells/date-spellings.ts';
import { parseNumeral } from './cells/numbers.ts';
import { textOf } from './cells/types.ts';
import { plainChoices, Question } from './question.ts';
import { type Cell, cellAt, columnLetters, filledCells, quoted, type Row } from './table/row.ts';
import type { Table } from './table/table.ts';

export interface Field<Value = unknown> {
  type: ColumnType<Value>;
  /** Other headings that it goes by, the surest first. */
  names?: readonly string[];
  required?: boolean;
}
export type Fields = Record<string, Field>;

export interface Header {
  /** 0 where the file has no headings. */
  row: number;
  /** One for each column, all different. */
  headings: string[];
  /** As the file has them. */
  written: Cell[];
}

const UNIT_WORDS =
  /\b(in )?(pct|per ?cent|bps?|decimals?|p\.a\.|[kmt]?(usd|eur|gbp|chf|jpy|cad|aud)|thousands?|[mb]illions?|000s?|years|yrs|months|[dmy]{2,4}([/.-][dmy]{2,4}){2})(?![a-z])|\bin %|\b(us|[ac])\$|(?<=[(\p{Sc}]|usd |eur )(k|mm?|mn|bn)\)?$/gu;

export const isFigure = (cell: Cell): boolean => parseNumeral(cell) !== undefined || spellingOf(cell) !== undefined;

const keyOfName = remembering(keyOf);

/** The columns that go by the first of `names` that any goes by. A unit in a heading does not hide it. */
export function columnsNamed(headings: readonly Cell[], names: readonly string[]): number[] {
  const keys = headings.map((heading) => [keyOf(heading), keyOf(wordsOf(heading).replace(UNIT_WORDS, ''))]);
  for (const name of names.map(keyOfName)) {
    for (const form of [0, 1]) {
      const columns = keys.flatMap((key, column) => (key[form] === name ? [column] : []));
      if (columns.length > 0) return columns;
    }
  }
  return [];
}

/** How many of the fields a row names. */
function fieldsNamed(row: Row, fields: Fields, answers: FileAnswers): number {
  if (row.cells.filter(isFigure).length > filledCells(row).length / 2) return 0;
  const keys = new Set(row.cells.flatMap((cell) => [keyOf(cell), keyOf(wordsOf(cell).replace(UNIT_WORDS, ''))]));
  keys.delete('');
  return Object.entries(fields).filter(([field, { names = [] }]) => {
    const mapped = answers.map?.[field] ?? '';
    return [field, ...names, ...(mapped.length > 2 ? [mapped] : [])].some((name) => keys.has(keyOfName(name)));
  }).length;
}

const HEADER_ROWS = 60;

export const headerFit = (table: Table, fields: Fields, answers: FileAnswers): number =>
  Math.max(...table.head.slice(0, HEADER_ROWS).map((row) => fieldsNamed(row, fields, answers)));

export const joined = (upper: Row, lower: Row): Row => ({
  number: lower.number,
  cells: Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, column) =>
    [upper, lower]
      .flatMap((row) => (/^[-=_:+]*$/.test(String(cellAt(row, column))) ? [] : cellAt(row, column)))
      .join(' '),
  ),
});

const isUnit = (cell: Cell): boolean => /^(date|text)?$/.test(keyOf(wordsOf(cell).replace(UNIT_WORDS, '')));

/** Such as `EUR, %, -` beneath the headings. */
export const isUnitRow = ({ cells }: Row): boolean => cells.every(isUnit);

/** Headings may run over two rows, as `Current` above `Balance`, or have their units beneath them. */
function wholeHeader(rows: Row[], at: number, score: (row: Row) => number): Row {
  const [above, row, below] = [rows[at - 1], rows[at], rows.at(at + 1)];
  if (below && isUnitRow(below)) return joined(row, below);
  const pairs = [
    [above, row],
    [row, below],
  ].flatMap(([upper, lower]) =>
    upper && lower?.number === upper.number + 1 && ![...upper.cells, ...lower.cells].some(isFigure)
      ? joined(upper, lower)
      : [],
  );
  return pairs.find((pair) => score(pair) > score(row)) ?? row;
}

function headerRow(table: Table, fields: Fields, answers: FileAnswers): Row | undefined {
  const candidates = table.head.slice(0, HEADER_ROWS);
  const score = (row: Row): number => fieldsNamed(row, fields, answers);
  const scores = candidates.map(score);
  const named = wholeHeader(candidates, scores.indexOf(Math.max(...scores)), score);
  const best = score(named);
  if (best >= 3 || (best === 2 && !named.cells.some(isFigure))) return named;
  const widest = Math.max(...candidates.map((row) => filledCells(row).length));
  const first = candidates.find((row) => filledCells(row).length > widest / 2);
  return first?.cells.some(isFigure) ? undefined : first;
}

export function findHeader(table: Table, fields: Fields, answers: FileAnswers): Header {
  const row = headerRow(table, fields, answers);
  // In a workbook a column may have no heading, and no separator can have strayed.
  const widest = row && table.separator ? [row] : table.head.filter(({ number }) => number >= (row?.number ?? 0));
  const width = Math.max(...widest.map(({ cells }) => cells.length));
  // Headings become the keys of objects, where this one has a meaning of its own.
  const taken = new Set(['__proto__']);
  const headings = Array.from({ length: width }, (_, column) => {
    const written = textOf(row?.cells[column] ?? '').replace(/\s+/g, ' ') || `Column ${columnLetters(column)}`;
    const heading = taken.has(written) ? `${written} (${columnLetters(column)})` : written;
    taken.add(heading);
    return heading;
  });
  return { row: row?.number ?? 0, headings, written: row?.cells ?? [] };
}

/** A column by its heading, its letter or its number. */
export function columnCalled({ headings }: Header, name: string): number | undefined {
  const ways = [
    (heading: string) => heading === name,
    (heading: string) => keyOf(heading) === keyOf(name),
    (_: string, column: number) => columnLetters(column) === name.toUpperCase() || String(column + 1) === name,
  ];
  return ways.map((way) => headings.findIndex(way)).find((column) => column >= 0);
}

export function columnQuestion(
  table: Table,
  { headings }: Header,
  field: string,
  cause: string,
  standIns?: string[],
): Question {
  const text = `${cause} Which column holds ${field}?`;
  return new Question(table.name, { text, answer: 'map', field, standIns, choices: plainChoices(headings) });
}

/** The column of each field that has one, and the first question that remains. */
export function mapColumns(
  table: Table,
  header: Header,
  fields: Fields,
  answers: FileAnswers,
): { columns: Map<string, number>; question?: Question } {
  const { map = {}, set = {}, unit = {}, mapValue = [] } = answers;
  const spokenOf = [map, set].flatMap(Object.keys).concat(mapValue.map(({ field }) => field));
  const unknown = [...spokenOf, ...(answers.shared ? [] : Object.keys(unit))].find(
    (field) => !Object.hasOwn(fields, field),
  );
  if (unknown !== undefined)
    throw new Refusal(
      `There is no field called ${quoted(unknown)}. The fields are: ${Object.keys(fields).join(', ')}.`,
    );

  const columns = new Map<string, number>();
  let question: Question | undefined;
  for (const [field, name] of Object.entries(map).filter(([, name]) => name !== '')) {
    const column = columnCalled(header, name);
    if (column !== undefined) columns.set(field, column);
    else question ??= columnQuestion(table, header, field, `There is no column ${quoted(name)}.`);
  }
  const { written } = header;
  for (const [field, { names = [] }] of Object.entries(fields)) {
    if (Object.hasOwn(map, field)) continue;
    const used = new Set(columns.values());
    const free = written.map((heading, column) => (used.has(column) ? '' : heading));
    const [column, twin] = columnsNamed(free, [field, ...names]);
    if (twin !== undefined) {
      const cause = `Columns ${columnLetters(column)} and ${columnLetters(twin)} are both headed like ${quoted(written[column])}.`;
      question ??= columnQuestion(table, header, field, cause);
    } else if (column !== undefined) columns.set(field, column);
  }
  return { columns, question };
}
