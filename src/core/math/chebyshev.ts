/** Coefficients of the Chebyshev series that matches a function on [-1, 1] at `terms` nodes. */
export function chebyshevFit(smooth: (x: number) => number, terms: number): Float64Array {
  const angles = Array.from({ length: terms }, (_, node) => (Math.PI * (node + 0.5)) / terms);
  const values = angles.map((angle) => smooth(Math.cos(angle)));
  return Float64Array.from(angles, (_, degree) => {
    const sum = angles.reduce((total, angle, node) => total + values[node] * Math.cos(degree * angle), 0);
    return (sum * (degree === 0 ? 1 : 2)) / terms;
  });
}

/** Clenshaw's recurrence. */
export function chebyshevValue(coefficients: Float64Array, x: number): number {
  let next = 0;
  let afterNext = 0;
  for (let degree = coefficients.length - 1; degree > 0; degree--) {
    const current = 2 * x * next + (coefficients[degree] - afterNext);
    afterNext = next;
    next = current;
  }
  return x * next + (coefficients[0] - afterNext);
}
