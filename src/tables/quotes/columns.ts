import { timestampOf } from "../../core/calendar";
import { inSlices, type Task } from "../../core/task";
import { sampleRows, type Body } from "../cells/body";
import { textOf } from "../cells/cells";
import type { DateReader } from "../cells/date-columns";
import { parseDate, type Order } from "../cells/date-text";
import type { Layout } from "../cells/layout";
import { readNumberColumns } from "../cells/number-columns";
import { toDecimals } from "../cells/percentages";
import { addTimes } from "../cells/time-column";
import { putRole } from "./sides";
import { parseSymbol } from "./symbols";

/** The numbers that belong to a quote, and not to its contract. */
export const FIELD_ROLES = ["bid", "ask", "spot", "spotBid", "spotAsk", "rate", "volatility", "model"];

export interface QuoteColumns {
  /** By column index: numbers, or timestamps for dates and expiries. One for each row of the body. */
  readonly values: Map<number, Float64Array>;
  /** Those whose times are on UTC, and so not on the exchange's clock. */
  readonly utcColumns: Set<number>;
}

/** Whether day or month comes first in an expiry such as 04/05/2024, as its row's symbol shows. */
export function orderOfSymbols(body: Body, { columns }: Layout): Order | undefined {
  const orders = sampleRows(body, 5).map((row) => {
    const written = parseDate(textOf(row[columns.expiry]));
    const named = parseSymbol(textOf(row[columns.symbol]))?.expiry;
    if (!written || written.dayFirst === written.monthFirst) return undefined;
    return (["dayFirst", "monthFirst"] as const).find((order) => Math.floor(written[order]) === named);
  });
  return orders.find(Boolean);
}

/** Types the column of dates or of expiries, into `read`. */
export function* readTimestamps(
  body: Body,
  { columns }: Layout,
  column: number,
  reader: DateReader,
  read: QuoteColumns,
): Task<void> {
  const { serials, isUtc } = yield* reader.read(column);
  if (isUtc) read.utcColumns.add(column);
  if (column === columns.date && "time" in columns) yield* addTimes(body, columns.time, serials);
  yield* inSlices(serials.length, (from, to) => {
    for (let i = from, serial = NaN, timestamp = NaN; i < to; i++) {
      if (serials[i] !== serial)
        timestamp = Number.isFinite((serial = serials[i])) ? timestampOf(serial) : serial;
      serials[i] = timestamp;
    }
  });
  read.values.set(column, serials);
}

/** Types every column of numbers and dates that the layout uses. */
export function* readQuoteColumns(
  body: Body,
  layout: Layout,
  reader: DateReader,
  isInThousandths: boolean,
): Task<QuoteColumns> {
  const { columns } = layout;
  const playing = (roles: string[]): number[] =>
    [...new Set(roles.flatMap((role) => [columns[role], columns[putRole(role)]]))].filter(
      (column) => column !== undefined,
    );
  const numeric = playing([...FIELD_ROLES, "strike", "morning"]);
  const arrays = yield* readNumberColumns(body, numeric);
  const values = new Map(numeric.map((column, k) => [column, arrays[k]]));
  for (const column of playing(["rate", "volatility"]))
    toDecimals(body, "quotes", layout, column, values.get(column)!);
  if (isInThousandths)
    values.get(columns.strike)!.forEach((strike, i, strikes) => (strikes[i] = strike / 1000));

  const read = { values, utcColumns: new Set<number>() };
  for (const column of playing(["date", "expiry"])) yield* readTimestamps(body, layout, column, reader, read);
  return read;
}
