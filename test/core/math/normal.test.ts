import {
  meanOvershoot,
  MILLS_FIT_START,
  millsRatio,
  millsRatioDrop,
  normalCdf,
  normalPdf,
} from "../../../src/core/math/normal";
import { expectClose } from "../../support/close";
import fixture from "./normal.json";

describe("against mpmath", () => {
  test.each(Object.entries(fixture))("%s", (_regime, rows) => {
    expect(rows.length).toBeGreaterThan(0);
    for (const [x, step, cdf, mills, overshoot, drop] of rows) {
      // Below 0 these two hold exp(±x²/2), and rounding x² costs that many half ulps.
      const tolerance = 1e-15 + (x < 0 ? (x * x * Number.EPSILON) / 2 : 0);
      expectClose(normalCdf(x), cdf, tolerance);
      expectClose(millsRatio(x), mills, tolerance);
      expectClose(meanOvershoot(x), overshoot, 2e-15);
      if (x >= MILLS_FIT_START) expectClose(millsRatioDrop(x, step), drop, x < 0 ? 3e-14 : 3e-15);
    }
  });
});

test("the density is 1/√2π at 0, and even", () => {
  expectClose(normalPdf(0), 0.3989422804014327, 2e-16);
  expectClose(normalPdf(1), 0.24197072451914334, 3e-16);
  expect(normalPdf(-1)).toBe(normalPdf(1));
});

test("the distribution is exactly a half at 0, and reaches its limits", () => {
  expect([-Infinity, -1e200, 0, 1e200, Infinity].map(normalCdf)).toEqual([0, 0, 0.5, 1, 1]);
});

test("the ratios do not overflow far out", () => {
  expect([1e200, Infinity].map(millsRatio)).toEqual([1e-200, 0]);
  expect([-1e200, 1e200].map(meanOvershoot)).toEqual([1e200, 1e-200]);
  expectClose(millsRatioDrop(1e100, 1e100), 5e-101, 3e-16);
});

test("NaN stays NaN", () => {
  for (const f of [normalPdf, normalCdf, millsRatio, meanOvershoot]) expect(f(NaN)).toBeNaN();
});
