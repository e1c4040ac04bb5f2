import { americanDelta, americanImpliedVolatility, americanPrice } from "../../core/options/american";
import { europeanPrice } from "../../core/options/european";
import { europeanGreek, GREEKS, type Greek } from "../../core/options/greeks";
import { impliedVolatility } from "../../core/options/implied-volatility";
import { noTouch } from "../../core/range/barriers";
import { expectedRange } from "../../core/range/expectations";
import { tradeSignal, type Signal } from "../../core/strategy/signal";
import { attempt, type Outcome } from "../problem";
import type { Ticket } from "./ticket";

export interface Appraisal {
  price: number;
  greeks: { greek: Greek; outcome: Outcome<number> }[];
  signal?: Outcome<Signal>;
  implied?: { side: "bid" | "mid" | "ask"; outcome: Outcome<number> }[];
  /** The expected high minus low of the log price, until expiry. */
  range: Outcome<number>;
  noTouch: Outcome<number>;
}

/** Throws if there is no price. Every other figure stands or fails alone. */
export function appraise({ terms, exercise, quote, levels }: Ticket, vol: number): Appraisal {
  const american = exercise === "american";
  const price = (american ? americanPrice : europeanPrice)(terms, vol);
  const greekOf = (greek: Greek): number =>
    american && greek === "delta" ? americanDelta(terms, vol) : europeanGreek(greek, terms, vol);
  const impliedBy = american ? americanImpliedVolatility : impliedVolatility;
  const signal = quote && attempt(() => tradeSignal(price, quote.bid, quote.ask, quote.tolerance));
  const sides = quote &&
    signal?.value && { bid: quote.bid, mid: (quote.bid + quote.ask) / 2, ask: quote.ask };
  // The drift under which the option is priced, so the odds agree with the price.
  const motion = { drift: terms.rate - terms.dividendYield - vol ** 2 / 2, vol, time: terms.years };
  const move = (level: number): number => Math.log(level / terms.spot);
  return {
    price,
    greeks: GREEKS.map((greek) => ({ greek, outcome: attempt(() => greekOf(greek)) })),
    signal,
    implied:
      sides &&
      (["bid", "mid", "ask"] as const).map((side) => ({
        side,
        outcome: attempt(() => impliedBy(sides[side], terms)),
      })),
    range: attempt(() => expectedRange(motion)),
    noTouch: attempt(() => noTouch(move(levels.high), move(levels.low), motion)),
  };
}
