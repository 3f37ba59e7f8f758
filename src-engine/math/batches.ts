export const meanOf = (figures: readonly number[]): number =>
  figures.reduce((sum, figure) => sum + figure, 0) / figures.length;

/** Of the mean of independent, equal batches. */
export function standardError(batches: readonly number[]): number {
  const mean = meanOf(batches);
  const squares = batches.reduce((sum, figure) => sum + (figure - mean) ** 2, 0);
  return Math.sqrt(squares / (batches.length - 1) / batches.length);
}
