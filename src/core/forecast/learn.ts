import type { Moves } from "../volatility/moves";
import { blend } from "./blend";
import { FadingMean } from "./fading-mean";
import { QUARTER, Rhythm } from "./rhythm";
import { Scale } from "./scale";
import { openingVariance, variancesOf } from "./variances";
import type { Weights } from "./weights";

/** The mean variance per bar over the `horizon` bars after bar `end`, from bars up to `end` alone. */
export type Forecast = (end: number, horizon: number) => number;

/** The first bars have no past to be measured against, so their median stands in. No forecast is made so early. */
const OPENING_BARS = 20;
/** A longer run of unchanged prices is a halt or padding, and says nothing of the trading after it. */
const HALT_BARS = 10;

/**
 * One pass over the bars, keeping what was known at each. A bar's variance is split into an ordinary part,
 * which tends to last, and a jump, which does not but may come back a quarter later.
 */
export function learn(weights: Weights, moves: Moves): Forecast {
  const { rangeCap, gapCap, gapEcho, barCap } = weights;
  const ranges = moves.range();
  const variances = variancesOf(ranges, moves.gap());
  const { days, nights } = variances;
  const returns = moves.closeToClose();
  const count = returns.length;
  const opening = openingVariance(variances, OPENING_BARS);

  const fast = new FadingMean(weights.fastMemory);
  const medium = new FadingMean(weights.mediumMemory);
  const slow = new FadingMean(weights.slowMemory);
  const withJumps = new FadingMean(weights.mediumMemory);
  const drift = new FadingMean(weights.fastMemory);
  const scale = new Scale(weights);
  const rhythm = new Rhythm(count, weights);
  const [fasts, mediums, slows, trends, scales] = Array.from({ length: 5 }, () => new Float64Array(count));

  let lastNight = 0;
  let unchanged = 0;
  for (let i = 0; i < count; i++) {
    const whole = days[i] + nights[i];
    unchanged = whole === 0 ? unchanged + 1 : 0;

    let jump: number | undefined;
    if (Number.isFinite(whole) && unchanged <= HALT_BARS) {
      const usual = (slow.count < OPENING_BARS && opening) || withJumps.value || whole;
      // Without this limit one mistyped price would raise the slow level for years.
      const kept = whole > barCap * usual ? (barCap * usual) / whole : 1;
      const day = kept * days[i];
      const night = kept * nights[i];
      const ordinary =
        Math.min(day, rangeCap * usual) + Math.min(night, gapCap * usual + gapEcho * lastNight);
      const move = Math.sqrt(kept) * returns[i];
      fast.add(ordinary);
      medium.add(ordinary);
      slow.add(ordinary);
      withJumps.add(day + night);
      drift.add(move);
      if (whole > 0) scale.add(move ** 2 / withJumps.value, (day + night) / withJumps.value, ranges[i] > 0);
      if (usual > 0) jump = (day + night - ordinary) / usual;
      lastNight = night;
    }
    rhythm.record(i, jump);
    fasts[i] = fast.value;
    mediums[i] = medium.value;
    slows[i] = slow.value;
    trends[i] = drift.value / Math.sqrt(withJumps.value);
    scales[i] = unchanged < QUARTER ? scale.value : 0;
  }

  return (end, horizon) => {
    const levels = { fast: fasts[end], medium: mediums[end], slow: slows[end], trend: trends[end] };
    return scales[end] * blend(weights, levels, horizon, rhythm.ahead(end, horizon));
  };
}
