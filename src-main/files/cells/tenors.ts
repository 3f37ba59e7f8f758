import { isTenor, type Tenor, tenorOfMonths } from '../../../src-engine/time/tenor.ts';
import type { TimeUnit } from '../answers.ts';
import type { Cell } from '../table/row.ts';
import { keyOf, wordsOf } from './column.ts';

const YEARS = String.raw`y|yrs?|years?|j|jahre?n?|ans?|años?|年`;
const MONTHS = String.raw`m|mos?|mths?|mons?|months?|monate?|mois|meses|[ヶか]?月`;
const WEEKS = 'w|wks?|weeks?|wochen?';
const DAYS = 'd|days?|tage?';
const COUNT = String.raw`(\d+(?:[.,]\d+)?|\.\d+)[ -]?`;
const LENGTH = String.raw`(?<![\d.,])(?:${COUNT}(?:${YEARS})(?: ?(\d+)[ -]?(?:${MONTHS}))?|${COUNT}(?:${MONTHS})|${COUNT}(?:${WEEKS})|${COUNT}(?:${DAYS}))(?![\p{L}\d])`;
const WHOLE = new RegExp(String.raw`^p?${LENGTH}\.?$`, 'u');
const WITHIN = new RegExp(LENGTH, 'gu');

const MONEY_MARKET = new Map([
  ['on', '1D'],
  ['overnight', '1D'],
  ['tn', '2D'],
  ['sn', '3D'],
  ['sw', '1W'],
]);

const valid = (tenor: string): Tenor | undefined => (isTenor(tenor) ? tenor : undefined);

/** Snaps to whole months, since 0.083 years means one month. */
export function tenorOf(count: number, unit: TimeUnit): Tenor | undefined {
  if (unit === 'days') return valid(`${count}D`);
  const months = unit === 'years' ? count * 12 : count;
  const whole = Math.round(months);
  if (whole > 0 && Math.abs(months - whole) < 0.05) return valid(tenorOfMonths(whole));
  return valid(unit === 'years' && months < 1 ? `${Math.round(count * 365)}D` : `${Number(months.toFixed(4))}M`);
}

function fromMatch(match: RegExpMatchArray): Tenor | undefined {
  const [years, andMonths, months, weeks, days] = match.slice(1).map((count) => Number(count?.replace(',', '.')));
  if (years >= 0) return tenorOf(years + (andMonths || 0) / 12, 'years');
  if (months >= 0) return tenorOf(months, 'months');
  return valid(weeks >= 0 ? `${weeks}W` : `${days}D`);
}

/** A cell that is a tenor and nothing else: `10Y`, `1.5 Month`, `1y6m`, `O/N`. */
export function parseTenor(cell: Cell): Tenor | undefined {
  const match = WHOLE.exec(String(cell).normalize('NFKC').toLowerCase().replace(/\s+/g, ' '));
  return match ? fromMatch(match) : MONEY_MARKET.get(keyOf(cell));
}

/** The one tenor in a heading such as `Spread5y`, and the words around it. */
export function tenorWithin(cell: Cell): { tenor: Tenor; rest: string } | undefined {
  const whole = parseTenor(cell);
  if (whole) return { tenor: whole, rest: '' };
  const words = wordsOf(cell);
  const [tenor, ...others] = new Set([...words.matchAll(WITHIN)].map(fromMatch));
  if (tenor === undefined || others.length > 0) return undefined;
  return { tenor, rest: words.replace(WITHIN, ' ').replace(/\s+/g, ' ').trim() };
}

export function timeUnitIn(heading: Cell): TimeUnit | undefined {
  const words = wordsOf(heading);
  if (/years?\b|\b(yrs?|y|jahren?)\b/.test(words)) return 'years';
  if (/months?\b|\b(mths?|mos?|m|monaten?)\b/.test(words)) return 'months';
  return /\b(days?|tagen?)\b/.test(words) ? 'days' : undefined;
}
