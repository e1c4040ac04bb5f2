import { CLOSE_OF_DAY, OPEN_OF_DAY, SECONDS_PER_DAY, timeOn, timestampOf } from "../calendar";
import { badInput } from "../errors";
import { lastIndexUnder } from "../math/search";
import type { Bars } from "../volatility/bars";
import { barSpacing, isStale } from "../volatility/history";
import { endsAtOpen } from "./expiry";

// The underlying's price at a given time, as far as its bars show it.

/** Bars that are fewer days apart than this share their days. A clock change can make a day 23 hours. */
export const INTRADAY_SPACING = 0.75;
const SECOND = 1 / SECONDS_PER_DAY;
const HALF_DAY_CLOSE = 13 / 24;
const LONGEST_SILENCE = 0.25 / 24;

export function datesOf(bars: Bars): Float64Array {
  if (!bars.dates)
    throw badInput("The prices have no dates to match the quotes with. Include their date column.");
  return bars.dates;
}

/** The indices of a day's first and last bars. The first is the greater if it has none. */
function barsOn(bars: Bars, day: number): [number, number] {
  const dates = datesOf(bars);
  return [lastIndexUnder(dates, day) + 1, lastIndexUnder(dates, day + 1)];
}

/** The lowest low and highest high of a day's bars. NaN if it has none. */
export function extremesOn(bars: Bars, day: number): [number, number] {
  const [first, last] = barsOn(bars, day);
  if (first > last) return [NaN, NaN];
  let [low, high] = [Infinity, 0];
  for (let i = first; i <= last; i++) {
    low = Math.min(low, bars.low[i]);
    high = Math.max(high, bars.high[i]);
  }
  return [low, high];
}

interface Session {
  readonly first: number;
  /** When each of the day's bars ended. */
  readonly ends: Float64Array;
  /** Until when the last of them gives the price. */
  readonly until: number;
  readonly isIntraday: boolean;
}

/**
 * A daily bar ends at 16:00. A shorter one ends at its stamp, unless the day's first is stamped by 09:30: then no bar
 * can have ended yet, so the stamps mark the starts. The days on either side count too, in case that bar is missing.
 */
function sessionOn(bars: Bars, day: number): Session {
  const dates = datesOf(bars);
  const [first, last] = barsOn(bars, day);
  const close = timestampOf(day);
  const spacing = barSpacing(dates, Math.min(last + 1, dates.length - 1));
  const stamps = dates.subarray(first, last + 1);
  if (stamps.length <= 1 && spacing > INTRADAY_SPACING)
    return { first, ends: stamps.map(() => close), until: Infinity, isIntraday: false };

  const length = stamps.length > 1 ? barSpacing(stamps, stamps.length - 1, stamps.length) : spacing;
  const firsts = [barsOn(bars, Math.floor(dates[first - 1]))[0], first, last + 1];
  const marksStarts = firsts.some((index) => dates[index] % 1 < OPEN_OF_DAY + SECOND / 2);
  const ends = stamps.map((stamp, i) => {
    const isCutShort = i === stamps.length - 1 && stamp < close - SECOND / 2;
    const latest = stamps[i + 1] ?? (isCutShort ? close : Infinity);
    return Math.round((marksStarts ? Math.min(stamp + length, latest) : stamp) / SECOND) / SECONDS_PER_DAY;
  });
  // Prices that simply stop during a session say nothing of the rest of it.
  const stopsEarly = last === dates.length - 1 && ends[ends.length - 1] < close;
  return { first, ends, until: stopsEarly ? ends[ends.length - 1] + length / 2 : Infinity, isIntraday: true };
}

export class Underlying {
  private readonly sessions = new Map<number, Session>();

  constructor(private readonly bars: Bars) {}

  /** The close of the latest bar of that day that had ended by then, or NaN. */
  priceAt(time: number): number {
    const { first, ends, until } = this.session(time);
    const ended = lastIndexUnder(ends, time + SECOND / 2);
    return ended < 0 || time > until ? NaN : this.bars.close[first + ended];
  }

  /** In days: how long before a time in the trading day the bar that gives its price had ended. Else 0. */
  lagAt(time: number): number {
    const { ends } = this.session(time);
    const lag = time - ends[lastIndexUnder(ends, time + SECOND / 2)];
    return time < timeOn(time, CLOSE_OF_DAY) && lag > 0 && this.priceAt(time) > 0 ? lag : 0;
  }

  /** What a contract that ends then settles at, by that day's bars, or NaN. */
  settlementAt(end: number): number {
    const { first, ends, isIntraday } = this.session(end);
    if (!endsAtOpen(end)) return this.priceAt(isIntraday ? end : timeOn(end, CLOSE_OF_DAY));
    // The bars before it are of the hours before the market opens.
    const opening = isIntraday ? lastIndexUnder(ends, end + SECOND / 2) + 1 : 0;
    return opening < ends.length && !this.bars.closesOnly ? this.bars.open[first + opening] : NaN;
  }

  /** Whether intraday bars stop well before a contract that ends then, even for a half day. */
  stopsShortOf(end: number): boolean {
    const { ends, isIntraday } = this.session(end);
    const due = Math.min(end, timeOn(end, HALF_DAY_CLOSE)) - LONGEST_SILENCE;
    return isIntraday && !endsAtOpen(end) && ends[ends.length - 1] < due;
  }

  /** The last close before a day that has no bar, if the prices go on past it and so show the exchange shut. Or NaN. */
  closeBeforeClosure(day: number): number {
    const dates = datesOf(this.bars);
    const [first, last] = barsOn(this.bars, day);
    if (first <= last || last < 0 || first === dates.length || isStale(dates, last, day)) return NaN;
    return this.settlementAt(timestampOf(Math.floor(dates[last])));
  }

  private session(time: number): Session {
    const day = Math.floor(time);
    let session = this.sessions.get(day);
    if (!session) this.sessions.set(day, (session = sessionOn(this.bars, day)));
    return session;
  }
}
