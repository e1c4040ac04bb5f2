import fc from "fast-check";
import { rollingVolatility, volatility, volatilityByBar } from "../../../src/core/volatility/estimate";
import { attempt } from "../../../src/core/errors";
import { METHODS } from "../../../src/core/volatility/estimators";
import { expectClose } from "../../support/close";
import { dated, mapPrices, spoil } from "../inputs";
import { randomBars } from "./random-bars";

/** Checks the rolling column and the lookup by bar against one window at a time. Bar i is dated i. */
function expectSingleWindows(bars, options, ends) {
  const column = rollingVolatility(bars, options);
  const byBar = volatilityByBar(bars, options);
  expect(column.length).toBe(bars.close.length);
  for (const end of ends) {
    const single = attempt(() => volatility(bars, { ...options, asOf: end }));
    if (typeof single === "number") {
      expectClose(column[end], single, 1e-12);
      expectClose(byBar(end), single, 1e-12);
    } else {
      expect(column[end]).toBeNaN();
      expect(() => byBar(end)).toThrow(single.message);
    }
  }
}

describe.each(METHODS)("rolling %s", (method) => {
  test("equals the single window, or fails where it fails", () => {
    const holds = (seed, window, faults) => {
      const bars = dated(spoil(randomBars(50, seed), ...faults), 0);
      expectSingleWindows(bars, { method, window }, bars.dates);
    };
    const windows = fc.option(fc.integer({ min: 2, max: 55 }), { nil: undefined });
    fc.assert(fc.property(fc.nat(), windows, fc.array(fc.nat(49), { maxLength: 2 }), holds), {
      seed: 1,
      numRuns: 40,
    });
  });

  test("holds all along a history that is taken in several runs", () => {
    const bars = dated(randomBars(17_000), 0);
    expectSingleWindows(bars, { method, window: 5 }, bars.dates.subarray(8150, 8250));
    expectSingleWindows(bars, { method, window: 600 }, [599, 600, 10_199, 10_200, 16_999]);
    expect(rollingVolatility(bars, { method, window: 5 }).subarray(5).some(Number.isNaN)).toBe(false);
  });

  test("is exactly 0 on flat prices after a wild stretch", () => {
    const holds = (seed, window, wild) => {
      const bars = mapPrices(randomBars(wild + 60, seed, 0.5), (prices) => prices.fill(33.33, wild));
      return rollingVolatility(bars, { method, window })
        .subarray(wild + window)
        .every((value) => value === 0);
    };
    const lengths = fc.integer({ min: 2, max: 40 });
    fc.assert(fc.property(fc.nat(), lengths, lengths, holds), { seed: 1 });
  });
});
