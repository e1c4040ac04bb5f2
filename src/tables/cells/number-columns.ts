import { inSlices, type Task } from "../../core/task";
import type { Body } from "./body";
import { CellError, remembered, valueOf, type Grid, type Value } from "./cells";
import { decimalMarkOf } from "./decimal-mark";
import { isBlankText, isNumberText, parseNumber, type DecimalMark } from "./number-text";

/** In a column of numbers or dates, a blank is NaN, and a cell that holds something else is this. */
export const UNREADABLE = Infinity;

/** #N/A is how data feeds mark a day without a value. */
export function isBlank(value: Value): boolean {
  if (typeof value === "string") return isBlankText(value);
  return value === null || (value instanceof CellError && value.code === "#N/A");
}

/** The rows that have something in a column. A 0 may be an empty cell. */
export function filledRows(rows: Grid, column: number): Grid {
  return rows.filter((row) => row[column] !== 0 && !isBlank(valueOf(row[column])));
}

export function holdsNumber(cell: unknown): boolean {
  if (typeof cell === "number") return true;
  const value = valueOf(cell);
  return typeof value === "number" || (typeof value === "string" && isNumberText(value));
}

export function countNumbers(row: readonly unknown[]): number {
  let count = 0;
  // Handing a number on, as for-of does, would box it.
  for (let i = 0; i < row.length; i++) if (typeof row[i] === "number" || holdsNumber(row[i])) count++;
  return count;
}

function numberIn(cell: unknown, mark: DecimalMark): number {
  const value = valueOf(cell);
  if (typeof value === "number") return value;
  const number = typeof value === "string" ? parseNumber(value, mark) : NaN;
  return Number.isNaN(number) && !isBlank(value) ? UNREADABLE : number;
}

/** So few rows stay in the processor's cache from one column to the next. */
export const CACHED_ROWS = 1024;

/** The numbers in each of `columns`, one for every row of the body. */
export function* readNumberColumns(body: Body, columns: readonly number[]): Task<Float64Array[]> {
  const { grid, first, end } = body;
  // For a small table, making a buffer costs more than filling it, so the columns share one.
  const count = end - first;
  const buffer = new ArrayBuffer(columns.length * count * Float64Array.BYTES_PER_ELEMENT);
  const arrays = columns.map(
    (_, k) => new Float64Array(buffer, k * count * Float64Array.BYTES_PER_ELEMENT, count),
  );
  let complete = true;
  let mark = body.conventions.mark ?? ".";
  const copy = (from: number, to: number): void => {
    for (let k = 0; k < columns.length; k++)
      complete = grid.copyNumbers(columns[k], first, arrays[k], from, to, mark) && complete;
  };
  yield* inSlices(count, copy, CACHED_ROWS);
  if (complete) return arrays;

  const supposed = mark;
  mark = yield* decimalMarkOf(body, columns);
  if (mark !== supposed) yield* inSlices(count, copy, CACHED_ROWS);
  const numberOf = remembered((cell) => numberIn(cell, mark));
  const parse = (from: number, to: number): void => {
    for (let k = 0; k < columns.length; k++) {
      const numbers = arrays[k];
      for (let i = from; i < to; i++)
        if (Number.isNaN(numbers[i])) numbers[i] = numberOf(grid.cell(first + i, columns[k]));
    }
  };
  yield* inSlices(count, parse, CACHED_ROWS);
  return arrays;
}
