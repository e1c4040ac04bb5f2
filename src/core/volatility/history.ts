import { showDate } from "../calendar";
import { badInput, noAnswer, show } from "../errors";
import { checkFinite } from "../guards";
import { lastIndexUnder } from "../math/search";
import { median } from "../math/statistics";
import type { Bars } from "./bars";

export const STALE_DAYS = 10;
const STALE_BARS = 2;

/** The usual days between bars, judged from the `count` steps up to `end`. */
export function barSpacing(dates: Float64Array, end: number, count = 20): number {
  const recent = dates.subarray(Math.max(0, end - count), end + 1);
  return recent.length < 2 ? 1 : median(recent.subarray(1).map((date, i) => date - recent[i]));
}

/** Whether history that ends at bar `end` is too old to speak for a date. */
export function isStale(dates: Float64Array, end: number, date: number): boolean {
  const age = Math.floor(date) - Math.floor(dates[end]);
  return age > STALE_DAYS && age > STALE_BARS * barSpacing(dates, end);
}

/** `end`, if there is such a bar and it is fresh for `date`. */
function freshEnd(dates: Float64Array, end: number, date: number): number {
  const day = Math.floor(date);
  if (end < 0) {
    throw noAnswer(
      `The prices start on ${showDate(dates[0])}, too late for ${showDate(day)}. Add earlier prices.`,
    );
  }
  if (isStale(dates, end, day)) {
    throw noAnswer(
      `The prices are stale for ${showDate(day)}: the latest bar before it is ${showDate(dates[end])}. Add newer prices.`,
    );
  }
  return end;
}

/** The index of the last bar on or before the day of `asOf`, or of the very last bar. */
export function endAsOf(bars: Bars, asOf?: number): number {
  if (asOf === undefined) return bars.close.length - 1;
  checkFinite("asOf", asOf);
  if (!bars.dates)
    throw badInput(`asOf is ${show(asOf)}, but the prices have no dates. Include their date column.`);
  return freshEnd(bars.dates, lastIndexUnder(bars.dates, Math.floor(asOf) + 1), asOf);
}

/** The index of the last bar before the day of `date`. */
export function endBefore(dates: Float64Array, date: number): number {
  return freshEnd(dates, lastIndexUnder(dates, Math.floor(date)), date);
}
