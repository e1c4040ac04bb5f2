import { serialOfTimestamp } from "../core/calendar";
import { quotesOutOfTheMoney, smileQuote, type SmileQuote } from "../core/chain/quotes";
import type { Reading } from "../core/chain/reading";
import type { Listing } from "../core/chain/slices";
import type { Diagnostic } from "../core/diagnostic";
import { RangevolError } from "../core/errors";
import type { Settings } from "../core/market/settings";
import type { Task } from "../core/task";
import { eachQuote, listingsAt, openChain, rankedOffSmile, termsOf } from "./chain";
import {
  smileQuoteRecord,
  termRecord,
  verdictOf,
  type SmileQuoteRecord,
  type TermRecord,
} from "./chain-record";
import type { MarketTables } from "./tables";

/** With more timestamps than this, only each day's last is offered. */
const MOST_TIMESTAMPS = 500;
const QUOTES_RANKED = 100;
const CURVE_POINTS = 80;

/** One expiry's out-of-the-money quotes and its smile, by ascending strike. NaN where there is no such quote. */
export interface SmileCurve {
  readonly strikes: number[];
  readonly bid: number[];
  readonly ask: number[];
  readonly smile: number[];
}

export interface ViewedTerm extends TermRecord {
  /** Absent where there is no smile. */
  readonly curve?: SmileCurve;
  /** What names this slice to `IV_SMILE`: with a time, if another root expires on the same day. */
  readonly expirySerial: number;
}

/** One moment of a chain, as plain data for the eye. */
export interface ChainView {
  /** The timestamps that can be chosen, ascending, and the one on show. */
  readonly timestamps: number[];
  readonly timestamp: number;
  readonly verdict: string;
  readonly terms: ViewedTerm[];
  /** The out-of-the-money quotes furthest off their smile, and how many are off it at all. */
  readonly offSmile: SmileQuoteRecord[];
  readonly offSmileCount: number;
  /** How many rows `IV_TERM` and `IV_CHAIN` have for the whole table. */
  readonly size: { readonly slices: number; readonly quotes: number };
  readonly warnings: readonly Diagnostic[];
}

function timestampsOf(listings: readonly Listing[]): number[] {
  const all = [...new Set(listings.map(({ timestamp }) => timestamp))];
  return all.length > MOST_TIMESTAMPS
    ? all.filter((timestamp, i) => Math.floor(timestamp) !== Math.floor(all[i + 1]))
    : all;
}

function expirySerialOf({ expiry, end }: Listing, listings: readonly Listing[]): number {
  const isShared = listings.filter((other) => Math.floor(other.end) === Math.floor(end)).length > 1;
  return isShared ? end : serialOfTimestamp(expiry);
}

function curveOf({ smile }: Reading, quotes: readonly SmileQuote[]): SmileCurve | undefined {
  if (smile instanceof RangevolError) return undefined;
  const [low, high] = smile.quoted;
  const byStrike = new Map(quotes.map((quote) => [quote.contract.strike, quote]));
  const between = Array.from({ length: CURVE_POINTS }, (_, i) => low + ((high - low) * i) / CURVE_POINTS);
  const strikes = [...new Set([...byStrike.keys(), ...between])]
    .filter((strike) => strike >= low && strike <= high)
    .sort((a, b) => a - b);
  const side = (name: "bidVol" | "askVol"): number[] =>
    strikes.map((strike) => byStrike.get(strike)?.[name]).map((vol) => (typeof vol === "number" ? vol : NaN));
  return {
    strikes,
    bid: side("bidVol"),
    ask: side("askVol"),
    smile: strikes.map((strike) => smile.volatility(strike)),
  };
}

/** The chain at the moment `at`, or else at its last. */
export function* chainView(tables: MarketTables, given: Partial<Settings>, at?: number): Task<ChainView> {
  const chain = yield* openChain(tables, given);
  // The chosen moment may since have been deleted from the cells.
  const listings = listingsAt(
    chain,
    chain.listings.some(({ timestamp }) => timestamp === at) ? at : undefined,
  );
  const curves: (SmileCurve | undefined)[] = [];
  const quotes: SmileQuote[] = [];
  const { terms, warnings } = yield* termsOf(tables, chain, listings, function* (reading) {
    const from = quotes.length;
    yield* eachQuote(quotesOutOfTheMoney(chain, reading), (quote) =>
      quotes.push(smileQuote(chain, reading, quote)),
    );
    curves.push(curveOf(reading, quotes.slice(from)));
  });
  const off = yield* rankedOffSmile(quotes);
  return {
    timestamps: timestampsOf(chain.listings),
    timestamp: listings[0].timestamp,
    verdict: verdictOf(terms),
    terms: terms.map((term, i) => ({
      ...termRecord(term),
      curve: curves[i],
      expirySerial: expirySerialOf(listings[i], listings),
    })),
    offSmile: off.slice(0, QUOTES_RANKED).map(smileQuoteRecord),
    offSmileCount: off.length,
    size: { slices: chain.listings.length, quotes: chain.usableCount },
    warnings,
  };
}
