import { checkVolatility } from "../guards";
import { logMoneyness, priceFloor, timeValue } from "./black";
import { checkTerms, finiteResult, type OptionTerms } from "./option";

/** The Black-Scholes-Merton price. Zero years or volatility gives the limit. */
export function europeanPrice(terms: OptionTerms, vol: number): number {
  checkTerms(terms);
  checkVolatility("vol", vol);
  const moneyness = logMoneyness(terms);
  const price = priceFloor(terms, moneyness) + timeValue(terms, moneyness, vol * Math.sqrt(terms.years));
  return finiteResult(price, terms);
}
