import type { Bars } from "./bars";

/** The log moves of a run of bars. Each call gives an array of its own, with NaN where a bar is impossible. */
export interface Moves {
  /** High over low. */
  range(): Float64Array;
  /** Close over open. */
  body(): Float64Array;
  /** High over open. */
  up(): Float64Array;
  /** Low over open. */
  down(): Float64Array;
  /** Open over the previous close, less any split or large payout. NaN for the first bar of all. */
  gap(): Float64Array;
  /** Close over the previous close, likewise. */
  closeToClose(): Float64Array;
}

/**
 * ln(a / b). Most moves are under 6%, where the series of 2 artanh((a − b) / (a + b)) is within two ulps. It is twice
 * as fast as the logarithm, and keeps the digits of a small move that rounding a / b would lose.
 */
export function logMove(a: number, b: number): number {
  const move = (a - b) / (0.5 * a + 0.5 * b);
  const square = move * move;
  if (!(square < 0.06 ** 2)) return Math.log(a / b);
  return move + move * square * (1 / 12 + square * (1 / 80 + square * (1 / 448 + square * (1 / 2304))));
}

/** A function of its own, so that V8 has room to inline the series in its loop. */
function fillLogs(
  logs: Float64Array,
  top: Float64Array,
  bottom: Float64Array,
  from: number,
  lag: number,
): void {
  if (from < lag) logs[0] = NaN;
  for (let i = from < lag ? 1 : 0; i < logs.length; i++)
    logs[i] = logMove(top[from + i], bottom[from + i - lag]);
}

/** The moves of bars `from` up to, not including, `to`. They overwrite the arrays in `workspace`, and add any it lacks. */
export function movesOf(bars: Bars, from = 0, to = bars.close.length, workspace: Float64Array[] = []): Moves {
  const { open, high, low, close, splits, payouts, unitChanges } = bars;
  let used = 0;
  const logRatios = (top: Float64Array, bottom: Float64Array, lag = 0): Float64Array => {
    if (!(workspace[used]?.length >= to - from)) workspace[used] = new Float64Array(to - from);
    const logs = workspace[used++].subarray(0, to - from);
    fillLogs(logs, top, bottom, from, lag);
    return logs;
  };
  const overnight = (price: Float64Array): Float64Array => {
    const logs = logRatios(price, close, 1);
    const takeOut = (jump: number, index: number): void => {
      if (index >= from && index < to) logs[index - from] += jump;
    };
    splits?.forEach(takeOut);
    payouts?.forEach(takeOut);
    unitChanges?.forEach((index) => takeOut(NaN, index));
    return logs;
  };
  return {
    range: () => logRatios(high, low),
    body: () => logRatios(close, open),
    up: () => logRatios(high, open),
    down: () => logRatios(low, open),
    gap: () => overnight(open),
    closeToClose: () => overnight(close),
  };
}
