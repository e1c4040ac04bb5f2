import { mean, sampleVariance } from "../math/statistics";
import { studentCriticalValue } from "../math/student";

/**
 * How far skew stretches the upper limit. Chosen by simulation, so that at 63 bars the 95% interval covers under 97%
 * of normal windows and over 92% of fat-tailed ones. `npm run simulate` measures it.
 */
const SKEW_STRETCH = 2.5;

const cube = (x: number): number => x * x * x;

/**
 * Confidence limits for a variance, as multiples of its estimate. `influences` are each bar's pull on the estimate,
 * so their scatter gives its standard error with no assumption of normal returns. Under fat tails most windows
 * lack their share of large moves and read low, so the upper limit grows with the skew that the bars do show.
 */
export function varianceLimits(
  influences: Float64Array,
  variance: number,
  confidence: number,
): { lower: number; upper: number } {
  const count = influences.length;
  const deviation = Math.sqrt(sampleVariance(influences));
  if (!(deviation > 0 && variance > 0)) return { lower: 1, upper: 1 };
  const centre = mean(influences);
  const skew = mean(influences.map((influence) => cube((influence - centre) / deviation)));
  const relativeError = deviation / Math.sqrt(count) / variance;
  const reach = studentCriticalValue(confidence, count - 1) * relativeError;
  const stretch = 1 + (SKEW_STRETCH * Math.max(skew, 0)) / Math.sqrt(count);
  // The lower limit is set in logs, which keeps it above 0.
  return { lower: Math.exp(-reach), upper: 1 + stretch * reach };
}
