import { DAYS_TO_1904, SECONDS_PER_DAY } from "../../core/calendar";
import { inSlices, type Task } from "../../core/task";
import { sampleRows, type Body } from "./body";
import { remembered, valueOf, type Grid, type Value } from "./cells";
import { areSerials, dateKindOf, FIRST_LIKELY_SERIAL, fullYear, SERIAL, type DateKind } from "./date-numbers";
import { parseDate, type DateReadings } from "./date-text";
import { labelOf } from "./labels";
import { CACHED_ROWS, filledRows, isBlank, UNREADABLE } from "./number-columns";
import { bare, LONGEST_VALUE } from "./number-text";

const SAMPLE = 15;

/** A column's cells as serials, before the order of day and month is settled. */
export interface DateCells {
  readonly column: number;
  readonly dayFirst: Float64Array;
  /** The same array as `dayFirst` when no cell needs an order. */
  monthFirst: Float64Array;
  /** The kind of its numbers. */
  readonly kind: DateKind | undefined;
  // Each of these is the first such cell's index, or -1.
  onlyDayFirst: number;
  onlyMonthFirst: number;
  eitherWay: number;
}

/** The number that a date cell holds, or NaN. */
function numberIn(value: Value): number {
  if (typeof value !== "string") return typeof value === "number" ? value : NaN;
  const text = bare(value);
  const isNumber = text.length <= LONGEST_VALUE && /^-?\d+(?:[.,]\d+)?$/.test(text);
  return isNumber ? Number(text.replace(",", ".")) : NaN;
}

const valuesIn = (rows: Grid, column: number): Value[] =>
  filledRows(rows, column).map((row) => valueOf(row[column]));

/** Whether most of a column is dates. Without a header that says so, small numbers are not. */
export function holdsDates(rows: Grid, column: number, isLabelled: boolean): boolean {
  const values = valuesIn(rows, column);
  const written = values.filter((value) => typeof value === "string" && parseDate(value));
  if (2 * written.length > values.length) return true;
  const numbers = values.map(numberIn).filter((number) => !Number.isNaN(number));
  const kind = dateKindOf(numbers);
  if (!kind || 2 * (numbers.length + written.length) <= values.length) return false;
  return isLabelled || kind !== SERIAL || numbers.every((number) => number >= FIRST_LIKELY_SERIAL);
}

function record(cells: DateCells, i: number, { dayFirst, monthFirst, needsOrder }: DateReadings): void {
  if (needsOrder && cells.monthFirst === cells.dayFirst) cells.monthFirst = cells.dayFirst.slice();
  cells.dayFirst[i] = dayFirst;
  cells.monthFirst[i] = monthFirst;
  if (Object.is(dayFirst, monthFirst)) return;
  const finding = Number.isNaN(monthFirst)
    ? "onlyDayFirst"
    : Number.isNaN(dayFirst)
      ? "onlyMonthFirst"
      : "eitherWay";
  if (cells[finding] < 0) cells[finding] = i;
}

/** To the last bit what parsing the later time would give. */
function later(serial: number, seconds: number): number {
  if (seconds === 0) return serial;
  const day = Math.floor(serial);
  return day + (Math.round((serial - day) * SECONDS_PER_DAY) + seconds) / SECONDS_PER_DAY;
}

const hasInHeader = ({ grid, first }: Body, letters: RegExp): boolean =>
  first > grid.start && grid.row(first - 1).some((cell) => letters.test(labelOf(cell)));

/** Whether 99/12/31 and 1130315 are of Taiwan's years, as a year such as 100 or a traditional Chinese header shows. */
function countsFrom1912(body: Body, sample: readonly Value[]): boolean {
  return (
    sample.some((value) => typeof value === "string" && /^ *1\d\d[/年]/.test(value)) ||
    hasInHeader(body, /[盤價]/)
  );
}

/** Writes out a two-digit year where the table shows that it comes first, as it always does in Japan and Korea. */
function yearCompleter(body: Body, isTaiwanese: boolean): (text: string) => string {
  if (isTaiwanese) return (text) => text.replace(/^ *(?=[5-9]\d[/年])/, "0");
  if (!hasInHeader(body, /値|\p{Script=Hangul}/u)) return (text) => text;
  return (text) =>
    text.replace(/^ *\d\d(?=[/.-]\d\d?[/.-]\d\d?(?!\d))/, (year) => String(fullYear(Number(year))));
}

function serialIn(number: number, kind: DateKind | undefined, shift: number): number {
  return number === 0 ? NaN : (kind?.(number) ?? NaN) + shift || UNREADABLE;
}

function readSlice(
  { grid, first }: Body,
  cells: DateCells,
  from: number,
  to: number,
  shift: number,
  readCell: (cell: unknown) => DateReadings,
): void {
  const { column, dayFirst, kind } = cells;
  const isPlain = kind === SERIAL && shift === 0 && dayFirst === cells.monthFirst;
  const areNumbers = grid.copyNumbers(column, first, dayFirst, from, to, ".");
  if (areNumbers && isPlain && areSerials(dayFirst, from, to)) return;
  for (let i = from; i < to; i++) {
    const { monthFirst } = cells;
    const serial = Number.isNaN(dayFirst[i]) ? UNREADABLE : serialIn(dayFirst[i], kind, shift);
    if (areNumbers || serial !== UNREADABLE) {
      dayFirst[i] = monthFirst[i] = serial;
      continue;
    }
    // Most dates repeat the one above, or are a few minutes on from it, and need no parsing.
    const seconds = i > 0 ? grid.secondsSinceAbove(first + i, column) : NaN;
    if (seconds === 0 || (seconds && Number.isFinite(dayFirst[i - 1] || monthFirst[i - 1]))) {
      dayFirst[i] = later(dayFirst[i - 1], seconds);
      if (monthFirst !== dayFirst) monthFirst[i] = later(monthFirst[i - 1], seconds);
    } else record(cells, i, readCell(grid.cell(first + i, column)));
  }
}

export function* readDateCells(body: Body, column: number, date1904 = false): Task<DateCells> {
  const { first, end } = body;
  const values = valuesIn(sampleRows(body, SAMPLE), column);
  const sample = values.map(numberIn).filter((number) => !Number.isNaN(number));
  const isTaiwanese = countsFrom1912(body, values);
  const kinds = sample.length > 0 ? (body.conventions.dateKinds ??= new Map<number, DateKind>()) : undefined;
  const kind = kinds ? (kinds.get(column) ?? dateKindOf(sample, isTaiwanese)) : SERIAL;
  if (kind) kinds?.set(column, kind);
  const shift = date1904 && kind === SERIAL ? DAYS_TO_1904 : 0;
  const dayFirst = new Float64Array(end - first);
  const cells = {
    column,
    kind,
    dayFirst,
    monthFirst: dayFirst,
    onlyDayFirst: -1,
    onlyMonthFirst: -1,
    eitherWay: -1,
  };
  const withYear = yearCompleter(body, isTaiwanese);
  const readCell = remembered((cell): DateReadings => {
    const value = valueOf(cell);
    const written = typeof value === "string" && parseDate(withYear(value));
    if (written) return written;
    const serial = isBlank(value) ? NaN : serialIn(numberIn(value), kind, shift);
    return { dayFirst: serial, monthFirst: serial, needsOrder: false };
  });

  yield* inSlices(end - first, (from, to) => readSlice(body, cells, from, to, shift, readCell), CACHED_ROWS);
  return cells;
}
