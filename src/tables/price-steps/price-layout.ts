import { badInput } from "../../core/errors";
import { sampleRows, widthOf, type Body } from "../body";
import { textOf, type Grid } from "../cells";
import { findHeader, notATable, type Match } from "../headers/find-header";
import { keyOf, wordsOf } from "../headers/labels";
import { PRICE_NAMES } from "../headers/vocabulary";
import { bareLayout, chosenColumns, corrected, type Layout, type ReadOptions } from "../layout";
import { holdsDates } from "../values/date-cells";
import { filledRows, holdsNumber } from "../values/number-columns";
import { holdsTimes } from "../values/time-column";
import { matchPrices, OHLC } from "./price-labels";
import { pricesByPosition } from "./price-positions";

const SAMPLE = 9;
const POSITION_SAMPLE = 200;
const REMEMBERED_HEADERS = 64;

/** What a header alone says: its prices, and for each other role the columns named for it, best first. */
interface Header extends Match {
  readonly named: Record<keyof typeof PRICE_NAMES, number[]>;
}

function columnsNamed(keys: readonly string[], names: readonly string[]): number[] {
  const rank = (column: number): number => names.indexOf(keys[column]);
  return [...keys.keys()].filter((column) => rank(column) >= 0).sort((a, b) => rank(a) - rank(b));
}

function readHeader(labels: readonly string[]): Header | undefined {
  const match = matchPrices(labels);
  if (!match) return undefined;
  // A note in brackets, as in "Date (UTC)", is no part of the name.
  const keys = labels.map((label) => keyOf(label.replace(/(?<!^)[([].*/, "")));
  const [date, time, ticker] = Object.values(PRICE_NAMES).map((names) => columnsNamed(keys, names));
  return { ...match, named: { date, time, ticker } };
}

// A formula that is filled down brings the same header thousands of times.
const headers = new Map<string, Header | undefined>();

function headerOf(labels: readonly string[]): Header | undefined {
  const key = labels.join("\0");
  if (!headers.has(key)) {
    if (headers.size === REMEMBERED_HEADERS) headers.clear();
    headers.set(key, readHeader(labels));
  }
  return headers.get(key);
}

/** Text with digits that changes from row to row: if not a date that we know, still one that must not be ignored. */
function holdsChangingText(rows: Grid, column: number): boolean {
  const texts = rows.filter((row) => !holdsNumber(row[column])).map((row) => textOf(row[column]));
  return 2 * new Set(texts.filter((text) => /\d\D+\d/.test(text))).size > Math.max(2, rows.length);
}

/** A date column that no header names: dates anywhere, or else unreadable ones before the prices. */
function unnamedDate(rows: Grid, { labels, columns }: Layout): number | undefined {
  const taken = Object.values(columns);
  const firstPrice = Math.min(...OHLC.map((role) => columns[role]));
  const free = [...Array(widthOf(rows)).keys()].filter((column) => !taken.includes(column));
  // A volume can be any number, so numbers count only before the prices, and when their label allows.
  const mayBeNumbers = (column: number): boolean =>
    column < firstPrice &&
    !wordsOf(labels[column] ?? "").some((word) => /^(?:vol|open|id$|prev|adj|last|code)/.test(word));
  const isText = (column: number): boolean => !rows.some((row) => holdsNumber(row[column]));
  const varies = (column: number): boolean =>
    rows.length < 2 || rows.some((row) => row[column] !== rows[0][column]);
  const dates = free.filter(
    (column) => (mayBeNumbers(column) || isText(column)) && holdsDates(rows, column, false),
  );
  return (
    dates.find(varies) ??
    dates[0] ??
    free.find((column) => column < firstPrice && holdsChangingText(rows, column))
  );
}

function withOtherColumns(layout: Layout, rows: Grid): Layout {
  const { named } = headerOf(layout.labels)!;
  const hasValues = (column: number): boolean => filledRows(rows, column).length > 0;
  const date =
    named.date.find((column) => holdsDates(rows, column, true)) ??
    unnamedDate(rows, layout) ??
    named.date.find((column) => hasValues(column) && !named.time.includes(column));
  const time = named.time.find((column) => date !== undefined && column !== date && holdsTimes(rows, column));
  return {
    ...layout,
    columns: { ...chosenColumns({ date, time, ticker: named.ticker[0] }), ...layout.columns },
  };
}

function layoutByPosition(used: Body): Layout | undefined {
  const rows = sampleRows(used, POSITION_SAMPLE).filter(
    (row) => row.filter(holdsNumber).length >= OHLC.length,
  );
  const prices = pricesByPosition(rows);
  if (!prices) return undefined;
  const firstPrice = Math.min(prices.open, prices.close);
  const isBare = used.grid[used.first].filter(holdsNumber).length >= OHLC.length;
  const unnamed = isBare ? { labels: used.grid[used.first].map(() => "") } : bareLayout(used.grid);
  const columns: Record<string, number> = { ...prices };
  const sample = sampleRows({ grid: rows, first: 0, end: rows.length }, SAMPLE);
  const date = unnamedDate(sample, { ...unnamed, columns });
  if (date !== undefined) columns.date = date;
  if (date !== undefined && date + 1 < firstPrice && holdsTimes(sample, date + 1)) columns.time = date + 1;
  if (firstPrice > 0 && date !== 0 && sample.every((row) => /^[\^$]?[A-Z][A-Z.=^/-]*$/.test(textOf(row[0]))))
    columns.ticker = 0;
  return { ...unnamed, columns };
}

/** Which column holds what, by header if there is one, else by position. */
export function priceLayout(used: Body, options: ReadOptions): { layout: Layout; isByPosition: boolean } {
  const isStated = OHLC.every((role) => (options.columns?.[role] ?? -1) >= 0);
  const header = findHeader(used, "prices", (labels) => {
    const found = headerOf(labels);
    // The user's own choice of columns answers whatever is wrong with the header.
    const stated =
      found && OHLC.every((role) => role in found.columns || options.columns?.[role] !== undefined);
    return options.columns && stated ? { columns: found.columns } : found;
  });
  const layout = header
    ? withOtherColumns(header, sampleRows({ ...used, first: header.headerRow! }, SAMPLE))
    : (layoutByPosition(used) ?? (isStated ? bareLayout(used.grid) : undefined));
  if (!layout) throw noLayout(used);
  const final = corrected(layout, options);
  const missing = OHLC.find((role) => !(role in final.columns));
  if (missing)
    throw badInput(`No column is chosen as the ${missing}. Prices need Open, High, Low and Close.`);
  if (new Set(OHLC.map((role) => final.columns[role])).size < OHLC.length) {
    throw badInput("One column is chosen for two prices. Choose four different columns.");
  }
  return { layout: final, isByPosition: !header && !isStated };
}

function noLayout(used: Body): Error {
  const width = widthOf(sampleRows(used, POSITION_SAMPLE));
  if (width <= 1) return notATable(used, "prices", ", or give four separate columns to HLVOL_COLUMNS");
  if (width < OHLC.length)
    return badInput(`The prices have ${width} columns. They need Open, High, Low and Close.`);
  return badInput(
    "The prices have no header that is known, and no order of columns fits their values: neither open, high, low, close nor close, open, high, low. Add a header row with those names.",
  );
}
