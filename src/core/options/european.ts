import { checkVolatility } from "../guards";
import { normalCdf } from "../math/normal";
import { checkTerms, type OptionTerms, payoff, signOf } from "./option";

/** The Black-Scholes-Merton price. Zero years or volatility gives the limit. */
export function europeanPrice(terms: OptionTerms, vol: number): number {
  checkTerms(terms);
  checkVolatility("vol", vol);
  const { type, spot, strike, years, rate, dividendYield } = terms;
  const asset = spot * Math.exp(-dividendYield * years);
  const cash = strike * Math.exp(-rate * years);
  const noise = vol * Math.sqrt(years);
  if (noise === 0) return payoff(type, asset, cash);
  const sign = signOf(type);
  const d1 = Math.log(asset / cash) / noise + noise / 2;
  return Math.max(sign * (asset * normalCdf(sign * d1) - cash * normalCdf(sign * (d1 - noise))), 0);
}
