import { showDate } from "../core/calendar";
import { outcomeOfTask, type Diagnostic } from "../core/diagnostic";
import { showCount } from "../core/errors";
import type { Task } from "../core/task";
import type { Grid } from "../tables/cells/cells";
import { priceDiagnostics } from "../tables/prices/diagnostics";
import { PRICE_ROLES, readPrices, type PriceTable } from "../tables/prices/prices";
import { pricesByTicker } from "../tables/prices/tickers";
import type { Row } from "../tables/results/results";

const CHECK_COLUMNS: readonly string[] = ["Row", "Date", "Severity", "Finding"];

/** How a table was read, in sentences. */
function readingOf({ bars: { dates }, layout, order, rows }: PriceTable): Diagnostic[] {
  const columns = PRICE_ROLES.filter((role) => role in layout.columns).map((role) => {
    const column = layout.columns[role];
    return `${role} in ${column + 1}${layout.labels[column] ? ` (${layout.labels[column]})` : ""}`;
  });
  const messages = [
    `Columns: ${columns.join(", ")}.`,
    `Order: ${order === "unsorted" ? "unsorted, so sorted by date" : order}${dates ? "" : ", judged from the gaps"}.`,
    `Bars: ${showCount(rows.length)}.`,
    `Dates: ${dates ? `${showDate(dates[0])} to ${showDate(dates[dates.length - 1])}` : "none"}.`,
  ];
  return messages.map((message, i) => ({
    row: i === 0 ? layout.headerRow : undefined,
    severity: "info",
    message,
  }));
}

/** Some versions of Excel hide an error's message, so this is where a user comes to read it. */
function* diagnosticsOf(reading: Task<PriceTable>): Task<Diagnostic[]> {
  const { value: table, error } = yield* outcomeOfTask(reading);
  return error ? [error] : [...readingOf(table), ...(yield* priceDiagnostics(table))];
}

/** The refusal of several tickers comes first, since it is that of every formula but VOL_SUMMARY. */
function* allDiagnostics(grid: Grid): Task<Diagnostic[]> {
  const found = yield* diagnosticsOf(readPrices(grid));
  if (found[0].severity !== "error") return found;
  const { value: tickers = [] } = yield* outcomeOfTask(pricesByTicker(grid));
  for (const { ticker, read } of tickers.length > 1 ? tickers : []) {
    for (const own of yield* diagnosticsOf(read()))
      if (own.severity !== "info") found.push({ ...own, message: `${ticker}: ${own.message}` });
  }
  return found;
}

/** A header, how the range was read, then everything suspicious in it. */
export function* checkRows(grid: Grid): Task<Row[]> {
  const found = yield* allDiagnostics(grid);
  return [
    [...CHECK_COLUMNS],
    ...found.map(({ row, date, severity, message }) => [row ?? "", date ?? "", severity, message]),
  ];
}
