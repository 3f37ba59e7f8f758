import type { DecimalMark, RateUnit } from '../answers.ts';
import { Question } from '../question.ts';
import { type Cell, quoted } from '../table/row.ts';
import { assume, CellFault, type Column, missingOrFault } from './column.ts';

/** A number as it was written. */
export interface Numeral {
  /** For `1,250` and `1.250`, the reading as a decimal. */
  value: number;
  /** The decimal mark that the spelling proves. */
  mark?: DecimalMark;
  /** The lone mark of `1,250` or `1.250`, which may divide thousands instead. */
  doubtful?: DecimalMark;
  unit?: RateUnit;
  currency?: string;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|\p{Sc}[A-Z]{2}|[A-Z]{3}|kr\.?|Fr\.|zł|Kč|円`;
const DRESSED = new RegExp(
  String.raw`^([+-]?) ?(${CURRENCY})? ?([+-]?) ?([\d.,][\d.,' ]*?)([eE][+-]?\d+)? ?(%|[bB][pP][sS]?|${CURRENCY})?(?: ?p\.?a\.?)? ?(-?)$`,
  'u',
);
/** Other capitals beside digits make a code, as in `DGS10`, or a size, as in `2 MIO`. */
const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency'));
const isStrayWord = (sign = ''): boolean => /^(?!BPS)[A-Z]{3}$/.test(sign) && !CURRENCY_CODES.has(sign);
/** In threes, or in India's twos before the last three. */
const GROUPED = /^[1-9]\d{0,2}(?:([.,' ])\d{3}(?:\1\d{3})*|(,\d\d)+,\d{3})$/;

const markOf = (character: string): DecimalMark => (character === '.' ? 'point' : 'comma');
const otherMark = (mark: DecimalMark): DecimalMark => (mark === 'point' ? 'comma' : 'point');

function parseDigits(digits: string): Numeral | undefined {
  if (/^\d+$/.test(digits)) return { value: Number(digits) };
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits))
    return { value: Number(digits.replace(',', '.')), doubtful: markOf(digits[digits.length - 4]) };
  if (GROUPED.test(digits)) {
    const divider = digits[digits.length - 4];
    return {
      value: Number(digits.replace(/\D/g, '')),
      mark: '.,'.includes(divider) ? otherMark(markOf(divider)) : undefined,
    };
  }
  const [, whole, mark, fraction] = /^(.*)([.,])(\d*)$/.exec(digits) ?? [];
  if (mark === undefined || whole.includes(mark) || whole + fraction === '') return undefined;
  if (!/^\d*$/.test(whole) && !GROUPED.test(whole)) return undefined;
  return { value: Number(`${whole.replace(/\D/g, '')}.${fraction}`), mark: markOf(mark) };
}

const [ZERO, POINT] = ['0', '.'].map((character) => character.charCodeAt(0));
/** Up to this many digits, and the power of ten that divides them, are exact, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** Digits with at most one point, which is nearly every number of a large tape. */
function parsePlain(text: string): Numeral | undefined {
  const { length } = text;
  if (length === 0 || length > EXACT_DIGITS) return undefined;
  let digits = 0;
  let point = -1;
  for (let at = 0; at < length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (digit === POINT - ZERO && point < 0 && at > 0 && at < length - 1) point = at;
    else return undefined;
  }
  if (point < 0) return { value: digits };
  const value = digits / POWERS_OF_TEN[length - point - 1];
  return length - point === 4 && point <= 3 && text[0] !== '0'
    ? { value, doubtful: 'point' }
    : { value, mark: 'point' };
}

export function parseNumeral(cell: Cell): Numeral | undefined {
  if (typeof cell === 'number') return { value: cell };
  return parsePlain(cell) ?? parseDressed(cell);
}

function parseDressed(cell: string): Numeral | undefined {
  if (cell.length > 60 || !/[\p{N}\p{Sc}]/u.test(cell)) return undefined;
  const text = cell
    .normalize('NFKC')
    .replace(/[−‐-―▲△]/g, '-')
    .replace(/[’‘]/g, "'")
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/\s+/g, ' ')
    .replace(/^([^\d(-]*)\(([^()-]*)\)(\D*)$/, '-$1$2$3')
    .replace(/[.,]--?$/, '');
  // An accounting format shows zero as a currency sign and a dash.
  if (/^(\p{Sc} ?-|- ?\p{Sc})$/u.test(text)) return { value: 0 };
  const [, before, prefix, between, digits, exponent, suffix, after] = DRESSED.exec(text) ?? [];
  const numeral = digits === undefined ? undefined : parseDigits(digits);
  if (!numeral || (before + between + after).length > 1 || isStrayWord(prefix) || isStrayWord(suffix)) return undefined;
  if (suffix === '%') numeral.unit = 'percent';
  else if (suffix && /^bps?$/i.test(suffix)) numeral.unit = 'bp';
  else numeral.currency = prefix ?? suffix;
  if (numeral.doubtful && (exponent || numeral.unit === 'percent')) {
    numeral.mark = numeral.doubtful;
    numeral.doubtful = undefined;
  }
  if (exponent) numeral.value = Number(`${digits.replace(',', '.')}${exponent}`);
  if ((before + between + after).includes('-')) numeral.value = 0 - numeral.value;
  return Number.isFinite(numeral.value) ? numeral : undefined;
}

/**
 * What a column's numbers are like. Rates and prices are `small`: never in thousands. An `amount` seldom has
 * three decimals. Anything else, such as a spread, is of `any` size.
 */
export type Size = 'small' | 'amount' | 'any';

/** Settles a column's decimal mark. */
export class NumberFormat {
  private readonly proofs = { point: 0, comma: 0 };
  private readonly doubts = new Map<DecimalMark, Cell>();
  private readonly column: Column;
  private readonly size: Size;

  constructor(column: Column, size: Size) {
    this.column = column;
    this.size = size;
  }

  see(cell: Cell): Numeral | undefined {
    const numeral = parseNumeral(cell);
    const mark = numeral?.mark ?? (this.size === 'small' ? numeral?.doubtful : undefined);
    if (mark) {
      if (this.proofs[mark]++ === 0) this.column.file.marks.add(mark);
    } else if (numeral?.doubtful) this.doubts.set(numeral.doubtful, cell);
    return numeral;
  }

  settle(): (cell: Cell) => Numeral | undefined {
    const mark = this.size === 'small' ? undefined : this.decimalMark();
    return (cell) => {
      const numeral = parseNumeral(cell);
      if (!numeral) return missingOrFault(cell, 'is not a number.');
      if (mark === undefined) return numeral;
      if (numeral.mark && numeral.mark !== mark && !numeral.unit)
        throw new CellFault(`${quoted(cell)} does not fit this column, where the decimal mark is a ${mark}.`);
      if (numeral.doubtful && numeral.doubtful !== mark) numeral.value = Math.round(numeral.value * 1000);
      return numeral;
    };
  }

  private decimalMark(): DecimalMark | undefined {
    const { answers, marks, table } = this.column.file;
    const { point, comma } = this.proofs;
    if (point * comma === 0 && point + comma > 0) return point > 0 ? 'point' : 'comma';
    if (answers.decimalMark) return answers.decimalMark;
    if (this.doubts.size === 0) return point === comma ? undefined : point > comma ? 'point' : 'comma';

    const [[, example]] = this.doubts;
    const bySeparator = table.separator === ',' ? 'point' : table.separator === ';' ? 'comma' : undefined;
    const likely = marks.size === 1 ? [...marks][0] : marks.size === 0 ? bySeparator : undefined;
    const thousands = String(example).replace(/[.,]/, '');
    if (point + comma === 0 && likely && !(this.size === 'amount' && this.doubts.has(likely))) {
      if (!this.doubts.has(likely)) assume(this.column, `${quoted(example)} is read as ${thousands}.`);
      return likely;
    }
    const reading = (mark: DecimalMark): string =>
      this.doubts.get(mark) === example ? String(parseNumeral(example)?.value) : thousands;
    throw new Question(table.name, {
      text: `In ${quoted(this.column.heading)}, ${quoted(example)} can be read in two ways. Is the decimal mark a point or a comma?`,
      answer: 'decimalMark',
      choices: [
        { value: 'point', label: `A point: it is ${reading('point')}` },
        { value: 'comma', label: `A comma: it is ${reading('comma')}` },
      ],
    });
  }
}
