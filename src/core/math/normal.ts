import erfc from "@stdlib/math-base-special-erfc";
import erfcx from "@stdlib/math-base-special-erfcx";

export const SQRT_TWO_PI = Math.sqrt(2 * Math.PI);

export function normalPdf(x: number): number {
  return Math.exp(-0.5 * x * x) / SQRT_TWO_PI;
}

/** Keeps its relative accuracy in the lower tail, so take an upper tail as `normalCdf(-x)`. */
export function normalCdf(x: number): number {
  return 0.5 * erfc(-x * Math.SQRT1_2);
}

/** The upper tail over the density, (1 − Φ(x)) / φ(x). It lets a large exponential be folded into a small tail. */
export function millsRatio(x: number): number {
  return 0.5 * SQRT_TWO_PI * erfcx(x * Math.SQRT1_2);
}
