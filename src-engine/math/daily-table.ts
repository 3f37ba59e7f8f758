import { DAYS_A_YEAR } from '../time/day.ts';

/** A function of time, tabulated by whole days as far as it has been asked for, so that a book's loans share it. */
export class DailyTable {
  private readonly atYears: (years: number) => number;
  private values = new Float64Array(0);

  constructor(atYears: (years: number) => number) {
    this.atYears = atYears;
  }

  upTo(lastDay: number): Float64Array {
    if (lastDay >= this.values.length) {
      const values = new Float64Array(Math.ceil((lastDay + 1) * 1.25));
      values.set(this.values);
      for (let day = this.values.length; day < values.length; day++) values[day] = this.atYears(day / DAYS_A_YEAR);
      this.values = values;
    }
    return this.values;
  }
}
