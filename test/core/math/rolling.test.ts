import fc from "fast-check";
import { rollMeans, rollVariances } from "../../../src/core/math/rolling";
import { expectClose } from "../../support/close";

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const wholeNumbers = fc.array(fc.integer({ min: -1000, max: 1000 }), { maxLength: 40, size: "max" });
const windows = fc.integer({ min: 2, max: 45 });
const windowAt = (values, end, window) => values.slice(Math.max(0, end + 1 - window), end + 1);

// On whole numbers the textbook formulas are exact up to their last division.

test("each mean is its own window's", () => {
  const holds = (values, window) =>
    rollMeans(Float64Array.from(values), window).every((mean, end) => {
      const own = windowAt(values, end, window);
      return mean === total(own) / own.length;
    });
  fc.assert(fc.property(wholeNumbers, windows, holds), { seed: 1 });
});

test.each([0, 1e12])("each variance is its own window's, with %d added to every value", (shift) => {
  const holds = (values, window) => {
    const variances = rollVariances(
      Float64Array.from(values, (value) => value + shift),
      window,
    );
    for (let end = 1; end < values.length; end++) {
      const own = windowAt(values, end, window);
      const n = own.length;
      expectClose(
        variances[end],
        (n * total(own.map((x) => x * x)) - total(own) ** 2) / (n * (n - 1)),
        1e-14,
      );
    }
  };
  fc.assert(fc.property(wholeNumbers, windows, holds), { seed: 1 });
});

test.each([rollMeans, rollVariances])("%p lets a NaN spoil only the windows that hold it", (roll) => {
  for (let bad = 1; bad < 14; bad++) {
    const values = new Float64Array(14).map((_, i) => (i === bad ? NaN : i * i));
    const spoilt = [...roll(values, 4)].map(Number.isNaN);
    expect(spoilt.slice(1)).toEqual(spoilt.map((_, end) => end >= bad && end < bad + 4).slice(1));
  }
});
