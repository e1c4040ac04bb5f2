import { badInput, showCount } from "../../core/errors";
import { MAX_ROWS } from "../../tables/cells/cells";
import type { Job } from "../state/runner";
import type { Format, Plain } from "../ui/format";
import { fitsSheet, rangeOf, type Area } from "./area";
import { chunkFrom } from "./chunks";
import { localSerial } from "./date-system";
import { change } from "./request";
import type { Column } from "./workbook";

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

/** Rows under a header, whose first cell is at `top` and `left`. */
export interface Table {
  top: number;
  left: number;
  columns: Column[];
  rows: Plain[][];
}

/** With the header. */
export function tableArea({ top, left, columns, rows }: Table): Area {
  return { top, left, rows: rows.length + 1, columns: columns.length };
}

export function checkFits(table: Table): void {
  if (fitsSheet(tableArea(table))) return;
  throw badInput(
    `${showCount(table.rows.length)} rows do not fit on a sheet, which ends at row ` +
      `${showCount(MAX_ROWS)}. Export them as CSV instead.`,
  );
}

export async function writeTable(sheetId: string, table: Table, date1904: boolean, job: Job): Promise<void> {
  const { columns, rows } = table;
  const area = tableArea(table);
  const body = { ...area, top: area.top + 1, rows: rows.length };

  await change(sheetId, job, (sheet) => {
    const header = rangeOf(sheet, { ...area, rows: 1 });
    header.values = [columns.map(({ label }) => toEntry(label))];
    header.format.font.bold = true;
    if (rows.length === 0) return;
    columns.forEach(({ format }, index) => {
      const values = format === "date" ? rows.map((row) => row[index]) : [];
      setFormat(rangeOf(sheet, { ...body, left: body.left + index, columns: 1 }), format, values);
    });
  });

  for (let done = 0; done < rows.length;) {
    const entries = chunkFrom(rows, done).map((row) =>
      columns.map(({ format }, index) => toEntry(row[index], format, date1904)),
    );
    await change(sheetId, job, (sheet) => {
      rangeOf(sheet, { ...body, top: body.top + done, rows: entries.length }).values = entries;
    });
    done += entries.length;
    job.onProgress?.(done / rows.length);
  }
}

export function writeHeading(range: Excel.Range, text: string): void {
  range.values = [[toEntry(text)]];
  range.format.font.bold = true;
}
