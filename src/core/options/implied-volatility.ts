import { checkNotNegative } from "../guards";
import { normalPdf } from "../math/normal";
import { logMoneyness, logRatio, priceFloor } from "./black";
import { impliedNoise } from "./implied-noise";
import { checkTerms, finiteResult, type OptionTerms } from "./option";
import { atExpiry, lostInRounding, notAboveFloor, notBelowCeiling } from "./price-bounds";

/** A volatility is refused when rounding in the price could move it by more than this share of itself. */
const MOST_DOUBT = 1e-4;

/** The volatility at which `europeanPrice` gives `price`, which must lie strictly between its bounds. */
export function impliedVolatility(price: number, terms: OptionTerms): number {
  checkNotNegative("price", price);
  checkTerms(terms);
  const { spot, strike, years, rate, dividendYield } = terms;
  if (years === 0) throw atExpiry();

  const moneyness = logMoneyness(terms);
  const floor = priceFloor(terms, moneyness);
  const span = moneyness < 0 ? spot * Math.exp(-dividendYield * years) : strike * Math.exp(-rate * years);
  const ceiling = finiteResult(floor + span, terms);
  if (price <= floor) throw notAboveFloor(price, floor);
  if (price >= ceiling) throw notBelowCeiling(price, ceiling);

  const side = price - floor <= ceiling - price ? "floor" : "ceiling";
  const bound = side === "floor" ? floor : ceiling;
  const gap = Math.abs(price - bound);
  const noise = impliedNoise(Math.abs(moneyness), logRatio(gap, span), side);
  const vol = noise / Math.sqrt(years);

  const rounding = bound === 0 ? 0 : boundRounding(bound, terms);
  // The gap moves at least 0.8 times as fast as the volatility, in proportion, so most prices need no vega.
  if (vol > 0 && rounding <= 0.5 * MOST_DOUBT * gap) return vol;
  const sensitivity = span * noise * normalPdf(Math.abs(moneyness) / noise - 0.5 * noise);
  if (vol > 0 && rounding <= MOST_DOUBT * sensitivity) return vol;
  throw lostInRounding(price, bound);
}

/** How far a bound may be from the one meant: a typed spot or strike is itself rounded to binary. */
function boundRounding(bound: number, { spot, strike }: OptionTerms): number {
  return Number.EPSILON * (bound + Math.min(spot, strike));
}
