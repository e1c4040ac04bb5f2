import { rootOf } from "../market/expiry";
import { compareContracts } from "../market/market";
import { quoteFault, Skips } from "../market/skips";
import type { MarketInputs } from "../market/warnings";
import { indicesUpTo, sortIndices } from "../math/sort";
import { median } from "../math/statistics";
import type { OptionType } from "../options/option";
import { inSlices, type Task } from "../task";
import type { Quote, Slice } from "./slice";

/** A slice as the table lists it. */
export interface Listing {
  readonly timestamp: number;
  /** As quoted, and the moment at which the contracts really end. */
  readonly expiry: number;
  readonly end: number;
  readonly root: string;
  /** Its quotes' indices, by strike and then type. Crossed ones are among them, so that they can be counted. */
  readonly quotes: Int32Array;
}

/** Sorts by a key from 0 to under `count`, and keeps the order among equals. */
function* countingSort(
  quotes: Int32Array,
  keyOf: (quote: number) => number,
  count: number,
): Task<Int32Array> {
  const starts = new Int32Array(count + 1);
  const sorted = new Int32Array(quotes.length);
  yield* inSlices(quotes.length, (from, to) => {
    for (let i = from; i < to; i++) starts[keyOf(quotes[i]) + 1]++;
  });
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  yield* inSlices(quotes.length, (from, to) => {
    for (let i = from; i < to; i++) sorted[starts[keyOf(quotes[i])]++] = quotes[i];
  });
  return sorted;
}

/** The usable quotes, and the crossed ones too, so that an expiry with no others can still say what is wrong. */
export function* liveQuotes({
  market: { quotes },
  timeline,
}: MarketInputs): Task<{ live: Int32Array; usableCount: number; skips: Skips }> {
  const skips = new Skips();
  const live = new Int32Array(quotes.order.length);
  let [liveCount, usableCount] = [0, 0];
  yield* inSlices(live.length, (from, to) => {
    for (const quote of quotes.order.subarray(from, to)) {
      const fault = quoteFault(quotes, timeline, quote);
      if (fault) skips.add(fault);
      else usableCount++;
      if (!fault || (fault === "crossed" && timeline.years(quote) > 0)) live[liveCount++] = quote;
    }
  });
  return { live: live.subarray(0, liveCount), usableCount, skips };
}

/** The slices that some quotes belong to, by moment, expiry and root. */
export function* listSlices({ market, timeline }: MarketInputs, live: Int32Array): Task<Listing[]> {
  const { contract } = market.quotes;
  const { contracts, ends, timestamp } = timeline;
  const isQuoted = new Uint8Array(contracts.length);
  const distinct = new Set<number>();
  yield* inSlices(live.length, (from, to) => {
    for (let i = from; i < to; i++) {
      isQuoted[contract[live[i]]] = 1;
      distinct.add(timestamp[live[i]]);
    }
  });
  const quoted = indicesUpTo(contracts.length).filter((index) => isQuoted[index]);
  const roots: string[] = [];
  yield* inSlices(quoted.length, (from, to) => {
    for (const index of quoted.subarray(from, to)) roots[index] = rootOf(contracts[index]);
  });
  const compareSeries = (i: number, j: number): number =>
    contracts[i].expiry - contracts[j].expiry ||
    Number(roots[i] > roots[j]) - Number(roots[i] < roots[j]) ||
    ends[i] - ends[j];
  const byStrike = yield* sortIndices(
    quoted,
    (i, j) => compareSeries(i, j) || compareContracts(contracts[i], contracts[j]),
  );
  const [place, series] = [new Int32Array(contracts.length), new Int32Array(contracts.length)];
  byStrike.forEach((index, i) => {
    const before = byStrike[Math.max(i - 1, 0)];
    place[index] = i;
    series[index] = series[before] + (compareSeries(before, index) === 0 ? 0 : 1);
  });

  const ranks = new Map(Array.from(Float64Array.from(distinct).sort(), (time, rank) => [time, rank]));
  const byContract = yield* countingSort(live, (quote) => place[contract[quote]], contracts.length);
  const sorted = yield* countingSort(byContract, (quote) => ranks.get(timestamp[quote])!, ranks.size);

  const listings: Listing[] = [];
  let start = 0;
  yield* inSlices(sorted.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const quote = sorted[i];
      const next = sorted[i + 1];
      if (timestamp[quote] === timestamp[next] && series[contract[quote]] === series[contract[next]])
        continue;
      const index = contract[quote];
      const quotes = sorted.subarray(start, i + 1);
      listings.push({
        timestamp: timestamp[quote],
        expiry: contracts[index].expiry,
        end: ends[index],
        root: roots[index],
        quotes,
      });
      start = i + 1;
    }
  });
  return listings;
}

export function usableQuotes({ market, timeline }: MarketInputs, { quotes }: Listing): Int32Array {
  return quotes.filter((quote) => !quoteFault(market.quotes, timeline, quote));
}

/** A listing's usable quotes, side by side. */
export function sliceOf({ market: { quotes }, timeline, spots }: MarketInputs, listing: Listing): Slice {
  const rows: ({ strike: number } & Record<OptionType, Quote | undefined>)[] = [];
  const known: number[] = [];
  for (const quote of listing.quotes) {
    if (quoteFault(quotes, timeline, quote)) continue;
    const { type, strike } = timeline.contractOf(quote);
    if (rows[rows.length - 1]?.strike !== strike) rows.push({ strike, call: undefined, put: undefined });
    rows[rows.length - 1][type] = { bid: quotes.bid[quote], ask: quotes.ask[quote] };
    const spot = spots.of(quote);
    if (spot > 0) known.push(spot);
  }
  const spot = known.every((each) => each === known[0]) ? (known[0] ?? NaN) : median(known);
  return { years: timeline.years(listing.quotes[0]), spot, rows };
}
