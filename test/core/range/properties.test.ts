import fc from "fast-check";
import { RangevolError } from "../../../src/core/errors";
import { highLowPdf, noTouch } from "../../../src/core/range/barriers";
import { rangeCdf, rangePdf } from "../../../src/core/range/range-law";
import { rangeQuantile } from "../../../src/core/range/range-quantile";
import { IMAGES_FROM } from "../../../src/core/range/series";
import { expectClose } from "../../support/close";
import { evaluate, FORMULAS, levelCount, unitMotion } from "./formulas";

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 2011, numRuns: 1000 });

/** Evenly spread, where fc.double crowds toward 0. */
const between = (least, most) =>
  fc.integer({ min: 0, max: 1e9 }).map((step) => least + ((most - least) * step) / 1e9);
const decades = (least, most) => between(least, most).map((power) => 10 ** power);
const signed = (sizes) => fc.tuple(sizes, fc.constantFrom(-1, 1)).map(([size, sign]) => size * sign);
const ratios = signed(fc.oneof(between(0, 10), decades(-12, 3)));
const distances = fc.oneof(between(0.2, 6), decades(-12, 3));

describe.each(Object.keys(FORMULAS))("%s", (name) => {
  const levelsOf = (level) => fc.array(level, { minLength: levelCount(name), maxLength: levelCount(name) });

  test("gives a finite number that is not negative, or our own error, for any numbers", () => {
    const anything = fc.oneof(fc.double(), signed(decades(-320, 308)), between(-5, 5));
    const positive = fc.oneof(decades(-320, 1), between(0, 10));
    holds(levelsOf(anything), anything, positive, positive, (levels, ...motion) => {
      try {
        const value = evaluate(name, [...levels, ...motion]);
        return value >= 0 && value < Infinity;
      } catch (error) {
        return error instanceof RangevolError && error.kind === "input";
      }
    });
  });

  test("always answers for a drift-to-noise ratio up to 1,000", () => {
    const level = name === "RANGE_INV" ? decades(-320, -1e-6) : fc.oneof(distances, decades(-300, 300));
    holds(levelsOf(level), ratios, (sizes, c) => {
      const value = evaluate(name, [...sizes.map((size, index) => (index === 0 ? size : -size)), c, 1, 1]);
      return value >= 0 && value < Infinity;
    });
  });
});

test("the distribution rises, from 0 to 1", () => {
  holds(ratios, between(-40, 12), decades(-8, 0), (c, offset, step) => {
    const range = Math.abs(Math.abs(c) + offset);
    const [lower, upper] = [range, range + step].map((r) => rangeCdf(r, unitMotion(c)));
    return lower >= 0 && lower <= upper && upper <= 1;
  });
});

test("the quantile inverts the distribution, however small the probability", () => {
  holds(ratios, fc.oneof(between(0.01, 0.99), decades(-300, -2)), (c, probability) => {
    expectClose(rangeCdf(rangeQuantile(probability, unitMotion(c)), unitMotion(c)), probability, 1e-10);
  });
});

test("no-touch grows as either level moves away, and never exceeds the chance of so small a range", () => {
  holds(ratios, distances, distances, (c, high, depth) => {
    const motion = unitMotion(c);
    const leastAllowed = noTouch(high, -depth, motion) * (1 - 1e-11) - 1e-300;
    expect(noTouch(high * 1.01, -depth, motion)).toBeGreaterThanOrEqual(leastAllowed);
    expect(noTouch(high, -depth * 1.01, motion)).toBeGreaterThanOrEqual(leastAllowed);
    expect(rangeCdf(high + depth, motion)).toBeGreaterThanOrEqual(leastAllowed);
  });
});

test("the two series agree where they meet", () => {
  holds(between(-30, 30), decades(-12, -0.31), (c, share) => {
    const [byEigenfunctions, byImages] = [IMAGES_FROM - 2e-15, IMAGES_FROM + 2e-15].map((r) => [
      rangePdf(r, unitMotion(c)),
      rangeCdf(r, unitMotion(c)),
      noTouch(r * share, r * (share - 1), unitMotion(c)),
      highLowPdf(r * share, r * (share - 1), unitMotion(c)),
    ]);
    byImages.forEach((value, index) => expectClose(value, byEigenfunctions[index], 1e-11));
  });
});
