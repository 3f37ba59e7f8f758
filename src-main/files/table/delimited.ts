import Papa from 'papaparse';
import { Refusal } from '../../../src-engine/refusal.ts';
import { LIMITS } from '../limits.ts';
import type { DecodedText } from './encoding.ts';
import type { Row } from './row.ts';

/** In order of preference: a comma is the likeliest to be part of a cell. */
const SEPARATORS = ['\t', ';', '|', ','];
const SPACES = ' ';
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;
const SAMPLE_ROWS = 200;
const FIGURE = /^[\s$€£(+-]*\d[\d\s.,'/:-]*[\s%€)a-z]{0,3}$/i;

/** Whole lines that end in a line feed, whatever ended them in the file. */
function* lines(name: string, text: DecodedText): Generator<string> {
  const tidy = (piece: string): string => piece.replace(/\r+\n|[\r\u2028\x85]/g, '\n').replace(/[\ufeff\u200b]/g, '');
  let rest = '';
  for (const piece of text.pieces()) {
    rest += piece;
    const end = rest.lastIndexOf('\n') + 1 || rest.slice(0, -1).lastIndexOf('\r') + 1;
    if (end > 0) yield tidy(rest.slice(0, end));
    rest = rest.slice(end);
    if (rest.length > LIMITS.rowCharacters)
      throw new Refusal(`${name} has a line of millions of characters. Is it a table?`);
  }
  // DOS programs end a file with Ctrl-Z.
  if (rest !== '' && rest !== '\x1a') yield tidy(`${rest}\n`);
}

/** For lines with no quotation marks, which is most of a large tape. It is twice as quick as a full parser. */
function splitUnquoted(text: string, separator: string): string[][] {
  const [cellEnd, lineEnd] = [separator.charCodeAt(0), '\n'.charCodeAt(0)];
  const rows: string[][] = [];
  let cells: string[] = [];
  for (let at = 0, start = 0; at < text.length; at++) {
    const character = text.charCodeAt(at);
    if (character !== cellEnd && character !== lineEnd) continue;
    cells.push(at === start ? '' : text.slice(start, at));
    start = at + 1;
    if (character !== lineEnd) continue;
    rows.push(cells);
    cells = [];
  }
  return rows;
}

const asPattern = (separator: string): string => `\\u{${separator.charCodeAt(0).toString(16)}}`;
const QUOTED = '"[^"]*(?:""[^"]*)*"';

/** Takes out the spaces between a separator and a quoted cell, and leaves the text inside the marks alone. */
const withoutPadding = (text: string, separator: string): string =>
  text.replace(new RegExp(`(?<=^|${asPattern(separator)}) *(${QUOTED}|"[^]*)`, 'gmu'), '$1');

/** Quotes properly the cells, such as `"Big" Joe`, whose inner marks are not doubled but that hold no separator. */
function requoted(text: string, separator: string): string {
  const gap = asPattern(separator);
  const cells = `(?<=^|${gap})(?:${QUOTED}|("[^"${gap}\\n]*"[^${gap}\\n]*))(?=${gap}|$)`;
  return text.replace(new RegExp(cells, 'gmu'), (cell, loose?: string) =>
    loose ? `"${loose.replace(/^"(.*)"$/, '$1').replace(/\\?"/g, '""')}"` : cell,
  );
}

/** A stray quotation mark may be closed by another many rows on. The rows between then pass for one cell. */
const swallowsRows = (cell: string, width: number, separator: string): boolean =>
  cell.includes('\n') &&
  cell.split('\n').some((line) => {
    const cells = line.split(separator);
    return cells.length >= width && cells.filter((part) => FIGURE.test(part)).length >= 3;
  });

/** Splits whole lines. A quoted cell that is still open at their end is left in `rest`. */
function split(text: string, separator: string): { rows: string[][]; rest: string; badRow?: number } {
  if (separator === SPACES) {
    const gap = /\S {2,}\S/.test(text) ? / {2,}/ : ' ';
    const rows = text.split('\n').map((line) => line.trim().split(gap));
    return { rows: rows.slice(0, -1), rest: '' };
  }
  if (!text.includes('"')) return { rows: splitUnquoted(text, separator), rest: '' };
  const parse = (input: string) => {
    const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
    const { data: rows, meta, errors }: Papa.ParseResult<string[]> = parser.parse(input, 0, true);
    const swollen = rows.findIndex((cells) => cells.some((cell) => swallowsRows(cell, cells.length, separator)));
    return { rows, rest: input.slice(meta.cursor), badRow: errors[0]?.row ?? (swollen < 0 ? undefined : swollen) };
  };
  const input = text.includes(`${separator} `) ? withoutPadding(text, separator) : text;
  const parsed = parse(input);
  return parsed.badRow === undefined ? parsed : parse(requoted(input, separator));
}

/** The right separator gives rows of one width, and cells that are whole figures. */
function fitOf(sample: string, separator: string): { score: number; even: boolean } {
  const rows = split(sample, separator).rows.slice(0, SAMPLE_ROWS);
  const divided = rows.filter((cells) => cells.length > 1);
  const widths = Map.groupBy(divided, (cells) => cells.length);
  const alike = Math.max(0, ...[...widths.values()].map((group) => group.length));
  const figures = divided.flat().filter((cell) => cell.length < 40 && FIGURE.test(cell)).length;
  return {
    score: alike + figures,
    even: widths.size === 1 && alike > rows.filter(([first]) => first !== '').length / 2,
  };
}

function likelySeparator(sample: string): string {
  const scores = SEPARATORS.map((separator) => fitOf(sample, separator).score);
  const best = Math.max(...scores);
  // Spaces cannot mark an empty cell, so they separate only where every row is full.
  const spaces = fitOf(sample, SPACES);
  return spaces.even && spaces.score > best ? SPACES : SEPARATORS[scores.indexOf(best)];
}

/** CSV and its kin. The rows are parsed again on each pass, and blank ones are left out. */
export function delimitedRows(name: string, text: DecodedText): { separator: string; rows(): Generator<Row> } {
  const [sample = ''] = lines(name, text);
  const stated = SEPARATOR_LINE.exec(sample);
  const separator = stated?.[1] ?? likelySeparator(sample);
  const unclosed = (row: number): Refusal =>
    new Refusal(
      `${name}, row ${row}: a quotation mark opens a cell and does not close it. Remove it, or close the cell.`,
    );

  function* rows(): Generator<Row> {
    let number = 0;
    let open = '';
    let skipped = stated?.[0].length ?? 0;
    for (const piece of lines(name, text)) {
      const parsed = split(open + piece.slice(skipped), separator);
      if (parsed.badRow !== undefined) throw unclosed(number + parsed.badRow + 1);
      for (const cells of parsed.rows) {
        if (++number > LIMITS.rows) {
          throw new Refusal(`${name} has more than the limit of ${LIMITS.rows.toLocaleString('en')} rows. Split it.`);
        }
        if (cells.length > LIMITS.columns) {
          throw new Refusal(`${name}, row ${number}: there are more than the limit of ${LIMITS.columns} columns.`);
        }
        let blank = true;
        for (let column = 0; column < cells.length; column++) {
          if (cells[column] !== '' && (cells[column] = cells[column].trim()) !== '') blank = false;
        }
        if (!blank) yield { number, cells };
      }
      open = parsed.rest;
      skipped = 0;
      if (open.length > LIMITS.rowCharacters) break;
    }
    if (open !== '') throw unclosed(number + 1);
  }
  return { separator, rows };
}
