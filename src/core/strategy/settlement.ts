import { isTradingDay } from "../calendar";
import { endsAtOpen } from "../market/expiry";
import type { Valuation } from "./valuation";

export interface Settlement {
  readonly spot: number;
  /** Present if the spot only stands in for the official value. */
  readonly standIn?: "open" | "earlierClose" | "earlierBar" | "adjusted";
}

/** Finds the spot at which each expired contract settles. */
export class Settlements {
  /** By a timestamp at which contracts end: a quote taken then that states a spot. */
  private quotesAtEnds: Map<number, number> | undefined;

  constructor(private readonly valuation: Valuation) {}

  /** `ownSpot` is the one on the contract's row for the moment of its end, or NaN. */
  at(end: number, ownSpot: number): Settlement | undefined {
    if (ownSpot > 0) return { spot: ownSpot };
    const { spots, market } = this.valuation;
    const fromBars = spots.underlying?.settlementAt(end) ?? NaN;
    const doubt = market.bars?.isAdjusted ? "adjusted" : spots.underlying?.stopsShortOf(end) && "earlierBar";
    if (fromBars > 0 && !doubt) return { spot: fromBars, standIn: endsAtOpen(end) ? "open" : undefined };
    const other = (this.quotesAtEnds ??= this.findQuotesAtEnds()).get(end);
    if (other !== undefined) return { spot: spots.statedFor(other) };
    if (fromBars > 0 && doubt) return { spot: fromBars, standIn: doubt };
    const earlier = spots.underlying?.closeBeforeClosure(Math.floor(end)) ?? NaN;
    return earlier > 0
      ? { spot: earlier, standIn: doubt || (isTradingDay(end) ? "earlierClose" : undefined) }
      : undefined;
  }

  private findQuotesAtEnds(): Map<number, number> {
    const { timeline, spots } = this.valuation;
    const { timestamp } = timeline;
    const ends = new Set(timeline.ends);
    const found = new Map<number, number>();
    for (let quote = 0, isAtEnd = false, best = -1; quote < timestamp.length; quote++) {
      if (quote === 0 || timestamp[quote] !== timestamp[quote - 1]) {
        isAtEnd = ends.has(timestamp[quote]);
        best = found.get(timestamp[quote]) ?? -1;
      }
      // Some vendors give each expiry its own forward as the spot, and the nearest is the truest.
      if (!isAtEnd || !(spots.statedFor(quote) > 0)) continue;
      if (best < 0 || timeline.endOf(quote) < timeline.endOf(best))
        found.set(timestamp[quote], (best = quote));
    }
    return found;
  }
}
