import { carryOf } from "../chain/carry";
import { givenRate } from "../chain/reading";
import { listSlices, sliceOf, type Listing } from "../chain/slices";
import { roughAtTheMoney } from "../chain/smile";
import { midOf } from "../chain/slice";
import { warning, type Diagnostic } from "../diagnostic";
import { attempt, RangevolError } from "../errors";
import { MAX_VOLATILITY } from "../guards";
import { europeanPrice } from "../options/european";
import { finish } from "../task";
import { tradeSignal } from "./signal";
import type { Valuation } from "./valuation";

// A signal follows the skew if one flat volatility would still give it at the market's own level: then it says
// nothing of our estimate. A few timestamps are enough to tell, which keeps the cost apart from the table's size.

const [FEWEST_TIMESTAMPS, MOST_TIMESTAMPS] = [3, 12];
const QUOTES_READ = 8000;
const QUOTES_JUDGED = 1500;
const LEAST_SIGNALS = 10;
/** The share of the signals that a trader would look at first. */
const LEADING = 0.1;

function sampledListings(valuation: Valuation): Listing[] {
  const { timeline, settings } = valuation;
  const { timestamp, days } = timeline;
  const count = Math.max(
    FEWEST_TIMESTAMPS,
    Math.min(MOST_TIMESTAMPS, Math.floor((QUOTES_READ * days.length) / timestamp.length)),
  );
  // The last of some days, so that the order of the rows and files has no say.
  const latest = new Map(
    Array.from({ length: count }, (_, i) => [days[Math.floor(((i + 0.5) * days.length) / count)], 0]),
  );
  for (let quote = 0; quote < timestamp.length; quote++) {
    const time = timestamp[quote];
    if ((quote === 0 || time !== timestamp[quote - 1]) && time > (latest.get(Math.floor(time)) ?? Infinity))
      latest.set(Math.floor(time), time);
  }
  const sampled = new Set(latest.values());
  const chosen: number[] = [];
  for (let quote = 0, isChosen = false; quote < timestamp.length; quote++) {
    if (quote === 0 || timestamp[quote] !== timestamp[quote - 1]) isChosen = sampled.has(timestamp[quote]);
    if (isChosen && 365 * timeline.years(quote) < settings.maxDays + 1) chosen.push(quote);
  }
  return finish(listSlices(valuation, Int32Array.from(chosen)));
}

interface JudgedSignal {
  /** The edge over the mid, by which a scan ranks. */
  readonly strength: number;
  readonly followsSkew: boolean;
}

function judgedSignals(valuation: Valuation): JudgedSignal[] {
  const { quotes, settings } = valuation;
  const isOurs = (quote: number): boolean =>
    !(quotes.volatility?.[quote] ?? 0) && Number.isNaN(quotes.model?.[quote] ?? NaN);
  const slices = sampledListings(valuation).map((listing) => ({
    listing,
    wanted: listing.quotes.filter(
      (quote) => valuation.usable[quote] && valuation.passesFilters(quote) && isOurs(quote),
    ),
  }));
  const stride =
    Math.ceil(slices.reduce((count, { wanted }) => count + wanted.length, 0) / QUOTES_JUDGED) | 1;

  const signals: JudgedSignal[] = [];
  let seen = 0;
  for (const { listing, wanted } of slices) {
    const judged = wanted.filter(() => seen++ % stride === 0);
    const rate = givenRate(valuation, listing) ?? 0;
    if (judged.length === 0 || rate instanceof RangevolError) continue;
    const slice = sliceOf(valuation, listing);
    const flat = attempt(() => {
      const carry = carryOf(slice, rate, { ...settings, exercise: "european" });
      return { ...carry, vol: Math.min(roughAtTheMoney(slice.rows, carry), MAX_VOLATILITY) };
    });
    if (flat instanceof RangevolError) continue;
    for (const quote of judged) {
      const [bid, ask, model] = [quotes.bid[quote], quotes.ask[quote], valuation.model(quote)];
      const signal = tradeSignal(model, bid, ask, settings.tolerance);
      if (signal === "HOLD") continue;
      const { type, strike } = valuation.contractOf(quote);
      const { forward, years, vol } = flat;
      const flatPrice = europeanPrice({ type, spot: forward, strike, years, rate, dividendYield: rate }, vol);
      signals.push({
        strength: Math.max(model - ask, bid - model) / midOf({ bid, ask }),
        followsSkew: tradeSignal(flatPrice, bid, ask, settings.tolerance) === signal,
      });
    }
  }
  return signals;
}

const mostlySkew = (signals: readonly JudgedSignal[]): boolean =>
  2 * signals.filter(({ followsSkew }) => followsSkew).length > signals.length;

/** Under `market` none, a warning if most of the signals follow the skew, or most of the strongest. */
export function skewWarnings(valuation: Valuation): Diagnostic[] {
  if (valuation.settings.market !== "none") return [];
  const signals = judgedSignals(valuation).sort((a, b) => b.strength - a.strength);
  if (signals.length < LEAST_SIGNALS) return [];
  const strongest = signals.slice(0, Math.max(LEAST_SIGNALS, LEADING * signals.length));
  const which = mostlySkew(signals) ? "signals" : mostlySkew(strongest) && "strongest signals";
  if (!which) return [];
  const message =
    `The ${which} mostly follow the skew: one flat volatility would give them even at the market's own level. ` +
    "Set market to smile, so that only the level is ours.";
  return [warning(message, { field: "market" })];
}
