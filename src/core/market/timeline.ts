import { isTradingDay, isWeekend, showDate, timestampOf, tradingDayBefore, yearsBetween } from "../calendar";
import { warning, type Diagnostic } from "../diagnostic";
import { badInput } from "../errors";
import { endsOf, hasSundayExpiry, withExpiry } from "./expiry";
import type { Contract, Quotes } from "./market";
import type { Settings } from "./settings";

export type TimeSettings = Pick<Settings, "date" | "expiry" | "expiryTime">;

function timestampsOf(quotes: Quotes, date: number | undefined): Float64Array {
  if (quotes.moment) return quotes.moment;
  if (date === undefined) {
    throw badInput(
      "The quotes have no date. Add a Date column, or give the day of the chain in the date setting.",
    );
  }
  return new Float64Array(quotes.bid.length).fill(timestampOf(date));
}

/** Neighbouring rows mostly share their timestamp, so this is one quick pass. */
export function spanOf(timestamps: Float64Array): { days: Float64Array; latest: number } {
  const distinct = new Set<number>();
  let latest = -Infinity;
  for (let i = 0, previous = NaN; i < timestamps.length; i++) {
    if (timestamps[i] === previous) continue;
    previous = timestamps[i];
    distinct.add(Math.floor(previous));
    latest = Math.max(latest, previous);
  }
  return { days: Float64Array.from(distinct).sort(), latest };
}

/** When the quotes were taken, and when their contracts end. A quote is named by its index. */
export class Timeline {
  /** As quoted, with the `expiry` setting in those that have none. */
  readonly contracts: readonly Contract[];
  /** The timestamp at which each of them ends. */
  readonly ends: Float64Array;
  /** Each quote's, as quoted. Time is counted from `timeOf`. */
  readonly timestamp: Float64Array;
  /** The days that have quotes, ascending. */
  readonly days: Float64Array;
  /** The latest `timeOf`. */
  readonly lastTime: number;
  readonly tradesAtWeekends: boolean;

  /** The same array as `timestamp`, except for a chain that was saved at a weekend. */
  private readonly times: Float64Array;
  /** By the days since the first: the index in `days`. An entry for each quote would be far larger. */
  private readonly dayIndices: Int32Array;

  constructor(
    private readonly quotes: Quotes,
    private readonly settings: TimeSettings,
  ) {
    const { date, expiry, expiryTime } = settings;
    this.contracts = withExpiry(quotes.contracts, expiry);
    this.timestamp = timestampsOf(quotes, date ?? quotes.title?.date);
    const { days, latest } = spanOf(this.timestamp);
    this.days = days;
    this.dayIndices = new Int32Array(days.length && days[days.length - 1] - days[0] + 1);
    days.forEach((day, index) => (this.dayIndices[day - days[0]] = index));

    const isDated = quotes.moment !== undefined;
    this.tradesAtWeekends = (isDated && days.some(isWeekend)) || hasSundayExpiry(this.contracts);
    this.ends = endsOf(this.contracts, { expiryTime, tradesAtWeekends: this.tradesAtWeekends });
    const isSavedAtWeekend = !isDated && date === undefined && isWeekend(days[0]) && !this.tradesAtWeekends;
    this.times = isSavedAtWeekend ? timestampsOf(quotes, tradingDayBefore(days[0])) : this.timestamp;
    this.lastTime = isSavedAtWeekend ? this.times[0] : latest;
  }

  contractOf(quote: number): Contract {
    return this.contracts[this.quotes.contract[quote]];
  }

  /** The index in `days`. */
  dayOf(quote: number): number {
    return this.dayIndices[(this.timestamp[quote] - this.days[0]) | 0];
  }

  /** When the market stood at this quote. */
  timeOf(quote: number): number {
    return this.times[quote];
  }

  endOf(quote: number): number {
    return this.ends[this.quotes.contract[quote]];
  }

  years(quote: number): number {
    return yearsBetween(this.timeOf(quote), this.endOf(quote));
  }

  get warnings(): Diagnostic[] {
    const { quotes, settings } = this;
    const unused = (field: string, why: string): Diagnostic =>
      warning(`The ${field} setting is not used, since the quotes have their own ${why}.`, { field });
    return [
      quotes.moment ? settings.date !== undefined && unused("date", "dates") : this.closedDayWarning(),
      settings.expiry !== undefined && this.contracts === quotes.contracts && unused("expiry", "expiries"),
    ].filter((found) => found !== false);
  }

  private closedDayWarning(): Diagnostic | false {
    const [day] = this.days;
    if (this.tradesAtWeekends || isTradingDay(day)) return false;
    const [saved, before] = [day, tradingDayBefore(day)].map(showDate);
    return warning(
      this.times === this.timestamp
        ? `The chain is dated ${saved}, when US exchanges were shut. If it holds the closing quotes of ${before}, give that day in the date setting.`
        : `The chain was saved at a weekend, on ${saved}, so it holds Friday's closing quotes. Time to expiry counts from the close of ${before}.`,
    );
  }
}
