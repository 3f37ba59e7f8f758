import { type Sheet, writeCsv, writeXlsx } from '../files/write.ts';

export const TEMPLATE_KINDS = ['loans', 'curve', 'cds', 'vols'] as const;
export const TEMPLATE_FORMATS = ['csv', 'xlsx'] as const;
export type TemplateKind = (typeof TEMPLATE_KINDS)[number];

/** Made-up rows that import as they stand. */
const TEMPLATES: Record<TemplateKind, string> = {
  loans: `id,borrower,segment,rating,currency,balance,start,maturity,rate,rate_type,margin_bp,floor,cap,frequency,day_count,repayment,balloon,interest_only_until,instalments,prepay,penalty,lockout_end,credit_curve,pd,recovery,spread_bp,price
EX-1,Example Homes,Mortgages,,USD,250000,2024-03-01,2054-03-01,6.25,fixed,,,,monthly,30/360,annuity,,,,anytime,,,,0.5,70,,
EX-2,Example Works,Corporate,,USD,5000000,2025-06-30,2040-06-30,5.5,fixed,,,,semiannual,30/360,bullet,,,,payment-dates,3;2;1,2027-06-30,,1.2,40,,99.5
EX-3,Example Trading,Corporate,,USD,2000000,2025-09-15,2040-09-15,6.1,floating,225,1,,quarterly,ACT/360,linear,500000,2027-09-15,,anytime,1,,,2,40,,
EX-4,Example Energy,Projects,,USD,3000000,2025-12-31,2042-12-31,5.75,fixed,,,,annual,ACT/365F,custom,,,2040-12-31:1000000; 2041-12-31:1000000; 2042-12-31:1000000,none,,,,1,50,25,`,
  curve: `tenor,par yield (%)
3M,3.9
6M,3.8
1Y,3.7
2Y,3.6
5Y,3.75
10Y,4.1
30Y,4.6`,
  cds: `name,tenor,spread_bp,recovery
Example Works,1Y,45,40
Example Works,3Y,70,40
Example Works,5Y,95,40
Example Works,10Y,130,40`,
  vols: `expiry,term,normal_vol_bp
1Y,5Y,102
1Y,10Y,97
5Y,5Y,95
5Y,10Y,90
10Y,10Y,82`,
};

const DATES = ['start', 'maturity', 'interest_only_until', 'lockout_end'];

export async function template(
  kind: TemplateKind,
  format: (typeof TEMPLATE_FORMATS)[number],
): Promise<Uint8Array<ArrayBuffer>> {
  const [headings, ...rows] = TEMPLATES[kind].split('\n').map((line) => line.split(','));
  const sheet: Sheet = {
    name: kind,
    columns: headings.map((heading) => ({ heading, format: DATES.includes(heading) ? 'date' : undefined })),
    rows: rows.map((cells) => cells.map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell))),
  };
  return format === 'csv' ? new TextEncoder().encode(writeCsv(sheet)) : writeXlsx([sheet]);
}
