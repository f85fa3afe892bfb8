/**
 * The lens shows a point at `radius` (its distance from the lens centre ÷ the screen-to-lens distance)
 * at the angle whose tangent this gives.
 */
export function seenTangent(radius: number, coefficients: readonly number[]): number {
  const square = radius * radius;
  return radius * (1 + coefficients.reduceRight((sum, k) => (sum + k) * square, 0));
}

/** The inverse of `seenTangent`, by bisection, which stays in bounds even where a profile's curve folds back. */
export function screenRadius(tangent: number, coefficients: readonly number[]): number {
  let [low, high] = [0, 2 * tangent];
  for (let step = 0; step < 30; step++) {
    const middle = (low + high) / 2;
    if (seenTangent(middle, coefficients) < tangent) low = middle;
    else high = middle;
  }
  return low;
}
