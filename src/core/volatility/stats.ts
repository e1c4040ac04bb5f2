import { checkProbability } from "../guards";
import { mean, sampleVariance } from "../math/statistics";
import { studentCriticalValue } from "../math/student";
import type { Bars } from "./bars";
import { planOf, volatility, windowStart } from "./estimate";
import { endAsOf } from "./history";
import { intradayVariance, intradayVarianceSlopes } from "./moment-equation";
import { movesOf } from "./moves";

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
function varianceLimits(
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

export interface StatsOptions {
  readonly window?: number;
  readonly asOf?: number;
  readonly periodsPerYear?: number;
  /** Default: 0.95. */
  readonly confidence?: number;
}

/** The moments estimate and its parts. All are annualised but k1 and k2, which are per bar. */
export interface VolatilityStats {
  readonly volatility: number;
  readonly lower: number;
  readonly upper: number;
  readonly intraday: number;
  readonly overnight: number;
  /** The overnight part of the variance: the paper's f. */
  readonly overnightShare: number;
  readonly logDrift: number;
  readonly priceDrift: number;
  readonly k1: number;
  readonly k2: number;
  /** The indices of the window's first and last bars. */
  readonly first: number;
  readonly last: number;
}

export function volatilityStats(bars: Bars, options: StatsOptions = {}): VolatilityStats {
  const { window, asOf, confidence = 0.95 } = options;
  checkProbability("confidence", confidence);
  const plan = planOf({ window, periodsPerYear: options.periodsPerYear });
  const { periodsPerYear } = plan;
  const estimate = volatility(bars, { window, asOf, periodsPerYear });
  const last = endAsOf(bars, asOf);
  const first = windowStart(plan, last);

  const moves = movesOf(bars, first, last + 1);
  const [range, body, gap] = [moves.range(), moves.body(), moves.gap()];
  const [k1, k2, meanGap] = [mean(range), mean(body), mean(gap)];
  const intraday = intradayVariance(k1, k2);
  const overnight = sampleVariance(gap);
  const variance = intraday + overnight;

  const { byRange, byBody } = intradayVarianceSlopes(k1, k2);
  const influences = gap.map((night, i) => byRange * range[i] + byBody * body[i] + (night - meanGap) ** 2);
  const limits = varianceLimits(influences, variance, confidence);
  const logDrift = (meanGap + k2) * periodsPerYear;
  return {
    volatility: estimate,
    lower: estimate * Math.sqrt(limits.lower),
    upper: estimate * Math.sqrt(limits.upper),
    intraday: Math.sqrt(intraday * periodsPerYear),
    overnight: Math.sqrt(overnight * periodsPerYear),
    overnightShare: variance > 0 ? overnight / variance : 0,
    logDrift,
    priceDrift: logDrift + estimate ** 2 / 2,
    k1,
    k2,
    first,
    last,
  };
}
