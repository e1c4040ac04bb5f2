/** The Gauss-Legendre rule on [0, 1]. Its points are the roots of a Legendre polynomial, found by Newton's method. */
export function gaussLegendre(count: number): { point: number; weight: number }[] {
  return Array.from({ length: count }, (_, index) => {
    let x = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let pass = 0; pass < 6; pass++) {
      let [lower, value] = [1, x];
      for (let k = 2; k <= count; k++) {
        [lower, value] = [value, ((2 * k - 1) * x * value - (k - 1) * lower) / k];
      }
      slope = (count * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    return { point: (1 - x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}
