// A check that shares no method with the calculator: small explicit steps on an even grid, for a finite loan.
import type { RegimeLoan } from '../../../src-engine/models/papin/loan.ts';

/** Today's intensity must be a multiple of `spacing`. */
export function solveExplicitly(loan: RegimeLoan, spacing: number, top: number) {
  const { regimes, transitionRates, maturityYears = NaN } = loan;
  const nodes = Math.round(top / spacing) + 1;
  const fastest = Math.max(
    ...regimes.map((each) => (each.volatility / spacing) ** 2 * top + each.meanReversion * nodes),
  );
  const steps = Math.ceil(maturityYears * Math.max(fastest, 4000));
  const filled = (value: number) => regimes.map(() => new Float64Array(nodes).fill(value));

  const stepBack = (values: Float64Array[], coupon: number) =>
    regimes.map(({ meanReversion, longRunIntensity, volatility, liquidityCost }, k) => {
      const [own, earlier] = [values[k], new Float64Array(nodes)];
      for (let i = 0; i < nodes; i++) {
        // The values go on as a parabola below the grid, and as a line above it.
        const below = i > 0 ? own[i - 1] : 3 * own[0] - 3 * own[1] + own[2];
        const above = i < nodes - 1 ? own[i + 1] : 2 * own[i] - own[i - 1];
        let change = coupon - (loan.rate + liquidityCost + i * spacing) * own[i];
        change += (meanReversion * (longRunIntensity - i * spacing) * (above - below)) / (2 * spacing);
        change += (volatility ** 2 * i * (above - 2 * own[i] + below)) / (2 * spacing);
        for (let to = 0; to < regimes.length; to++) change += transitionRates[k][to] * values[to][i];
        earlier[i] = own[i] + (change * maturityYears) / steps;
      }
      return earlier;
    });
  const valueOf = (coupon: number, principal: number, cap = Infinity) => {
    let values = filled(principal);
    for (let step = 0; step < steps; step++) {
      values = stepBack(values, coupon);
      for (const line of values) for (let i = 0; i < nodes; i++) if (line[i] > cap) line[i] = cap;
    }
    return values[0][Math.round(loan.intensity / spacing)];
  };

  const annuity = valueOf(1, 0);
  const parCoupon = (1 - valueOf(0, 1)) / annuity;
  const prepayable = valueOf(parCoupon + loan.commercialMargin, 1, 1 + loan.penalty);
  return { parMargin: parCoupon - loan.rate, option: 1 + loan.commercialMargin * annuity - prepayable };
}
