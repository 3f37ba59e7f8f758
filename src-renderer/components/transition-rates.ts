/** Sets each row's diagonal so that the row sums to zero. */
export const balanced = (rates: number[][]): number[][] =>
  rates.map((row, from) => row.with(from, -row.reduce((sum, rate, to) => (to === from ? sum : sum + (rate || 0)), 0)));
