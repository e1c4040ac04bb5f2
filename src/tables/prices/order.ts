import { showDate } from "../../core/calendar";
import { indicesUpTo, sortIndices } from "../../core/math/sort";
import type { Task } from "../../core/task";
import { logMove } from "../../core/volatility/moves";
import { rowError } from "../cells/body";
import { pick, type PriceRows, type RowFaults } from "./rows";

export type RowOrder = "oldest first" | "newest first" | "unsorted";

export interface OrderedRows {
  readonly bars: PriceRows;
  readonly order: RowOrder;
  /** The grid rows that were dropped as exact repeats. */
  readonly repeats: readonly number[];
}

// Prices open near the last close. On real windows of 20 bars, these two figures turn almost every reversed one
// round, and no other.
export const LEAST_GAPS = 10;
const GAP_RATIO = 1.5;

/** Whether the overnight gaps shrink when open and close change places, as they do if the rows run backwards. */
export function fitsBetterBackwards([open, , , close]: readonly Float64Array[]): boolean {
  let [forwards, backwards, gaps] = [0, 0, 0];
  for (let i = 1; i < open.length; i++) {
    const ahead = Math.abs(logMove(open[i], close[i - 1]));
    const behind = Math.abs(logMove(open[i - 1], close[i]));
    if (!Number.isFinite(ahead + behind)) continue;
    forwards += ahead;
    backwards += behind;
    gaps++;
  }
  return gaps >= LEAST_GAPS && forwards > GAP_RATIO * backwards;
}

function reverse({ rows, prices, dates }: PriceRows): void {
  for (const column of [rows, ...prices, dates]) column?.reverse();
}

function stepsIn(dates: Float64Array): { rises: number; falls: number } {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < dates.length; i++) {
    if (dates[i] > dates[i - 1]) rises++;
    else if (dates[i] < dates[i - 1]) falls++;
  }
  return { rises, falls };
}

/** Keeps one bar for each timestamp: the upper one, marked as a fault if the others differ from it. */
function withoutRepeats(bars: PriceRows, dates: Float64Array, faults: RowFaults): Omit<OrderedRows, "order"> {
  const { rows, prices } = bars;
  const kept: number[] = [];
  const repeats: number[] = [];
  const clashes = new Set<number>();
  for (let start = 0, end = 1; start < dates.length; start = end++) {
    while (dates[end] === dates[start]) end++;
    const upper = rows[start] < rows[end - 1] ? start : end - 1;
    kept.push(upper);
    for (let i = start; i < end; i++) {
      if (i === upper) continue;
      if (prices.slice(0, 4).every((column) => Object.is(column[i], column[upper]))) repeats.push(rows[i]);
      else {
        clashes.add(upper);
        faults.set(rows[upper], { problem: `row ${rows[i] + 1} has different prices for the same date` });
      }
    }
  }
  if (2 * clashes.size > kept.length) {
    const [i] = clashes;
    throw rowError(
      rows[i],
      "prices",
      `${faults.get(rows[i])!.problem}, ${showDate(dates[i])}, and most dates are repeated so. The prices hold several tickers, or intraday bars without their times.`,
    );
  }
  return { bars: pick(bars, Int32Array.from(kept)), repeats: repeats.sort((a, b) => a - b) };
}

/** Puts the bars oldest first, by their dates or else by their gaps. */
export function* inTimeOrder(bars: PriceRows, faults: RowFaults): Task<OrderedRows> {
  const { dates } = bars;
  if (!dates) {
    const isReversed = fitsBetterBackwards(bars.prices);
    if (isReversed) reverse(bars);
    return { bars, order: isReversed ? "newest first" : "oldest first", repeats: [] };
  }
  const { rises, falls } = stepsIn(dates);
  const order = falls === 0 ? "oldest first" : rises === 0 ? "newest first" : "unsorted";
  if (order === "newest first") reverse(bars);
  if (order !== "unsorted" && rises + falls === dates.length - 1) return { bars, order, repeats: [] };
  const sorted = pick(bars, yield* sortIndices(indicesUpTo(dates.length), (a, b) => dates[a] - dates[b]));
  yield 1;
  return { ...withoutRepeats(sorted, sorted.dates!, faults), order };
}
