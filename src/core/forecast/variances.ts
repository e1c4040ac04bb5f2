import { median } from "../math/statistics";

/** The mean squared range of a driftless Brownian motion of unit variance. */
const UNIT_SQUARED_RANGE = 4 * Math.LN2;

/** Each bar's variance, in trading hours and in the gap before them. Their sum is NaN where it is unknown. */
export interface Variances {
  readonly days: Float64Array;
  readonly nights: Float64Array;
}

export function variancesOf(ranges: Float64Array, gaps: Float64Array): Variances {
  const days = new Float64Array(ranges.length);
  const nights = new Float64Array(ranges.length);
  for (let i = 0; i < ranges.length; i++) {
    // With no range, as where only closes were kept, the gap is the whole day's move.
    days[i] = ranges[i] === 0 ? gaps[i] ** 2 : ranges[i] ** 2 / UNIT_SQUARED_RANGE;
    nights[i] = ranges[i] === 0 ? 0 : gaps[i] ** 2;
  }
  return { days, nights };
}

/** The median of the first `count` known variances, leaving out zeros. It is 0 if they all are. */
export function openingVariance({ days, nights }: Variances, count: number): number {
  const known: number[] = [];
  for (let i = 0; i < days.length && known.length < count; i++) {
    if (Number.isFinite(days[i] + nights[i])) known.push(days[i] + nights[i]);
  }
  const moving = known.filter((variance) => variance > 0);
  return moving.length > 0 ? median(moving) : 0;
}
