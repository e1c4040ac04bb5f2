import { badInput, show } from "../errors";
import { payoff, type OptionType } from "../options/option";
import type { MarketInputs } from "./warnings";

export interface SampledQuote {
  readonly type: OptionType;
  readonly strike: number;
  readonly spot: number;
  readonly bid: number;
  readonly ask: number;
}

const SAMPLE_SIZE = 1000;
/** Fewer quotes than this may just be bad ones. */
const LEAST_EVIDENCE = 10;
/** No chain has all its strikes this many times over or under the spot. */
const FAR_STRIKE = 50;
/** As a share of the spot: a payoff that no stale quote or dividend explains away. */
const DEEP = 0.02;
/** The ask of such an option is never this many times under its payoff. */
const FAR_PREMIUM = 50;
/** A few stale quotes break the bounds in any chain, but not this share of them. */
const MANY = 0.1;

const payoffOf = ({ type, spot, strike }: SampledQuote): number => payoff(type, spot, strike);

/** Usable quotes from all over the table. There are about `count` of them. */
export function sampleOf(
  { market: { quotes }, timeline, spots }: MarketInputs,
  isUsable: (quote: number) => unknown,
  count: number,
): SampledQuote[] {
  const { bid, ask } = quotes;
  const sample: SampledQuote[] = [];
  for (let quote = 0, toPass = 0; quote < bid.length; quote++) {
    if (!isUsable(quote) || toPass-- > 0) continue;
    toPass = Math.ceil(count / SAMPLE_SIZE) - 1;
    sample.push({ ...timeline.contractOf(quote), spot: spots.of(quote), bid: bid[quote], ask: ask[quote] });
  }
  return sample;
}

/** Some vendors give strikes in thousandths, or premiums in coins. Either would backtest without a murmur. */
export function checkUnits(sample: readonly SampledQuote[]): void {
  if (sample.length < LEAST_EVIDENCE) return;
  if (sample.every(({ strike, spot }) => Math.max(strike / spot, spot / strike) > FAR_STRIKE)) {
    const [{ strike, spot }] = sample;
    throw badInput(
      `The strikes are far from the spot: one is ${show(strike)}, against ${show(spot)}. Give both in one unit. Some vendors' strikes are in thousandths.`,
    );
  }
  const deep = sample.filter((quote) => payoffOf(quote) > DEEP * quote.spot);
  const cheap = deep.filter((quote) => payoffOf(quote) > FAR_PREMIUM * quote.ask);
  if (cheap.length < LEAST_EVIDENCE || cheap.length < 0.9 * deep.length) return;
  throw badInput(
    `Options in the money are offered far under their payoff: one at ${show(cheap[0].ask)}, against ${show(payoffOf(cheap[0]))}. Give premiums in the unit of the strike and spot, not in coins.`,
  );
}

/** A warning if many quotes are under half their payoff, or over what the option could ever pay. */
export function boundsBreach(sample: readonly SampledQuote[]): string | undefined {
  const breaches = sample.filter(
    (quote) =>
      payoffOf(quote) > Math.max(DEEP * quote.spot, 2 * quote.ask) ||
      quote.bid > (quote.type === "call" ? quote.spot : quote.strike),
  );
  if (breaches.length < Math.max(LEAST_EVIDENCE, MANY * sample.length)) return undefined;
  const [{ type, strike, spot, bid, ask }] = breaches;
  return `Many quotes break the no-arbitrage bounds, such as the ${show(strike)} ${type} at ${show(bid)} to ${show(ask)} with the spot at ${show(spot)}. Check the types, and that premiums are per unit.`;
}
