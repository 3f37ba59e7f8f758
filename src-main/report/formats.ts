export interface Formats {
  /** A dash where there is no figure. */
  number(figure: number | null, decimals?: number): string;
  /** As 1.25M, for axes and labels. */
  short(figure: number, digits?: number): string;
  /** Short, for a sentence: USD 1.25M. */
  money(amount: number, currency: string): string;
  /** Other text, such as "perpetual", stays as it is. */
  date(iso: string, style?: 'long' | 'medium'): string;
}

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;

const withMinus = (text: string): string => text.replace('-', '−');

/** Without a locale, the system's. */
export function formatsFor(locale?: string): Formats {
  const numbers = (options: Intl.NumberFormatOptions) =>
    new Intl.NumberFormat(locale, { ...options, signDisplay: 'negative' });
  const short = (figure: number, digits = 3): string =>
    withMinus(numbers({ notation: 'compact', maximumSignificantDigits: digits }).format(figure));
  const byDecimals: Intl.NumberFormat[] = [];
  return {
    number(figure, decimals = 0) {
      if (figure === null) return '–';
      byDecimals[decimals] ??= numbers({ minimumFractionDigits: decimals, maximumFractionDigits: decimals });
      return withMinus(byDecimals[decimals].format(figure));
    },
    short,
    money: (amount, currency) => `${currency}\u00a0${short(Math.round(amount))}`,
    date: (iso, dateStyle = 'long') =>
      ISO_DATE.test(iso) ? new Date(iso).toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' }) : iso,
  };
}

export function isLocale(text: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(text).length > 0;
  } catch {
    return false;
  }
}
