import { badInput, show } from "../errors";
import { payoff, type OptionType } from "../options/option";

export interface SampledQuote {
  readonly type: OptionType;
  readonly strike: number;
  readonly spot: number;
  readonly ask: number;
}

/** Fewer quotes than this may just be bad ones. */
const LEAST_EVIDENCE = 10;
/** No chain has all its strikes this many times over or under the spot. */
const FAR_STRIKE = 50;
/** As a share of the spot: a payoff that no stale quote or dividend explains away. */
const DEEP = 0.02;
/** The ask of such an option is never this many times under its payoff. */
const FAR_PREMIUM = 500;

/** Some vendors give strikes in thousandths, or premiums in coins. Either would backtest without a murmur. */
export function checkUnits(sample: readonly SampledQuote[]): void {
  if (sample.length < LEAST_EVIDENCE) return;
  if (sample.every(({ strike, spot }) => Math.max(strike / spot, spot / strike) > FAR_STRIKE)) {
    const [{ strike, spot }] = sample;
    throw badInput(
      `The strikes are far from the spot: one is ${show(strike)}, against ${show(spot)}. Give both in one unit. Some vendors' strikes are in thousandths.`,
    );
  }
  const payoffOf = ({ type, spot, strike }: SampledQuote): number => payoff(type, spot, strike);
  const deep = sample.filter((quote) => payoffOf(quote) > DEEP * quote.spot);
  const cheap = deep.filter((quote) => payoffOf(quote) > FAR_PREMIUM * quote.ask);
  if (cheap.length < LEAST_EVIDENCE || cheap.length < 0.9 * deep.length) return;
  throw badInput(
    `Options in the money are offered far under their payoff: one at ${show(cheap[0].ask)}, against ${show(payoffOf(cheap[0]))}. Give premiums in the unit of the strike and spot, not in coins.`,
  );
}
