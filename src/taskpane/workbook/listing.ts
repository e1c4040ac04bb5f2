import { badInput, showCount } from "../../core/errors";
import { fitsSheet, rangeOf, SHEET_ROWS, type Area } from "./area";
import { chunkFrom } from "./chunks";
import { setFormat, toEntry } from "./entries";
import { change } from "./request";
import type { Column, Job, Plain } from "./workbook";

/** Rows under a header, whose first cell is at `top` and `left`. */
export interface Listing {
  top: number;
  left: number;
  columns: Column[];
  rows: Plain[][];
}

/** With the header. */
export function listingArea({ top, left, columns, rows }: Listing): Area {
  return { top, left, rows: rows.length + 1, columns: columns.length };
}

export function checkFits(listing: Listing): void {
  if (fitsSheet(listingArea(listing))) return;
  throw badInput(
    `${showCount(listing.rows.length)} rows do not fit on a sheet, which ends at row ` +
      `${showCount(SHEET_ROWS)}. Export them as CSV instead.`,
  );
}

export async function writeListing(
  sheetId: string,
  listing: Listing,
  date1904: boolean,
  job: Job,
): Promise<void> {
  const { columns, rows } = listing;
  const area = listingArea(listing);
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
