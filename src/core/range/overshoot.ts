/** From here up, 1/mills − z would lose a factor of z² to cancellation. */
const FRACTION_FROM = 4;

/**
 * E[Z − z | Z > z] for a standard normal Z, given the Mills ratio at z. Multiplying by it takes the place of
 * subtracting a tail from a density. Laplace's continued fraction holds an ulp or two, the difference 1e-14.
 */
export function meanOvershoot(z: number, mills: number): number {
  if (z < FRACTION_FROM) return 1 / mills - z;
  let fraction = 0;
  for (let depth = Math.ceil(4 + 140 / z); depth > 0; depth--) fraction = depth / (z + fraction);
  return fraction;
}
