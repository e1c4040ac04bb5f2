import type { Weights } from "./weights";

/** What is known of a series at one bar. */
export interface Levels {
  /** Fading means of the variance per bar, less its jumps. */
  fast: number;
  medium: number;
  slow: number;
  /** The last few bars' mean return, in standard deviations. */
  trend: number;
}

/**
 * The mean variance over a horizon, before scaling. The last few days fade into the last month, and that into
 * the long run. The long run enters in logs, so that one wild era does not hold the forecast up for years.
 */
export function blend(weights: Weights, levels: Levels, horizon: number, jumps: number): number {
  const { fast, medium, slow, trend } = levels;
  if (medium === 0) return 0;
  const fastShare = weights.fastReach / (weights.fastReach + horizon);
  const slowShare = horizon / (weights.slowReach + horizon);
  const recent = (medium + fastShare * (fast - medium)) * Math.exp(-weights.leverage * fastShare * trend);
  return recent * (slow / recent) ** slowShare + jumps * Math.sqrt(medium * slow);
}
