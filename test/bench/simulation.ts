import { seededRandom } from '../../src-engine/math/random.ts';
import { addMonths, formatDay } from '../../src-engine/time/day.ts';
import { toBp, toPercent } from '../../src-engine/units.ts';
import type { LoanRecord } from '../../src-main/book/loan-record.ts';
import { portfolioSettings } from '../../src-main/book/settings.ts';
import { runBook } from '../../src-main/runs/run-book.ts';
import { withServices } from '../../src-main/services.ts';
import { AS_OF, PILLARS } from '../support/engine.ts';

/** Thirty-year monthly annuities under a year old, at 4% to 8%, each with its own dates, rate and balance. */
function mortgages(count: number): LoanRecord[] {
  const random = seededRandom(2026);
  return Array.from({ length: count }, (_, i) => {
    const start = AS_OF - Math.floor(365 * random.uniform());
    return {
      id: `M${i + 1}`,
      currency: 'USD',
      balance: Math.round(1e5 + 7e5 * random.uniform()),
      start: formatDay(start),
      maturity: formatDay(addMonths(start, 360)),
      rate: Math.round(4000 + 4000 * random.uniform()) / 1000,
      rate_type: 'fixed',
      frequency: 'monthly',
      day_count: '30/360',
      repayment: 'annuity',
      prepay: 'anytime',
      pd: 0.5,
    };
  });
}

/** Values the mortgages one by one, unpooled, under the default behavioural rule, with all risk, on every core. */
export const benchSimulation = (count = 10_000) =>
  withServices({ throwAway: true }, async (services) => {
    const { store, pool } = services;
    const settings = portfolioSettings.parse({ prepayment: { rule: { kind: 'behavioural' } } });
    const { id } = store.portfolios.create({ name: 'Mortgages' });
    const quotes = PILLARS.map(({ tenor, quote }) => ({ tenor, quote: toPercent(quote) }));
    store.yieldCurves.save(id, [
      { currency: 'USD', asOf: formatDay(AS_OF), kind: 'zero', compounding: 'continuous', quotes },
    ]);
    store.loans.add(id, mortgages(count));
    store.portfolios.update(id, { settings });

    const [start, startUsage] = [performance.now(), process.cpuUsage()];
    const { run } = await runBook(services, id);
    const { user, system } = process.cpuUsage(startUsage);
    const { balance, dv01, convexity, standardErrors: errors } = run.summary.total!.statistics;
    return {
      count: run.summary.count,
      threads: pool.threads,
      seconds: (performance.now() - start) / 1000,
      cpuSeconds: (user + system) / 1e6,
      paths: settings.prepayment.simulation.paths,
      errorBp: toBp(errors!.value / balance),
      dv01: dv01!,
      dv01Error: errors!.dv01!,
      convexity: convexity!,
      convexityError: errors!.convexity!,
    };
  });
