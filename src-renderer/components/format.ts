/** Figures and dates in the user's locale. Whatever is missing or not finite is shown as a dash. */

export type Figure = number | null | undefined;

export const DASH = '–';

const numberFormats = new Map<string, Intl.NumberFormat>();

function format(figure: Figure, options: Intl.NumberFormatOptions, unit = ''): string {
  if (figure == null || !Number.isFinite(figure)) return DASH;
  const key = JSON.stringify(options);
  let numberFormat = numberFormats.get(key);
  if (!numberFormat) {
    numberFormat = new Intl.NumberFormat(undefined, { signDisplay: 'negative', ...options });
    numberFormats.set(key, numberFormat);
  }
  return numberFormat.format(figure).replace('-', '−') + unit;
}

const decimals = (digits: number) => ({ minimumFractionDigits: digits, maximumFractionDigits: digits });

export const formatNumber = (figure: Figure, digits = 2): string => format(figure, decimals(digits));

/** Money, in whole units. */
export const formatAmount = (amount: Figure): string => formatNumber(amount, 0);

/** A sensitivity, which may be a few cents for one loan and millions for a book. */
export const formatSensitivity = (amount: Figure): string => formatNumber(amount, Math.abs(amount ?? 0) < 1000 ? 2 : 0);

/** With a plus sign for gains. */
export const formatChange = (change: Figure, digits = 0): string =>
  format(change, { ...decimals(digits), signDisplay: 'exceptZero' });

/** Short, as 1.25M: for axes and labels on charts. */
export const formatCompact = (figure: Figure): string =>
  format(figure, { notation: 'compact', maximumSignificantDigits: 4 });

/** `percent` is already in percent: 4.25 gives 4.25%. */
export const formatPercent = (percent: Figure, digits = 2): string => format(percent, decimals(digits), '%');

export const formatBp = (bp: Figure, digits = 1): string => format(bp, decimals(digits), ' bp');

/** As "1 loan" or "2,500 loans". */
export const formatCount = (count: number, noun: string, plural = `${noun}s`): string =>
  `${formatAmount(count)} ${count === 1 ? noun : plural}`;

const calendarDate = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeZone: 'UTC' });
const calendarMonth = new Intl.DateTimeFormat(undefined, { year: 'numeric', month: 'short', timeZone: 'UTC' });
const localTime = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function formatIso(iso: string | null | undefined, dateFormat: Intl.DateTimeFormat): string {
  if (!iso) return DASH;
  const time = Date.parse(iso);
  return Number.isNaN(time) ? iso : dateFormat.format(time);
}

/** An ISO date, which no time zone moves. Other text, such as "perpetual", is shown as it is. */
export const formatDate = (iso: string | null | undefined): string => formatIso(iso, calendarDate);
export const formatMonth = (iso: string | null | undefined): string => formatIso(iso, calendarMonth);

/** An ISO instant, in the user's time zone. */
export const formatDateTime = (iso: string | null | undefined): string => formatIso(iso, localTime);
