import { simulateBars } from "../../../scripts/simulated-bars";
import { seededRandom } from "../../../src/core/math/random";
import { barsOf } from "../inputs";

/** Bars with gaps, whose sessions have a standard deviation of `totalVol`. */
export function randomBars(count, seed = 1, totalVol = 0.01) {
  const random = seededRandom(seed);
  return simulateBars(count, random, () => ({ totalVol, gap: 0.5 * totalVol * random.normal() }), {
    steps: 2,
  });
}

/** Bars that open and close at 100 with the given log ranges. Their moments variance is π/8 × the mean range². */
export const barsWithRanges = (ranges) =>
  barsOf(ranges.map((range) => ({ open: 100, high: 100 * Math.exp(range), low: 100, close: 100 })));

/** The annual moments estimate of such bars. */
export const volatilityOfRange = (meanRange) => meanRange * Math.sqrt((252 * Math.PI) / 8);
