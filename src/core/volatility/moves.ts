import { badInput, type RangevolError } from "../errors";
import type { Bars } from "./bars";

/** The log moves of a run of bars. Each call computes a new array, with NaN where a bar is impossible. */
export interface Moves {
  /** High over low. */
  range(): Float64Array;
  /** Close over open. */
  body(): Float64Array;
  /** High over open. */
  up(): Float64Array;
  /** Low over open. */
  down(): Float64Array;
  /** Open over the previous close, less any split. NaN for the first bar of all. */
  gap(): Float64Array;
  /** Close over the previous close, less any split. NaN for the first bar of all. */
  closeToClose(): Float64Array;
}

/**
 * ln(a / b). Most moves are under 6%, where the series of 2 artanh((a − b) / (a + b)) is within two ulps. It is twice
 * as fast as the logarithm, and keeps the digits of a small move that rounding a / b would lose.
 */
function logMove(a: number, b: number): number {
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
  for (let i = from < lag ? 1 : 0; i < logs.length; i++)
    logs[i] = logMove(top[from + i], bottom[from + i - lag]);
}

function logRatios(
  top: Float64Array,
  bottom: Float64Array,
  from: number,
  to: number,
  lag: number,
): Float64Array {
  const logs = new Float64Array(to - from);
  if (from < lag) logs[0] = NaN;
  fillLogs(logs, top, bottom, from, lag);
  return logs;
}

/** The moves of bars `from` up to, not including, `to`. */
export function movesOf(bars: Bars, from = 0, to: number = bars.close.length): Moves {
  const { open, high, low, close, splits } = bars;
  const overnight = (price: Float64Array): Float64Array => {
    const logs = logRatios(price, close, from, to, 1);
    splits?.forEach((jump, index) => {
      if (index >= from && index < to) logs[index - from] += jump;
    });
    return logs;
  };
  return {
    range: () => logRatios(high, low, from, to, 0),
    body: () => logRatios(close, open, from, to, 0),
    up: () => logRatios(high, open, from, to, 0),
    down: () => logRatios(low, open, from, to, 0),
    gap: () => overnight(open),
    closeToClose: () => overnight(close),
  };
}

/** The error for the latest impossible bar from `first` to `last` inclusive, if there is one. */
export function latestFault(bars: Bars, first: number, last: number): RangevolError | undefined {
  for (let index = last; index >= first; index--) {
    if (!Number.isNaN(bars.close[index])) continue;
    return bars.faultAt?.(index) ?? badInput(`Bar ${index + 1} has no valid prices.`);
  }
  return undefined;
}

/** For each bar, the latest impossible one up to it, or -1. It spares each spoilt window a search of its own. */
export function lastFaults({ close }: Bars): Int32Array {
  let last = -1;
  return new Int32Array(close.length).map((_, bar) => (last = Number.isNaN(close[bar]) ? bar : last));
}
