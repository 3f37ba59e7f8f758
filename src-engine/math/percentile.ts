/** The figure with `share` of a sorted sample below it, by straight lines between neighbours. */
export function percentile(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** Its standard error, for independent draws. The share of them below it is binomial, and the sample gives the slope. */
export function percentileError(sorted: ArrayLike<number>, share: number): number {
  const shareError = Math.sqrt((share * (1 - share)) / sorted.length);
  const [low, high] = [Math.max(share - 2 * shareError, 0), Math.min(share + 2 * shareError, 1)];
  return (shareError * (percentile(sorted, high) - percentile(sorted, low))) / (high - low);
}
