import { showDate, tradingDaysBefore } from "../calendar";
import { warning, type Diagnostic } from "../diagnostic";
import { badInput, show } from "../errors";
import { lastIndexUnder } from "../math/search";
import type { Bars } from "../volatility/bars";
import { STALE_DAYS } from "../volatility/history";
import type { Market } from "./market";
import type { Timeline } from "./timeline";
import { datesOf, extremesOn, Underlying } from "./underlying";

/** How far a spot may lie outside its day's low and high, since feeds and their clocks differ. */
const FEED_SLACK = 0.02;
/** Further out than this is no difference between feeds. */
const STRAY_SLACK = 0.1;
/** Nor is one that lasts so many days in a row. */
const STRAY_RUN = 5;
/** Against another day's bar, the market may have moved. But hardly by half, which would be a split. */
const OTHER_DAY_SLACK = 0.45;

/** By the index of the day: the spots that its quotes state, and the quote that states the latest. */
type DailySpots = Record<"lowest" | "highest" | "latest", Float64Array> & { readonly quoteOf: Int32Array };

/** The spots that a day's quotes state, beside the bars that they should agree with. */
interface Comparison {
  readonly day: number;
  readonly lowest: number;
  readonly highest: number;
  readonly latest: number;
  /** The same day, or if that has no bar, the nearest that has. */
  readonly barDay: number;
  readonly low: number;
  readonly high: number;
}

function nearestBarDay(bars: Bars, day: number): number {
  const dates = datesOf(bars);
  const before = lastIndexUnder(dates, day + 1);
  const near = [dates[before], dates[before + 1]].map(Math.floor);
  return near.find((barDay) => Math.abs(barDay - day) <= STALE_DAYS) ?? NaN;
}

/** A day with a bar of its own tells far more, so the others count only if there is no such day. */
function comparisonsOf(
  bars: Bars,
  timeline: Timeline,
  { lowest, highest, latest, quoteOf }: DailySpots,
): Comparison[] {
  // Closes alone do not show how far the day ranged.
  const room = bars.closesOnly ? STRAY_SLACK : 0;
  const all = Array.from(quoteOf, (quote, index): Comparison => {
    const day = Math.floor(timeline.timeOf(quote));
    const barDay = nearestBarDay(bars, day);
    const [low, high] = extremesOn(bars, barDay);
    const spots = { lowest: lowest[index], highest: highest[index], latest: latest[index] };
    return { ...spots, day, barDay, low: low * (1 - room), high: high * (1 + room) };
  }).filter((each) => !Number.isNaN(each.latest + each.low));
  const sameDay = all.filter(({ day, barDay }) => day === barDay);
  return sameDay.length > 0 ? sameDay : all;
}

const isOutside = (spot: number, { low, high }: Comparison, slack: number): boolean =>
  spot < low * (1 - slack) || spot > high * (1 + slack);

function showBar({ day, barDay, low, high }: Comparison): string {
  return `${show(low)} to ${show(high)}${barDay === day ? "" : ` on ${showDate(barDay)}`}`;
}

function slackOf({ day, barDay }: Comparison): number {
  if (day === barDay) return FEED_SLACK;
  return tradingDaysBefore(day + 1) === tradingDaysBefore(barDay + 1) ? STRAY_SLACK : OTHER_DAY_SLACK;
}

/** Adjusted prices, or another ticker's, would give a plausible volatility and a wrong settlement. */
function checkSameUnderlying(comparisons: readonly Comparison[]): void {
  const outside = comparisons.filter((each) => isOutside(each.latest, each, slackOf(each)));
  if (2 * outside.length <= comparisons.length) return;
  const [first] = outside;
  throw badInput(
    `The quotes' spot lies outside the prices' low and high on most days: on ${showDate(first.day)} it is ` +
      `${show(first.latest)}, against ${showBar(first)}. ` +
      "The prices are adjusted, or another ticker's, unless the spot itself is wrong. Use this underlying's unadjusted prices.",
  );
}

function straySpot(comparisons: readonly Comparison[]): Diagnostic[] {
  for (const each of comparisons) {
    const stray = [each.lowest, each.highest].find((spot) => isOutside(spot, each, STRAY_SLACK));
    if (stray === undefined) continue;
    const prices = each.day === each.barDay ? "that day's prices" : "the nearest prices";
    return [
      warning(
        `A spot on ${showDate(each.day)} is ${show(stray)}, far from ${prices}, ${showBar(each)}. Check it.`,
      ),
    ];
  }
  let run = 0;
  const last = comparisons.findIndex(
    (each) => (run = isOutside(each.latest, each, slackOf(each)) ? run + 1 : 0) === STRAY_RUN,
  );
  if (last < 0) return [];
  const first = comparisons[last + 1 - STRAY_RUN];
  return [
    warning(
      `From ${showDate(first.day)} the spot lies outside the prices' low and high for ${STRAY_RUN} days or more: it starts at ${show(first.latest)}, against ${showBar(first)}. Check those quotes, and that the prices are unadjusted.`,
    ),
  ];
}

/** The underlying's price for each quote. It refuses prices that are not this underlying's. */
export class Spots {
  readonly underlying: Underlying | undefined;
  /** By the index of the day: the spot stated for its latest quote, or NaN. */
  readonly daily: Float64Array;
  readonly warnings: Diagnostic[];

  private readonly own: Float64Array | undefined;
  private readonly stated: number;

  constructor(
    { quotes, bars }: Market,
    private readonly timeline: Timeline,
    setting: number | undefined,
  ) {
    this.own = quotes.spot;
    this.stated = setting ?? quotes.title?.spot ?? NaN;
    this.underlying = bars && new Underlying(bars);
    const stated = this.statedByDay();
    this.daily = stated.latest;

    const comparisons = bars ? comparisonsOf(bars, timeline, stated) : [];
    checkSameUnderlying(comparisons);
    this.warnings = straySpot(comparisons);
    if (setting === undefined) return;
    const message = quotes.spot?.every((spot) => spot > 0)
      ? this.daily.some((own) => Math.abs(setting / own - 1) > FEED_SLACK) &&
        "The spot setting is not used, since the quotes have their own spots."
      : timeline.days.length > 1 &&
        "The spot setting gives one price to quotes of several days. Clear it, or add a Spot column.";
    if (message) this.warnings.unshift(warning(message, { field: "spot" }));
  }

  /** The quote's own, else the setting or the title's, else the close of a bar of that day that had ended. Or NaN. */
  of(quote: number): number {
    const spot = this.statedFor(quote);
    return spot > 0 || !this.underlying ? spot : this.underlying.priceAt(this.timeline.timeOf(quote));
  }

  /** Without regard to the bars. */
  statedFor(quote: number): number {
    return this.own && this.own[quote] > 0 ? this.own[quote] : this.stated;
  }

  private statedByDay(): DailySpots {
    const { timeline } = this;
    const { timestamp, days } = timeline;
    const [lowest, highest, latest] = [Infinity, 0, NaN].map((start) =>
      new Float64Array(days.length).fill(start),
    );
    const quoteOf = new Int32Array(days.length);
    for (let quote = 0, lastSpot = NaN, lastTime = NaN; quote < timestamp.length; quote++) {
      const spot = this.statedFor(quote);
      if (!(spot > 0) || (spot === lastSpot && timestamp[quote] === lastTime)) continue;
      lastSpot = spot;
      lastTime = timestamp[quote];
      const day = timeline.dayOf(quote);
      if (spot < lowest[day]) lowest[day] = spot;
      if (spot > highest[day]) highest[day] = spot;
      if (latest[day] > 0 && timestamp[quote] < timestamp[quoteOf[day]]) continue;
      latest[day] = spot;
      quoteOf[day] = quote;
    }
    return { lowest, highest, latest, quoteOf };
  }
}
