import fc from "fast-check";
import { attempt, RangevolError } from "../../../src/core/errors";
import { europeanPrice } from "../../../src/core/options/european";
import { impliedVolatility } from "../../../src/core/options/implied-volatility";
import { expectClose } from "../../support/close";
import { acceptedOptions, between, expectRefusal, holds, options, spread, termsOf } from "./cases";
import fixture from "./european.json";

const wide = options({ vol: spread(0.01, 3), deviations: between(-12, 12) });
const CALL = termsOf("call", 110, 100, 1, 0.05, 0.02);

function bounds({ type, spot, strike, years, rate, dividendYield }) {
  const legs = [spot * Math.exp(-dividendYield * years), strike * Math.exp(-rate * years)];
  const [received, paid] = type === "call" ? legs : legs.reverse();
  return { floor: Math.max(received - paid, 0), ceiling: received };
}

test.each([
  "near the money",
  "the last hour",
  "tiny volatility",
  "extreme rates",
  "the wing",
  "the far wing",
])("inverts mpmath's prices: %s", (regime) => {
  for (const [type, spot, years, rate, dividendYield, vol, price] of fixture[regime]) {
    expectClose(impliedVolatility(price, termsOf(type, spot, 100, years, rate, dividendYield)), vol, 1e-12);
  }
});

test("out of the money it round-trips from an hour to five years, to twelve deviations", () => {
  holds(10_000, wide, ({ terms, vol }) => {
    const outside =
      bounds(terms).floor === 0 ? terms : { ...terms, type: terms.type === "put" ? "call" : "put" };
    expectClose(impliedVolatility(europeanPrice(outside, vol), outside), vol, 1e-13);
  });
});

test("in the money it round-trips, or declines where rounding has taken the time value", () => {
  holds(10_000, wide, ({ terms, vol }) => {
    const price = europeanPrice(terms, vol);
    const found = attempt(() => impliedVolatility(price, terms));
    if (found instanceof RangevolError) {
      const { floor } = bounds(terms);
      return found.kind === "no-answer" && floor > 0 && price - floor < 1e-11 * Math.max(terms.spot, 100);
    }
    return Math.abs(found / vol - 1) < 1e-4;
  });
});

test("every price between the bounds is reproduced", () => {
  const shares = fc.oneof(
    between(0.001, 0.999),
    spread(1e-9, 1e-3),
    spread(1e-9, 1e-3).map((rest) => 1 - rest),
  );
  holds(5000, fc.tuple(options(), shares), ([{ terms }, share]) => {
    const { floor, ceiling } = bounds(terms);
    const price = floor + share * (ceiling - floor);
    const noise = impliedVolatility(price, terms) * Math.sqrt(terms.years);
    // The same noise over 100 years, since the volatility found may be more than the pricer accepts.
    const [rate, dividendYield] = [terms.rate, terms.dividendYield].map((each) => (each * terms.years) / 100);
    expectClose(europeanPrice({ ...terms, years: 100, rate, dividendYield }, noise / 10), price, 1e-11);
  });
});

test("has no cap or least value", () => {
  // At the money with no rates the price is spot × (2Φ(noise / 2) − 1), and 2Φ(1) − 1 is 0.68268….
  expectClose(impliedVolatility(68.26894921370858, termsOf("call", 100, 100, 1e-4, 0)), 200, 1e-14);
  expectClose(impliedVolatility(1e-200, termsOf("call", 1, 1, 1, 0)), Math.sqrt(2 * Math.PI) * 1e-200, 1e-12);
});

test("is positive and finite, or has no answer, for all accepted input", () => {
  holds(
    5000,
    fc.tuple(acceptedOptions, spread(1e-320, 1e308), fc.boolean()),
    ([{ terms, vol }, stray, fair]) => {
      const found = attempt(() => impliedVolatility(fair ? europeanPrice(terms, vol) : stray, terms));
      return found instanceof RangevolError ? found.kind === "no-answer" : found > 0 && found < Infinity;
    },
  );
});

test.each([
  ["under the floor", 12, CALL, /not above 12\.698912,/],
  ["of zero", 0, { ...CALL, type: "put" }, /not above 0,/],
  ["over a call's ceiling", 108, CALL, /not below 107\.82185,/],
  ["over a put's ceiling", 96, { ...CALL, type: "put" }, /not below 95\.122942,/],
  ["at expiry", 11, { ...CALL, years: 0 }, /years is 0/],
  [
    "a rounding above the payoff",
    0.1,
    termsOf("call", 100.1, 100, 1, 0),
    /bound of 0\.1 that rounding hides/,
  ],
])("a price %s has no answer, and the message says why", (_name, price, terms, message) => {
  expectRefusal(() => impliedVolatility(price, terms), "no-answer", message);
});

test.each([-1, NaN, Infinity])("a price of %p is bad input", (price) => {
  expectRefusal(() => impliedVolatility(price, CALL), "input", /^price is/);
});
