import fc from "fast-check";
import { METHODS } from "../../src/core/volatility/estimators";
import { isError } from "../excel/values";
import { GOOD_ARGUMENTS, LAST_DAY } from "./data";
import { metadata, useExcel } from "./harness";

const { call } = useExcel();
const CALLS_PER_FORMULA = 200;

const number = fc.oneof(
  fc.constantFrom(0, 1, -1, 2, 10, 100, 252, 5e-324, 1e-300, 1e-12, 1e15, 1e308, -1e308, LAST_DAY),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer({ min: -1000, max: 1000 }).map((thousandths) => thousandths / 1000),
);
const text = fc.oneof(
  fc.constantFrom(
    "",
    "call",
    "P",
    "gamma",
    "theta",
    "4.3%",
    "1e999",
    "Infinity",
    "NaN",
    "2024-02-30",
    "Close",
  ),
  fc.constantFrom(
    "constructor",
    "hedge",
    "delta",
    "exercise",
    "american",
    "forecast",
    "volatility",
    ...METHODS,
  ),
  fc.string({ unit: "grapheme", maxLength: 6 }),
);
const code = fc.constantFrom("#N/A", "#REF!", "#NUM!", "#CALC!");
const cell = fc.oneof(
  { weight: 10, arbitrary: number },
  { weight: 2, arbitrary: text },
  fc.constantFrom(null, true, false),
  code.map((error) => ({ error })),
  fc.record({ type: fc.constant("Error"), basicValue: code }),
  fc.record({ type: fc.constantFrom("Double", "Entity"), basicValue: fc.oneof(number, text) }),
);
const grid = fc
  .integer({ min: 1, max: 5 })
  .chain((width) =>
    fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 6 }),
  );

/** A sound table with a few cells overwritten, which gets much further into a formula than noise does. */
const damaged = (table) =>
  fc
    .array(fc.tuple(fc.nat(table.length - 1), fc.nat(table[0].length - 1), cell), { maxLength: 4 })
    .map((edits) => {
      const copy = table.map((row) => [...row]);
      for (const [row, column, value] of edits) copy[row][column] = value;
      return copy;
    });

function replacement(good, { dimensionality }) {
  if (dimensionality !== "matrix") return cell;
  return Array.isArray(good)
    ? fc.oneof({ weight: 4, arbitrary: damaged(good) }, cell, grid)
    : fc.oneof(cell, grid);
}

/** Sound arguments with some replaced: often one or two, so that the call gets past the rest, and at times all. */
function anyArguments(id, parameters) {
  const good = GOOD_ARGUMENTS[id];
  const positions = [...good.keys()];
  const replaced = fc.oneof(
    { weight: 3, arbitrary: fc.subarray(positions, { minLength: 1, maxLength: Math.min(2, good.length) }) },
    fc.subarray(positions, { minLength: 1 }),
  );
  return replaced.chain((chosen) =>
    fc.tuple(
      ...good.map((arg, i) => (chosen.includes(i) ? replacement(arg, parameters[i]) : fc.constant(arg))),
    ),
  );
}

// The stand-in rejects null, NaN, Infinity, an empty or ragged array, and an error that the runtime cannot show.
test.concurrent.each(metadata.functions)(
  "$id gives only cells that Excel can show",
  async ({ id, parameters }) => {
    // Sampled, not asserted, so that the calls go out together: each batch costs a wait.
    const samples = fc.sample(anyArguments(id, parameters), { seed: 2024, numRuns: CALLS_PER_FORMULA });
    const results = await Promise.all(
      samples.map((args) =>
        call(id, ...args).catch((error) =>
          Promise.reject(new Error(`${error.message} ${JSON.stringify(args)}`)),
        ),
      ),
    );
    const crashes = results.flatMap((rows, index) =>
      rows
        .flat()
        .filter((each) => /unexpectedly|\bundefined\b|\[object/.test(each.message ?? ""))
        .map(({ message }) => ({ message, args: JSON.stringify(samples[index]) })),
    );
    expect(crashes.slice(0, 3)).toEqual([]);
    // Refusing everything would pass the rest, so enough of the calls have to be answered.
    expect(results.filter(([[first]]) => !isError(first)).length).toBeGreaterThan(CALLS_PER_FORMULA / 20);
  },
);
