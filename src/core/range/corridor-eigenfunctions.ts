import type { Corridor } from "./corridor";
import { NEGLIGIBLE_EXPONENT, timesExp } from "./series";

/** What one eigenfunction is multiplied by, given the two barriers' weights. */
type Shape = (k: number, nearWeight: number, farWeight: number) => number;

/**
 * With r the width and k = nπ/r, the chance of staying inside sums over n
 *
 *     (2/r) · k/(k² + c²) · exp(−(k² + c²)/2) · sin(k·near) · (exp(−c·near) − (−1)ⁿ exp(c·far)).
 *
 * The sine is taken at the nearer barrier, so it stays accurate however close that is. Both sums below hold
 * about 1e-13, plus the rounding of the exponent.
 */
function sumEigenfunctions({ near, far, c }: Corridor, shape: Shape): number {
  const width = near + far;
  const firstK = Math.PI / width;
  const largest = Math.max(-c * near, c * far);
  const nearWeight = Math.exp(-c * near - largest);
  const farWeight = Math.exp(c * far - largest);
  let sum = 0;
  for (let n = 1, decay = 0; decay > NEGLIGIBLE_EXPONENT; n++, decay = ((1 - n * n) * firstK ** 2) / 2) {
    const k = n * firstK;
    sum +=
      (k / (k * k + c * c)) * Math.exp(decay) * shape(k, nearWeight, n % 2 === 1 ? farWeight : -farWeight);
  }
  return timesExp((2 / width) * sum, largest - (firstK * firstK + c * c) / 2);
}

export function stayByEigenfunctions(corridor: Corridor): number {
  return sumEigenfunctions(
    corridor,
    (k, nearWeight, farWeight) => Math.sin(k * corridor.near) * (nearWeight + farWeight),
  );
}

/** The mixed derivative of that chance in `near` and `far`. */
export function densityByEigenfunctions(corridor: Corridor): number {
  const { near, far, c } = corridor;
  const width = near + far;
  return sumEigenfunctions(corridor, (k, nearWeight, farWeight) => {
    // The first two derivatives, in the width, of the log of what stands before the sine.
    const share = (k * k) / (k * k + c * c);
    const slope = (k * k + 2 * share - 2) / width;
    const bend = -slope / width - (2 * k * k + 4 * share * (1 - share)) / (width * width);
    // The derivatives of the sine's angle.
    const turnByNear = (k * far) / width;
    const turnByFar = (-k * near) / width;
    const turnByBoth = (k * (near - far)) / (width * width);
    const sine = Math.sin(k * near);
    const cosine = Math.cos(k * near);
    const mixed = (slopeByNear: number, slopeByFar: number): number =>
      sine * (slopeByNear * slopeByFar + bend - turnByNear * turnByFar) +
      cosine * (slopeByNear * turnByFar + slopeByFar * turnByNear + turnByBoth);
    return nearWeight * mixed(slope - c, slope) + farWeight * mixed(slope, slope + c);
  });
}
