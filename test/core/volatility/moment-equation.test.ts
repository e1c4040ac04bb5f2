import { expectedRange } from "../../../src/core/range/expectations";
import { intradayVariance, intradayVarianceSlopes } from "../../../src/core/volatility/moment-equation";
import { expectClose } from "../../support/close";
import fixture from "./moment-fixture.json";

test.each(fixture)("k1 = %d and k2 = ±%d give mpmath's root", (k1, k2, variance) => {
  expectClose(intradayVariance(k1, k2), variance, k2 < 0.9 * k1 ? 2e-15 : 2e-14);
  expect(intradayVariance(k1, -k2)).toBe(intradayVariance(k1, k2));
});

test("the root gives back the mean range, in every fitted piece", () => {
  for (let trend = 0; trend < 1; trend += 0.001) {
    expectClose(
      expectedRange({ drift: trend, vol: Math.sqrt(intradayVariance(1, trend)), time: 1 }),
      1,
      2e-15,
    );
  }
});

test("the limits: no drift, no noise and no bar", () => {
  expectClose(intradayVariance(1, 0), Math.PI / 8, 2e-15);
  expect([intradayVariance(0.02, -0.02), intradayVariance(0, 0), intradayVariance(NaN, 0)]).toEqual([
    0,
    0,
    NaN,
  ]);
});

test.each([0.05, -0.3, 0.7, -0.995])("the slopes at a trend of %d match differences", (k2) => {
  const step = 1e-6;
  const slope = (at) => (at(step) - at(-step)) / (2 * step);
  const { byRange, byBody } = intradayVarianceSlopes(1, k2);
  expectClose(
    byRange,
    slope((h) => intradayVariance(1 + h, k2)),
    1e-7,
  );
  expectClose(
    byBody,
    slope((h) => intradayVariance(1, k2 + h)),
    1e-7,
  );
});
