import type { Moves } from "../volatility/moves";
import { blend } from "./blend";
import { FadingMean } from "./fading-mean";
import { QUARTER, Rhythm } from "./rhythm";
import type { Weights } from "./weights";

/** The mean variance per bar over the `horizon` bars after bar `end`, from bars up to `end` alone. */
export type Forecast = (end: number, horizon: number) => number;

/** The mean squared range of a driftless Brownian motion of unit variance. */
const UNIT_SQUARED_RANGE = 4 * Math.LN2;
/** Until this many bars are in, the levels are too rough to measure a jump or a miss against. */
const SETTLING_BARS = 10;
/** A longer run of unchanged prices is a halt or padding, and says nothing of the trading after it. */
const HALT_BARS = 10;
/** The scale is fitted at one horizon and serves for all. */
const SCALE_HORIZON = 21;

/**
 * One pass over the bars, keeping what was known at each. A bar's variance is split into an ordinary part,
 * which tends to last, and a jump, which does not but may come back a quarter later.
 * The scale that minimises QLIKE is the mean ratio of outcome to forecast, so every bar refits it.
 */
export function learn(weights: Weights, moves: Moves): Forecast {
  const { rangeCap, gapCap, gapEcho, barCap, missCap, startScale, startBars } = weights;
  const ranges = moves.range();
  const gaps = moves.gap();
  const returns = moves.closeToClose();
  const count = ranges.length;

  const fast = new FadingMean(weights.fastMemory);
  const medium = new FadingMean(weights.mediumMemory);
  const slow = new FadingMean(weights.slowMemory);
  const withJumps = new FadingMean(weights.mediumMemory);
  const drift = new FadingMean(weights.fastMemory);
  const miss = new FadingMean(weights.scaleMemory);
  const rhythm = new Rhythm(count, weights.jumpMemory);
  const [fasts, mediums, slows, trends, scales] = Array.from({ length: 5 }, () => new Float64Array(count));
  const forecastAt = (index: number, horizon: number, jumps: number): number => {
    const levels = { fast: fasts[index], medium: mediums[index], slow: slows[index], trend: trends[index] };
    return blend(weights, levels, horizon, jumps);
  };

  let lastNight = 0;
  let unchanged = 0;
  for (let i = 0; i < count; i++) {
    // With no range, as where only closes were kept, the gap is the whole day's move.
    const day = ranges[i] > 0 ? ranges[i] ** 2 / UNIT_SQUARED_RANGE : gaps[i] ** 2;
    const night = ranges[i] > 0 ? gaps[i] ** 2 : 0;
    const whole = day + night;
    unchanged = whole === 0 ? unchanged + 1 : 0;

    let jump: number | undefined;
    if (whole < Infinity && unchanged <= HALT_BARS) {
      const usual = withJumps.value || whole;
      // Without this limit one mistyped price would raise the slow level for years.
      const kept = whole > barCap * usual ? (barCap * usual) / whole : 1;
      const ordinary =
        Math.min(kept * day, rangeCap * usual) + Math.min(kept * night, gapCap * usual + gapEcho * lastNight);
      const expected = slow.count > SETTLING_BARS ? forecastAt(i - 1, SCALE_HORIZON, rhythm.mean(i - 1)) : 0;
      if (expected > 0) {
        jump = (kept * whole - ordinary) / usual;
        miss.add(Math.min(returns[i] ** 2 / expected, missCap));
      }
      fast.add(ordinary);
      medium.add(ordinary);
      slow.add(ordinary);
      withJumps.add(kept * whole);
      drift.add(Math.sqrt(kept) * returns[i]);
      lastNight = kept * night;
    }
    rhythm.record(i, jump);
    fasts[i] = fast.value;
    mediums[i] = medium.value;
    slows[i] = slow.value;
    trends[i] = drift.value / Math.sqrt(withJumps.value);
    const scale = (startBars * startScale + miss.count * miss.value) / (startBars + miss.count);
    scales[i] = unchanged < QUARTER ? scale : 0;
  }
  return (end, horizon) => scales[end] * forecastAt(end, horizon, rhythm.ahead(end, horizon));
}
