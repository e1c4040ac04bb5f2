import type { Random } from "../src/core/math/random";
import type { Bars } from "../src/core/volatility/bars";

// Looked up once, since each use of a global is slow under jest.
const { abs, exp, log, max, min, sqrt } = Math;

/** What moves the log price over one bar. */
export interface BarLaw {
  /** The standard deviation from open to close. */
  readonly totalVol: number;
  /** The mean move from open to close. Default: 0. */
  readonly drift?: number;
  /** The move from the earlier close to the open. Default: 0. */
  readonly gap?: number;
}

export interface Session {
  /** The steps from open to close. Default: 8. */
  readonly steps?: number;
  /** Whether the high and low are seen only at the steps, as when trades are few. */
  readonly discrete?: boolean;
}

/**
 * Bars of a Brownian motion that starts at a price of 100. Each step's high and low come from the exact laws of
 * the Brownian bridge. The two are drawn independently, which matters only when one step sets both of a bar's.
 */
export function simulateBars(
  count: number,
  random: Random,
  lawOf: (bar: number) => BarLaw,
  { steps = 8, discrete = false }: Session = {},
): Bars {
  const [open, high, low, close] = [0, 1, 2, 3].map(() => new Float64Array(count));
  const reach = (move: number, variance: number): number =>
    discrete ? abs(move) : sqrt(move * move - 2 * variance * log(random.uniform()));
  let level = log(100);
  for (let bar = 0; bar < count; bar++) {
    const { totalVol, drift = 0, gap = 0 } = lawOf(bar);
    const variance = (totalVol * totalVol) / steps;
    level += gap;
    open[bar] = exp(level);
    let top = level;
    let bottom = level;
    for (let step = 0; step < steps; step++) {
      const move = drift / steps + sqrt(variance) * random.normal();
      top = max(top, level + (move + reach(move, variance)) / 2);
      bottom = min(bottom, level + (move - reach(move, variance)) / 2);
      level += move;
    }
    [high[bar], low[bar], close[bar]] = [exp(top), exp(bottom), exp(level)];
  }
  return { open, high, low, close };
}

/** A factor with mean square 1 that turns a normal move into Student's t, with whole degrees of freedom over 2. */
export function fatTailFactor(random: Random, freedom: number): number {
  let squares = 0;
  for (let i = 0; i < freedom; i++) squares += random.normal() ** 2;
  return sqrt((freedom - 2) / squares);
}
