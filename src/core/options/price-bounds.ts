import { noAnswer, type RangevolError, show } from "../errors";

// Why a price has no implied volatility, in the same words for European and American options.

export function atExpiry(): RangevolError {
  return noAnswer("years is 0, and at expiry the price does not depend on volatility. Enter years above 0.");
}

export function notAboveFloor(price: number, floor: number): RangevolError {
  return noAnswer(
    `price is ${show(price)}, which is not above ${show(floor)}, the option's value at zero volatility. ` +
      "Check the price, spot, rate and dividendYield.",
  );
}

export function notBelowCeiling(price: number, ceiling: number): RangevolError {
  return noAnswer(
    `price is ${show(price)}, which is not below ${show(ceiling)}, the option's value at unlimited volatility. ` +
      "Check the price and its unit.",
  );
}

export function lostInRounding(price: number, bound: number): RangevolError {
  return noAnswer(
    `price is ${show(price)}, so close to its bound of ${show(bound)} that rounding hides the volatility. ` +
      "Use an option that is out of the money, or nearer to it.",
  );
}
