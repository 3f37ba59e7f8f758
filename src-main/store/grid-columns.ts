import { Refusal } from '../../src-engine/refusal.ts';
import { loanRecord } from '../book/loan-record.ts';
import { FIGURE_BYTES, FIGURE_NAMES, HEADLINE_FIGURES } from '../runs/figures.ts';

/** The failure of a loan that has no payment left. It counts as skipped, not as rejected. */
export const MATURED = 'The loan has matured by the as-of date.';

const quote = (text: string): string => `'${text.replaceAll("'", "''")}'`;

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

/** Digits cross from SQLite in a fraction of the time that bytes do. */
const figureSql = (name: string): string =>
  HEADLINE_FIGURES.includes(name)
    ? `r.${name}`
    : `iif(r.model NOT NULL, figure_of(hex(substr(r.figures, ${1 + FIGURE_BYTES * FIGURE_NAMES.indexOf(name)}, ${FIGURE_BYTES}))))`;

/** Of one loan. Undefined where the name is not a measure's. */
function measureSql(name: string): string | undefined {
  if (FIGURE_NAMES.includes(name)) return figureSql(name);
  const terms = (sum: WeightedSum) => Object.entries(sum).map(([figure, weight]) => `${weight} * ${figureSql(figure)}`);
  return RATIOS.get(name)
    ?.map((sum) => `(${terms(sum).join(' + ')})`)
    .join(' / ');
}

/** The same, from a list of figures. */
export function measureOf(name: string): ((figures: Float64Array) => number | null) | undefined {
  const [over, under] = RATIOS.get(name) ?? (FIGURE_NAMES.includes(name) ? [{ [name]: 1 }] : []);
  if (!over) return undefined;
  function adder(sum: WeightedSum): (figures: Float64Array) => number {
    const terms = Object.entries(sum).map(([figure, weight]) => ({ at: FIGURE_NAMES.indexOf(figure), weight }));
    return (figures) => terms.reduce((total, { at, weight }) => total + weight * figures[at], 0);
  }
  const [above, below] = [adder(over), under ? adder(under) : () => 1];
  return (figures) => {
    const measure = above(figures) / below(figures);
    return Number.isFinite(measure) ? measure : null;
  };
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
