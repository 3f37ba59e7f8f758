import type { z } from 'zod';
import { meanOf, standardError } from '../../src-engine/math/batches.ts';
import { percentile, percentileError } from '../../src-engine/math/percentile.ts';
import { HEDGE_TERMS, type HedgeOutcome } from '../../src-engine/models/behaviour/hedge-risk.ts';
import { fromPercent } from '../../src-engine/units.ts';
import { numberBetween } from '../book/fields.ts';
import type { MarketInputs } from '../book/markets.ts';
import { describeRule } from '../book/prepayment-text.ts';
import type { Job } from '../jobs/job.ts';
import type { Services } from '../services.ts';
import type { BookVersion } from '../store/selection.ts';
import { studyRequest } from './subject.ts';
import type * as behaviourTasks from './tasks.ts';

export const hedgeRiskRequest = studyRequest.extend({
  months: numberBetween(1, 120).int('Must be a whole number').default(12),
  speedError: numberBetween(0, 100, '%').default(25),
  trials: numberBetween(20, 5000).int('Must be a whole number').default(200),
});
export type HedgeRiskRequest = z.infer<typeof hedgeRiskRequest>;

/** Of the gain against today's value, discounted to today, in the loan's currency. */
export interface Spread {
  mean: number;
  meanError: number;
  deviation: number;
  deviationError: number;
  worst: number;
  percentile5: number;
  percentile5Error: number;
  median: number;
  medianError: number;
  percentile95: number;
  percentile95Error: number;
}

export interface HedgeRisk {
  description: string;
  currency: string;
  balance: number;
  unhedged: Spread;
  hedged: Spread;
  /** Each trial's gains. */
  outcomes: HedgeOutcome[];
  assumptions: string[];
}

const TRIALS_A_TASK = 10;

function spreadOf(gains: number[]): Spread {
  const sorted = gains.toSorted((a, b) => a - b);
  const [mean, meanError] = [meanOf(gains), standardError(gains)];
  const deviation = meanError * Math.sqrt(gains.length);
  const deviationError = deviation === 0 ? 0 : standardError(gains.map((gain) => (gain - mean) ** 2)) / (2 * deviation);
  return {
    mean,
    meanError,
    deviation,
    deviationError,
    worst: sorted[0],
    percentile5: percentile(sorted, 0.05),
    percentile5Error: percentileError(sorted, 0.05),
    median: percentile(sorted, 0.5),
    medianError: percentileError(sorted, 0.5),
    percentile95: percentile(sorted, 0.95),
    percentile95Error: percentileError(sorted, 0.95),
  };
}

export async function assessHedgeRisk(
  services: Services,
  book: BookVersion,
  inputs: MarketInputs,
  request: HedgeRiskRequest,
  job: Job,
): Promise<HedgeRisk> {
  const tasks = services.pool.tasks<typeof behaviourTasks>('behaviour');
  const { months, speedError, trials } = request;
  const { portfolioId, revision } = book;
  const subject = await tasks.run('subject', { book: { portfolioId, revision }, inputs, request }, job);
  const { balance, currency } = subject.loan;
  const trial = { months, speedError: fromPercent(speedError) };

  const outcomes: HedgeOutcome[] = [];
  let [next, done] = [0, 0];
  const work = async (): Promise<void> => {
    while (next < trials) {
      const paths = Array.from({ length: Math.min(TRIALS_A_TASK, trials - next) }, () => next++);
      const results = await tasks.run('hedgeOutcomes', { subject, trial, paths }, { signal: job.signal });
      results.forEach(
        ({ unhedged, hedged }, i) => (outcomes[paths[i]] = { unhedged: balance * unhedged, hedged: balance * hedged }),
      );
      job.progress((done += paths.length), trials, 'Simulating the hedge');
    }
  };
  await Promise.all(Array.from({ length: services.pool.threads }, work));

  const { meanReversion, volBp, prepayment } = inputs.settings;
  return {
    description: subject.description,
    currency,
    balance,
    unhedged: spreadOf(outcomes.map(({ unhedged }) => unhedged)),
    hedged: spreadOf(outcomes.map(({ hedged }) => hedged)),
    outcomes,
    assumptions: [
      `The forecast: ${describeRule(subject.rule)}.`,
      `In each of ${trials} trials the actual speed is a lognormal multiple of the forecast, with a standard deviation of ${speedError}%, and stays so for life.`,
      `For ${months} months, or until maturity, zero-coupon bonds of ${HEDGE_TERMS.join(' and ')} years offset the forecast duration and convexity. They are traded monthly at no cost.`,
      'At the end the loan is valued at its actual speed. Gains are against the forecast value, discounted to today.',
      `Rates follow Hull-White, with mean reversion ${meanReversion} and volatility ${volBp} bp, from seed ${prepayment.simulation.seed}. Default is taken at its expected rate.`,
    ],
  };
}
