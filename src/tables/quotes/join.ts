import { isWeekend, timestampOf, tradingDayBefore } from "../../core/calendar";
import { badInput } from "../../core/errors";
import { hasSundayExpiry } from "../../core/market/expiry";
import type { UnorderedQuotes } from "./order";
import type { ReadPart } from "./origins";
import type { QuoteBatch } from "./part";

// How batches, and parts of different layouts, become one table.

const FIELDS = ["moment", "bid", "ask", "spot", "rate", "volatility", "model"] as const;
const INDICES = ["contract", "row"] as const;
/** Room that is never written to takes no memory, whereas growing again would need each column twice over. */
const ROOM_TO_SPARE = 2.5;

/** The batches so far, end to end. A field that some of them lack is blank there. */
export class GrowingColumns {
  length = 0;
  private capacity = 0;
  private columns: Record<string, Float64Array | Int32Array | undefined> = {};

  /** `expected` is a guess at the final length. */
  append(batch: QuoteBatch, expected: number): void {
    const { length: start, columns } = this;
    const end = (this.length += batch.row.length);
    if (end === start) return;
    if (start === 0) {
      [this.columns, this.capacity] = [{ ...batch }, end];
      return;
    }
    if (end > this.capacity) this.capacity = Math.ceil(ROOM_TO_SPARE * Math.max(end, expected));
    for (const name of [...INDICES, ...FIELDS]) {
      const [earlier, added] = [columns[name], batch[name]];
      if (!earlier && !added) continue;
      if (earlier?.length !== this.capacity) {
        const larger =
          added instanceof Int32Array ? new Int32Array(this.capacity) : new Float64Array(this.capacity);
        if (earlier) larger.set(earlier.subarray(0, start));
        columns[name] = earlier ? larger : larger.fill(NaN, 0, start);
      }
      if (added) columns[name]!.set(added, start);
      else columns[name]!.fill(NaN, start, end);
    }
  }

  view(): QuoteBatch {
    const views = Object.entries(this.columns).map(([name, column]) => [
      name,
      column?.subarray(0, this.length),
    ]);
    return Object.fromEntries(views) as QuoteBatch;
  }
}

/**
 * A one-day chain has its date and spot in its title. If the parts do not all share those, each part's become its
 * quotes' own.
 */
export function withTitlesApplied(quotes: UnorderedQuotes, parts: readonly ReadPart[]): UnorderedQuotes {
  const chains = parts.filter(({ layout }) => !("date" in layout.columns));
  if (chains.length === 0) return quotes;
  const { date, spot: firstSpot } = chains[0].title;
  const isOneChain = !quotes.moment && chains.every(({ title }) => title.date === date);
  if (isOneChain && chains.every(({ title }) => title.spot === firstSpot))
    return { ...quotes, title: { date, spot: firstSpot } };

  const blanks = (): Float64Array => new Float64Array(quotes.bid.length).fill(NaN);
  let { spot } = quotes;
  for (const { title, start, end } of chains) {
    if (title.spot === undefined) continue;
    spot ??= blanks();
    for (let i = start; i < end; i++) spot[i] ||= title.spot;
  }
  if (isOneChain) return { ...quotes, spot, title: { date } };

  const moment = quotes.moment ?? blanks();
  const isShutAtWeekends = !hasSundayExpiry(quotes.contracts);
  let moved: string | undefined;
  for (const { name, title, start, end } of chains) {
    if (title.date === undefined)
      throw badInput(`${name}: The quotes have no date, though those of other files do. Add a Date column.`);
    const isMoved = isShutAtWeekends && isWeekend(title.date);
    if (isMoved)
      moved ??= `Chains that were saved at a weekend, such as ${name}, are taken as Friday's closing quotes, and valued from the bars before Friday.`;
    moment.fill(timestampOf(isMoved ? tradingDayBefore(Math.floor(title.date)) : title.date), start, end);
  }
  return { ...quotes, spot, moment, warnings: moved ? [...quotes.warnings!, moved] : quotes.warnings };
}
