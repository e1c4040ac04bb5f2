import { RangevolError } from "../../core/errors";
import { inSlices, type Task } from "../../core/task";
import { rowError, usedRows, type Body } from "../cells/body";
import { CellError, pickRows, valueOf, type Cells, type Grid } from "../cells/cells";
import { labelOf } from "../cells/labels";
import { underHeader, type Layout, type ReadOptions } from "../cells/layout";
import { holdsNumber } from "../cells/number-columns";
import { readingAs } from "../cells/wrong-table";
import { priceLayout, withoutEmptyPrices, type FoundLayout } from "./layout";
import { readPrices, tableOfRows, typeRows, type PriceTable } from "./prices";
import { checkNoOtherHeader, readPriceRows, type RowFaults } from "./rows";

/** One ticker's part of a table. It is read apart from the others, so its bad data spoils none of them. */
export interface TickerPrices {
  /** As first written, or "" if the table names none. */
  readonly ticker: string;
  readonly layout: Layout;
  /** Its rows keep the numbers that they have in the whole table. */
  readonly read: () => Task<PriceTable>;
}

const NO_TICKER = "(no ticker)";

/** Tokyo's tickers are numbers, and some vendors mark one as text by an apostrophe. A 0 is how some platforms send an empty cell. */
function tickerIn(cell: unknown): string {
  const value = valueOf(cell);
  return !value || value instanceof CellError ? "" : String(value).trim().replace(/^'/, "");
}

/** A row with a price or a date, unlike a footer or a repeated header. */
function mayBeBar({ grid }: Body, row: number, { columns }: Layout): boolean {
  const [close, date] = [grid.cell(row, columns.close), grid.cell(row, columns.date)];
  return [close, date].some((cell) => cell !== 0 && holdsNumber(cell)) || /^\W*\d/.test(labelOf(date));
}

interface Group {
  readonly ticker: string;
  readonly rows: number[];
}

/** The rows of each ticker, in order of first appearance, and the rows that name none. */
function* groupRows(body: Body, layout: Layout): Task<{ groups: Group[]; unnamed: number[] }> {
  const byName = new Map<string, Group>();
  const byCell = new Map<unknown, Group>();
  const unnamed: number[] = [];
  yield* inSlices(body.end - body.first, (from, to) => {
    for (let row = body.first + from; row < body.first + to; row++) {
      const cell = body.grid.cell(row, layout.columns.ticker);
      let group = byCell.get(cell);
      if (!group) {
        if (!mayBeBar(body, row, layout)) {
          checkNoOtherHeader(body, row, layout);
          continue;
        }
        const ticker = tickerIn(cell);
        if (ticker === "") {
          unnamed.push(row);
          continue;
        }
        group = byName.get(ticker.toUpperCase()) ?? { ticker, rows: [] };
        byName.set(ticker.toUpperCase(), group);
        byCell.set(cell, group);
      }
      group.rows.push(row);
    }
  });
  return { groups: [...byName.values()], unnamed };
}

/**
 * A pivot table names each ticker once, on its first row. Elsewhere a row with no ticker belongs to one only if it
 * lies inside that ticker's own block. Gives the rows that are left over.
 */
function adoptUnnamed(groups: readonly Group[], unnamed: readonly number[]): number[] {
  const spans = groups.map(({ rows }) => ({ first: rows[0], last: rows[rows.length - 1] }));
  if (spans.some(({ first }, i) => i > 0 && first < spans[i - 1].last)) return [...unnamed];
  const isNamedOnce = groups.every(({ rows }) => rows.length === 1);
  const leftOver: number[] = [];
  let owner = -1;
  for (const row of unnamed) {
    while (spans[owner + 1]?.first < row) owner++;
    (owner >= 0 && (isNamedOnce || row < spans[owner].last) ? groups[owner].rows : leftOver).push(row);
  }
  for (const { rows } of groups) rows.sort((a, b) => a - b);
  return leftOver;
}

/** The cells are typed as a table of their own, so that another ticker's dates or decimal marks cannot mislead. */
function* readRows(
  grid: Cells,
  rows: readonly number[],
  shared: FoundLayout,
  date1904?: boolean,
): Task<PriceTable> {
  const { headerRow } = shared.layout;
  const places = headerRow ? [headerRow - 1, ...rows] : rows;
  const own = {
    grid: pickRows(grid, places),
    first: places.length - rows.length,
    end: places.length,
    conventions: {},
  };
  const found = { ...shared, layout: withoutEmptyPrices(own, shared.layout) };
  const faults: RowFaults = new Map();
  let typed;
  try {
    typed = yield* typeRows(own, found, faults, date1904);
  } catch (error) {
    throw error instanceof RangevolError ? renumbered(error, places) : error;
  }
  const read = { ...typed, rows: typed.rows.map((row) => places[row]) };
  const placedFaults = new Map([...faults].map(([row, fault]) => [places[row], fault]));
  return { ...(yield* tableOfRows(read, placedFaults, grid, found)), sharesRows: true };
}

function renumbered({ kind, message, row }: RangevolError, places: readonly number[]): RangevolError {
  const placeOf = (own: number): number => (places[own - 1] ?? own - 1) + 1;
  const text = message.replace(/\b(row) (\d+)/gi, (_, word, own) => `${word} ${placeOf(Number(own))}`);
  return new RangevolError(kind, text, row && placeOf(row));
}

function* byTickerColumn(used: Body, options: ReadOptions): Task<TickerPrices[]> {
  const { grid } = used;
  const found = priceLayout(used, options);
  const { layout } = found;
  const { groups, unnamed } =
    "ticker" in layout.columns
      ? yield* groupRows(underHeader(used, layout), layout)
      : { groups: [], unnamed: [] };
  if (groups.length < 2)
    return [{ ticker: groups[0]?.ticker ?? "", layout, read: () => readPrices(grid, options) }];

  const strays = adoptUnnamed(groups, unnamed);
  const tickers = groups.map(({ ticker, rows }) => ({
    ticker,
    layout,
    read: () => readRows(grid, rows, found, options.date1904),
  }));
  if (strays.length === 0) return tickers;
  const others = strays.length > 1 ? `, like ${strays.length - 1} more after it` : "";
  const error = rowError(
    strays[0],
    "prices",
    `it names no ticker${others}, so it is left out. Fill the ticker in.`,
  );
  return [...tickers, refusedTicker(NO_TICKER, error, layout)];
}

/** Keeps the place of a ticker whose prices cannot be had at all. */
export function refusedTicker(
  ticker: string,
  error: RangevolError,
  layout: Layout = { labels: [], columns: {} },
): TickerPrices {
  function* read(): Task<PriceTable> {
    yield 0;
    throw error;
  }
  return { ticker, layout, read };
}

const TICKER_ROW_SEARCH = 3;
const COLUMNS_PER_TICKER = 4;
/** Enough rows to find a header and a date column in. */
const LAYOUT_ROWS = 40;

/** yfinance puts tickers side by side, with a row named Ticker above or under the prices' labels. */
function byTickerRow(used: Body, { date1904 }: ReadOptions): TickerPrices[] | undefined {
  const { grid, first, end } = used;
  const row = grid
    .rows(first, Math.min(end, first + TICKER_ROW_SEARCH))
    .find(([caption]) => /^ticker$/i.test(labelOf(caption)));
  const names = row?.map((cell, column) => (column > 0 ? tickerIn(cell) : "")) ?? [];
  const tickers = [...new Set(names.filter(Boolean))];
  if (tickers.length < 2 || names.filter(Boolean).length < COLUMNS_PER_TICKER * tickers.length)
    return undefined;
  const top = grid.rows(0, Math.min(end, first + LAYOUT_ROWS));
  return tickers.map((ticker) => {
    function* read(): Task<PriceTable> {
      const own = top.map((cells) =>
        cells.map((cell, column) => (column === 0 || names[column] === ticker ? cell : "")),
      );
      const found = priceLayout(usedRows(own), {});
      const faults: RowFaults = new Map();
      const typed = yield* readPriceRows(
        underHeader(usedRows(grid), found.layout),
        found.layout,
        faults,
        date1904,
      );
      return yield* tableOfRows(typed, faults, grid, found);
    }
    return { ticker, layout: { labels: [], columns: {} }, read };
  });
}

/** Splits a table of prices by ticker. One that holds a single series gives one part. */
export function* pricesByTicker(grid: Grid | Cells, options: ReadOptions = {}): Task<TickerPrices[]> {
  const used = usedRows(grid);
  return byTickerRow(used, options) ?? (yield* readingAs("prices", used, byTickerColumn(used, options)));
}
