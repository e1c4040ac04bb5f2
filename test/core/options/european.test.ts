import { attempt, RangevolError } from "../../../src/core/errors";
import { europeanPrice } from "../../../src/core/options/european";
import { europeanGreek, GREEKS } from "../../../src/core/options/greeks";
import { impliedVolatility } from "../../../src/core/options/implied-volatility";
import edges from "../../reference/edges.json";
import reference from "../../reference/options.json";
import { expectClose } from "../../support/close";
import { acceptedOptions, between, expectRefusal, holds, options, spread, termsOf } from "./cases";
import fixture from "./european.json";

const priceOf = (type) => (spot, strike, years, rate, vol, dividendYield) =>
  europeanPrice(termsOf(type, spot, strike, years, rate, dividendYield), vol);
const FORMULAS = {
  BSCALL: priceOf("call"),
  BSPUT: priceOf("put"),
  BSGREEK: (greek, type, spot, strike, years, rate, vol, dividendYield) =>
    europeanGreek(greek, termsOf(type, spot, strike, years, rate, dividendYield), vol),
  BSIV: (type, price, ...terms) => impliedVolatility(price, termsOf(type, ...terms)),
};
const CALL = termsOf("call", 100, 100, 1, 0.05);

test.each(Object.keys(FORMULAS))("reference values of %s", (name) => {
  const cases = [...reference, ...edges].filter((one) => one.function === name);
  expect(cases.length).toBeGreaterThan(80);
  for (const { args, expect: expected, rel } of cases) {
    if (typeof expected === "number") expectClose(FORMULAS[name](...args), expected, rel);
    else expect(() => FORMULAS[name](...args)).toThrow(new RegExp(expected.error, "i"));
  }
});

test.each(Object.entries(fixture))("price and Greeks against mpmath: %s", (regime, rows) => {
  const tolerance = regime === "the far wing" ? 1e-12 : 1e-13;
  expect(rows.length).toBeGreaterThan(0);
  for (const [type, spot, years, rate, dividendYield, vol, price, ...greeks] of rows) {
    const terms = termsOf(type, spot, 100, years, rate, dividendYield);
    expectClose(europeanPrice(terms, vol), price, tolerance);
    GREEKS.forEach((greek, index) => expectClose(europeanGreek(greek, terms, vol), greeks[index], tolerance));
  }
});

describe("the price", () => {
  const wide = options({ deviations: between(-12, 12) });

  test("obeys put-call parity", () => {
    holds(2000, wide, ({ terms, vol }) => {
      const stock = terms.spot * Math.exp(-terms.dividendYield * terms.years);
      const loan = terms.strike * Math.exp(-terms.rate * terms.years);
      const [call, put] = ["call", "put"].map((type) => europeanPrice({ ...terms, type }, vol));
      expectClose(call + loan, put + stock, 2e-15);
    });
  });

  test("is positive twelve deviations out, and never falls as volatility rises", () => {
    holds(2000, wide, ({ terms, vol }) => {
      const price = europeanPrice(terms, vol);
      return price > 0 && europeanPrice(terms, 1.001 * vol) >= price;
    });
  });

  test("scales with the unit of price", () => {
    holds(500, wide, ({ terms, vol }) => {
      const scaled = { ...terms, spot: 1024 * terms.spot, strike: 1024 * terms.strike };
      expectClose(europeanPrice(scaled, vol), 1024 * europeanPrice(terms, vol), 1e-15);
    });
  });

  test("is the payoff at expiry, and the forward's discounted payoff at zero volatility", () => {
    expect([90, 100, 110].map((spot) => europeanPrice(termsOf("put", spot, 100, 0, 0.05), 0.2))).toEqual([
      10, 0, 0,
    ]);
    expectClose(
      europeanPrice(termsOf("put", 100, 100, 2, 0.01, 0.04), 0),
      100 * (Math.exp(-0.02) - Math.exp(-0.08)),
      1e-14,
    );
    expect(europeanPrice(termsOf("call", 100, 100, 2, 0.01, 0.04), 0)).toBe(0);
  });
});

describe("the Greeks", () => {
  test("match differences of the price, in their units", () => {
    holds(500, options({ years: spread(0.01, 5), vol: spread(0.05, 1) }), ({ terms, vol }) => {
      const noise = vol * Math.sqrt(terms.years);
      const slope = (name, scale, value = europeanPrice) => {
        const at = (step) =>
          name === "vol" ? value(terms, vol + step) : value({ ...terms, [name]: terms[name] + step }, vol);
        return (at(1e-5 * scale) - at(-1e-5 * scale)) / (2e-5 * scale);
      };
      const differences = {
        delta: slope("spot", terms.spot * noise),
        gamma: slope("spot", terms.spot * noise, (...option) => europeanGreek("delta", ...option)),
        vega: slope("vol", vol) / 100,
        theta: -slope("years", terms.years) / 365,
        rho: slope("rate", noise / terms.years) / 100,
      };
      for (const greek of GREEKS) expectClose(europeanGreek(greek, terms, vol), differences[greek], 1e-5);
    });
  });

  test("take their limits at expiry and at zero volatility", () => {
    const all = (terms, vol) => GREEKS.map((greek) => europeanGreek(greek, terms, vol));
    expect(all(termsOf("put", 110, 100, 0, 0.05), 0.2)).toEqual([0, 0, 0, 0, 0]);
    expect(all(termsOf("put", 90, 100, 0, 0.05), 0.2)).toEqual([-1, 0, 0, 5 / 365, 0]);
    const discount = Math.exp(-0.05);
    const expected = [1, 0, 0, (-5 * discount) / 365, discount];
    all(CALL, 0).forEach((value, index) => expectClose(value, expected[index], 1e-15));
    expect(europeanGreek("delta", { ...CALL, years: 0 }, 0.2)).toBe(0.5);
  });

  test.each(["gamma", "theta"])("%s has no value at the money at expiry", (greek) => {
    expectRefusal(
      () => europeanGreek(greek, { ...CALL, years: 0 }, 0.2),
      "no-answer",
      /infinite at the money/,
    );
  });

  test("an unknown one is refused with the choices", () => {
    expectRefusal(
      () => europeanGreek("vanna", CALL, 0.2),
      "input",
      /"vanna".*delta, gamma, vega, theta, rho/,
    );
  });
});

describe.each([
  ["price", europeanPrice],
  ...GREEKS.map((greek) => [greek, (terms, vol) => europeanGreek(greek, terms, vol)]),
])("%s", (_name, value) => {
  test("is finite, or has no answer, for all accepted input", () => {
    holds(2000, acceptedOptions, ({ terms, vol }) => {
      const result = attempt(() => value(terms, vol));
      return result instanceof RangevolError ? result.kind === "no-answer" : Number.isFinite(result);
    });
  });

  test("refuses bad input by name", () => {
    const faults = { type: "straddle", spot: 0, strike: NaN, years: 46100, rate: 5, dividendYield: -2 };
    for (const [name, fault] of Object.entries(faults)) {
      expectRefusal(() => value({ ...CALL, [name]: fault }, 0.2), "input", `^${name} is "?${fault}`);
    }
    expectRefusal(() => value(CALL, 25), "input", /^vol is 25.*percentage/);
    expectRefusal(() => value(CALL, -0.2), "input", /^vol is -0.2/);
  });
});

test("a result that overflows blames the units", () => {
  const terms = termsOf("call", 1e308, 1e308, 50, -1, -1);
  expectRefusal(() => europeanPrice(terms, 0.2), "no-answer", /overflows/);
  expectRefusal(() => europeanGreek("rho", terms, 0.2), "no-answer", /overflows/);
});
