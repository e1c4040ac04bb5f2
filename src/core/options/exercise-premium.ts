import { normalCdf, SQRT_TWO_PI } from "../math/normal";
import { logRatio } from "./black";
import type { Boundary } from "./boundary-equation";
import { logBoundary } from "./exercise-boundary";
import { type OptionTerms, signOf } from "./option";
import { integrate } from "./quadrature";

export type Measure = "price" | "delta";

/** Whether the spot is past the boundary. A call's boundary is the reciprocal of its mirror put's. */
export function exercisedNow({ type, spot, strike, years }: OptionTerms, boundary: Boundary): boolean {
  return -signOf(type) * logRatio(spot, strike) <= logBoundary(boundary, years);
}

/**
 * What the right to exercise early adds to the European price, or to its delta. The premium is the present
 * value of the interest and dividends gained over each moment that the spot spends past the boundary.
 */
export function exercisePremium(
  measure: Measure,
  terms: OptionTerms,
  vol: number,
  boundary: Boundary,
  tolerance: number,
): number {
  const { type, spot, strike, years, rate, dividendYield } = terms;
  const sign = signOf(type);
  const logSpot = logRatio(spot, strike);
  const wholeNoise = vol * Math.sqrt(years);

  // The wait is years × sin²θ, which smooths the root at each end, and the variable is tan(θ / 2).
  const flow = (tangent: number): number => {
    if (tangent === 0) return 0;
    const turn = 2 / (1 + tangent * tangent);
    const sine = tangent * turn;
    const cosine = turn - 1;
    const wait = years * sine * sine;
    const noise = wholeNoise * sine;
    const logLevel = -sign * logBoundary(boundary, years * cosine * cosine);
    const d = (logSpot - logLevel + (rate - dividendYield) * wait) / noise + noise / 2;
    const dividends = sign * dividendYield * Math.exp(-dividendYield * wait) * normalCdf(sign * d);
    const stretch = 2 * years * sine * cosine * turn;
    if (measure === "price") {
      const interest = sign * rate * Math.exp(-rate * wait) * normalCdf(sign * (d - noise));
      return stretch * (spot * dividends - strike * interest);
    }
    const crossing = Math.exp(-0.5 * d * d - dividendYield * wait) / (SQRT_TWO_PI * noise);
    return stretch * (dividends + crossing * (dividendYield - rate * Math.exp(-logLevel)));
  };

  // With a strong drift the whole premium can come within the boundary's span, so that gets a panel of its own.
  const split = Math.tan(0.5 * Math.asin(Math.sqrt(Math.min(boundary.span / years, 0.5))));
  return integrate(flow, 0, split, tolerance) + integrate(flow, split, 1, tolerance);
}
