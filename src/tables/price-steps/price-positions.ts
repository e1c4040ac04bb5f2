import { valueOf, type Grid } from "../cells";
import { parseNumber, type DecimalMark } from "../values/number-text";

const MOST_LEADING_COLUMNS = 5;
/** Futures settle outside their range on some days, so not every bar need fit. */
const LEAST_FIT = 0.7;
const ORDERS = [
  { open: 0, high: 1, low: 2, close: 3 },
  { close: 0, open: 1, high: 2, low: 3 },
];

type Columns = Record<"open" | "high" | "low" | "close", number>;

/** The share of the rows with prices whose high and low hold their open and close. */
function fitOf(rows: Grid, columns: Columns, mark: DecimalMark): number {
  let [fitting, priced] = [0, 0];
  for (const row of rows) {
    const [open, high, low, close] = [columns.open, columns.high, columns.low, columns.close].map(
      (column) => {
        const value = valueOf(row[column]);
        return typeof value === "string" ? parseNumber(value, mark) : typeof value === "number" ? value : NaN;
      },
    );
    // A row that lacks a price shows nothing about their order.
    if (!(open > 0 && high > 0 && low > 0 && close > 0)) continue;
    priced++;
    if (high >= Math.max(open, close) && low <= Math.min(open, close) && high < 100 * low) fitting++;
  }
  return 2 * priced >= rows.length ? fitting / priced : 0;
}

/** With no header: the four neighbouring columns that behave as prices, in one of the two usual orders. */
export function pricesByPosition(rows: Grid): Columns | undefined {
  let best: { columns?: Columns; fit: number } = { fit: LEAST_FIT };
  for (let start = 0; start <= MOST_LEADING_COLUMNS && best.fit < 1; start++) {
    for (const { open, high, low, close } of ORDERS) {
      const columns = { open: start + open, high: start + high, low: start + low, close: start + close };
      const fit = fitOf(rows, columns, ".") || fitOf(rows, columns, ",");
      if (fit > best.fit) best = { columns, fit };
    }
  }
  return best.columns;
}
