// The joint model by Longstaff and Schwartz's (2001) method, on Euler paths. It shares no code with the sweep.
import { Matrix, solve } from 'ml-matrix';
import { seededRandom } from '../../src-engine/math/random.ts';
import type { LoanCase } from '../../src-engine/models/model.ts';

const SUBSTEPS = 6;

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value) / values.length;

/** Both factors on each payment date, and their discounts from today before any fit to the curves. */
function simulate({ settings, schedule, asOf, credit }: LoanCase, paths: number) {
  const { hullWhite, intensity, correlation } = settings;
  const level = credit!.hazard.integral(5) / 5;
  const list = () => new Float64Array(paths);
  const dates = schedule.dates.map((date) => ({
    years: (date - asOf) / 365,
    rate: list(),
    hazard: list(),
    discount: list(),
    survival: list(),
  }));
  for (let path = 0; path < paths; path++) {
    const random = seededRandom(path >> 1);
    const sign = path % 2 ? -1 : 1;
    let [rate, hazard, rateSum, hazardSum, years] = [0, level, 0, 0, 0];
    for (const date of dates) {
      const step = (date.years - years) / SUBSTEPS;
      for (let substep = 0; substep < SUBSTEPS; substep++) {
        const rateShock = sign * Math.sqrt(step) * random.normal();
        const hazardShock = correlation * rateShock + sign * Math.sqrt((1 - correlation ** 2) * step) * random.normal();
        const nextRate = rate * (1 - hullWhite.meanReversion * step) + hullWhite.volatility * rateShock;
        const noise = intensity.volatility * Math.sqrt(Math.max(hazard, 0)) * hazardShock;
        const damping = Math.exp((-intensity.meanReversion * step) / 2);
        const nextHazard = level + (hazard - level) * damping ** 2 + noise * damping;
        rateSum += ((rate + nextRate) * step) / 2;
        hazardSum += ((hazard + nextHazard) * step) / 2;
        [rate, hazard] = [nextRate, nextHazard];
      }
      years = date.years;
      date.rate[path] = rate;
      date.hazard[path] = hazard;
      date.discount[path] = Math.exp(-rateSum);
      date.survival[path] = Math.exp(-hazardSum);
    }
  }
  return dates;
}

/** The least-squares cubic in the two factors, at each path. Paths that are not `used` are left out of the fit. */
function regress(
  rates: Float64Array,
  hazards: Float64Array,
  targets: Float64Array,
  used = (_path: number) => true,
): Float64Array {
  const centre = mean(hazards);
  const basis = (path: number) => {
    const [x, y] = [100 * rates[path], 100 * (hazards[path] - centre)];
    return [1, x, y, x * x, x * y, y * y, x * x * x, x * x * y, x * y * y, y * y * y];
  };
  const squares = Array.from({ length: 10 }, () => new Array(11).fill(0));
  for (let path = 0; path < targets.length; path++) {
    if (!used(path)) continue;
    const row = [...basis(path), targets[path]];
    for (let i = 0; i < 10; i++) for (let j = 0; j < 11; j++) squares[i][j] += row[i] * row[j];
  }
  const system = new Matrix(squares);
  const weights = solve(system.subMatrix(0, 9, 0, 9), system.subMatrix(0, 9, 10, 10), true).to1DArray();
  return targets.map((_, path) => basis(path).reduce((sum, term, i) => sum + term * weights[i], 0));
}

/** The option's value for a bullet loan prepaid on payment dates with no penalty, with its standard error. */
export function regressionOption(loan: LoanCase, paths: number): { value: number; error: number } {
  const { terms, schedule, yieldCurve, settings } = loan;
  const { hazard } = loan.credit!;
  const dates = simulate(loan, paths);
  for (const { years, discount, survival } of dates) {
    const rateFit = yieldCurve.discount(years) / mean(discount);
    discount.forEach((factor, path) => (discount[path] = factor * rateFit));
    const hazardFit =
      (yieldCurve.discount(years) * hazard.factor(years)) /
      mean(discount.map((factor, path) => factor * survival[path]));
    survival.forEach((factor, path) => (survival[path] = factor * hazardFit));
  }

  let remaining = dates.at(-1)!.discount.map((factor, path) => factor * dates.at(-1)!.survival[path]);
  let option = new Float64Array(paths);
  for (let period = dates.length - 1; period > 0; period--) {
    const [start, end] = [dates[period - 1], dates[period]];
    const opening = start.discount.map((factor, path) => factor * start.survival[path]);
    const closing = end.discount.map((factor, path) => factor * end.survival[path]);
    const fraction = schedule.fractions[period];

    let coupons = closing.map(() => terms.rate * fraction);
    if (terms.floating) {
      const { meanReversion } = settings.hullWhite;
      const duration = -Math.expm1(-meanReversion * (end.years - start.years)) / meanReversion;
      const shape = start.rate.map((rate) => Math.exp(-duration * rate));
      const bondFit = mean(end.discount) / mean(shape.map((price, path) => price * start.discount[path]));
      coupons = shape.map(
        (price) =>
          Math.max(1 / (bondFit * price) - 1, terms.floating!.floor! * fraction) + terms.floating!.margin! * fraction,
      );
    }
    // As in the model, each leg of the plain loan is held to its value on the curves.
    const weighted = (weights: Float64Array) =>
      mean(coupons.map((coupon, path) => coupon * weights[path])) / mean(weights);
    const couponFit = weighted(end.discount) - weighted(closing);
    const defaults = opening.map(
      (_, path) => Math.sqrt(start.discount[path] * end.discount[path]) * (start.survival[path] - end.survival[path]),
    );
    const onCurves =
      yieldCurve.discount((start.years + end.years) / 2) * (hazard.factor(start.years) - hazard.factor(end.years));
    const defaultFit = (onCurves - mean(defaults)) / mean(opening);
    remaining = remaining.map(
      (value, path) =>
        value +
        closing[path] * (coupons[path] + couponFit) +
        loan.recovery * (defaults[path] + defaultFit * opening[path]),
    );

    const gains = regress(
      start.rate,
      start.hazard,
      remaining.map((value, path) => value / opening[path] - 1),
    );
    const waiting = regress(
      start.rate,
      start.hazard,
      option.map((value, path) => value / opening[path]),
      (path) => gains[path] > 0,
    );
    option = option.map((value, path) =>
      gains[path] > Math.max(waiting[path], 0) ? gains[path] * opening[path] : value,
    );
  }
  const pairs = Float64Array.from({ length: paths / 2 }, (_, pair) => (option[2 * pair] + option[2 * pair + 1]) / 2);
  const value = mean(pairs);
  return { value, error: Math.sqrt(mean(pairs.map((pair) => (pair - value) ** 2)) / pairs.length) };
}
