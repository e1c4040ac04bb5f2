import { asPart, finish, inSlices } from "../../src/core/task";

test("slices cover every index once, with a pause between them", () => {
  const slices = [];
  const progress = [...inSlices(10, (from, to) => slices.push([from, to]), 4)];
  expect(slices.flat()).toEqual([0, 4, 4, 8, 8, 10]);
  expect(progress).toEqual([0.4, 0.8]);
});

test("a part rescales its progress and keeps its result", () => {
  function* half() {
    yield 0.5;
    return "done";
  }
  expect([...asPart(half(), 0.5, 1)]).toEqual([0.75]);
  expect(finish(asPart(half(), 0, 1))).toBe("done");
});
