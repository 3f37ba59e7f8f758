let values = new Float64Array(0);
let valuesBefore = new Float64Array(0);

/**
 * `weights` times the polynomial that gives them exactly these `moments`, from the zeroth upwards. Every row of every
 * operator comes through here, so it takes the orthogonal polynomials by their three-term recurrence and keeps none.
 */
export function matchMoments(
  points: readonly number[],
  weights: readonly number[],
  moments: readonly number[],
): number[] {
  const count = points.length;
  if (values.length < count) [values, valuesBefore] = [new Float64Array(count), new Float64Array(count)];
  const matched = weights.slice();
  for (let i = 0; i < count; i++) {
    values[i] = 1;
    matched[i] = valuesBefore[i] = 0;
  }
  // The wanted mean of the polynomial times each power of the point.
  const means = moments.slice();
  const meansBefore = moments.slice();
  for (let degree = 0, normBefore = Infinity; degree < moments.length; degree++) {
    let norm = 0;
    let centre = 0;
    for (let i = 0; i < count; i++) {
      const square = weights[i] * values[i] * values[i];
      norm += square;
      centre += square * points[i];
    }
    if (!(norm > 0)) break;
    centre /= norm;
    const share = means[0] / norm;
    const overlap = norm / normBefore;
    normBefore = norm;
    for (let i = 0; i < count; i++) {
      const value = values[i];
      matched[i] += weights[i] * share * value;
      values[i] = (points[i] - centre) * value - overlap * valuesBefore[i];
      valuesBefore[i] = value;
    }
    for (let power = 0; power < moments.length - degree - 1; power++) {
      const mean = means[power];
      means[power] = means[power + 1] - centre * mean - overlap * meansBefore[power];
      meansBefore[power] = mean;
    }
  }
  return matched;
}
