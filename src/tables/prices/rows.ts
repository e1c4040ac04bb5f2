import { SECONDS_PER_DAY, serialOf } from "../../core/calendar";
import { badInput } from "../../core/errors";
import { inSlices, type Task } from "../../core/task";
import { rowError, type Body } from "../cells/body";
import { CellError, showCell, textOf, valueOf } from "../cells/cells";
import { DateReader } from "../cells/date-columns";
import { FIRST_LIKELY_SERIAL, LAST_LIKELY_SERIAL } from "../cells/date-numbers";
import { yearOf } from "../cells/date-text";
import { keyOf, labelOf, wordsOf } from "../cells/labels";
import type { Layout } from "../cells/layout";
import { monthOf } from "../cells/month-names";
import { readNumberColumns, UNREADABLE } from "../cells/number-columns";
import { isBlankText } from "../cells/number-text";
import { addTimes } from "../cells/time-column";
import { CAPTIONS } from "../cells/vocabulary";
import { matchPrices, OHLC, priceColumns } from "./labels";

/** A table's rows of prices, a column for each field, before they are checked. */
export interface PriceRows {
  /** Each one's index in the grid. */
  readonly rows: Int32Array;
  /** Open, high, low and close, then the adjusted close if there is one. */
  readonly prices: readonly Float64Array[];
  readonly dates?: Float64Array;
  readonly isUtc?: boolean;
}

/** What is wrong with a grid row, where its own prices do not show it. */
export type RowFaults = Map<number, { readonly column?: number; readonly problem: string }>;

/** The entries at `places`, in that order. */
export function pick({ rows, prices, dates }: PriceRows, places: Int32Array): PriceRows {
  function gather<Column extends Float64Array | Int32Array>(source: Column, target: Column): Column {
    for (let i = 0; i < places.length; i++) target[i] = source[places[i]];
    return target;
  }
  const numbers = (source: Float64Array): Float64Array => gather(source, new Float64Array(places.length));
  return {
    rows: gather(rows, new Int32Array(places.length)),
    prices: prices.map(numbers),
    dates: dates && numbers(dates),
  };
}

/** A thousand, less any move that a price could make in a day. */
const THOUSANDFOLD = 500;
const DAYS_IN_A_YEAR = 366;

const isPrice = (value: number): boolean => value !== 0 && Number.isFinite(value);

/** Prices that are there but cannot be read, unlike a note such as "0.24 Dividend" or "Holiday". */
function isGarbled(row: readonly unknown[], layout: Layout): boolean {
  const garbled = priceColumns(layout)
    .map((column) => valueOf(row[column]))
    .filter((value) =>
      value instanceof CellError ? value.code !== "#N/A" : typeof value === "string" && /\d/.test(value),
    );
  return garbled.length >= 2;
}

/** A second header with its columns in another order would have the rows under it misread. */
export function checkNoOtherHeader({ grid }: Body, row: number, { columns }: Layout): void {
  if (!OHLC.every((role) => /^\D{3,}$/.test(textOf(grid.cell(row, columns[role]))))) return;
  if (new Set(OHLC.map((role) => grid.cell(row, columns[role]))).size < OHLC.length) return;
  const other = matchPrices(grid.row(row).map(labelOf));
  if (!other || other.problem || OHLC.every((role) => other.columns[role] === columns[role])) return;
  throw rowError(
    row,
    "prices",
    "it is a second header, with its columns in another order. Select one table.",
  );
}

/** A row such as "Average" or "Ticker" may hold numbers, but at the table's ends it is no bar. */
function isCaption(row: readonly unknown[], layout: Layout): boolean {
  const { columns } = layout;
  const dateText = labelOf(row[columns.date]);
  if (/^\D*\p{L}{2}\D*$/u.test(dateText) && !isBlankText(dateText)) return true;
  const leading = row
    .slice(0, Math.min(...priceColumns(layout)))
    .filter((_, column) => column !== columns.ticker);
  return leading.some((cell) => wordsOf(labelOf(cell)).some((word) => CAPTIONS.includes(word)));
}

/** Whether the row at an end of the table holds the count, sum or average of its dates, as a footer of formulas does. */
function isFigureOfDates(dates: Float64Array, edge: number, inner: number, far: number): boolean {
  const isLikely = (date: number): boolean => date >= FIRST_LIKELY_SERIAL && date < LAST_LIKELY_SERIAL;
  const date = dates[edge];
  if (!Number.isFinite(date) || !isLikely(dates[inner]) || !isLikely(dates[far])) return false;
  if (!isLikely(date)) return Math.abs(date - dates[inner]) > DAYS_IN_A_YEAR;
  const isBetween = (date - dates[inner]) * (date - dates[far]) < 0;
  return isBetween && date % 1 > 0 && dates.every((other, i) => i === edge || !(other % 1 > 0));
}

function* placesOfBars(
  body: Body,
  layout: Layout,
  [open, high, low, close]: Float64Array[],
  dates?: Float64Array,
): Task<Int32Array> {
  const { grid, first } = body;
  const places = new Int32Array(open.length);
  let count = 0;
  yield* inSlices(open.length, (from, to) => {
    for (let i = from; i < to; i++) {
      if (isPrice(close[i]) || isPrice(open[i]) || isPrice(high[i]) || isPrice(low[i])) places[count++] = i;
      else if ([open, high, low, close].some((column) => column[i] === UNREADABLE)) {
        checkNoOtherHeader(body, first + i, layout);
        const mayBeBar = !dates || Number.isFinite(dates[i]);
        if (mayBeBar && isGarbled(grid.row(first + i), layout)) places[count++] = i;
      }
    }
  });
  const isCaptionAt = (i: number): boolean =>
    !Number.isFinite(dates?.[i]) && isCaption(grid.row(first + i), layout);
  let start = 0;
  while (count > 1 && isCaptionAt(places[count - 1])) count--;
  while (start < count - 1 && isCaptionAt(places[start])) start++;
  const last = places[count - 1];
  if (
    dates &&
    count - start > 3 &&
    typeof valueOf(grid.cell(first + last, layout.columns.date)) === "number"
  ) {
    if (isFigureOfDates(dates, last, places[count - 2], places[start])) count--;
  }
  return places.subarray(start, count);
}

/** A bar without a date keeps its place between its neighbours, and spoils the windows that reach it. */
function placeUndatedBars(
  { grid }: Body,
  { columns }: Layout,
  rows: Int32Array,
  dates: Float64Array,
  faults: RowFaults,
): void {
  const undated: number[] = [];
  for (let i = 0; i < dates.length; i++) if (!Number.isFinite(dates[i])) undated.push(i);
  if (undated.length === 0) return;
  const problemAt = (i: number): string => {
    const cells = [columns.year, columns.month, columns.date, columns.time]
      .filter((column) => column !== undefined)
      .map((column) => showCell(grid.cell(rows[i], column)));
    return Number.isNaN(dates[i]) ? "the date is missing" : `the date ${cells.join(" ")} cannot be read`;
  };
  if (2 * undated.length >= dates.length) {
    throw rowError(rows[undated[0]], "prices", `${problemAt(undated[0])}. Write the dates as yyyy-mm-dd.`);
  }
  for (const i of undated) faults.set(rows[i], { column: columns.date, problem: problemAt(i) });
  const known = dates.filter(Number.isFinite);
  const step = (known[known.length - 1] < known[0] ? -1 : 1) / SECONDS_PER_DAY;
  const firstKnown = dates.findIndex(Number.isFinite);
  for (const i of undated)
    dates[i] = i < firstKnown ? dates[firstKnown] - (firstKnown - i) * step : dates[i - 1] + step;
}

function checkOneTicker({ grid }: Body, column: number, rows: Int32Array): void {
  let known: unknown;
  let ticker = "";
  for (const row of rows) {
    const cell = grid.cell(row, column);
    if (cell === known) continue;
    const name = String(valueOf(cell) || "")
      .trim()
      .toUpperCase();
    if (name === "" || valueOf(cell) instanceof CellError) continue;
    if (ticker !== "" && name !== ticker) {
      throw rowError(
        row,
        "prices",
        `it is for ${showCell(cell)}, but earlier rows are for ${showCell(known)}. The prices hold several tickers: keep one.`,
      );
    }
    [known, ticker] = [cell, name];
  }
}

/** Under the other decimal mark, Excel turns 97.441 into 97441, and leaves 97.44 as text. */
function checkNotHalfConverted({ grid }: Body, column: number, rows: Int32Array, close: Float64Array): void {
  for (let i = 1; i < close.length; i++) {
    const isRise = close[i] > close[i - 1];
    const large = isRise ? i : i - 1;
    const small = isRise ? i - 1 : i;
    if (!(close[large] > THOUSANDFOLD * close[small] && close[small] > 0)) continue;
    const [number, text] = [large, small].map((k) => valueOf(grid.cell(rows[k], column)));
    if (typeof number !== "number" || typeof text !== "string") continue;
    throw rowError(
      rows[large],
      "prices",
      `the close is ${number}, beside the text ${showCell(text)}. Excel has half converted the prices, taking their decimal mark for thousands. Import them again, choosing the decimal mark.`,
    );
  }
}

/** CRSP negates the mid of a day with no trades. Its high and low are then the ask and bid, which are no range. */
function unmarkMids([open, high, low, close]: Float64Array[]): void {
  for (let i = 0; i < close.length; i++) {
    if (!(close[i] < 0)) continue;
    for (const prices of [open, high, low, close]) prices[i] = Math.abs(prices[i]);
    if (!(open[i] > 0)) open[i] = high[i] = low[i] = close[i];
  }
}

/** Open, high, low and close, then the adjusted close if the table has it or the factor that gives it. */
function* readPriceNumbers(body: Body, { labels, columns }: Layout): Task<Float64Array[]> {
  const { open, high, low, close, adjusted, factor } = columns;
  const wanted = [open, high, low, close, adjusted ?? factor].filter((column) => column !== undefined);
  const read = yield* readNumberColumns(body, wanted);
  const prices = open === undefined ? [read[0].slice(), read[0].slice(), read[0].slice(), ...read] : read;
  if (labels[close] && /^(?:dly)?prc$/.test(keyOf(labels[close]))) unmarkMids(prices);
  if (adjusted === undefined) prices[4]?.forEach((divisor, i) => (prices[4][i] = prices[3][i] / divisor));
  return prices;
}

/** From a column each of years, months and days. */
function* readDateParts(body: Body, { year, month, date }: Layout["columns"]): Task<Float64Array> {
  const [years, months, days] = yield* readNumberColumns(body, [year, month, date]);
  yield* inSlices(days.length, (from, to) => {
    for (let i = from; i < to; i++) {
      const name = months[i] === UNREADABLE && labelOf(body.grid.cell(body.first + i, month));
      const parts = [
        yearOf(String(years[i]).padStart(2, "0")),
        name ? monthOf(name.replace(/\.$/, "")) : months[i],
        days[i],
      ] as const;
      if (days[i] || months[i]) days[i] = (parts.every(Number.isInteger) && serialOf(...parts)) || UNREADABLE;
      else days[i] = NaN;
    }
  });
  return days;
}

/** Types the columns, and passes over the rows that are no bar: titles, footers and days without trading. */
export function* readPriceRows(
  body: Body,
  layout: Layout,
  faults: RowFaults,
  date1904?: boolean,
): Task<PriceRows> {
  const { close, year, date, time, ticker } = layout.columns;
  const prices = yield* readPriceNumbers(body, layout);
  let dates: Float64Array | undefined;
  let isUtc = false;
  if (year !== undefined) dates = yield* readDateParts(body, layout.columns);
  else if (date !== undefined)
    ({ serials: dates, isUtc } = yield* new DateReader(body, "prices", date1904).read(date));
  if (dates && time !== undefined) yield* addTimes(body, time, dates);

  const places = yield* placesOfBars(body, layout, prices, dates);
  if (places.length === 0)
    throw badInput("The prices have no rows of numbers. Select the rows under the header too.");
  const everyRow = { rows: places, prices, dates };
  const bars = places.length === prices[0].length ? everyRow : { ...pick(everyRow, places), rows: places };
  for (let i = 0; i < places.length; i++) places[i] += body.first;
  checkNotHalfConverted(body, close, bars.rows, bars.prices[OHLC.indexOf("close")]);
  if (ticker !== undefined) checkOneTicker(body, ticker, bars.rows);
  if (bars.dates) placeUndatedBars(body, layout, bars.rows, bars.dates, faults);
  return { rows: bars.rows, prices: bars.prices, dates: bars.dates, isUtc };
}
