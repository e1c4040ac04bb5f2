import { badInput, show } from "../errors";
import { checkFinite } from "../guards";
import { toCorridor } from "./corridor";
import { densityByEigenfunctions, stayByEigenfunctions } from "./corridor-eigenfunctions";
import { densityByImages, stayByImages } from "./corridor-images";
import { finiteResult, type Motion, toUnitMotion } from "./motion";
import { IMAGES_FROM } from "./series";

/** Joint density of the high, which is above 0, and the low, which is below. */
export function highLowPdf(high: number, low: number, motion: Motion): number {
  checkFinite("high", high);
  checkFinite("low", low);
  const unit = toUnitMotion(motion);
  if (high <= 0 || low >= 0) return 0;
  const corridor = toCorridor(high, low, unit);
  const isNarrow = corridor.near + corridor.far < IMAGES_FROM;
  const density = isNarrow ? densityByEigenfunctions(corridor) : densityByImages(corridor);
  // Where the terms underflow, their rounding can leave a sum just below 0.
  return finiteResult(Math.max(density, 0) / unit.noise / unit.noise, motion);
}

/** Probability that the motion touches neither level. */
export function noTouch(high: number, low: number, motion: Motion): number {
  checkFinite("high", high);
  checkFinite("low", low);
  if (low > 0) {
    throw badInput(
      `low is ${show(low)}, which looks like a price. Enter each level as LN(level / spot), so that low is negative.`,
    );
  }
  const unit = toUnitMotion(motion);
  if (high <= 0 || low === 0) return 0;
  const corridor = toCorridor(high, low, unit);
  const isNarrow = corridor.near + corridor.far < IMAGES_FROM;
  const probability = isNarrow ? stayByEigenfunctions(corridor) : stayByImages(corridor);
  return Math.min(Math.max(probability, 0), 1);
}
