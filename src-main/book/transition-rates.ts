/** What stops `rates` from being the transition rates of a Markov chain with this many regimes. */
export function transitionRateFaults(rates: readonly (readonly number[])[], regimes: number): string[] {
  if (rates.length !== regimes || rates.some((row) => row.length !== regimes)) {
    return [`The transition rates need ${regimes} rows of ${regimes} numbers`];
  }
  return rates.flatMap((row, from) => {
    const faults: string[] = [];
    if (Math.abs(row.reduce((sum, rate) => sum + rate)) > 1e-9)
      faults.push(`Row ${from + 1} of the transition rates does not sum to zero`);
    if (row.some((rate, to) => to !== from && rate < 0))
      faults.push(`Row ${from + 1} has a negative rate of moving to another regime`);
    return faults;
  });
}
