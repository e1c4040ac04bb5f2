import { attempt, badInput, showCount } from "../../src/core/errors";
import * as guards from "../../src/core/guards";

const checkWindow = (name, value) => guards.checkWhole(name, value, 2, 9);

describe.each([
  ["finite", guards.checkFinite, [-1e300, 0], []],
  ["positive", guards.checkPositive, [1e-300], [0, -1]],
  ["not negative", guards.checkNotNegative, [0], [-1e-300]],
  ["whole", checkWindow, [2, 9], [1, 2.5, 10]],
  ["volatility", guards.checkVolatility, [0, 10], [-0.1, 10.1]],
  ["rate", guards.checkRate, [-1, 1], [-1.1, 1.1]],
  ["fraction", guards.checkFraction, [0, 1], [-0.1, 1.1]],
  ["years", guards.checkYears, [0, 100], [-1, 101]],
])("the %s guard", (_, check, good, bad) => {
  test.each(good)("passes %d", (value) => expect(() => check("x", value)).not.toThrow());

  test.each([...bad, NaN, Infinity, -Infinity])("refuses %d, and shows it", (value) => {
    const error = attempt(() => check("x", value));
    expect(error.kind).toBe("input");
    expect(error.message).toContain(`x is ${value}`);
  });
});

test("slips of unit are named", () => {
  expect(() => guards.checkVolatility("vol", 25)).toThrow("looks like a percentage. Enter 0.25 or 25%");
  expect(() => guards.checkRate("rate", 4.3)).toThrow("Enter 0.043 or 4.3%");
  expect(() => guards.checkYears("years", 46_100)).toThrow("looks like a date");
});

test("attempt lets a bug through, and our errors leave other stack traces alone", () => {
  expect(() => attempt(() => JSON.parse("{"))).toThrow(/JSON/);
  expect(badInput("No.", 7)).toMatchObject({ kind: "input", row: 7 });
  expect(new Error().stack).toContain("guards.test");
});

test("counts are shown in thousands", () => {
  expect([999, 1000, 1_048_576].map(showCount)).toEqual(["999", "1,000", "1,048,576"]);
});
