import { Refusal } from '../../src-engine/refusal.ts';
import { loanRecord } from '../book/loan-record.ts';
import { FIGURE_NAMES } from '../runs/figures.ts';

/** The failure of a loan that has no payment left. It counts as skipped, not as rejected. */
export const MATURED = 'The loan has matured by the as-of date.';

export const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Each figure's weight. */
type WeightedSum = Record<string, number>;

/** Measures that are ratios of figures: a loan's own, or the sums of a group's. */
const RATIOS = new Map<string, [over: WeightedSum, under: WeightedSum]>([
  ['cleanPrice', [{ value: 100, accrued: -100 }, { balance: 1 }]],
  ['optionBp', [{ optionValue: 1e4 }, { balance: 1 }]],
  ['duration', [{ dv01: 1e4 }, { value: 1 }]],
  ['convexity', [{ curvature: 1 }, { value: 1 }]],
  ['expectedLife', [{ balanceYears: 1 }, { balance: 1 }]],
  ['delta', [{ option_dv01: 1 }, { dv01: 1, option_dv01: 1 }]],
]);

/** Of one loan, or of a group where `gather` sums each cell. Undefined where the name is not a measure's. */
export function measureSql(name: string, gather = (cell: string): string => cell): string | undefined {
  if (FIGURE_NAMES.includes(name)) return gather(`r.${name}`);
  const terms = (sum: WeightedSum) =>
    Object.entries(sum).map(([figure, weight]) => `${weight} * ${gather(`r.${figure}`)}`);
  return RATIOS.get(name)
    ?.map((sum) => `(${terms(sum).join(' + ')})`)
    .join(' / ');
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
    `CASE WHEN r.id IS NULL THEN 'not valued' WHEN r.failure IS NULL THEN 'valued'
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
