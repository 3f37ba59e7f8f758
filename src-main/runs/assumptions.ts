import { describePrepayment } from '../book/prepayment-text.ts';
import { defaultSettings, type PortfolioSettings } from '../book/settings.ts';
import type { Run } from '../store/runs.ts';
import type { Store } from '../store/store.ts';

const NAMES_LISTED = 5;

const loans = (count: number): string => `${count.toLocaleString('en')} ${count === 1 ? 'loan' : 'loans'}`;

function listed(names: readonly string[]): string {
  const more = names.length - NAMES_LISTED;
  return names.slice(0, NAMES_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The parameters of the models that were used, each marked where it is the default. */
function modelAssumptions(settings: PortfolioSettings, models: readonly string[]): string[] {
  const defaults = defaultSettings();
  const uses = (pattern: RegExp): boolean => models.some((model) => pattern.test(model));
  const stated = (text: string, pick: (from: PortfolioSettings) => number, unit = ''): string =>
    `${text} is ${pick(settings)}${unit}${pick(settings) === pick(defaults) ? ', the default' : ''}.`;
  const lines = [
    stated('Hull-White mean reversion', (from) => from.meanReversion),
    stated('Normal rate volatility', (from) => from.volBp, ' bp a year'),
  ];
  if (uses(/lattice/i))
    lines.push(stated('The number of lattice steps', (from) => from.lattice.stepsPerYear, ' a year'));
  if (uses(/lognormal/i)) lines.push(stated('Lognormal rate volatility', (from) => from.lattice.lognormalVol, '%'));
  if (uses(/credit|joint/i)) {
    lines.push(
      stated('The mean reversion of default intensity', (from) => from.intensity.meanReversion),
      stated('The volatility of default intensity', (from) => from.intensity.volatility),
    );
    const own = Object.keys(settings.intensityByCurve);
    if (own.length > 0) lines.push(`These credit curves have intensity parameters of their own: ${listed(own)}.`);
    const { liquidity } = settings;
    if (liquidity)
      lines.push(
        `Funding costs ${liquidity.costsBp.join(', ')} bp by regime; today's is regime ${liquidity.currentRegime}.`,
      );
  }
  if (uses(/joint/i)) lines.push(stated('The correlation of rates and default intensity', (from) => from.correlation));
  return lines;
}

function olderCurves({ asOf, inputs, summary }: Run): string[] {
  const yieldCurves = inputs.yieldCurves
    .filter((curve) => curve.asOf !== asOf && summary.currencies.some(({ currency }) => currency === curve.currency))
    .map((curve) => `The ${curve.currency} yield curve is that of ${curve.asOf}. Its quotes are read as of ${asOf}.`);
  const credit = inputs.creditCurves
    .filter((curve) => curve.asOf !== asOf)
    .map((curve) => `${curve.name} (${curve.asOf})`);
  const creditCurves = `These credit curves are older, and their quotes are read as of ${asOf}: ${listed(credit)}.`;
  return credit.length > 0 ? [...yieldCurves, creditCurves] : yieldCurves;
}

function currencyNotes({ inputs: { settings }, summary }: Run): { rates: string[]; missing: string[] } {
  const { reportingCurrency, fx } = settings;
  const others = summary.currencies.map(({ currency }) => currency).filter((each) => each !== reportingCurrency);
  const lacking = others.filter((currency) => !(currency in fx));
  if (reportingCurrency === undefined)
    return {
      rates: others.length > 1 ? ['Each currency is totalled apart, since no exchange rates are given.'] : [],
      missing: [],
    };
  if (lacking.length > 0)
    return {
      rates: [],
      missing: [
        `There is no exchange rate from ${listed(lacking)} to ${reportingCurrency}, so each currency is totalled apart.`,
      ],
    };
  return { rates: others.map((currency) => `1 ${currency} is ${fx[currency]} ${reportingCurrency}.`), missing: [] };
}

/** A mistyped segment would otherwise pass in silence. */
const unusedRules = (store: Store, run: Run): string[] =>
  Object.keys(run.inputs.settings.prepayment.bySegment)
    .filter((segment) => !store.grid.has(run, { filters: [{ column: 'segment', values: [segment] }] }))
    .map((segment) => `No loan is in the segment "${segment}", so its prepayment rule is not used.`);

/** A company's ticker, such as AA, can pass for a rating. */
function curvesTakenByRating(store: Store, run: Run): string[] {
  const { creditCurves, settings } = run.inputs;
  const assigned = new Set(settings.creditAssignments.filter(({ by }) => by === 'rating').map(({ value }) => value));
  const names = creditCurves.map(({ name }) => name).filter((name) => !assigned.has(name));
  const ratings = store.results.ratingsOnOwnCurve(run, names);
  if (ratings.length === 0) return [];
  return [
    `Loans that name no credit curve take the one named as their rating: ${ratings.join(', ')}. If one is a company's ticker, rename that curve.`,
  ];
}

/** `warnings` are what may make a figure wrong or incomplete. `assumptions` are the rest of what it stands on. */
export function runAssumptions(store: Store, run: Run): { assumptions: string[]; warnings: string[] } {
  const { failedCount, maturedCount, withoutCreditCount, notices, models } = run.summary;
  const tapes = store.tapes.at(run);
  const { rates, missing } = currencyNotes(run);
  const counted = (count: number, text: string): string[] => (count > 0 ? [`${loans(count)}: ${text}`] : []);
  return {
    assumptions: [
      ...modelAssumptions(
        run.inputs.settings,
        models.map(({ name }) => name),
      ),
      ...describePrepayment(run.inputs.settings.prepayment),
      ...(withoutCreditCount > 0 ? ['A loan with no credit curve and no PD is taken never to default.'] : []),
      ...curvesTakenByRating(store, run),
      ...rates,
      ...tapes.flatMap(({ name, assumptions }) =>
        assumptions.map((text) => (tapes.length > 1 ? `${name}: ${text}` : text)),
      ),
    ],
    warnings: [
      ...counted(failedCount, 'could not be valued, and left out of the totals.'),
      ...counted(maturedCount, 'matured by the as-of date, and left out of the totals.'),
      ...counted(withoutCreditCount, 'no credit curve or PD, so valued with no default risk.'),
      ...notices.flatMap(({ text, count }) => counted(count, text)),
      ...unusedRules(store, run),
      ...olderCurves(run),
      ...missing,
    ],
  };
}
