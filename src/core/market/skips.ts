import { warning, type Diagnostic } from "../diagnostic";
import { noAnswer, showCount, type RangevolError } from "../errors";
import type { Quotes } from "./market";
import type { Timeline } from "./timeline";

/** Why a quote is not used, in the order of testing. */
export const SKIP_REASONS = {
  blankSide: "blank or negative bid or ask",
  zeroAsk: "zero ask",
  crossed: "bid over ask",
  expired: "at or after expiry",
  noSpot: "no spot",
  noRate: "no rate",
  noVolatility: "no volatility",
  noSmile: "no smile",
} as const;

export type SkipReason = keyof typeof SKIP_REASONS;
export type SkipCounts = Record<SkipReason, number>;

/** What is wrong with a quote in itself, whatever it is wanted for. */
export function quoteFault(quotes: Quotes, timeline: Timeline, quote: number): SkipReason | undefined {
  const bid = quotes.bid[quote];
  const ask = quotes.ask[quote];
  if (!(bid >= 0 && ask >= 0)) return "blankSide";
  if (ask === 0) return "zeroAsk";
  if (bid > ask) return "crossed";
  return timeline.timeOf(quote) >= timeline.endOf(quote) ? "expired" : undefined;
}

/** Counts skipped quotes, and keeps the earliest explanation of each missing input. */
export class Skips {
  readonly counts = Object.fromEntries(Object.keys(SKIP_REASONS).map((reason) => [reason, 0])) as SkipCounts;
  private readonly causes = new Map<SkipReason, { cause: string; time: number }>();

  add(reason: SkipReason, cause?: string, time = 0): false {
    this.counts[reason]++;
    if (cause && time < (this.causes.get(reason)?.time ?? Infinity)) this.causes.set(reason, { cause, time });
    return false;
  }

  /** Missing inputs are the user's to mend, unlike the market's own bad quotes. */
  warnings(): Diagnostic[] {
    return [...this.causes].map(([reason, { cause }]) =>
      warning(`Skipped for ${this.tally(reason)}. ${cause}`, { table: "prices" }),
    );
  }

  everyQuoteSkipped(): RangevolError {
    const reasons = (Object.keys(SKIP_REASONS) as SkipReason[])
      .filter((reason) => this.counts[reason] > 0)
      .sort((a, b) => this.counts[b] - this.counts[a]);
    const tallies = reasons.map((reason) => this.tally(reason)).join("; ");
    const cause =
      reasons.map((reason) => this.causes.get(reason)?.cause).find(Boolean) ??
      "Check the quotes and their dates.";
    return noAnswer(`Every quote was skipped (${tallies}). ${cause}`);
  }

  private tally(reason: SkipReason): string {
    return `${SKIP_REASONS[reason]}: ${showCount(this.counts[reason])}`;
  }
}
