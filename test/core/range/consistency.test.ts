import { highLowPdf, noTouch } from "../../../src/core/range/barriers";
import { expectedHalfRange, expectedRange } from "../../../src/core/range/expectations";
import { halfRangePdf, highClosePdf } from "../../../src/core/range/half-range";
import { rangeCdf, rangePdf } from "../../../src/core/range/range-law";
import { rangeQuantile } from "../../../src/core/range/range-quantile";
import { expectClose } from "../../support/close";
import { unitMotion } from "./formulas";
import { integrate } from "./integrate";

const TOLERANCE = 1e-10;

describe.each([0, -0.5, 2, -10, 60, -1000, 1000])("at c = %p", (c) => {
  const motion = unitMotion(c);
  const travel = Math.abs(c);
  /** From 0 to where every density has died, cut near the start and around the drift's travel. */
  const breaks = [0, 0.1, Math.max(travel - 10, 0.2), travel + 1, travel + 12];
  const upTo = (end) => [...breaks.filter((level) => level < end), end];
  /** The high and low, from how far the path goes with its drift and against it. */
  const levels = (ahead, behind) => (c < 0 ? [behind, -ahead] : [ahead, -behind]);
  const ranges = [Math.max(travel - 6, 0.4), travel + 1.5, travel + 7];

  test.each([
    ["range", rangePdf, expectedRange],
    ["half-range", halfRangePdf, expectedHalfRange],
  ])("the %s's density integrates to 1 and to its mean", (_name, pdf, mean) => {
    const moment = (power) => integrate((x) => x ** power * pdf(x, motion), ...breaks);
    expectClose(moment(0), 1, TOLERANCE);
    expectClose(moment(1), mean(motion), TOLERANCE);
  });

  test.each(ranges)("the range's density integrates to its distribution at %p", (range) => {
    const area = integrate((r) => rangePdf(r, motion), ...upTo(range));
    expectClose(rangeCdf(range, motion), area, TOLERANCE);
  });

  test.each([2, 10, 30, 53])("a tail of 2 to the -%i lies beyond its quantile", (power) => {
    const quantile = rangeQuantile(1 - 2 ** -power, motion);
    const tail = integrate((r) => rangePdf(r, motion), quantile, quantile + 10);
    expectClose(tail, 2 ** -power, TOLERANCE);
  });

  test.each(ranges)("the high and low's density has the range's as its marginal at %p", (range) => {
    const density = (behind) => highLowPdf(...levels(range - behind, behind), motion);
    const marginal = integrate(density, 0, 0.1, range);
    expectClose(marginal, rangePdf(range, motion), TOLERANCE);
  });

  test("the high and close's density has the half-range's as its marginal", () => {
    const x = expectedHalfRange(motion);
    const marginal = integrate((high) => highClosePdf(high, high - x, motion), ...breaks);
    expectClose(marginal, halfRangePdf(x, motion), TOLERANCE);
  });

  test.each([1e-9, 0.01, 0.7])("no-touch is the high and low's mass, one level %p from the start", (near) => {
    const far = travel + 2;
    const strip = (ahead) => integrate((behind) => highLowPdf(...levels(ahead, behind), motion), 0, near);
    const mass = integrate(strip, Math.max(travel - 10, 0), far);
    expectClose(noTouch(...levels(far, near), motion), mass, TOLERANCE);
  });

  test("with the low out of reach, no-touch is the law of the high alone", () => {
    // Run backward, the high becomes the half-range of the opposite drift.
    const high = expectedHalfRange(unitMotion(-c));
    const mass = integrate((x) => halfRangePdf(x, unitMotion(-c)), ...upTo(high));
    expectClose(noTouch(high, -1e300, motion), mass, TOLERANCE);
  });
});
