/** Where a factor may be after one step, under the measure of the step's last day. */
export interface Transition {
  /** The expected value of exp(−∫ factor) over the step. */
  discount: number;
  /** The coordinate is close to normal, with this mean and standard deviation. */
  centre: number;
  width: number;
  /** The factor at a coordinate, less its mean, over its standard deviation. */
  standardise(coordinate: number): number;
  /** Of the standardised factor, from the zeroth upwards. */
  moments: readonly number[];
  /** In proportion to a node's chance, where the normal bell is too far from it. */
  likelihood?: (coordinate: number, spacing: number) => number;
}

/**
 * The random part of the short rate or of the default intensity. Its law does not change with time, so one operator
 * serves every step of the same length. It is gridded in a coordinate whose volatility is constant.
 */
export interface Factor {
  /** Today's coordinate. */
  origin: number;
  /** The least coordinate that there is. */
  floor: number;
  /** The widest node spacing that still resolves a boundary near the floor. */
  widestSpacing: number;
  /** The standard deviation of the coordinate over one step. */
  stepWidth(years: number): number;
  transition(coordinate: number, years: number): Transition;
  /** What the factor's paths look like from today, `day` days on. */
  outlook(day: number): Outlook;
}

export interface Outlook {
  /** The expected value of exp(−∫ factor) up to the day. */
  discount: number;
  /** The coordinate's mean and standard deviation, with paths weighted by that discount. */
  centre: number;
  width: number;
  /** For flows after the day, the mean that matters is lower by `pull` times the `duration` of the time left. */
  pull: number;
  duration: number;
}

/** (1 − exp(−speed × years)) / speed, which is `years` at no speed. */
export const decayedYears = (speed: number, years: number): number =>
  speed * years < 1e-12 ? years : -Math.expm1(-speed * years) / speed;
