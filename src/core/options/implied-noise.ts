import { millsRatioDrop, SQRT_TWO_PI } from "../math/normal";
import { bothTails } from "./black";

/** The method is of the fourth order, so a relative step this small leaves an error below rounding. */
const LAST_STEP = 5e-5;
const MAX_STEPS = 100;
const LOG_SQRT_TWO_PI = Math.log(SQRT_TWO_PI);
/** With less than half of the greatest time value, `near` is above the normal's lower quartile. */
const LOWEST_NEAR = -0.7;

/** Which end of its range a time value is closer to, and so is measured from. */
export type Side = "floor" | "ceiling";

/**
 * The noise (vol × √years) of an option `distance` from the money in logs, whose price lies a share
 * exp(`logShare`) of the way from one of its bounds to the other. NaN if that noise is too small to represent.
 *
 * Householder's method runs on the log of the share, which stays gentle however far out the option is.
 * A step that would leave the bracket is replaced by bisection.
 */
export function impliedNoise(distance: number, logShare: number, side: Side): number {
  const direction = side === "floor" ? 1 : -1;
  // From either side, the share is at most exp(−near² / 2).
  const farthest = Math.sqrt(-2 * logShare);
  let low = noiseAt(side === "floor" ? farthest : 0, distance);
  let high = noiseAt(side === "floor" ? LOWEST_NEAR : -farthest, distance);
  let noise = side === "floor" ? normalModelNoise(distance, logShare) : noiseAt(0.5 - farthest, distance);
  noise = Math.min(Math.max(noise, low), high);

  for (let count = 0; count < MAX_STEPS; count++) {
    const deviations = distance / noise;
    const near = deviations - 0.5 * noise;
    const ratio = side === "floor" ? millsRatioDrop(near, noise) : bothTails(near, noise);
    const miss = direction * (Math.log(ratio) - 0.5 * near * near - LOG_SQRT_TWO_PI - logShare);
    if (miss > 0) high = noise;
    else low = noise;

    // Derivatives are taken in units of the noise itself, which keeps them in range when it is tiny.
    const slope = (direction * noise) / ratio;
    const bend = near * (near + noise);
    const second = bend - slope;
    const third = second * (second - slope) - 3 * deviations * deviations - 0.25 * noise * noise;
    const newton = -miss / Math.abs(slope);
    const step = (newton * (1 + 0.5 * second * newton)) / (1 + newton * (second + (third * newton) / 6));
    noise += noise * step;
    if (Math.abs(newton) < LAST_STEP) return noise;
    if (!(noise > low && noise < high)) noise = 0.5 * (low + high);
  }
  return NaN;
}

/** Solves near = distance / noise − noise / 2 for the noise, by whichever form does not cancel. */
function noiseAt(near: number, distance: number): number {
  const root = Math.sqrt(near * near + 2 * distance);
  return near > 0 ? (2 * distance) / (root + near) : root - near;
}

/**
 * A first guess. At small noise the price tends to Bachelier's, whose inverse is a function of one variable.
 * The curve below has that function's limits at the money and in the wing, and is within 1% between them.
 */
function normalModelNoise(distance: number, logShare: number): number {
  const value = Math.exp(logShare - 0.5 * distance);
  if (distance <= 1e-9 * value) return SQRT_TWO_PI * value;
  const depth =
    value > 1e-300 ? Math.log1p(distance / value) : Math.log(distance) + 0.5 * distance - logShare;
  const wing = (depth * depth) / Math.sqrt(440 + depth * (17 + 4 * depth));
  return (distance / depth) * Math.sqrt(2 * Math.PI + wing);
}
