import { localSerial } from "./date-system";
import type { Format, Plain } from "./workbook";

/** What is sent for a cell. Excel takes it as if it were typed. */
export type Entry = number | string;

const MAX_TEXT = 32_767;

const NUMBER_FORMATS: Record<Format, string> = {
  date: "yyyy-mm-dd",
  integer: "#,##0",
  price: "#,##0.00####",
  money: "#,##0.00",
  decimal: "0.0000",
  percent: "0.00%",
};

/**
 * The apostrophe stops Excel from making a formula, number or date of text. Every text gets one, since what
 * Excel would parse depends on its language. A blank is "", because null and NaN would keep the old content.
 */
export function toEntry(value: Plain | undefined, format?: Format, date1904 = false): Entry {
  if (typeof value === "number" && Number.isFinite(value)) {
    return format === "date" ? localSerial(value, date1904) : value;
  }
  if (typeof value !== "string" || value === "") return "";
  return `'${value.length < MAX_TEXT ? value : `${value.slice(0, MAX_TEXT - 2)}…`}`;
}

/** Formats a range that holds these values. Dates show their time of day if any of them has one. */
export function setFormat(range: Excel.Range, format: Format | undefined, values: Plain[]): void {
  if (!format) return;
  const timed = format === "date" && values.some((value) => typeof value === "number" && value % 1 > 0);
  range.numberFormat = [[NUMBER_FORMATS[format] + (timed ? " hh:mm" : "")]];
}
