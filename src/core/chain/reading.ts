import { attempt, noAnswer, RangevolError, showCount } from "../errors";
import type { MarketInputs } from "../market/warnings";
import { rateSource } from "../market/day-inputs";
import type { Task } from "../task";
import { carryOf, europeanRows, type Carry } from "./carry";
import { impliedRates } from "./parity";
import type { Slice, StrikeRow } from "./slice";
import { sliceOf, usableQuotes, type Listing } from "./slices";
import { fitSmile, type Smile } from "./smile";

/** A figure, or why the quotes do not give it. */
export type Answer<Value> = Value | RangevolError;

/** `work` on an answer, unless it is already a refusal. */
export function given<Value, Result>(answer: Answer<Value>, work: (value: Value) => Result): Answer<Result> {
  return answer instanceof RangevolError ? answer : attempt(() => work(answer));
}

/** All that one slice says. */
export interface Reading extends Listing {
  readonly years: number;
  readonly rate: Answer<number>;
  readonly carry: Answer<Carry>;
  /** The quotes as European ones. */
  readonly rows: Answer<readonly StrikeRow[]>;
  readonly smile: Answer<Smile>;
  readonly warnings: readonly string[];
}

const MOST_STRIKES = 3000;
/** A smile that prices less than this share of its quotes inside their spreads is worth a word. */
const POOR_FIT = 0.75;
/** An implied rate under this is more often early exercise than a real rate. */
const DOUBTFUL_RATE = -0.0075;

export const NO_PAIR =
  "No call and put share a strike, so the forward is the spot grown at the rate less dividendYield. " +
  "The volatilities then hang on the spot: near expiry, a spot that is 0.5% off moves them by several points. Give both calls and puts.";
const AMERICAN_RATE = "American quotes do not show the interest rate, so it is taken as 0. Give the rate.";
const UNDETERMINED_RATE =
  "The quotes do not determine the interest rate, so it is taken as 0. Give the rate.";
const NEGATIVE_RATE =
  "The quotes imply a negative interest rate, as American options do when read as European. Give the rate, and check the exercise setting.";

export function carryAt(inputs: MarketInputs, slice: Slice, rate: Answer<number>): Answer<Carry> {
  if (slice.rows.length === 0)
    return noAnswer("Every quote of this expiry is crossed: its bid is over its ask.");
  return given(rate, (known) => carryOf(slice, known, inputs.settings));
}

/** Crossed quotes may be why there are too few. */
function withCrossed(inputs: MarketInputs, listing: Listing, refusal: RangevolError): RangevolError {
  const crossed = listing.quotes.length - usableQuotes(inputs, listing).length;
  if (crossed === 0 || crossed === listing.quotes.length) return refusal;
  return noAnswer(`${refusal.message} Crossed quotes were left out: ${showCount(crossed)}.`);
}

function smileWarnings({ inside, quoted: [low, high], carry: { forward } }: Smile): string[] {
  return [
    inside < POOR_FIT &&
      `The smile prices only ${Math.round(100 * inside)}% of the quotes inside their spreads. They may be stale, or from different times.`,
    (low >= forward || high < forward) &&
      `No ${low >= forward ? "put under" : "call over"} the forward has a bid, so on that side the smile is a guess.`,
  ].filter((text) => text !== false);
}

/** No exchange lists so many strikes, and fitting them all would hold the thread for seconds. */
function thinned(slice: Slice): Slice {
  const stride = Math.ceil(slice.rows.length / MOST_STRIKES);
  return stride > 1 ? { ...slice, rows: slice.rows.filter((_, i) => i % stride === 0) } : slice;
}

export function readSlice(
  inputs: MarketInputs,
  listing: Listing,
  slice: Slice,
  rate: Answer<number>,
  rateWarning?: string,
): Reading {
  const carry = carryAt(inputs, slice, rate);
  const rows = given(carry, (known) => europeanRows(thinned(slice), known, inputs.settings));
  const fitted = given(rows, (european) => fitSmile(european, carry as Carry));
  const smile = fitted instanceof RangevolError ? withCrossed(inputs, listing, fitted) : fitted;
  const warnings = [
    ...(rateWarning ? [rateWarning] : []),
    ...(carry instanceof RangevolError || carry.isImplied ? [] : [NO_PAIR]),
    ...(smile instanceof RangevolError ? [smile.message] : smileWarnings(smile)),
  ];
  return { ...listing, years: slice.years, rate, carry, rows, smile, warnings };
}

/** The rate that the user gave for a slice: its quotes' own, or else the argument's. */
export function givenRate(
  { market, timeline }: MarketInputs,
  { quotes, timestamp }: Listing,
): Answer<number> | undefined {
  const { rate } = market.quotes;
  const own = rate && quotes.find((quote) => !Number.isNaN(rate[quote]));
  if (rate && own !== undefined) return rate[own];
  if (market.rate === undefined) return undefined;
  return given(rateSource(market)(Math.floor(timestamp)), (byLife) => byLife(timeline.years(quotes[0])));
}

/** Reads slices that come in order of time. With no rate given, those of one moment pool theirs. */
export function* readSlices(
  inputs: MarketInputs,
  listings: readonly Listing[],
  visit: (reading: Reading) => Task<void> | void,
): Task<void> {
  const isAmerican = inputs.settings.exercise === "american";
  for (let from = 0, to = 0; from < listings.length; from = to) {
    while (listings[to]?.timestamp === listings[from].timestamp) to++;
    const snapshot = listings.slice(from, to);
    const slices = snapshot.map((listing) => sliceOf(inputs, listing));
    let implied: number[] | undefined;
    for (const [index, listing] of snapshot.entries()) {
      yield (from + index) / listings.length;
      let [rate, doubt]: [Answer<number> | undefined, string?] = [givenRate(inputs, listing)];
      if (rate === undefined) {
        const found = isAmerican ? NaN : (implied ??= impliedRates(slices))[index];
        rate = found || 0;
        if (Number.isNaN(found)) doubt = isAmerican ? AMERICAN_RATE : UNDETERMINED_RATE;
        else if (found < DOUBTFUL_RATE) doubt = NEGATIVE_RATE;
      }
      yield* visit(readSlice(inputs, listing, slices[index], rate, doubt)) ?? [];
    }
  }
}
