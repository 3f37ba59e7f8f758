import { DAYS_A_YEAR } from '../../time/day.ts';
import { type Claims, claimsOf } from '../claims.ts';
import type { ExerciseBoundary, LoanCase } from '../model.ts';
import { timelineOf } from '../timeline.ts';
import type { Axis } from './axis.ts';
import { sweepBack } from './backward.ts';
import type { Drivers } from './drivers.ts';
import { doubles } from './heap.ts';
import type { FactorGrid } from './operator.ts';
import { countAt, planeAt, type Space, spaceOf } from './space.ts';

/** Every stop is made as wide as the paths are after this long, so that a distant boundary is still found. */
const WIDTH_DAYS = 10 * DAYS_A_YEAR;
/** A boundary watched at steps lies this many of their deviations short of one watched always (Chernoff, 1965). */
export const CONTINUITY_SHIFT = 0.5826;

/** In the joint model it is drawn along one factor, with the other at its mean. */
export function sweepBoundary(loan: LoanCase, drivers: Drivers): ExerciseBoundary {
  const timeline = timelineOf(loan).map((stop) => ({ ...stop, relief: 0 }));
  const space = spaceOf(loan, drivers, timeline, WIDTH_DAYS);
  const { holding } = sweepBack(
    loan,
    space,
    accruingEvenly(loan, { ...claimsOf(loan, space.funding?.discounts), timeline }),
    true,
  );
  const bySpread =
    drivers.credit && (!space.rates || (loan.terms.floating !== undefined && space.credit !== undefined));
  const [grid, axis] = bySpread ? [space.creditGrid, space.credit] : [space.rateGrid, space.rates];
  const measure = bySpread ? 'spread' : 'rate';
  if (!grid || !axis) return { measure, lines: [] };

  const levelAt = (stop: number, regime: number): number | null => {
    if (holding[stop] === 0) return null;
    const hazards = countAt(space.credit, stop);
    const across = bySpread
      ? hazards * meanNode(space.rateGrid, space.rates, space, stop)
      : meanNode(space.creditGrid, space.credit, space, stop);
    const start = (holding[stop] >> 3) + regime * planeAt(space, stop) + across;
    const { level, first, count } = axis[stop];
    // The weights of leaving add up to the length of the line below the boundary.
    let below = 0;
    for (let node = 0; node < count; node++) below += 1 - doubles[start + node * (bySpread ? 1 : hazards)];
    if (below <= 0 || doubles[start] > 0.5) return null;
    const { day } = timeline[stop];
    const step = (timeline[stop + 1].day - day) / DAYS_A_YEAR;
    const shift = loan.terms.prepay === 'anytime' ? CONTINUITY_SHIFT * grid.factor.stepWidth(step) : 0;
    const coordinate = Math.max(grid.coordinate(level, first + below - 0.5) - shift, grid.factor.floor);
    if (!bySpread) return meanRate(grid, coordinate, day, timeline[timeline.length - 1].day, loan.yieldCurve);
    return (1 - loan.recovery) * meanRate(grid, coordinate, day, day + 1, loan.credit?.hazard ?? { integral: () => 0 });
  };
  const stops = [...timeline.keys()].filter((stop) => stop > 0 && timeline[stop].redemption !== Infinity);
  const lines = Array.from({ length: space.regimes }, (_, regime) =>
    stops.map((stop) => ({ day: loan.asOf + timeline[stop].day, level: levelAt(stop, regime) })),
  );
  return { measure, lines };
}

/** Under 30/360 a 31st earns nothing and February's last day earns three, which would make the line zigzag. */
function accruingEvenly({ schedule, asOf }: LoanCase, all: Claims): Claims {
  const { starts, dates, fractions } = schedule;
  const claims = all.claims.map((claim, stop) => {
    const { day, period, balance, interestAccrued } = all.timeline[stop];
    const share = (asOf + day - starts[period]) / (dates[period] - starts[period]);
    const extra = share < 1 ? balance * share * fractions[period] - interestAccrued : 0;
    return { ...claim, exit: claim.exit + claim.deflator * all.coupons.rates[period] * extra };
  });
  return { ...all, claims };
}

function meanNode(grid: FactorGrid | undefined, axis: Axis | undefined, { timeline }: Space, stop: number): number {
  if (!grid || !axis) return 0;
  const { level, first } = axis[stop];
  return Math.round(grid.factor.outlook(timeline[stop].day).centre / grid.spacings[level]) - first;
}

/** The curve's continuous rate between two days, as it is seen from one value of the factor on the first. */
function meanRate(
  { factor }: FactorGrid,
  coordinate: number,
  from: number,
  to: number,
  curve: { integral(years: number): number },
): number {
  const years = (to - from) / DAYS_A_YEAR;
  const relative =
    (factor.transition(coordinate, years).discount * factor.outlook(from).discount) / factor.outlook(to).discount;
  return (curve.integral(to / DAYS_A_YEAR) - curve.integral(from / DAYS_A_YEAR) - Math.log(relative)) / years;
}
