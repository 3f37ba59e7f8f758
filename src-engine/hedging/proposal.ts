import { inverse, Matrix } from 'ml-matrix';
import { combinedRisk, convexityGain, type RateRisk } from './rate-risk.ts';

export const HEDGE_METHODS = ['key-rates', 'duration-convexity'] as const;
export type HedgeMethod = (typeof HEDGE_METHODS)[number];

/** Unlike risks are compared by what they cost in a plausible move: these, and 100 bp in parallel for convexity. */
const KEY_RATE_MOVE_BP = 25;
const VOLATILITY_MOVE_BP = 15;
/** A trade's size counts this share of its notional, so that a short swap with little risk is not free. */
const NOTIONAL_CHARGE = 0.005;
/** An instrument that outlives the exposure counts up to this many times more, so it is a last resort. */
const OVERHANG_CHARGE = 10;
/** The exposure ends at the last key rate that holds this share of its DV01. */
const LEAST_KEY_RATE = 0.005;
/** Keeps the equations solvable when two instruments carry the same risk. */
const LEAST_PENALTY = 1e-4;
/** Each ticket costs this share of the exposure's risk, times the penalty, and never less than `LEAST_TICKET`. */
const TICKET_SHARE = 0.5;
const LEAST_TICKET = 0.001;
/** An option that adds to the exposure's vega only offsets another option, so its ticket costs this many times more. */
const WRONG_WAY_TICKETS = 10;
/** Below this DV01 for a unit of notional, an instrument does not move with rates. */
const LEAST_DV01 = 1e-9;
/** Rounding leaves no more than this share of the DV01. */
const ROUNDING_SHARE = 1e-5;

const losses = (risk: RateRisk): number[] => [
  ...risk.keyRateDv01.map((dv01) => dv01 * KEY_RATE_MOVE_BP),
  convexityGain(risk),
  risk.vega * VOLATILITY_MOVE_BP,
];

const riskSize = (risk: RateRisk): number => Math.hypot(...losses(risk));

const grossDv01 = (keyRates: readonly number[]): number => keyRates.reduce((sum, dv01) => sum + Math.abs(dv01), 0);

/** What a unit of notional weighs in the penalty. Risk beyond the exposure's last key rate weighs more. */
function tradeSize(unit: RateRisk, exposure: RateRisk): number {
  const least = LEAST_KEY_RATE * grossDv01(exposure.keyRateDv01);
  const horizon = exposure.keyRateDv01.findLastIndex((dv01) => Math.abs(dv01) >= least);
  const overhang = grossDv01(unit.keyRateDv01.slice(horizon + 1)) / grossDv01(unit.keyRateDv01);
  return Math.hypot(riskSize(unit), NOTIONAL_CHARGE) * (1 + OVERHANG_CHARGE * overhang);
}

/**
 * Ridge regression of the exposure on the instruments, with DV01 held at zero by a Lagrange multiplier.
 * Without an instrument, and with the others sized again, the squared cost would rise by the square of its `worth`.
 */
function leastRisk(exposure: RateRisk, units: readonly RateRisk[], penalty: number) {
  const count = units.length;
  const sizes = units.map((unit) => tradeSize(unit, exposure));
  const columns = new Matrix(units.map((unit, i) => losses(unit).map((loss) => loss / sizes[i])));
  const slopes = units.map((unit, i) => (unit.dv01 * KEY_RATE_MOVE_BP) / sizes[i]);
  const system = Matrix.zeros(count + 1, count + 1)
    .setSubMatrix(columns.mmul(columns.transpose()).add(Matrix.eye(count, count, penalty ** 2)), 0, 0)
    .setRow(count, [...slopes, 0])
    .setColumn(count, [...slopes, 0]);
  const wanted = [...columns.mmul(Matrix.columnVector(losses(exposure))).to1DArray(), exposure.dv01 * KEY_RATE_MOVE_BP];
  const inverted = inverse(system);
  const solution = inverted.mmul(Matrix.columnVector(wanted)).to1DArray();
  return {
    notionals: sizes.map((size, i) => -solution[i] / size),
    worths: sizes.map((_, i) => Math.abs(solution[i]) / Math.sqrt(Math.abs(inverted.get(i, i)))),
  };
}

/** Drops the trade that does least and solves again, until every trade is worth its ticket. */
function keyRateNotionals(exposure: RateRisk, units: readonly RateRisk[], penalty: number): number[] {
  const { notionals, worths } = leastRisk(exposure, units, penalty);
  const ticket = Math.max(TICKET_SHARE * penalty, LEAST_TICKET) * riskSize(exposure);
  const tickets = worths.map(
    (worth, i) => worth / (ticket * (notionals[i] * units[i].vega * exposure.vega > 0 ? WRONG_WAY_TICKETS : 1)),
  );
  const weakest = tickets.indexOf(Math.min(...tickets));
  if (units.length === 1 || tickets[weakest] >= 1) return notionals;
  return keyRateNotionals(exposure, units.toSpliced(weakest, 1), penalty).toSpliced(weakest, 0, 0);
}

/** Two instruments match duration and convexity exactly. Of all pairs, this is the one that leaves the least risk. */
function pairNotionals(exposure: RateRisk, units: readonly RateRisk[], penalty: number): number[] {
  let best: number[] | undefined;
  let leastCost = Infinity;
  for (const [i, first] of units.entries()) {
    for (const [j, second] of units.slice(0, i).entries()) {
      const determinant = first.dv01 * second.curvature - second.dv01 * first.curvature;
      if (Math.abs(determinant) <= 1e-6 * Math.abs(first.dv01 * second.curvature)) continue;
      const notionals = units.map(() => 0);
      notionals[i] = (second.dv01 * exposure.curvature - exposure.dv01 * second.curvature) / determinant;
      notionals[j] = (exposure.dv01 * first.curvature - first.dv01 * exposure.curvature) / determinant;
      const left = riskSize(combinedRisk([exposure, first, second], [1, notionals[i], notionals[j]]));
      const cost = Math.hypot(
        left,
        penalty * notionals[i] * tradeSize(first, exposure),
        penalty * notionals[j] * tradeSize(second, exposure),
      );
      if (cost < leastCost) [best, leastCost] = [notionals, cost];
    }
  }
  return best ?? keyRateNotionals(exposure, units, penalty);
}

/** Four digits for each trade but the one with the most DV01, which takes up what the rounding leaves. */
function rounded(notionals: readonly number[], exposure: RateRisk, units: readonly RateRisk[]): number[] {
  const carried = notionals.map((notional, i) => Math.abs(notional * units[i].dv01));
  const largest = carried.indexOf(Math.max(...carried));
  const others = notionals.map((notional, i) => (i === largest ? 0 : Number(notional.toPrecision(4))));
  const exact = -(exposure.dv01 + combinedRisk(units, others).dv01) / units[largest].dv01;
  const digits = Math.ceil(Math.log10(Math.abs((exact * units[largest].dv01) / (ROUNDING_SHARE * exposure.dv01)))) + 1;
  return others.with(largest, Number(exact.toPrecision(Math.min(Math.max(digits || 4, 4), 17))));
}

/**
 * Signed notionals, one for each instrument, given each one's risk for a unit of notional. Both methods bring DV01 to
 * zero. `penalty` weighs the size of the trades against the risk left: at 1, a trade costs as much as the risk it carries.
 */
export function proposeNotionals(
  exposure: RateRisk,
  units: readonly RateRisk[],
  method: HedgeMethod,
  penalty: number,
): number[] {
  const useful = units.flatMap((unit, i) => (Math.abs(unit.dv01) > LEAST_DV01 ? [i] : []));
  if (useful.length === 0 || riskSize(exposure) === 0) return units.map(() => 0);
  const allowed = useful.map((i) => units[i]);
  const find = method === 'key-rates' ? keyRateNotionals : pairNotionals;
  const notionals = rounded(find(exposure, allowed, Math.max(penalty, LEAST_PENALTY)), exposure, allowed);
  return units.map((_, i) => notionals[useful.indexOf(i)] || 0);
}
