import { showDate, showTimestamp, timestampOf } from "../core/calendar";
import { chainOf, type Chain } from "../core/chain/chain";
import { isOffSmile, quotesOutOfTheMoney, smileQuote, type SmileQuote } from "../core/chain/quotes";
import { readSlices, type Reading } from "../core/chain/reading";
import { usableQuotes, type Listing } from "../core/chain/slices";
import { Surface } from "../core/chain/surface";
import { forecaster, termOf, type Term } from "../core/chain/terms";
import { messagesOf, warning, type Diagnostic } from "../core/diagnostic";
import { noAnswer, showCount } from "../core/errors";
import { compareContracts } from "../core/market/market";
import { SETTINGS, type Settings } from "../core/market/settings";
import { sorted } from "../core/math/sort";
import { withDefaults } from "../core/setting";
import { inSlices, withContext, type Task } from "../core/task";
import { withBarWarnings } from "./strategy";
import { marketOf, type MarketTables } from "./tables";

/** The backtest's settings, but that the market is held against the forecast. */
export const CHAIN_SETTINGS = { ...SETTINGS, method: { ...SETTINGS.method, default: "forecast" } } as const;

/** Those of them that change what a chain says. */
// prettier-ignore
export const USED_BY_CHAINS = [
  "exercise", "method", "window", "periodsPerYear", "volatility", "dividendYield", "date", "spot",
  "expiry", "expiryTime", "clock",
] as const satisfies readonly (keyof Settings)[];

export const USED_SETTINGS = Object.fromEntries(
  USED_BY_CHAINS.map((name) => [name, CHAIN_SETTINGS[name]]),
) as Pick<typeof CHAIN_SETTINGS, (typeof USED_BY_CHAINS)[number]>;

const SLICE_WARNINGS_SHOWN = 5;
/** How many quotes are priced between two pauses. An American one's volatilities take a few hundred microseconds. */
const QUOTES_AT_ONCE = 128;

export function openChain(tables: MarketTables, given: Partial<Settings>): Task<Chain> {
  const settings = withDefaults(CHAIN_SETTINGS, given);
  return withContext({ table: "prices" }, chainOf(marketOf(tables), settings));
}

/** The slices of the last moment, or of the last on or before `date`. A date with no time takes in its whole day. */
export function listingsAt({ listings }: Chain, date = Infinity): Listing[] {
  const isKnown = (timestamp: number): boolean =>
    Number.isFinite(date) && !Number.isInteger(date) ? timestamp <= timestampOf(date) : timestamp < date + 1;
  const last = listings.filter(({ timestamp }) => isKnown(timestamp)).pop();
  if (last) return listings.filter(({ timestamp }) => timestamp === last.timestamp);
  throw noAnswer(
    `date is ${showDate(date)}, before the first quotes on ${showTimestamp(listings[0].timestamp)}. Enter a later one.`,
  );
}

type WarnedSlice = Pick<Reading, "timestamp" | "expiry" | "root" | "warnings">;

/** The slices' warnings, each said once, and with the first slice that it is about unless it is about them all. */
function sliceWarnings(slices: readonly WarnedSlice[]): Diagnostic[] {
  const found = new Map<string, { first: WarnedSlice; count: number }>();
  for (const slice of slices) {
    for (const message of slice.warnings) {
      const { first = slice, count = 0 } = found.get(message) ?? {};
      found.set(message, { first, count: count + 1 });
    }
  }
  const isOneTimestamp = slices[0].timestamp === slices[slices.length - 1].timestamp;
  const byCount = [...found].sort(([, a], [, b]) => b.count - a.count);
  const shown = byCount.slice(0, SLICE_WARNINGS_SHOWN).map(([message, { first, count }]) => {
    if (count === slices.length) return warning(message);
    const name = `${first.root || "Expiry"} ${showTimestamp(first.expiry)}`;
    const when = isOneTimestamp ? "" : ` on ${showTimestamp(first.timestamp)}`;
    return warning(`${name}${when}${count > 1 ? `, and ${showCount(count - 1)} more` : ""}: ${message}`);
  });
  const hidden = found.size - shown.length;
  return hidden > 0
    ? [...shown, warning(`The term structure's Warnings column has ${showCount(hidden)} more.`)]
    : shown;
}

export interface TermStructure {
  /** Each with the warnings on the whole table before its own. */
  readonly terms: Term[];
  readonly warnings: readonly Diagnostic[];
}

/** `visit` sees each slice as it is read, so that nothing is fitted twice. */
export function* termsOf(
  tables: MarketTables,
  chain: Chain,
  listings: readonly Listing[],
  visit?: (reading: Reading) => Task<void>,
): Task<TermStructure> {
  const own: Term[] = [];
  const forecastFor = forecaster(chain);
  yield* readSlices(chain, listings, (reading) => {
    own.push(termOf(reading, forecastFor(reading)));
    return visit?.(reading);
  });
  const days = [own[0], own[own.length - 1]].map(({ timestamp }) => Math.floor(timestamp));
  const common = yield* withBarWarnings(chain.warnings, tables, days, chain.settings);
  const messages = messagesOf(common);
  return {
    terms: own.map((term) => ({ ...term, warnings: [...messages, ...term.warnings] })),
    warnings: [...common, ...sliceWarnings(own)],
  };
}

/** What each expiry implies, and how its volatility stands against ours. */
export function* termStructure(
  tables: MarketTables,
  given: Partial<Settings>,
  checkCount?: (count: number) => void,
): Task<TermStructure> {
  const chain = yield* openChain(tables, given);
  checkCount?.(chain.listings.length);
  return yield* termsOf(tables, chain, chain.listings);
}

/** Hands `take` some of a slice's quotes in turn, with pauses. */
export function eachQuote(quotes: Int32Array, take: (quote: number) => void): Task<void> {
  return inSlices(quotes.length, (from, to) => quotes.subarray(from, to).forEach(take), QUOTES_AT_ONCE);
}

/** Every usable quote beside its smile, by date, expiry, strike and type. */
export function* smileQuotes(
  tables: MarketTables,
  given: Partial<Settings>,
  checkCount?: (count: number) => void,
): Task<{ quotes: SmileQuote[]; warnings: Diagnostic[] }> {
  const chain = yield* openChain(tables, given);
  checkCount?.(chain.usableCount);
  const quotes: SmileQuote[] = [];
  const slices: WarnedSlice[] = [];
  yield* readSlices(chain, chain.listings, (reading) => {
    const { timestamp, expiry, root, warnings } = reading;
    slices.push({ timestamp, expiry, root, warnings });
    return eachQuote(usableQuotes(chain, reading), (quote) => quotes.push(smileQuote(chain, reading, quote)));
  });
  return {
    quotes: yield* sorted(
      quotes,
      (a, b) => a.timestamp - b.timestamp || compareContracts(a.contract, b.contract),
    ),
    warnings: [...chain.warnings, ...sliceWarnings(slices)],
  };
}

/** The furthest off first. One whose price has no volatility at all is further off than any that has. */
export function rankedOffSmile(quotes: readonly SmileQuote[]): Task<SmileQuote[]> {
  const distance = ({ offSmile }: SmileQuote): number =>
    typeof offSmile === "number" ? Math.abs(offSmile) : Number.MAX_VALUE;
  return sorted(
    quotes.filter(({ offSmile, fair }) => offSmile !== 0 && typeof fair === "number"),
    (a, b) => distance(b) - distance(a),
  );
}

export interface ChainReport extends TermStructure {
  /** The out-of-the-money quotes that are off their smile, the furthest first. */
  readonly quotes: SmileQuote[];
}

/** The last moment's slices, or those of the last on or before `date`, which here picks among the table's own dates. */
function* openAtDate(
  tables: MarketTables,
  given: Partial<Settings>,
): Task<{ chain: Chain; listings: readonly Listing[] }> {
  const picks = tables.quotes.moment !== undefined;
  const chain = yield* openChain(tables, { ...given, date: picks ? undefined : given.date });
  return { chain, listings: listingsAt(chain, picks ? given.date : undefined) };
}

function* openWhole(tables: MarketTables, given: Partial<Settings>): ReturnType<typeof openAtDate> {
  const chain = yield* openChain(tables, given);
  return { chain, listings: chain.listings };
}

/** Whether the market is rich, what it implies, and which quotes are off their own smile. */
export function* chainReport(
  tables: MarketTables,
  given: Partial<Settings>,
  isOneDate = false,
): Task<ChainReport> {
  const { chain, listings } = yield* (isOneDate ? openAtDate : openWhole)(tables, given);
  const off: SmileQuote[] = [];
  const structure = yield* termsOf(tables, chain, listings, (reading) =>
    eachQuote(quotesOutOfTheMoney(chain, reading), (quote) => {
      if (isOffSmile(chain, reading, quote)) off.push(smileQuote(chain, reading, quote));
    }),
  );
  return { ...structure, quotes: yield* rankedOffSmile(off) };
}

/** The volatility for any expiry and strike, at the table's last moment or the last on or before the `date` setting. */
export function* smileSurface(
  tables: MarketTables,
  given: Partial<Settings>,
): Task<{ surface: Surface; warnings: Diagnostic[] }> {
  const { chain, listings } = yield* openAtDate(tables, given);
  const readings: Reading[] = [];
  yield* readSlices(chain, listings, (reading) => void readings.push(reading));
  return { surface: new Surface(readings), warnings: [...chain.warnings, ...sliceWarnings(readings)] };
}
