/** In logs. A five-for-four split is 0.22, and dividends are far smaller. */
export const SPLIT_SIZE = 0.2;
const SPLIT_RATIO = Math.exp(SPLIT_SIZE);

/** The jumps in adjusted over close that explain a night's gap, by the bar after them. */
export function findSplits(
  open: Float64Array,
  close: Float64Array,
  adjusted: Float64Array,
): Map<number, number> {
  const splits = new Map<number, number>();
  let [earlier, earlierClose] = [NaN, NaN];
  for (let i = 0; i < close.length; i++) {
    const factor = adjusted[i] / close[i];
    if (!(factor > 0 && factor < Infinity)) {
      // An impossible bar has no close, and a split beside it is measured across it.
      if (close[i] > 0) earlierClose = close[i];
      continue;
    }
    const change = factor / earlier;
    if (change > SPLIT_RATIO || change * SPLIT_RATIO < 1) {
      const [jump, gap] = [Math.log(change), Math.log(open[i] / earlierClose)];
      if (Math.abs(gap + jump) < Math.abs(gap)) splits.set(i, jump);
    }
    earlier = factor;
    earlierClose = close[i];
  }
  return splits;
}
