import type { RangevolError } from "../errors";

/** Price bars, oldest first, as quoted: a split is taken out of the gaps, never out of the prices. */
export interface Bars {
  /** Excel serial dates (1900 system), ascending. Absent when the rows have no dates. */
  readonly dates?: Float64Array;
  /** All four prices of an impossible bar are NaN. */
  readonly open: Float64Array;
  readonly high: Float64Array;
  readonly low: Float64Array;
  readonly close: Float64Array;
  /** The table had closes alone, which the other three prices repeat. */
  readonly closesOnly?: boolean;
  /** The header says that the prices are adjusted, so they give volatility but not the price on the day. */
  readonly isAdjusted?: boolean;
  /** The dates have times of day in UTC, and not on the exchange's clock. */
  readonly isUtc?: boolean;
  /** By the index of the first bar after a split: the log ratio to add to that night's gap. */
  readonly splits?: ReadonlyMap<number, number>;
  /** The same for large payouts, which change no contract. */
  readonly payouts?: ReadonlyMap<number, number>;
  /** The first bar after each change of unit, as from pence to pounds. No window may span one. */
  readonly unitChanges?: ReadonlySet<number>;
  /** Says what is wrong with the impossible bar or change of unit at an index, naming its row. */
  readonly faultAt?: (index: number) => RangevolError;
}
