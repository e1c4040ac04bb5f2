import fc from "fast-check";
import { lastIndexUnder } from "../../../src/core/math/search";
import { sorted } from "../../../src/core/math/sort";
import { finish } from "../../../src/core/task";

const smallNumbers = fc.array(fc.integer({ min: 0, max: 9 }), { maxLength: 70, size: "max" });

test("the merge sort agrees with the built-in one, ties included", () => {
  const agrees = (keys) => {
    const items = keys.map((key, place) => ({ key, place }));
    const byKey = (a, b) => a.key - b.key;
    expect(finish(sorted(items, byKey))).toEqual([...items].sort(byKey));
  };
  fc.assert(fc.property(smallNumbers, agrees), { seed: 1 });
});

test("the binary search agrees with a count", () => {
  const agrees = (values, limit) =>
    lastIndexUnder(values.sort(), limit) === values.filter((value) => value < limit).length - 1;
  fc.assert(fc.property(smallNumbers, fc.integer({ min: -1, max: 10 }), agrees), { seed: 1 });
});
