export interface Formats {
  locale: string;
  /** A dash where there is no figure. */
  number(figure: number | null, decimals?: number): string;
  /** As 1.25M, for axes and labels. */
  short(figure: number, digits?: number): string;
  date(iso: string): string;
}

const withMinus = (text: string): string => text.replace('-', '−');

/** Without a locale, the system's. */
export function formatsFor(locale?: string): Formats {
  const numbers = (options: Intl.NumberFormatOptions) =>
    new Intl.NumberFormat(locale, { ...options, signDisplay: 'negative' });
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone: 'UTC' });
  const byDecimals: Intl.NumberFormat[] = [];
  return {
    locale: dates.resolvedOptions().locale,
    number(figure, decimals = 0) {
      if (figure === null) return '–';
      byDecimals[decimals] ??= numbers({ minimumFractionDigits: decimals, maximumFractionDigits: decimals });
      return withMinus(byDecimals[decimals].format(figure));
    },
    short: (figure, digits = 3) =>
      withMinus(numbers({ notation: 'compact', maximumSignificantDigits: digits }).format(figure)),
    date: (iso) => dates.format(new Date(iso)),
  };
}

export function isLocale(text: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(text).length > 0;
  } catch {
    return false;
  }
}
