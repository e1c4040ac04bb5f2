import {
  FRIDAY,
  isTradingDay,
  showDate,
  SUNDAY,
  timestampOf,
  tradingDayBefore,
  weekdayOf,
} from "../calendar";
import { warning, warningsOf, type Diagnostic } from "../diagnostic";
import { show } from "../errors";
import { barSpacing } from "../volatility/history";
import { rootOf } from "./expiry";
import type { Market } from "./market";
import type { Settings } from "./settings";
import type { Spots } from "./spots";
import type { Timeline } from "./timeline";
import { INTRADAY_SPACING } from "./underlying";

// Inputs that are legal, and that would still give a wrong result if they are slips.

/** In days: a weekend with a holiday. */
const LONGEST_PAUSE = 4;
const MINUTES_PER_DAY = 24 * 60;
/** In minutes. A spot older than this gives false signals, as the quotes have moved on. */
const LONGEST_LAG = 5;
const SPOT_SLACK = 0.02;
const EUROPEAN_ROOTS = /^(SPXW?|XSP|NDXP?|RUTW?|DJX|VIXW?)$/;

export interface MarketInputs {
  readonly market: Market;
  readonly settings: Settings;
  readonly timeline: Timeline;
  readonly spots: Spots;
}

type Check = (inputs: MarketInputs) => string | false | undefined;

const wrongClock: Check = ({ settings: { clock }, market, timeline }) => {
  if (clock === "calendar") return false;
  if (timeline.tradesAtWeekends)
    return `These options trade at weekends, when the ${clock} clock stands still. Use the calendar clock.`;
  const holiday = clock === "nyse" && market.quotes.moment && timeline.days.find((day) => !isTradingDay(day));
  if (!holiday) return false;
  return `There are quotes on ${showDate(holiday)}, when the NYSE was shut. For another exchange, use the weekdays clock.`;
};

const laggingSpot: Check = ({ timeline, spots }) => {
  let longest = 0;
  for (let quote = 0, checked = NaN; spots.underlying && quote < timeline.timestamp.length; quote++) {
    if (timeline.timeOf(quote) === checked || spots.statedFor(quote) > 0) continue;
    checked = timeline.timeOf(quote);
    longest = Math.max(longest, Math.round(MINUTES_PER_DAY * spots.underlying.lagAt(checked)));
  }
  return (
    longest > LONGEST_LAG &&
    `Some spots come from bars that ended up to ${longest} minutes before the quote, which gives false signals. Add a Spot column, or use shorter bars.`
  );
};

const adjustedSpot: Check = ({ market: { bars, quotes }, spots }) =>
  bars?.isAdjusted &&
  quotes.order.some((quote) => !(spots.statedFor(quote) > 0) && spots.of(quote) > 0) &&
  "Spots come from prices that are headed as adjusted. Before a dividend or a split, those are not the prices on the day. Add a Spot column, or give unadjusted prices.";

const barsInUtc: Check = ({ market: { bars } }) => {
  if (!bars?.isUtc || !bars.dates) return false;
  const last = bars.dates.length - 1;
  if (barSpacing(bars.dates, last) < INTRADAY_SPACING)
    return "The prices' times are in UTC, but are matched with the quotes and the 16:00 close as they stand. Give the exchange's time.";
  const weekdays = new Set(bars.dates.map(weekdayOf));
  return (
    weekdays.has(SUNDAY) &&
    !weekdays.has(FRIDAY) &&
    "The prices run from Sunday to Thursday in UTC. If they are stamped at midnight further east, each bar is a day early, and a quote's own day enters its estimate. Give plain dates."
  );
};

const pricesEndEarly: Check = ({ market: { bars }, timeline: { days } }) => {
  const [lastBar = Infinity, lastDay] = [bars?.dates?.at(-1), days[days.length - 1]];
  return (
    lastDay - lastBar > LONGEST_PAUSE &&
    `The prices end on ${showDate(lastBar)}, before the quotes do on ${showDate(lastDay)}. Until they go stale, later estimates use that old bar.`
  );
};

// A setting left over from another chain wins over what this one says of itself.
const otherDate: Check = ({ market: { quotes }, settings: { date = NaN } }) => {
  const own = quotes.title?.date;
  if (own === undefined || quotes.moment) return false;
  // A chain saved before the open holds the last close's quotes.
  const isOther = Math.floor(date) > own || date < tradingDayBefore(Math.floor(own));
  return (
    isOther &&
    `The date setting is ${showDate(date)}, but the quotes are dated ${showDate(own)}. Clear it, unless it is meant.`
  );
};

const otherSpot: Check = ({ market: { quotes }, settings: { spot = NaN } }) => {
  const own = quotes.title?.spot ?? NaN;
  return (
    Math.abs(spot / own - 1) > SPOT_SLACK &&
    `The spot setting is ${show(spot)}, but the quotes give ${show(own)}. Clear it, unless it is meant.`
  );
};

const americanIndex: Check = ({ settings, timeline }) => {
  const root = settings.exercise === "american" && rootOf(timeline.contracts[0]);
  return root && EUROPEAN_ROOTS.test(root)
    ? `${root} options are European, but exercise is american. Change it.`
    : false;
};

const morningVix: Check = ({ timeline: { contracts, ends } }) =>
  /^VIXW?$/.test(rootOf(contracts[0])) &&
  ends[0] === timestampOf(Math.floor(ends[0])) &&
  "VIX options expire at the open, but these are taken to end at 16:00. Set expiryTime to 09:30.";

const SELDOM_OVER = { rate: 0.2, "dividend yield": 0.2, "hedge cost": 0.009, volatility: 3 };

/** Names the first of these decimals that is so large that it may be a percentage. */
export function likelyPercentage(
  ...inputs: [keyof typeof SELDOM_OVER, Iterable<number> | undefined][]
): string | false {
  for (const [name, values = []] of inputs) {
    const limit = SELDOM_OVER[name];
    for (const value of values) {
      if (Math.abs(value) > limit)
        return `A ${name} of ${show(value)} is taken as ${show(100 * value)}%. If ${show(value)}% is meant, write it with its % sign, or as the decimal ${show(value / 100)}.`;
    }
  }
  return false;
}

const smallPercentage: Check = ({ market: { rate = 0, quotes }, settings }) =>
  likelyPercentage(
    ["rate", typeof rate === "number" ? [rate] : (rate.curve ?? rate).values],
    ["rate", quotes.rate],
    ["dividend yield", [settings.dividendYield]],
    ["hedge cost", [settings.hedgeCost]],
    ["volatility", [settings.volatility ?? 0]],
    ["volatility", quotes.volatility],
  );

const CHECKS = [
  otherDate,
  otherSpot,
  americanIndex,
  morningVix,
  wrongClock,
  smallPercentage,
  laggingSpot,
  adjustedSpot,
  barsInUtc,
  pricesEndEarly,
];

/** What a user should know about the quotes, prices, rates and settings, before anything is priced. */
export function marketWarnings(inputs: MarketInputs): Diagnostic[] {
  return [
    ...(inputs.market.quotes.warnings ?? []).map((message) => warning(message, { table: "quotes" })),
    ...inputs.timeline.warnings,
    ...inputs.spots.warnings,
    ...warningsOf(CHECKS.map((check) => check(inputs))),
  ];
}
