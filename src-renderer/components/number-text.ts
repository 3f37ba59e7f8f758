/** Numbers as a user types them. Only the locale's own marks are accepted, so nothing is guessed. */

const MULTIPLES: Record<string, number> = { '': 0, k: 3, m: 6, bn: 9 };

const typedFormat = (locale?: string): Intl.NumberFormat =>
  new Intl.NumberFormat(locale, { maximumSignificantDigits: 15, numberingSystem: 'latn' });

export function writeNumber(figure: number | undefined, locale?: string): string {
  return figure === undefined || !Number.isFinite(figure) ? '' : typedFormat(locale).format(figure);
}

/** Undefined for empty text, and NaN for text that is not a number. `250k`, `1.5m` and `2bn` are understood. */
export function readNumber(text: string, locale?: string): number | undefined {
  const bare = text.replace(/[\s'’\u200e\u200f]/g, '').replace('−', '-');
  if (bare === '') return undefined;
  const decimalMark = typedFormat(locale).format(0.5)[1];
  const groupMark = decimalMark === '.' ? ',' : '.';
  const grouped = `[1-9]\\d{0,2}(?:[${groupMark}]\\d{2,3})*[${groupMark}]\\d{3}`;
  const parts = new RegExp(`^([+-]?)(${grouped}|\\d*)(?:[${decimalMark}](\\d*))?(k|m|bn|)$`, 'i').exec(bare);
  if (!parts) return NaN;
  const [, sign, whole, fraction = '', multiple] = parts;
  const marksGroups = typedFormat(locale).format(1e6).includes(groupMark);
  if (whole + fraction === '' || (whole.includes(groupMark) && !marksGroups)) return NaN;
  return Number(`${sign}0${whole.replaceAll(groupMark, '')}.${fraction}e${MULTIPLES[multiple.toLowerCase()]}`);
}
