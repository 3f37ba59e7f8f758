import type { DateOrder } from '../answers.ts';
import type { Cell } from '../table/row.ts';
import { keyOf } from './column.ts';

/** A year may have two digits, and a month-only date has no `date`. */
export interface DateParts {
  year: number;
  month: number;
  date?: number;
}

export type Spelling =
  | ({ form: 'plain' } & DateParts)
  | { form: 'serial'; serial: number }
  /** Three numbers whose order the spelling does not give. */
  | { form: 'unordered'; numbers: [number, number, number]; dotted: boolean };

/** English, German, French, Spanish, Italian, Dutch and Portuguese. Any start of three letters or more will do. */
const MONTH_NAMES = [
  'january januar janner janvier enero gennaio januari janeiro',
  'february februar fevrier febrero febbraio februari fevereiro',
  'march marz maerz mrz mars marzo maart mrt marco',
  'april avril abril aprile',
  'may mai mayo maggio mei maio',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
].map((names) => names.split(' '));

/** The year before each Japanese era's first. */
const ERAS: Record<string, number> = { s: 1925, h: 1988, r: 2018, 昭和: 1925, 平成: 1988, 令和: 2018 };

const TIME =
  /(t|,? +|:)\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?|uhr)? ?(z|utc|gmt|ces?t|[ecmp][sd]t|bst|jst)? ?([+-]\d\d(:?\d\d)?)?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;
/** 1927 to 2173. Smaller numbers are likelier to be years or terms. */
const SERIAL = /^[1-9]\d{4}(?!\d)/;

function monthNamed(word: string): number | undefined {
  const key = keyOf(word);
  const months = MONTH_NAMES.filter((names) => names.some((name) => name.startsWith(key)));
  return key.length >= 3 && months.length === 1 ? MONTH_NAMES.indexOf(months[0]) + 1 : undefined;
}

const plain = (year: number | string, month: number | string, date?: number | string): Spelling => ({
  form: 'plain',
  year: Number(year),
  month: Number(month),
  date: date === undefined ? undefined : Number(date),
});

const isYear = (digits: string): boolean => /^(\d\d|[1-9]\d{3})$/.test(digits);

function withMonthName(text: string): Spelling | undefined {
  const words = text.replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b/g, ' ').match(/\p{L}+|\d+/gu) ?? [];
  const names = words.filter((word) => !/\d/.test(word));
  const month = names.length === 1 ? monthNamed(names[0]) : undefined;
  const [first, second, ...more] = words.filter((word) => /\d/.test(word));
  if (month === undefined || first === undefined || more.length > 0) return undefined;
  // `15-Sep` is a day with no year as often as it is a month of 2015.
  if (second === undefined)
    return isYear(first) && (first.length === 4 || words[0] === names[0]) ? plain(first, month) : undefined;
  if (first.length === 4) return isYear(first) ? plain(first, month, second) : undefined;
  return isYear(second) ? plain(second, month, first) : undefined;
}

export function spellingOf(cell: Cell): Spelling | undefined {
  if (String(cell).length > 60) return undefined;
  const text = String(cell)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[−‐-―]/g, '-')
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(WEEKDAY, '')
    .replace(TIME, '');

  // No month is 19 or 20, so a year at the end cannot pass for the month of a date that starts with its year.
  let match = /^(\d\d)(\d\d)?((?:19|20)\d\d)$/.exec(text);
  if (match?.[2]) return { form: 'unordered', numbers: [+match[1], +match[2], +match[3]], dotted: false };
  if (match && +match[1] <= 12) return plain(match[3], match[1]);
  match = /^([12]\d{3})(\d\d)(\d\d)?(?:\.0)?$/.exec(text);
  match ??= /^([1-9]\d{3})[-/. 年]+(\d\d?)(?:[-/. 月]+(\d\d?)[.日]?|月)?$/.exec(text);
  if (match) return plain(match[1], match[2], match[3]);
  if ((match = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d\d|[1-9]\d{3})\.?$/.exec(text)))
    return { form: 'unordered', numbers: [+match[1], +match[3], +match[4]], dotted: match[2] === '.' };
  if ((match = /^(\d\d?)[-/]([12]\d{3})$/.exec(text) ?? /^(\d\d)\.(20\d\d)$/.exec(text)))
    return plain(match[2], match[1]);
  if ((match = /^([shr]|昭和|平成|令和)(\d\d?|元)[./年](\d\d?)[./月](\d\d?)日?$/.exec(text)))
    return plain(ERAS[match[1]] + (Number(match[2]) || 1), match[3], match[4]);
  if (!/^\d+([.,]\d+)?$/.test(text)) return withMonthName(text);
  return SERIAL.test(text) ? { form: 'serial', serial: parseInt(text) } : undefined;
}

export function inOrder([first, second, third]: [number, number, number], order: DateOrder): DateParts {
  if (order === 'ymd') return { year: first, month: second, date: third };
  return order === 'dmy' ? { year: third, month: second, date: first } : { year: third, month: first, date: second };
}
