import { Refusal } from '../../src-engine/refusal.ts';
import type { Shock } from '../../src-engine/risk/shocks.ts';
import type { Job } from '../jobs/job.ts';
import { errorOfChange } from '../runs/revaluation.ts';
import { type Revaluation, revalue } from '../runs/revalue.ts';
import type { Services } from '../services.ts';
import { fingerprintOf, type Run } from '../store/runs.ts';
import type { Store } from '../store/store.ts';
import { baselSizesFor } from './basel-sizes.ts';
import { describeExchange, type Rates, sumAt, tablesByCurrency } from './currencies.ts';
import type { BookValues, ScenarioReport, ScenarioTable } from './results.ts';
import { savedScenarioSettings } from './saved.ts';
import { describeScenarios, listScenarios, type Scenario } from './scenario-list.ts';
import type { ScenarioSettings } from './scenario-settings.ts';

const KEPT_REVALUATION = 'revaluation';
const NO_SHOCK: Shock = {};

export function currenciesOf({ summary }: Run): string[] {
  if (summary.count === 0)
    throw new Refusal(
      'No loan could be valued, so the book has no risk to show. Mend the loans or curves that were refused.',
    );
  return summary.currencies.map(({ currency }) => currency);
}

const kept = (store: Store, run: Run, shock: Shock): Revaluation | undefined =>
  store.documents.get({ runId: run.id }, KEPT_REVALUATION, fingerprintOf(shock));

/** The base, and then each shock. A run keeps them, so that a new shock costs one pass over the book. */
async function revaluations(services: Services, run: Run, shocks: readonly Shock[], job?: Job): Promise<Revaluation[]> {
  const { store } = services;
  const missing = shocks.filter((shock) => !kept(store, run, shock));
  if (missing.length > 0) {
    const valued = [NO_SHOCK, ...missing];
    const variants = valued.map((shock) => ({ inputs: run.inputs, shock }));
    const results = await revalue(services, run, variants, { job });
    store.transaction(() => {
      const runId = store.runs.head(run.id).id;
      valued.forEach((shock, i) => store.documents.put({ runId }, KEPT_REVALUATION, fingerprintOf(shock), results[i]));
    });
  }
  return [NO_SHOCK, ...shocks].flatMap((shock) => kept(store, run, shock) ?? []);
}

const valuesAt = (rates: Rates, { totals }: Revaluation): BookValues => ({
  value: sumAt(rates, totals, ({ value }) => value),
  straightValue: sumAt(rates, totals, ({ straightValue }) => straightValue),
  optionValue: sumAt(rates, totals, ({ optionValue }) => optionValue),
});

function scenarioTable(
  currency: string,
  rates: Rates,
  listed: Scenario[],
  [unshocked, ...shocked]: Revaluation[],
): ScenarioTable {
  const base = valuesAt(rates, unshocked);
  const scenarios = listed.map((scenario, i) => {
    const values = valuesAt(rates, shocked[i]);
    return {
      ...scenario,
      ...values,
      change: values.value - base.value,
      changeError: errorOfChange(unshocked.totals, shocked[i].totals, rates),
      optionChange: values.optionValue - base.optionValue,
      incomplete: shocked[i].failures.length > 0,
    };
  });
  return {
    currency,
    base,
    scenarios,
    worst: scenarios.reduce((worst, each) => (each.change < worst.change ? each : worst)),
  };
}

function failureWarnings({ label }: Scenario, { failures }: Revaluation): string[] {
  return failures.map(({ reason, count, firstId }) => {
    const loans = count === 1 ? `loan ${firstId} is` : `${count} loans, ${firstId} among them, are`;
    return `Under "${label}", ${loans} held at the unshocked value, so the change is incomplete. ${reason}`;
  });
}

/** A shock that has nothing to act on would otherwise read as no risk. */
function idleShockWarnings({ summary }: Run, { custom }: ScenarioSettings): string[] {
  if (summary.withoutCreditCount < summary.count) return [];
  return custom
    .filter(({ spreadBp, creditVol }) => spreadBp || creditVol)
    .map(({ name }) => `The credit shock in "${name}" moves nothing, since no loan has a credit curve or a PD.`);
}

/** Whether `runScenarios` would answer with no valuing. */
export const hasScenarios = (store: Store, run: Run): boolean =>
  listScenarios(savedScenarioSettings(store, run.portfolioId), currenciesOf(run)).every(({ shock }) =>
    kept(store, run, shock),
  );

/** Values every loan of a run again under each scenario. */
export async function runScenarios(
  services: Services,
  run: Run,
  job?: Job,
  settings: ScenarioSettings = savedScenarioSettings(services.store, run.portfolioId),
): Promise<ScenarioReport> {
  const currencies = currenciesOf(run);
  const listed = listScenarios(settings, currencies);
  const scenarios = listed.map(({ scenario }) => scenario);
  const results = await revaluations(
    services,
    run,
    listed.map(({ shock }) => shock),
    job,
  );
  const isSimulated = results[0].totals.some(({ standardError }) => standardError > 0);
  return {
    ...tablesByCurrency(run.inputs.settings, currencies, (currency, rates) =>
      scenarioTable(currency, rates, scenarios, results),
    ),
    settings,
    baselSet: settings.baselSet,
    baselSizes: currencies.map((currency) => baselSizesFor(currency, settings)),
    assumptions: [
      ...describeScenarios(settings, currencies),
      ...(hasFixedSpeed(run)
        ? [
            'Fixed prepayment speeds are scaled by 0.8 under parallel up, steepener and short rates up, and by 1.2 under the other Basel shocks.',
          ]
        : []),
      ...(isSimulated ? ['Simulated loans follow the same random paths in every scenario.'] : []),
      ...describeExchange(run.inputs.settings, currencies),
    ],
    warnings: [
      ...scenarios.flatMap((scenario, i) => failureWarnings(scenario, results[i + 1])),
      ...idleShockWarnings(run, settings),
    ],
  };
}

function hasFixedSpeed({ inputs }: Run): boolean {
  const { rule, bySegment } = inputs.settings.prepayment;
  return [rule, ...Object.values(bySegment)].some(({ kind }) => kind !== 'optimal' && kind !== 'behavioural');
}
