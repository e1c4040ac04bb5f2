import { serialOfTimestamp, showDate } from "../calendar";
import { warning, type Diagnostic } from "../diagnostic";
import { show, showCount } from "../errors";
import { jumpDays, splitDays } from "../market/splits";
import { lastIndexUnder } from "../math/search";
import { payoff } from "../options/option";
import { Position, type Account, type Exit, type Trade } from "./position";
import { Settlements } from "./settlement";
import { exceeds, tradeSignal, type Signal } from "./signal";
import type { Valuation } from "./valuation";

/** What can cast doubt on a trade's profit: what happened, for one trade and for several, and what follows from it. */
const CAVEATS = {
  heldIntoSplit: ["stays", "stay", "open, held into a split, and marked before it", ""],
  noSettlement: [
    "stays",
    "stay",
    "open, expired with no spot or price to settle at",
    "Give prices that cover the day of expiry, with their opens if it ends in the morning.",
  ],
  oldMark: [
    "stays",
    "stay",
    "open at an old mark, for want of a usable quote on the last day",
    "The profit leaves out what has happened since.",
  ],
  heldThroughJump: [
    "is",
    "are",
    "held through what looks like a split",
    "If it was one, that profit is false. Trades end before a split only where an adjusted close shows a simple ratio.",
  ],
  open: [
    "settles",
    "settle",
    "at the day's open",
    "The open only approximates the official settlement value.",
  ],
  earlierClose: [
    "settles",
    "settle",
    "at an earlier day's close, since the prices have no bar on the day of expiry",
    "Unless the exchange was shut, add that bar.",
  ],
  earlierBar: ["settles", "settle", "at a bar that ended hours earlier", "Add the rest of that day's bars."],
  adjusted: [
    "settles",
    "settle",
    "at an adjusted price",
    "Before a dividend or a split, that is not the price on the day. Give unadjusted prices.",
  ],
} as const;
type Caveat = keyof typeof CAVEATS;

export interface Play {
  readonly tolerance: number;
  readonly wantsDirection: boolean;
}

/** What a quote decides: to close the position, and then to open one, long for 1 and short for -1. */
interface Order {
  readonly exit?: Exit;
  readonly sign?: number;
}

const firstAfter = (days: Float64Array, timestamp: number): number => {
  const index = lastIndexUnder(days, timestamp) + 1;
  return index < days.length ? days[index] : Infinity;
};

/** Plays the strategy's rules over the quotes, one contract after another. */
export class Trader {
  readonly trades: Trade[] = [];
  readonly account: Account;

  private readonly tolerance: number;
  private readonly splits: Float64Array;
  private readonly jumps: Float64Array;
  private readonly settlements: Settlements;
  private readonly caveats = new Map<Caveat, { first: Trade; count: number }>();
  private position: Position | undefined;
  /** The order that waits for the contract's next usable quote. */
  private waiting: Order | undefined;
  /** The day of the first split after the latest quote that left a position or an order. */
  private nextSplit = Infinity;
  private spotAtEnd = NaN;

  constructor(
    private readonly valuation: Valuation,
    { tolerance, wantsDirection }: Play,
  ) {
    const { timeline, market, spots } = valuation;
    const dailyChange = new Float64Array(timeline.days.length);
    this.account = { dailyChange, wantsDirection, direction: 0, spread: 0, costs: 0 };
    this.tolerance = tolerance;
    this.splits = splitDays(market.bars);
    this.jumps = jumpDays(market.bars, timeline.days, spots.daily);
    this.settlements = new Settlements(valuation);
  }

  /** Plays the quotes at places `from` up to `to` of their order. */
  play(from: number, to: number): void {
    const { quotes, usable, timeline, spots } = this.valuation;
    const { order, contract } = quotes;
    for (let place = from; place < to; place++) {
      const quote = order[place];
      if (usable[quote]) {
        // Most quotes are far from the money, and bear on no position.
        if (this.position || this.waiting || this.valuation.passesFilters(quote)) this.trade(quote);
      } else if (timeline.timestamp[quote] === timeline.endOf(quote)) this.spotAtEnd = spots.statedFor(quote);
      if (place + 1 < order.length && contract[order[place + 1]] === contract[quote]) continue;
      if (this.position) this.settle(this.position);
      this.waiting = undefined;
      this.spotAtEnd = NaN;
    }
  }

  warnings(): Diagnostic[] {
    return [...this.caveats].map(([caveat, { first, count }]) => {
      const [one, several, what, advice] = CAVEATS[caveat];
      const { strike, type, expiry } = first.contract;
      const [expires, closed] = [expiry, first.closed].map((time) => showDate(serialOfTimestamp(time)));
      const subject = count === 1 ? `1 trade ${one}` : `${showCount(count)} trades ${several}`;
      const example = `the ${show(strike)} ${type} of ${expires}${caveat === "oldMark" ? `, last marked on ${closed}` : ""}`;
      return warning(`${subject} ${what}: ${count === 1 ? "" : "for one, "}${example}. ${advice}`.trimEnd());
    });
  }

  private trade(quote: number): void {
    const { timeline, settings } = this.valuation;
    const timestamp = timeline.timestamp[quote];
    if (timestamp >= this.nextSplit) {
      if (this.position) this.close(this.position, "open", "heldIntoSplit");
      this.waiting = undefined;
    }
    this.position?.markAt(quote);
    if (this.waiting) this.fill(this.waiting, quote);
    const order = this.decide(quote);
    if (settings.fill === "next") this.waiting = order;
    else if (order) this.fill(order, quote);
    this.position?.rehedge(quote);
    if (this.position || order) this.nextSplit = firstAfter(this.splits, timestamp);
  }

  private decide(quote: number): Order | undefined {
    const exit = this.position && this.exitAt(this.position, quote);
    if (this.position && !exit) return undefined;
    const signal = exit !== "stop" && this.valuation.passesFilters(quote) ? this.signalAt(quote, 0) : "HOLD";
    if (signal === "HOLD") return exit && { exit };
    return { exit, sign: signal === "BUY" ? 1 : -1 };
  }

  /** A sale that meets a zero bid lapses, and so does what was to follow it. */
  private fill({ exit, sign }: Order, quote: number): void {
    const canSell = this.valuation.quotes.bid[quote] > 0;
    if (this.position && exit) {
      if (this.position.sign > 0 && !canSell) return;
      this.close(this.position, exit);
    }
    if (sign && (sign > 0 || canSell))
      this.position = new Position(this.valuation, this.account, quote, sign);
  }

  private signalAt(quote: number, position: number): Signal {
    const { bid, ask } = this.valuation.quotes;
    return tradeSignal(this.valuation.model(quote), bid[quote], ask[quote], this.tolerance, position);
  }

  private exitAt({ sign, openSpot }: Position, quote: number): Exit | undefined {
    const { spots, quotes, settings } = this.valuation;
    if (sign > 0 && quotes.bid[quote] === 0) return undefined;
    if (settings.stopMove && exceeds(Math.abs(spots.of(quote) / openSpot - 1), settings.stopMove))
      return "stop";
    return this.signalAt(quote, sign) === "CLOSE" ? "signal" : undefined;
  }

  /** Deals with a position that has outlived its contract's quotes. */
  private settle(position: Position): void {
    const { days, lastTime } = this.valuation.timeline;
    const end = this.valuation.timeline.endOf(position.opening);
    if (this.nextSplit <= Math.min(end, lastTime)) return this.close(position, "open", "heldIntoSplit");
    if (end > lastTime)
      return this.close(position, "open", position.day < days.length - 1 ? "oldMark" : undefined);
    const settlement = this.settlements.at(end, this.spotAtEnd);
    if (!settlement) return this.close(position, "open", "noSettlement");
    const { type, strike } = this.valuation.contractOf(position.opening);
    const firstDayFromExpiry = lastIndexUnder(days, Math.floor(end)) + 1;
    position.mark(payoff(type, settlement.spot, strike), settlement.spot, end, firstDayFromExpiry);
    this.close(position, "expiry", settlement.standIn);
  }

  private close(position: Position, exit: Exit, caveat?: Caveat): void {
    const trade = position.close(exit);
    this.trades.push(trade);
    this.position = undefined;
    if (caveat) this.note(caveat, trade);
    if (firstAfter(this.jumps, trade.opened) <= trade.closed) this.note("heldThroughJump", trade);
  }

  private note(caveat: Caveat, trade: Trade): void {
    const { first = trade, count = 0 } = this.caveats.get(caveat) ?? {};
    this.caveats.set(caveat, { first, count: count + 1 });
  }
}
