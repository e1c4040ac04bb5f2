import { toUnitLevel, type UnitMotion } from "./motion";

/** Barriers at −near and +far, in units of noise, around a motion with drift-to-noise ratio `c`. */
export interface Corridor {
  near: number;
  far: number;
  c: number;
}

/** Turns the motion upside down if need be, so that only the lower barrier can be close to the start. */
export function toCorridor(high: number, low: number, { noise, c }: UnitMotion): Corridor {
  const above = toUnitLevel(high, noise);
  const below = toUnitLevel(-low, noise);
  return below <= above ? { near: below, far: above, c } : { near: above, far: below, c: -c };
}
