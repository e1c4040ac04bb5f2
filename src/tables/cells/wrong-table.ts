import { badInput, RangevolError, type TableKind } from "../../core/errors";
import type { Task } from "../../core/task";
import type { Body } from "./body";
import { keyOf, labelOf, wordsOf } from "./labels";
import { endOfHead } from "./layout";
import { PERCENT_SERIES, PRICE_WORDS, QUOTE_NAMES } from "./vocabulary";

/** Enough for any vendor's titles. */
const HEAD_ROWS = 60;
export const KINDS = {
  prices: {
    holds: "the underlying's prices",
    needs: "Prices need Open, High, Low and Close, or Date and Close alone.",
  },
  quotes: { holds: "option quotes", needs: "Quotes need Expiry, Strike, Bid and Ask." },
  rates: { holds: "interest rates", needs: "Rates need a date and a rate." },
};

/** The kind of table that a row is plainly the header of. */
function kindOf(row: readonly unknown[]): TableKind | undefined {
  const labels = row.map(labelOf).filter((label) => /\p{L}/u.test(label));
  const words = new Set(labels.flatMap((label) => [keyOf(label), ...wordsOf(label)]));
  const has = (names: readonly string[]): boolean => names.some((name) => name !== "k" && words.has(name));
  const { strike, expiry, bid, ask } = QUOTE_NAMES;
  const isQuoted = has(bid) && has(ask);
  if (
    labels.length > 2 &&
    (has(strike) ? isQuoted || has(expiry) : isQuoted && has(["calls", "puts", "contractsymbol"]))
  )
    return "quotes";
  if (labels.length > 3 && Object.values(PRICE_WORDS).every(has)) return "prices";
  if (labels.map(keyOf).join() === "date,close") return "prices";
  return labels.length > 1 && labels.some((label) => PERCENT_SERIES.test(keyOf(label))) ? "rates" : undefined;
}

/** Refuses a table whose header shows it to be of another kind. A chain's titles may quote the underlying. */
export function checkKind(used: Body, wanted: TableKind): void {
  const { grid, first } = used;
  const kinds = grid.rows(first, endOfHead(used, HEAD_ROWS)).map(kindOf);
  const kind = (["quotes", wanted] as const).find((one) => kinds.includes(one)) ?? kinds.find(Boolean);
  // A yield has an open, high, low and close too.
  if (!kind || kind === wanted || (wanted === "rates" && kind === "prices")) return;
  const row = first + kinds.indexOf(kind) + 1;
  throw badInput(
    `The ${wanted} look like ${KINDS[kind].holds}, by their header in row ${row}. Give this table as the ${kind}. ${KINDS[wanted].needs}`,
    row,
  );
}

/** If a table cannot be read, being of another kind is the cause to name. */
export function* readingAs<Table>(wanted: TableKind, used: Body, reading: Task<Table>): Task<Table> {
  try {
    return yield* reading;
  } catch (error) {
    if (error instanceof RangevolError) checkKind(used, wanted);
    throw error;
  }
}
