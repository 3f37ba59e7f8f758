import type { Compounding, CurveKind } from '../../../src-engine/curves/bootstrap.ts';
import type { Tenor } from '../../../src-engine/time/tenor.ts';
import type { DateOrder, RateUnit } from '../answers.ts';
import { tenorOf } from '../cells/tenors.ts';
import type { Cell } from '../table/row.ts';

/** What a publisher's download holds, which the file itself seldom says in full. */
export interface Layout {
  name: string;
  /** A series code. Its groups give the tenor (`years`, `months`, `tenths` or `hundredths` of a year) and the `series`. */
  code?: RegExp;
  /** The years that the code's group `letter` stands for. */
  letters?: Record<string, number>;
  /** For files with no codes: a pattern for the titles followed by the tenors' labels. Less sure than a code. */
  marker?: RegExp;
  /** The sheet to prefer. */
  sheet?: RegExp;
  kind?: CurveKind;
  compounding?: Compounding;
  unit?: RateUnit;
  currency?: string;
  /** Only where the download itself has such dates. Another's have been through a spreadsheet, in any locale. */
  dateOrder?: DateOrder;
  /** What the figures are, where they cannot make a discount curve. */
  unusable?: string;
  caveat?: string;
}

export const FORWARDS = 'forward rates';
export const REAL_YIELDS = 'real yields or inflation rates';
const HALF_YEARLY = 'These par yields are read as paying twice a year. The zero rates would be more exact.';

const US_SWAPS = 'These swaps paid twice a year, 30/360, and are read as paying yearly, ACT/360.';
const SHORT_MEDIUM_LONG = { S: 5, M: 10, L: 20 };

const US = { unit: 'percent', currency: 'USD' } as const;
const TREASURY = { ...US, dateOrder: 'mdy' } as const;
const EURO = { unit: 'percent', currency: 'EUR' } as const;
const UK = { unit: 'percent', currency: 'GBP' } as const;
const PAR = { kind: 'par' } as const;
const CONTINUOUS = { kind: 'zero', compounding: 'continuous' } as const;
const ANNUAL = { kind: 'zero', compounding: 'annual' } as const;

const ecbCode = (type: string): RegExp =>
  new RegExp(
    String.raw`(?:(?<series>G_N_[AC])\.SV_C_YM\.|^)${type}_(?=\d)(?:(?<years>\d+)Y)?(?:(?<months>\d+)M)?\b`,
    'i',
  );
const bundesbankCode = (type: string): RegExp =>
  new RegExp(String.raw`\.${type}\.ZI\.EUR\.(?<series>[\w.]+?)\.R(?:(?<years>\d\d)XX|(?<tenths>\d{3})X)\.`, 'i');

/** Where one file holds several, the earlier is preferred. */
export const LAYOUTS: readonly Layout[] = [
  { name: 'Federal Reserve zero-coupon yields', code: /^SVENY(?<years>\d\d)$/i, ...US, ...CONTINUOUS },
  { name: 'Federal Reserve fitted par yields', code: /^SVENPY(?<years>\d\d)$/i, ...US, ...PAR },
  { name: 'Federal Reserve forward rates', code: /^(SVEN1?F|THREEFF)(?<years>\d\d?)$/i, unusable: FORWARDS },
  {
    name: 'Federal Reserve H.15 constant maturities',
    code: /\bRIFLGFC(?:M(?<months>\d\d)|Y(?<years>\d\d))_N\b/i,
    ...US,
    ...PAR,
  },
  {
    name: 'US inflation-indexed yields',
    code: /(?:\bRIFLGFCY|^[DW]?FII|^TC_|^TIPS\d?P?[YF]|^BKEVEN\d?F?)(?<years>\d+)(?:_XII|YEAR$|$)/i,
    unusable: REAL_YIELDS,
  },
  {
    name: 'FRED constant maturities',
    code: /^[DW]?GS(?:(?<months>\d+)MO?|(?<years>\d+)(?:YR)?)(?:_\d{8})?$/i,
    ...US,
    ...PAR,
  },
  {
    name: 'Federal Reserve swap rates',
    code: /(?:\bRIFLDIY|^[DWM]SWP)(?<years>\d+)(?:_N\b|$)/i,
    ...US,
    kind: 'swap',
    caveat: US_SWAPS,
  },
  { name: 'FRED fitted zero-coupon yields', code: /^THREEFY(?<years>\d+)$/i, ...US, ...CONTINUOUS },
  {
    name: 'US Treasury par yields',
    code: /^(?:d:)?BC_(?:(?<months>\d+(?:_5)?)MONTH|(?<years>\d+)YEAR)$/i,
    marker: /treasury par yield|^(?=.*\|\d+ mo\|).*\|\d+ yr\|/i,
    ...TREASURY,
    ...PAR,
  },
  { name: 'US Treasury bill yields', marker: /\|\d+ weeks coupon equivalent\|/i, ...TREASURY, ...PAR },
  {
    name: 'US Treasury real yields',
    marker: /Date\|5 YR\|7 YR\|10 YR\|(20 YR\|)?(30 YR\|)?$/,
    ...TREASURY,
    unusable: REAL_YIELDS,
  },
  { name: 'ECB spot rates', code: ecbCode('SR'), marker: /euro area yield curve.*spot/i, ...EURO, ...CONTINUOUS },
  { name: 'ECB par yields', code: ecbCode('PY'), ...EURO, ...PAR, caveat: HALF_YEARLY },
  { name: 'ECB forward rates', code: ecbCode('IF'), unusable: FORWARDS },
  {
    name: 'Bundesbank zero rates',
    code: bundesbankCode('ZST'),
    marker: /(zinsstruktur\w*|term structure of interest rates)[^|]*svensson/i,
    ...EURO,
    ...ANNUAL,
  },
  { name: 'Bundesbank par yields', code: bundesbankCode('ZAR'), ...EURO, ...PAR, caveat: HALF_YEARLY },
  {
    name: 'Bank of England spot curve',
    marker: /\bUK (\w+ ){0,4}spot curve/i,
    sheet: /spot curve/i,
    ...UK,
    ...CONTINUOUS,
  },
  {
    name: 'Bank of England zero-coupon yields',
    code: /\bIU[DM]A?(?<letter>[SML])NZC$/,
    letters: SHORT_MEDIUM_LONG,
    ...UK,
    ...CONTINUOUS,
  },
  {
    name: 'Bank of England par yields',
    code: /\bIU[DM]A?(?<letter>[SML])NPY$/,
    letters: SHORT_MEDIUM_LONG,
    ...UK,
    ...PAR,
  },
  {
    name: 'Bank of Canada zero-coupon yields',
    code: /^ZC(?<hundredths>\d{3,4})YR$/i,
    unit: 'decimal',
    currency: 'CAD',
    ...CONTINUOUS,
  },
  {
    name: 'Bank of Canada benchmark yields',
    code: /^BD\.CDN\.(?<years>\d+)YR\.DQ\.YLD$/i,
    unit: 'percent',
    currency: 'CAD',
    ...PAR,
  },
  {
    name: "Japan's Ministry of Finance yields",
    marker: /国債金利|^(?=.*\|interest rate).*\|\(unit ?: ?%\)/i,
    unit: 'percent',
    currency: 'JPY',
    ...PAR,
  },
];

/** A series that a download lists among the tenors, though it has none: a parameter of the ECB's fit. */
export const isParameter = (cell: Cell): boolean => /(^|SV_C_YM\.)(BETA|TAU)\d$/.test(String(cell));

/** The tenor in a publisher's series code, such as `DGS3MO`. */
export function decode(cell: Cell): { tenor: Tenor; layout: Layout; series: string } | undefined {
  for (const layout of LAYOUTS) {
    const groups = layout.code?.exec(String(cell))?.groups;
    if (!groups) continue;
    const count = (group: string): number => Number(groups[group]?.replace('_', '.') ?? 0);
    const years = layout.letters?.[groups.letter] ?? count('years') + count('tenths') / 10 + count('hundredths') / 100;
    const tenor = tenorOf(12 * years + count('months'), 'months');
    return tenor ? { tenor, layout, series: [layout.name, groups.series].filter(Boolean).join(' ') } : undefined;
  }
  return undefined;
}
