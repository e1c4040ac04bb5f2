import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import fc from "fast-check";
import { attempt, badInput } from "../../../src/core/errors";
import { volatility } from "../../../src/core/volatility/estimate";
import { METHODS } from "../../../src/core/volatility/estimators";
import cases from "../../reference/volatility.json";
import { expectClose } from "../../support/close";
import { barsOf, mapPrices, records, spoil } from "../inputs";
import { barsWithRanges, randomBars } from "./random-bars";

const SESSION_ONLY = ["intraday", "parkinson", "garman-klass", "rogers-satchell"];
const referenceBars = (csv) =>
  barsOf(records(readFileSync(resolve(__dirname, "../../reference", csv), "utf8")));

describe.each(METHODS)("%s", (method) => {
  const lead = SESSION_ONLY.includes(method) ? 0 : 1;

  test("gives the reference values", () => {
    const own = cases.filter(({ args }) => args[2] === method);
    expect(own.length).toBeGreaterThan(10);
    for (const { args, expect: expected, rel } of own) {
      const [{ csv }, window, , asOf, periodsPerYear] = args.map((argument) => argument ?? undefined);
      expectClose(volatility(referenceBars(csv), { window, method, asOf, periodsPerYear }), expected, rel);
    }
  });

  test("does not depend on the unit of price", () => {
    const holds = (seed, count, power) => {
      const bars = randomBars(count, seed);
      const scaled = mapPrices(bars, (prices) => prices.map((price) => price * 10 ** power));
      expectClose(volatility(scaled, { method }), volatility(bars, { method }), 1e-12);
    };
    const powers = fc.double({ min: -12, max: 12, noNaN: true });
    fc.assert(fc.property(fc.nat(), fc.integer({ min: 5, max: 80 }), powers, holds), { seed: 1 });
  });

  test("is the same for the inverse price, as a currency pair's must be", () => {
    const bars = randomBars(40, 2, 0.04);
    const { open, high, low, close } = mapPrices(bars, (prices) => prices.map((price) => 1 / price));
    const inverse = { open, high: low, low: high, close };
    expectClose(volatility(inverse, { method }), volatility(bars, { method }), 1e-12);
  });

  test("takes a split out of its night's gap", () => {
    const bars = randomBars(20);
    const quoted = mapPrices(bars, (prices) => prices.map((price, i) => (i < 12 ? 7 * price : price)));
    const split = { ...quoted, splits: new Map([[12, Math.log(7)]]) };
    for (const window of [7, 8, 19]) {
      expectClose(volatility(split, { method, window }), volatility(bars, { method, window }), 1e-12);
    }
  });

  test(`reads the window and ${lead} more rows`, () => {
    const bars = randomBars(10);
    const options = { method, window: 5 };
    expect(volatility(spoil(bars, 4 - lead), options)).toBe(volatility(bars, options));
    expect(() => volatility(spoil(bars, 5 - lead), options)).toThrow(`Bar ${6 - lead} `);
    expect(volatility(bars, { method })).toBe(volatility(bars, { method, window: 10 - lead }));
    const error = attempt(() => volatility(bars, { method, window: 11 - lead }));
    expect(error).toMatchObject({
      kind: "no-answer",
      message: expect.stringMatching(/needs 11 bars.*found 10/),
    });
  });

  test("has no answer from fewer than two bars", () => {
    for (const count of [0, 1 + lead]) {
      expect(attempt(() => volatility(randomBars(count), { method })).kind).toBe("no-answer");
    }
  });
});

test("bars that only travel from open to close have no intraday noise", () => {
  const falling = [107.3, 103.9, 99.1, 71.7, 70.2];
  const bars = barsOf(
    falling.slice(1).map((low, i) => ({ open: falling[i], high: falling[i], low, close: low })),
  );
  expect(volatility(bars, { method: "intraday" })).toBe(0);
});

test("the latest impossible bar in the window is the one named", () => {
  const bars = { ...spoil(randomBars(9), 2, 5), faultAt: (index) => badInput("Mend it.", index + 100) };
  expect(attempt(() => volatility(bars)).row).toBe(105);
});

test("prices whose ratio overflows are refused", () => {
  const bars = barsWithRanges([0.1, 0.1, 0.1]);
  [bars.high[2], bars.low[2]] = [1e300, 1e-300];
  expect(() => volatility(bars, { method: "parkinson" })).toThrow("too extreme");
});

test.each([
  [{ window: 1 }, "window is 1"],
  [{ window: 2.5 }, "window is 2.5"],
  [{ method: "garch" }, "moments, moments-uncentered, intraday"],
  [{ method: "constructor" }, 'method is "constructor"'],
  [{ periodsPerYear: -252 }, "periodsPerYear is -252"],
  [{ asOf: 45_000 }, "no dates"],
])("%j is refused", (options, message) => {
  const error = attempt(() => volatility(randomBars(9), options));
  expect(error).toMatchObject({ kind: "input", message: expect.stringContaining(message) });
});
