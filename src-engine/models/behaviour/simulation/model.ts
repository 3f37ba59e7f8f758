import { meanOf, standardError } from '../../../math/batches.ts';
import { DAYS_A_YEAR } from '../../../time/day.ts';
import { flowsAndExposures } from '../../explanation.ts';
import type { Explanation, Exposures, LoanCase, LoanModel, Price } from '../../model.ts';
import { type Habits, plannedValue, poolClaims, presencesOf, type Stakes, stakesOf } from '../plan.ts';
import { type Pool, poolOf } from '../pool.ts';
import { BATCHES, MOST_PATHS, type Refinancing } from '../settings.ts';
import { SIMULATED_MONTHS } from './draws.ts';
import { runPool, type Surplus, surplusValues } from './pool-run.ts';
import { shortRateOf } from './processes.ts';
import { type RatePaths, sharedPaths } from './rate-paths.ts';
import { sharedSignals, type Signals } from './signals.ts';

/** One batch's first-order risk: through the flows, and through the market rate that borrowers watch. */
export interface BatchExposures {
  flows: Exposures;
  /** The value lost for each unit added to the rate's integral up to each of these days. */
  watched: { days: number[]; rate: number[] };
}

export interface SimulatedExplanation extends Explanation {
  /** Left out where the volatility follows the level of rates: such a model is bumped. */
  batchExposures?: BatchExposures[];
}

const IMPRECISE_NOTICE = `The precision asked for was not reached within the limit of ${MOST_PATHS} paths.`;
const LONG_LOAN_NOTICE = `Rates are simulated for ${SIMULATED_MONTHS / 12} years. After that the loan prepays at its base speed.`;

export function pathsFor(
  { settings, yieldCurve: curve, asOf }: LoanCase,
  { tenorYears }: Refinancing,
  count: number,
  anchor = asOf,
): RatePaths {
  const { seed } = settings.prepayment.simulation;
  return sharedPaths({ rate: shortRateOf(settings, curve), curve, asOf, anchor, tenorYears, count, seed });
}

export function poolPrice(pool: Pool, surplus: Surplus, stakes: Stakes): Required<Price> {
  const planned = plannedValue(stakes, pool.plan);
  const batches = surplusValues(surplus, stakes).map((value) => planned + value);
  return { value: meanOf(batches), batches };
}

/** The moving average spreads a month's slope over the rates in its window, and each rate spans two days of the curve. */
function watchedExposures(signals: Signals, averageSlopes: Float64Array): BatchExposures['watched'][] {
  const { tenorYears } = signals.rule;
  const months = Math.min(averageSlopes.length / BATCHES, SIMULATED_MONTHS + 1);
  const starts = Array.from({ length: months }, (_, month) => signals.paths.dayOf(month));
  const days = [...starts, ...starts.map((day) => day + tenorYears * DAYS_A_YEAR)];
  return Array.from({ length: BATCHES }, (_, batch) => {
    const rate = days.map(() => 0);
    for (let month = 0; month < months; month++) {
      const window = signals.windowAt(month);
      const slope = averageSlopes[month * BATCHES + batch] / window / tenorYears;
      for (let watched = month; watched > month - window; watched--) {
        rate[watched] += slope;
        rate[months + watched] -= slope;
      }
    }
    return { days, rate };
  });
}

/** A fixed-rate loan whose borrowers respond to rates. The model serves `loan` and its bumps, on the same draws. */
export function simulatedModel(loan: LoanCase, habits: Habits, rule: Refinancing): LoanModel {
  const { simulation } = loan.settings.prepayment;
  const pool = poolOf(loan, habits);
  let count = simulation.paths;
  const signalsOf = (bump: LoanCase): Signals =>
    sharedSignals(pathsFor(bump, rule, count, loan.asOf), bump.yieldCurve, rule);

  // Credit and spread do not move the pool, so their bumps need no new run.
  let base: { signals: Signals; surplus: Surplus } | undefined;
  function price(bump: LoanCase): Required<Price> {
    const signals = signalsOf(bump);
    const surplus = signals === base?.signals ? base.surplus : runPool(pool, signals);
    base ??= { signals, surplus };
    return poolPrice(pool, surplus, stakesOf(loan, bump));
  }

  function explain(bump: LoanCase): SimulatedExplanation {
    const claims = poolClaims(bump);
    const signals = signalsOf(bump);
    const normal = signals.paths.request.rate.elasticity === 0;
    const surplus = runPool(pool, signals, normal ? claims.claims : undefined);
    base = { signals, surplus };
    const explained = (read: (figures: Float64Array, stop: number) => number) =>
      flowsAndExposures(
        claims,
        presencesOf(
          pool.plan,
          (stop) => read(surplus.arriving, stop),
          (stop) => read(surplus.staying, stop),
        ),
      );
    const { flows } = explained(meanAt);
    const batchExposures = normal
      ? watchedExposures(signals, surplus.averageSlopes).map((watched, batch) => ({
          flows: explained((figures, stop) => figures[stop * BATCHES + batch]).exposures,
          watched,
        }))
      : undefined;
    return { ...poolPrice(pool, surplus, claims.claims), flows, batchExposures };
  }

  const isPrecise = (): boolean =>
    simulation.precision === undefined || standardError(price(loan).batches) <= simulation.precision;
  while (count < MOST_PATHS && !isPrecise()) {
    count *= 2;
    base = undefined;
  }
  const notices = isPrecise() ? [] : [IMPRECISE_NOTICE];
  if (pool.months[pool.months.length - 1] > SIMULATED_MONTHS) notices.push(LONG_LOAN_NOTICE);
  return { name: 'behavioural', optimal: false, price, explain, notices: () => [...notices] };
}

function meanAt(figures: Float64Array, stop: number): number {
  let sum = 0;
  for (let batch = 0; batch < BATCHES; batch++) sum += figures[stop * BATCHES + batch];
  return sum / BATCHES;
}
