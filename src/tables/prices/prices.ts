import { showDate } from "../../core/calendar";
import { badInput, type RangevolError } from "../../core/errors";
import type { Task } from "../../core/task";
import type { Bars } from "../../core/volatility/bars";
import { usedRows, type Body } from "../cells/body";
import type { Cells, Grid } from "../cells/cells";
import { checkNotShifted } from "../cells/find-header";
import { underHeader, type Layout, type ReadOptions } from "../cells/layout";
import { readingAs } from "../cells/wrong-table";
import { areRolesContradicted, checkBars, withoutFillers, type BarChecks } from "./bar-checks";
import { findJumps, unitChangeAt } from "./jumps";
import { namesAdjusted, OHLC } from "./labels";
import { priceLayout, type FoundLayout } from "./layout";
import { fitsBetterBackwards, inTimeOrder, LEAST_GAPS, type RowOrder } from "./order";
import { readPriceRows, type PriceRows, type RowFaults } from "./rows";

export const PRICE_ROLES = ["date", "time", ...OHLC, "adjusted"] as const;

/** Thousands commas would split all four prices, so one extra cell in every row is a column without a label. */
const UNLABELLED_COLUMNS = 1;

export interface PriceTable extends BarChecks {
  readonly bars: Bars;
  readonly layout: Layout;
  /** How the rows stood in the grid. */
  readonly order: RowOrder;
  /** Each bar's index in the grid. */
  readonly rows: Int32Array;
  /** The grid rows that were dropped as exact repeats. */
  readonly repeats: readonly number[];
  /** The grid rows that were dropped as weekend fillers. */
  readonly fillers: readonly number[];
  /** Whether the first two prices, with no header, could as well be open and close as close and open. */
  readonly isCloseGuessed?: boolean;
  /** Whether other tickers' rows may lie among these. */
  readonly sharesRows?: boolean;
  /** Whether a bar has a date of its own, and not just a place between its neighbours. */
  readonly hasDate: (index: number) => boolean;
}

function* barsOfRows(read: PriceRows, rowFaults: RowFaults, grid: Cells, layout: Layout): Task<PriceTable> {
  const isContradicted = areRolesContradicted(read, layout);
  const { bars: ordered, order, repeats } = yield* inTimeOrder(read, rowFaults);
  const { bars: traded, fillers } = withoutFillers(ordered);
  const { rows, dates, prices } = traded;
  const [open, high, low, close] = prices;
  const { widened, faultOf } = checkBars(traded, grid, layout, rowFaults);
  const hasDate = (index: number): boolean =>
    dates !== undefined && rowFaults.get(rows[index])?.column !== layout.columns.date;
  const explain = (index: number): string => {
    if (!Number.isNaN(close[index])) return unitChangeAt(bars, index);
    const remedy = isContradicted
      ? "Most rows contradict the header so. Check it, and that all four prices are adjusted alike"
      : `Correct the row, or ${index === rows.length - 1 ? "leave it out" : "use a window that starts after it"}`;
    return `${faultOf(index).problem}. ${remedy}.`;
  };
  const faultAt = (index: number): RangevolError => {
    const place = `Row ${rows[index] + 1}${hasDate(index) ? ` (${showDate(dates![index])})` : ""}`;
    return badInput(`${place}: ${explain(index)}`, rows[index] + 1);
  };
  const closesOnly = !("open" in layout.columns);
  const bars: Bars = {
    dates,
    open,
    high,
    low,
    close,
    ...findJumps(prices),
    closesOnly,
    faultAt,
    isUtc: read.isUtc,
    isAdjusted: namesAdjusted(layout.labels[layout.columns.close]),
  };
  return { bars, layout, order, rows, repeats, fillers, widened, faultOf, hasDate };
}

/** The first half of reading: the cells as numbers and dates. */
export function* typeRows(
  body: Body,
  { layout, isByPosition }: FoundLayout,
  faults: RowFaults,
  date1904?: boolean,
): Task<PriceRows> {
  if (!isByPosition && layout.headerRow)
    checkNotShifted(body, "prices", "open" in layout.columns ? UNLABELLED_COLUMNS : 0);
  return yield* readPriceRows(body, layout, faults, date1904);
}

/** The second half: those rows of `grid` put in order and checked. */
export function* tableOfRows(
  read: PriceRows,
  faults: RowFaults,
  grid: Cells,
  { layout, isByPosition }: FoundLayout,
): Task<PriceTable> {
  const table = yield* barsOfRows(read, faults, grid, layout);
  if (!isByPosition) return table;
  const { dates, open, high, low, close } = table.bars;
  // High and low cannot tell an open from a close, but the gaps between enough dated bars can.
  if (dates && fitsBetterBackwards([open, high, low, close])) {
    throw badInput(
      "The prices have no header that is known, and their open and close seem to have changed places. Add a header row with Open, High, Low and Close.",
    );
  }
  const isCloseGuessed = layout.columns.close < layout.columns.open && (!dates || close.length <= LEAST_GAPS);
  return { ...table, isCloseGuessed };
}

function* readBars(used: Body, found: FoundLayout, date1904?: boolean): Task<PriceTable> {
  const faults: RowFaults = new Map();
  const read = yield* typeRows(underHeader(used, found.layout), found, faults, date1904);
  return yield* tableOfRows(read, faults, used.grid, found);
}

function* readUsedRows(used: Body, options: ReadOptions): Task<PriceTable> {
  return yield* readBars(used, priceLayout(used, options), options.date1904);
}

/** Cells into bars: find the header, type the columns, order the rows, check the bars. */
export function* readPrices(grid: Grid | Cells, options: ReadOptions = {}): Task<PriceTable> {
  const used = usedRows(grid);
  return yield* readingAs("prices", used, readUsedRows(used, options));
}

/** For bars that a program made itself, which are numbered as if each were a row. */
export function tableOfBars(bars: Bars): PriceTable {
  return {
    bars,
    layout: { labels: [], columns: {} },
    order: "oldest first",
    rows: Int32Array.from(bars.close, (_, index) => index),
    repeats: [],
    fillers: [],
    widened: [],
    faultOf: () => ({ problem: "it has no valid prices" }),
    hasDate: () => bars.dates !== undefined,
  };
}

function cellsOf(name: string, range: Grid): readonly unknown[] {
  if (range.every((row) => row.length === 1)) return range.map(([cell]) => cell);
  if (range.length === 1) return range[0];
  throw badInput(`${name} has ${range[0].length} columns. Give one, or give the whole table to HLVOL.`);
}

/** Bars from four separate columns, or rows, of one length. */
export function* readPriceColumns(open: Grid, high: Grid, low: Grid, close: Grid): Task<PriceTable> {
  const columns = [open, high, low, close].map((range, k) => cellsOf(OHLC[k], range));
  const odd = columns.findIndex((cells) => cells.length !== columns[0].length);
  if (odd >= 0) {
    throw badInput(
      `open has ${columns[0].length} rows, but ${OHLC[odd]} has ${columns[odd].length}. Give four columns of one length.`,
    );
  }
  yield 0;
  const body = usedRows(columns[0].map((cell, i) => [cell, columns[1][i], columns[2][i], columns[3][i]]));
  const layout = { labels: ["", "", "", ""], columns: { open: 0, high: 1, low: 2, close: 3 } };
  return yield* readBars(body, { layout, isByPosition: false });
}
