import type { Diagnostic } from "../diagnostic";
import { checkRate } from "../guards";
import type { Market } from "../market/market";
import type { Settings } from "../market/settings";
import { quoteFault } from "../market/skips";
import { Spots } from "../market/spots";
import { Timeline } from "../market/timeline";
import { checkUnits, sampleOf } from "../market/units";
import { marketWarnings, type MarketInputs } from "../market/warnings";
import type { Task } from "../task";
import { listSlices, liveQuotes, type Listing } from "./slices";

/** A table of quotes as slices. Nothing is fitted yet. */
export interface Chain extends MarketInputs {
  /** By moment, expiry and root. */
  readonly listings: readonly Listing[];
  readonly usableCount: number;
  readonly warnings: readonly Diagnostic[];
}

export function* chainOf(market: Market, settings: Settings): Task<Chain> {
  const { quotes } = market;
  const timeline = new Timeline(quotes, settings);
  const inputs = { market, settings, timeline, spots: new Spots(market, timeline, settings.spot) };
  if (typeof market.rate === "number") checkRate("rate", market.rate);
  const { live, usableCount, skips } = yield* liveQuotes(inputs);
  if (usableCount === 0) throw skips.everyQuoteSkipped();
  const isUsable = (quote: number): boolean =>
    !quoteFault(quotes, timeline, quote) && inputs.spots.of(quote) > 0;
  checkUnits(sampleOf(inputs, isUsable, usableCount));
  const listings = yield* listSlices(inputs, live);
  return { ...inputs, listings, usableCount, warnings: marketWarnings(inputs) };
}
