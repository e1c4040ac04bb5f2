import { normalPdf } from "../../../src/core/math/normal";
import { expectClose } from "../../support/close";
import { evaluate, FORMULAS, levelCount } from "./formulas";

const MOTION = [0.1, 0.2, 1];

test.each([
  ["RANGE_PDF", [-1]],
  ["RANGE_PDF", [0]],
  ["RANGE_PDF", [1e-300]],
  ["RANGE_PDF", [1e300]],
  ["RANGE_CDF", [-1]],
  ["RANGE_CDF", [0]],
  ["RANGE_INV", [0]],
  ["HALFRANGE_PDF", [-1e-9]],
  ["HIGH_CLOSE_PDF", [-0.1, -0.2]],
  ["HIGH_CLOSE_PDF", [0.1, 0.2]],
  ["HIGH_LOW_PDF", [-0.1, -0.2]],
  ["HIGH_LOW_PDF", [0.2, 0.1]],
  ["HIGH_LOW_PDF", [0, -0.2]],
  ["HIGH_LOW_PDF", [0.2, 0]],
  ["NO_TOUCH", [0, -0.1]],
  ["NO_TOUCH", [-0.05, -0.1]],
  ["NO_TOUCH", [0.1, 0]],
])("%s is 0 at %j", (name, levels) => {
  expect(evaluate(name, [...levels, ...MOTION])).toBe(0);
});

test("what cannot fail has probability 1", () => {
  expect(evaluate("RANGE_CDF", [1e308, ...MOTION])).toBe(1);
  expect(evaluate("NO_TOUCH", [1e308, -1e308, ...MOTION])).toBe(1);
});

test("the half-range's density at 0 is its limit", () => {
  expectClose(evaluate("HALFRANGE_PDF", [0, 0, 1, 1]), 2 * normalPdf(0), 1e-15);
});

test.each([
  [[-0.3, 0, 2], 0.6, 0.6],
  [[0.3, 0, 2], 0.6, 0],
  [[0.3, 0.2, 0], 0, 0],
  [[0, 0, 1], 0, 0],
  [[-1e300, 1e-300, 1], 1e300, 1e300],
])("with no noise to speak of, %j moves in a straight line", (motion, range, halfRange) => {
  expect(evaluate("EXPECTED_RANGE", motion)).toBe(range);
  expect(evaluate("EXPECTED_HALFRANGE", motion)).toBe(halfRange);
});

test.each([
  ["NO_TOUCH", [110, 90, ...MOTION], /low is 90.*LN\(level \/ spot\)/],
  ["RANGE_INV", [1, ...MOTION], /probability is 1.*less than 1/],
  ["RANGE_INV", [-0.1, ...MOTION], /probability is -0.1/],
  ["RANGE_INV", [95, ...MOTION], /probability is 95.*percentage/],
  ["RANGE_CDF", [1, 1e300, 1e-300, 1], /vol is 1e-300, too small/],
  ["EXPECTED_RANGE", [1e308, 0.2, 100], /too large/],
  ["HIGH_LOW_PDF", [1e-200, -1e-200, 0, 1e-200, 1], /too large/],
])("%s refuses %j", (name, args, message) => {
  expect(() => evaluate(name, args)).toThrow(message);
});

describe.each(Object.keys(FORMULAS))("%s", (name) => {
  const levels = [0.3, -0.1].slice(0, levelCount(name));
  const refuses = (motion, message) => expect(() => evaluate(name, [...levels, ...motion])).toThrow(message);

  test("refuses a bad motion, naming the parameter and its value", () => {
    refuses([NaN, 0.2, 1], /drift is NaN/);
    refuses([0, -0.2, 1], /vol is -0.2/);
    refuses([0, 20, 1], /vol is 20.*percentage/);
    refuses([0, 0.2, -1], /time is -1/);
    refuses([0, 0.2, 45000], /time is 45000.*date/);
  });

  if (levels.length === 0) return;

  test("refuses a motion with no noise", () => {
    refuses([0.1, 0, 1], /vol is 0/);
    refuses([0.1, 0.2, 0], /time is 0/);
  });

  test.each(levels.map((_level, index) => index))("refuses NaN as level %i", (index) => {
    const spoiled = levels.map((level, at) => (at === index ? NaN : level));
    expect(() => evaluate(name, [...spoiled, ...MOTION])).toThrow(/is NaN/);
  });
});
