import { badInput } from "../../core/errors";
import type { Quotes } from "../../core/market/market";
import type { Task } from "../../core/task";
import { oneBatch } from "../cells/batches";
import { cellsOf, type Cells, type Grid } from "../cells/cells";
import type { Layout, ReadOptions } from "../cells/layout";
import { checkOneUnderlying } from "./one-underlying";
import { orderOf, type UnorderedQuotes } from "./order";
import { Origins } from "./origins";
import { readPart, type QuoteBatch } from "./part";

// prettier-ignore
export const QUOTE_ROLES = [
  "date", "time", "type", "expiry", "strike", "bid", "ask", "putBid", "putAsk", "spot", "symbol", "rate",
  "volatility", "model",
] as const;

export interface QuoteTable {
  readonly quotes: Quotes;
  /** Of the first file, if there are several. */
  readonly layout: Layout;
}

export const NO_ROWS = "The quotes have no rows. Select the rows under the header too.";

export function* checkedTable(quotes: UnorderedQuotes, origins: Origins): Task<QuoteTable> {
  yield* checkOneUnderlying(quotes, origins);
  return { quotes: { ...quotes, order: yield* orderOf(quotes, origins) }, layout: origins.parts[0].layout };
}

/** Cells into option quotes: find the header, type the columns, name the contracts, order the rows. */
export function* readQuotes(grid: Grid | Cells, options: ReadOptions = {}): Task<QuoteTable> {
  const batches: QuoteBatch[] = [];
  const { book, warnings, ...facts } = yield* readPart(
    oneBatch(cellsOf(grid)),
    options,
    (batch) => void batches.push(batch),
  );
  const [{ row, ...columns }] = batches;
  if (row.length === 0) throw badInput(NO_ROWS);
  const title = columns.moment ? {} : { title: { date: facts.title.date, spot: facts.title.spot } };
  const part = { ...facts, name: "", start: 0, end: row.length, roots: book.roots };
  return yield* checkedTable(
    { ...columns, ...title, contracts: book.contracts, warnings },
    new Origins([part], row),
  );
}
