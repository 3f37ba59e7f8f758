import { Refusal } from '../../src-engine/refusal.ts';
import { loanRecord } from '../book/loan-record.ts';
import { FIGURE_NAMES, HEADLINE_FIGURES } from '../runs/figures.ts';

/** The failure of a loan that has no payment left. It counts as skipped, not as rejected. */
export const MATURED = 'The loan has matured by the as-of date.';

const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Measures that are ratios of figures. `of` gives a figure of one loan, or the sum of a group's. */
const RATIOS: Record<string, (of: (figure: string) => string) => string> = {
  cleanPrice: (of) => `100 * (${of('value')} - ${of('accrued')}) / ${of('balance')}`,
  optionBp: (of) => `1e4 * ${of('optionValue')} / ${of('balance')}`,
  duration: (of) => `1e4 * ${of('dv01')} / ${of('value')}`,
  convexity: (of) => `${of('curvature')} / ${of('value')}`,
  expectedLife: (of) => `${of('balanceYears')} / ${of('balance')}`,
  delta: (of) => `${of('option_dv01')} / (${of('dv01')} + ${of('option_dv01')})`,
};

const figureSql = (name: string): string =>
  HEADLINE_FIGURES.includes(name) ? `r.${name}` : `figure_at(r.figures, ${FIGURE_NAMES.indexOf(name)})`;

/** Of one loan, or with `total` of a group. Undefined where the name is not a measure's. */
export function measureSql(name: string, aggregate: '' | 'total' = ''): string | undefined {
  const of = (figure: string): string => `${aggregate}(${figureSql(figure)})`;
  if (Object.hasOwn(RATIOS, name)) return RATIOS[name](of);
  return FIGURE_NAMES.includes(name) ? of(name) : undefined;
}

const OWN_COLUMNS = ['id', 'currency', 'balance', 'borrower', 'segment', 'rating', 'rate', 'maturity'];

const NAMED = new Map([
  ...OWN_COLUMNS.map((name) => [name, `l.${name}`] as const),
  ['maturityYear', `iif(l.maturity = 'perpetual', l.maturity, substr(l.maturity, 1, 4))`],
  ['model', 'r.model'],
  ['creditCurve', 'r.creditCurve'],
  ['oas', 'r.oasBp'],
  ['hasNotice', '(r.notices NOT NULL)'],
  [
    'status',
    `CASE WHEN r.loan IS NULL THEN 'not valued' WHEN r.failure IS NULL THEN 'valued'
       WHEN r.failure = ${quote(MATURED)} THEN 'matured' ELSE 'failed' END`,
  ],
]);

/** An expression over `loans l` and `results r`. Only a kept column's name is users' text, and it is quoted. */
export function columnSql(name: string): string {
  const known = NAMED.get(name) ?? measureSql(name);
  if (known) return known;
  if (Object.hasOwn(loanRecord.shape, name)) return `(l.record ->> '${name}')`;
  if (name.startsWith('other.')) return `(l.record ->> ${quote(`$.other.${JSON.stringify(name.slice(6))}`)})`;
  throw new Refusal(`There is no column "${name}".`);
}
