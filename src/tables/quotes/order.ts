import { serialOfTimestamp, showDate } from "../../core/calendar";
import { show } from "../../core/errors";
import type { Quotes } from "../../core/market/market";
import { sortIndices } from "../../core/math/sort";
import { inSlices, type Task } from "../../core/task";
import { errorAt, showOrigin, type Origins } from "./origins";

export type UnorderedQuotes = Omit<Quotes, "order">;

const QUOTES_PER_SLICE = 262_144;

interface Groups {
  readonly order: Int32Array;
  /** Where each contract's quotes start in `order`. */
  readonly starts: Int32Array;
  /** 1 for a contract whose quotes do not each follow the last in time. */
  readonly isUnsorted: Uint8Array;
}

/** A counting sort, which keeps each contract's quotes as they stood. */
function* byContract({ contract, contracts, moment }: UnorderedQuotes): Task<Groups> {
  const starts = new Int32Array(contracts.length + 1);
  const isUnsorted = new Uint8Array(contracts.length);
  const latest = new Float64Array(contracts.length).fill(-Infinity);
  const count = (from: number, to: number): void => {
    for (let i = from; i < to; i++) {
      const k = contract[i];
      const timestamp = moment ? moment[i] : 0;
      starts[k + 1]++;
      if (timestamp <= latest[k]) isUnsorted[k] = 1;
      latest[k] = timestamp;
    }
  };
  yield* inSlices(contract.length, count, QUOTES_PER_SLICE);
  for (let k = 0; k < contracts.length; k++) starts[k + 1] += starts[k];
  const next = starts.slice();
  const order = new Int32Array(contract.length);
  const place = (from: number, to: number): void => {
    for (let i = from; i < to; i++) order[next[contract[i]]++] = i;
  };
  yield* inSlices(contract.length, place, QUOTES_PER_SLICE);
  return { order, starts, isUnsorted };
}

function clash(quotes: UnorderedQuotes, origins: Origins, a: number, b: number): Error {
  const { type, strike, expiry } = quotes.contracts[quotes.contract[a]];
  const of = expiry ? ` of ${showDate(serialOfTimestamp(expiry))}` : "";
  const when = quotes.moment ? ` on ${showDate(serialOfTimestamp(quotes.moment[a]))}` : "";
  const [upper, lower] = [origins.of(Math.min(a, b)), origins.of(Math.max(a, b))];
  const remedy =
    quotes.moment || upper.part === lower.part
      ? `Remove the duplicate, or add the Date, Time, ${expiry ? "" : "Expiry, "}Type or Root column that tells them apart.`
      : "The files have no dates, and their names are not read. If they are of different days, give each a Date column.";
  return errorAt(
    lower,
    `it and ${showOrigin(upper, lower)} are two different quotes for the ${show(strike)} ${type}${of}${when}. ${remedy}`,
  );
}

/** Two files may give one quote with different columns, and then what either says counts. */
function mergeRepeat(quotes: UnorderedQuotes, origins: Origins, kept: number, repeat: number): void {
  const { bid, ask, spot, rate, volatility, model } = quotes;
  for (const field of [bid, ask, spot, rate, volatility, model]) {
    if (!field || Object.is(field[kept], field[repeat])) continue;
    const isLacking = field !== bid && field !== ask && Number.isNaN(field[kept] + field[repeat]);
    if (!isLacking || origins.partOf(kept) === origins.partOf(repeat))
      throw clash(quotes, origins, kept, repeat);
    if (Number.isNaN(field[kept])) field[kept] = field[repeat];
  }
}

/** The quotes' indices, contract by contract and in time order, without repeats. */
export function* orderOf(quotes: UnorderedQuotes, origins: Origins): Task<Int32Array> {
  const { moment } = quotes;
  const { order, starts, isUnsorted } = yield* byContract(quotes);
  let count = 0;
  for (let k = 0, pause = QUOTES_PER_SLICE; k < isUnsorted.length; k++) {
    const [start, end] = [starts[k], starts[k + 1]];
    if (end > pause) {
      pause = end + QUOTES_PER_SLICE;
      yield end / order.length;
    }
    if (!isUnsorted[k]) {
      if (count < start) order.copyWithin(count, start, end);
      count += end - start;
      continue;
    }
    let own: Int32Array = order.subarray(start, end);
    if (moment && moment[own[0]] > moment[own[own.length - 1]]) own.reverse();
    if (moment) own = yield* sortIndices(own, (a, b) => moment[a] - moment[b]);
    order[count++] = own[0];
    for (let i = 1; i < own.length; i++) {
      const [kept, quote] = [order[count - 1], own[i]];
      if (moment && moment[kept] !== moment[quote]) order[count++] = quote;
      else mergeRepeat(quotes, origins, kept, quote);
    }
  }
  return order.subarray(0, count);
}
