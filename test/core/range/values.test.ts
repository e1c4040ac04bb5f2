import { unitExpectedRange, unitExpectedRangeSlope } from "../../../src/core/range/expectations";
import { rangePdf } from "../../../src/core/range/range-law";
import edges from "../../reference/edges.json";
import reference from "../../reference/range.json";
import { expectClose } from "../../support/close";
import fixture from "./fixture.json";
import { evaluate, FORMULAS, unitMotion } from "./formulas";

describe("reference values", () => {
  test.each(Object.keys(FORMULAS))("%s", (name) => {
    const cases = [...reference, ...edges].filter((one) => one.function === name);
    expect(cases.length).toBeGreaterThan(20);
    for (const { args, expect: expected, rel } of cases) {
      if (typeof expected === "number") expectClose(evaluate(name, args), expected, rel);
      else expect(() => evaluate(name, args)).toThrow(new RegExp(expected.error, "i"));
    }
  });
});

describe("against mpmath", () => {
  test.each(Object.entries(fixture))("%s", (_regime, rows) => {
    expect(rows.length).toBeGreaterThan(20);
    for (const [name, ...numbers] of rows) {
      const tolerance = name.startsWith("EXPECTED") ? 2e-15 : 1e-12;
      expectClose(evaluate(name, [...numbers.slice(0, -1), 1, 1]), numbers.at(-1), tolerance);
    }
  });

  test.each([
    [1e-12, 5.319230405352436e-13],
    [0.0001, 5.319230400033206e-5],
    [0.3, 0.15815445436022946],
    [0.999, 0.4835438406610002],
    [1.001, 0.48433883281024154],
    [4, 0.9375075315344453],
    [30, 0.9988888888888889],
  ])("the mean range's slope at c = %p", (c, slope) => {
    expectClose(unitExpectedRangeSlope(c), slope, 1e-15);
    expectClose(unitExpectedRangeSlope(-c), -slope, 1e-15);
  });
});

test("without drift the mean range is √(8/π), and flat", () => {
  expectClose(unitExpectedRange(0), Math.sqrt(8 / Math.PI), 4e-16);
  expect(unitExpectedRangeSlope(0)).toBe(0);
});

test("the density is 0.08998 where the paper's printed series gives −0.00913", () => {
  expect(rangePdf(0.8, unitMotion(0.5))).toBeCloseTo(0.08998, 5);
});
