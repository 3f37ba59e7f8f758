import type { IntensityGrid } from './grid.ts';
import type { RegimeLoan } from './loan.ts';

/**
 * The paper's operator (formulas 61 and 63) in finite differences. It solves `(weight - operator) v = source`, with
 * `v` given at the stopped nodes. The matrix is block tridiagonal, with one block of regimes for each intensity.
 */
export class RegimeOperator {
  readonly size: number;
  private readonly regimes: number;
  /** Rates of moving one node down and one node up, and of discounting. */
  private readonly down: Float64Array;
  private readonly up: Float64Array;
  private readonly discount: Float64Array;
  private readonly transitions: Float64Array;
  private readonly inverses: Float64Array;
  private readonly noStops: Uint8Array;
  private stopped: Uint8Array;

  constructor(loan: RegimeLoan, { levels, edge }: IntensityGrid) {
    const regimes = (this.regimes = loan.regimes.length);
    const size = (this.size = levels.length * regimes);
    this.down = new Float64Array(size);
    this.up = new Float64Array(size);
    this.discount = new Float64Array(size);
    this.transitions = Float64Array.from(loan.transitionRates.flat());
    this.inverses = new Float64Array(size * regimes);
    this.stopped = this.noStops = new Uint8Array(size);
    for (const [i, level] of levels.entries()) {
      const below = level - levels[i - 1];
      const above = levels[i + 1] - level;
      for (const [k, { meanReversion, longRunIntensity, volatility, liquidityCost }] of loan.regimes.entries()) {
        const at = i * regimes + k;
        const drift = meanReversion * (longRunIntensity - level);
        const variance = volatility ** 2 * level;
        this.discount[at] = loan.rate + liquidityCost + level;
        if (i === 0) this.up[at] = drift / above;
        else if (i === levels.length - 1) this.down[at] = edge === 'flat' ? variance / below ** 2 : -drift / below;
        else {
          // Central differences, with just enough added variance to keep both rates from going negative.
          const spread = Math.max(variance, drift * above, -drift * below);
          this.down[at] = (spread - drift * above) / (below * (below + above));
          this.up[at] = (spread + drift * below) / (above * (below + above));
        }
      }
    }
  }

  /** Eliminates from the top node down, for the solves that follow. */
  factor(weight: number, stopped = this.noStops): this {
    const { regimes, down, up, discount, transitions, inverses, size } = this;
    this.stopped = stopped;
    for (let first = size - regimes; first >= 0; first -= regimes) {
      for (let k = 0; k < regimes; k++) {
        const at = first + k;
        for (let j = 0; j < regimes; j++) {
          let entry = stopped[at] ? 0 : -transitions[k * regimes + j];
          const above = first + regimes + j;
          if (!stopped[at] && above < size && !stopped[above]) {
            entry -= up[at] * inverses[(at + regimes) * regimes + j] * down[above];
          }
          inverses[at * regimes + j] = entry;
        }
        inverses[at * regimes + k] += stopped[at] ? 1 : weight + discount[at] + down[at] + up[at];
      }
      invertInPlace(inverses, first * regimes, regimes);
    }
    return this;
  }

  solve(source: Float64Array, atStops = source): Float64Array {
    const { regimes, down, up, inverses, size, stopped } = this;
    const values = new Float64Array(size);
    const block = new Float64Array(regimes);
    const addBlock = (first: number): void => {
      for (let at = first; at < first + regimes; at++) {
        for (let j = 0; j < regimes; j++) values[at] += inverses[at * regimes + j] * block[j];
      }
    };
    for (let first = size - regimes; first >= 0; first -= regimes) {
      for (let k = 0, at = first; k < regimes; k++, at++) {
        if (stopped[at]) block[k] = atStops[at];
        else block[k] = source[at] + (at + regimes < size ? up[at] * values[at + regimes] : 0);
      }
      addBlock(first);
    }
    for (let first = regimes; first < size; first += regimes) {
      for (let k = 0, at = first; k < regimes; k++, at++) block[k] = stopped[at] ? 0 : down[at] * values[at - regimes];
      addBlock(first);
    }
    return values;
  }

  /** The least solution that stays at or above `payoff`, by policy iteration from `stopped`, which it updates. */
  solveWithExercise(weight: number, source: Float64Array, payoff: Float64Array, stopped: Uint8Array): Float64Array {
    // In exact arithmetic the policy settles. A node that rounding would flip for ever is left after a few changes.
    const changes = new Uint8Array(this.size);
    for (;;) {
      const values = this.factor(weight, stopped).solve(source, payoff);
      let settled = true;
      for (let at = 0; at < this.size; at++) {
        const wrong = stopped[at] ? this.excess(values, at, weight) < source[at] : values[at] < payoff[at] - 1e-14;
        if (!wrong || changes[at] > 5) continue;
        stopped[at] ^= 1;
        changes[at]++;
        settled = false;
      }
      if (settled) return values;
    }
  }

  /** One row of `(weight - operator) values`. */
  private excess(values: Float64Array, at: number, weight: number): number {
    const { regimes } = this;
    const regime = at % regimes;
    let sum = (weight + this.discount[at]) * values[at];
    if (at >= regimes) sum += this.down[at] * (values[at] - values[at - regimes]);
    if (at + regimes < this.size) sum += this.up[at] * (values[at] - values[at + regimes]);
    for (let j = 0; j < regimes; j++) sum -= this.transitions[regime * regimes + j] * values[at - regime + j];
    return sum;
  }
}

/** Gauss-Jordan with no allocation. The blocks are M-matrices, so no pivoting is needed. */
function invertInPlace(cells: Float64Array, start: number, order: number): void {
  for (let pivot = 0; pivot < order; pivot++) {
    const pivotRow = start + pivot * order;
    const scale = 1 / cells[pivotRow + pivot];
    cells[pivotRow + pivot] = 1;
    for (let j = 0; j < order; j++) cells[pivotRow + j] *= scale;
    for (let row = start; row < start + order * order; row += order) {
      if (row === pivotRow) continue;
      const multiple = cells[row + pivot];
      cells[row + pivot] = 0;
      for (let j = 0; j < order; j++) cells[row + j] -= multiple * cells[pivotRow + j];
    }
  }
}
