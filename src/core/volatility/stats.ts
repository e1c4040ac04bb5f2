import { badInput, show } from "../errors";
import { checkFraction } from "../guards";
import { mean, sampleVariance } from "../math/statistics";
import { studentCriticalValue } from "../math/student";
import type { Bars } from "./bars";
import { planOf, volatility, windowStart } from "./estimate";
import { endAsOf } from "./history";
import { intradayVariance, intradayVarianceSlopes } from "./moment-equation";
import { movesOf } from "./moves";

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

/**
 * Half the interval's width, in the log of the volatility. `influences` are each bar's pull on the variance,
 * so their scatter is its standard error, with no assumption of normal returns. When a few bars make most of
 * that scatter it is itself uncertain, and Satterthwaite's degrees of freedom widen the interval to match.
 */
function logHalfWidth(influences: Float64Array, variance: number, confidence: number): number {
  const count = influences.length;
  const scatter = sampleVariance(influences);
  if (!(scatter > 0 && variance > 0)) return 0;
  const centre = mean(influences);
  const kurtosis = mean(influences.map((influence) => ((influence - centre) ** 2 / scatter) ** 2));
  const freedom = Math.min(count - 1, (2 * count) / Math.max(kurtosis - 1, 1));
  return (studentCriticalValue(confidence, freedom) * Math.sqrt(scatter / count)) / (2 * variance);
}

export function volatilityStats(bars: Bars, options: StatsOptions = {}): VolatilityStats {
  const { window, asOf, confidence = 0.95 } = options;
  checkFraction("confidence", confidence);
  if (confidence === 0 || confidence === 1) {
    throw badInput(`confidence is ${show(confidence)}. Enter a share between 0 and 1, such as 0.95.`);
  }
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
  const spread = Math.exp(logHalfWidth(influences, variance, confidence));
  const logDrift = (meanGap + k2) * periodsPerYear;
  return {
    volatility: estimate,
    lower: estimate / spread,
    upper: estimate * spread,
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
