/** An instantaneous rate (a forward or a hazard, a year) that is flat between pillars and beyond the last. */
export class FlatRates {
  /** Pillar times in years, rising. `rates[i]` holds up to `times[i]`. */
  readonly times: readonly number[];
  readonly rates: readonly number[];
  private readonly integrals: number[] = [];

  constructor(times: readonly number[], rates: readonly number[]) {
    this.times = times;
    this.rates = rates;
    let sum = 0;
    for (let i = 0; i < times.length; i++) this.integrals.push((sum += rates[i] * (times[i] - (times[i - 1] ?? 0))));
  }

  static constant(rate: number): FlatRates {
    return new FlatRates([1], [rate]);
  }

  /** From the integral at each pillar: minus the log of a discount factor or of a survival probability. */
  static fromIntegrals(times: readonly number[], integrals: readonly number[]): FlatRates {
    const rates = times.map((time, i) => (integrals[i] - (integrals[i - 1] ?? 0)) / (time - (times[i - 1] ?? 0)));
    return new FlatRates(times, rates);
  }

  private intervalAt(years: number): number {
    let low = 0;
    for (let high = this.times.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (this.times[middle] <= years) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  rate(years: number): number {
    return this.rates[this.intervalAt(years)];
  }

  integral(years: number): number {
    const i = this.intervalAt(years);
    return this.integrals[i] + this.rates[i] * (years - this.times[i]);
  }

  /** The discount factor, or the survival probability. */
  factor(years: number): number {
    return Math.exp(-this.integral(years));
  }

  /** The same rates by date, seen from `years` later. */
  rolled(years: number): FlatRates {
    const first = this.intervalAt(years);
    const times = this.times.slice(first).map((time) => (time > years ? time - years : 1));
    return new FlatRates(times, this.rates.slice(first));
  }
}
