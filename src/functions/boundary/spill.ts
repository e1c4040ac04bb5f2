import { badInput, showCount } from "../../core/errors";
import { inSlices, type Task } from "../../core/task";
import { showShape } from "./arguments";
import { type Cell, cellMaker, type Outcome } from "./cells";

const MAX_SPILL_CELLS = 2_000_000;
/** Few enough that a slice is brief even if every cell is an error, the dearest kind to make. */
const CELLS_PER_SLICE = 2048;

export function checkSpill(height: number, width: number): void {
  if (height * width <= MAX_SPILL_CELLS) return;
  throw badInput(
    `The result would be ${showShape(height, width)} cells, and a formula spills at most ` +
      `${showCount(MAX_SPILL_CELLS)}. Use smaller ranges.`,
  );
}

/** Builds a result, row by row. Every spill comes from here, so each is a rectangle of real cells within the limit. */
export function* spill(
  height: number,
  width: number,
  outcomeAt: (row: number, column: number) => Outcome,
  cellsPerSlice = CELLS_PER_SLICE,
): Task<Cell[][]> {
  checkSpill(height, width);
  const rows = new Array<Cell[]>(height);
  const toCell = cellMaker();
  const fillColumn = (from: number, to: number): void => {
    for (let row = from; row < to; row++) rows[row] = [toCell(outcomeAt(row, 0))];
  };
  const fillGrid = (from: number, to: number): void => {
    for (let index = from; index < to; index++) {
      const column = index % width;
      const row = (index - column) / width;
      if (column === 0) rows[row] = new Array<Cell>(width);
      rows[row][column] = toCell(outcomeAt(row, column));
    }
  };
  yield* inSlices(height * width, width === 1 ? fillColumn : fillGrid, cellsPerSlice);
  return rows;
}

/** Spills rows that are already made. */
export function spillRows(rows: readonly (readonly Outcome[])[]): Task<Cell[][]> {
  return spill(rows.length, rows[0].length, (row, column) => rows[row][column] ?? "");
}

/** Spills a header, then a row for each item. */
export function spillTable<Item>(
  header: readonly string[],
  items: readonly Item[],
  toRow: (item: Item) => readonly Outcome[],
): Task<Cell[][]> {
  let current: readonly Outcome[] = header;
  return spill(items.length + 1, header.length, (row, column) => {
    if (row > 0 && column === 0) current = toRow(items[row - 1]);
    return current[column];
  });
}
