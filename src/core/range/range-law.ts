import { checkFinite } from "../guards";
import { finiteResult, type Motion, toUnitLevel, toUnitMotion } from "./motion";
import { unitRangeLaw } from "./range-series";
import { timesExp } from "./series";

/** Density of high minus low. */
export function rangePdf(range: number, motion: Motion): number {
  checkFinite("range", range);
  const { noise, c } = toUnitMotion(motion);
  if (range <= 0) return 0;
  const { density, exponent } = unitRangeLaw(toUnitLevel(range, noise), c);
  return finiteResult(timesExp(density, exponent) / noise, motion);
}

/** Probability that high minus low is at most `range`. */
export function rangeCdf(range: number, motion: Motion): number {
  checkFinite("range", range);
  const { noise, c } = toUnitMotion(motion);
  if (range <= 0) return 0;
  const { side, tail, exponent } = unitRangeLaw(toUnitLevel(range, noise), c);
  const probability = timesExp(tail, exponent);
  return side === "below" ? probability : 1 - probability;
}
