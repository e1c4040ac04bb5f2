import { attempt, badInput, RangevolError, TABLE_KINDS, type TableKind } from "../core/errors";
import { asPart, withContext, withShare, type Task } from "../core/task";
import { usedRows, type Body } from "../tables/cells/body";
import type { Cells, Grid } from "../tables/cells/cells";
import { labelsOf, type ReadOptions } from "../tables/cells/layout";
import {
  eachPart,
  firstBatch,
  inFile,
  onlyPart,
  readFile,
  stemOf,
  unevennessOf,
  type FileOptions,
  type Fit,
  type TableFile,
  type WholePart,
} from "../tables/file/file";
import { matchCloses } from "../tables/prices/labels";
import { priceLayout } from "../tables/prices/layout";
import { pricesByTicker, refusedTicker, type TickerPrices } from "../tables/prices/tickers";
import { quoteLayout } from "../tables/quotes/layout";
import type { QuoteTable } from "../tables/quotes/quotes";
import { QuoteReader, showNames } from "../tables/quotes/several-files";
import { rateLayout } from "../tables/rates/rates";
import { readTable, type Tables } from "./tables";

// Tables from files. This is apart from tables.ts, so that the formulas carry no file reader.

/** Any dates beside any numbers could be closes, and could be rates, so there the labels must bear it out. */
const IS_CERTAIN: Record<TableKind, (used: Body) => boolean> = {
  prices(used) {
    const { columns, labels } = priceLayout(used, {}).layout;
    return "open" in columns || matchCloses(labels) !== undefined;
  },
  quotes: (used) => Boolean(quoteLayout(used, {})),
  rates: (used) => matchCloses(rateLayout(used, {}).labels) === undefined,
};

/** A sheet with the right columns holds the table, even if a row is wrong: to go on to the next would hide that. */
function holding(...kinds: TableKind[]): (cells: Cells) => Fit {
  return (cells) => {
    const answers = kinds.map((kind) => attempt(() => IS_CERTAIN[kind](usedRows(cells))));
    return answers.includes(true) ? "yes" : answers.includes(false) ? "maybe" : "no";
  };
}

/** A file's cells. Of a workbook, those of the first sheet that holds any kind of table. */
export function readGrid(file: TableFile): Task<Grid> {
  return readFile(file, { holds: holding(...TABLE_KINDS) });
}

/** The table of this kind in a file, held whole and not yet typed. */
export function openTable(kind: TableKind, file: TableFile): Task<WholePart> {
  return withContext({ table: kind }, onlyPart(file, kind, { holds: holding(kind) }));
}

export function readPart<Kind extends TableKind>(
  kind: Kind,
  { name, cells, date1904 }: WholePart,
  columns?: ReadOptions["columns"],
): Task<Tables[Kind]> {
  return inFile(name, readTable(kind, cells, { columns, date1904 }));
}

export function tickersInPart(
  { cells, date1904 }: WholePart,
  columns?: ReadOptions["columns"],
): Task<TickerPrices[]> {
  return withContext({ table: "prices" }, pricesByTicker(cells, { columns, date1904 }));
}

/** A file that names no ticker takes its own name. Among several, one that cannot be read spoils only itself. */
export function* tickersInFiles(files: readonly TableFile[]): Task<TickerPrices[]> {
  const tickers: TickerPrices[] = [];
  const uses = new Map<string, number>();
  for (const [done, file] of files.entries()) {
    let found: TickerPrices[];
    try {
      const part = yield* asPart(openTable("prices", file), done / files.length, (done + 0.5) / files.length);
      const splitting = inFile(part.name, tickersInPart(part));
      found = yield* asPart(splitting, (done + 0.5) / files.length, (done + 1) / files.length);
    } catch (error) {
      if (!(error instanceof RangevolError) || files.length === 1) throw error;
      found = [refusedTicker("", error)];
    }
    for (const prices of found) {
      const name = prices.ticker || stemOf(file.name);
      const use = (uses.get(name) ?? 0) + 1;
      uses.set(name, use);
      tickers.push({ ...prices, ticker: use > 1 ? `${name} (${use})` : name });
    }
  }
  return tickers;
}

/** The header of a file's table, from its first rows alone. */
export function* readLabels(kind: TableKind, file: TableFile): Task<string[]> {
  return labelsOf(yield* firstBatch(file, { holds: holding(kind) }));
}

export interface FilesOptions
  extends Pick<ReadOptions, "columns">, Pick<FileOptions, "inflater" | "batchBytes"> {
  /** Files that lay beside these, and were passed over for their names. */
  readonly skipped?: readonly string[];
  readonly mostQuotes?: number;
}

export const notRead = (names: readonly string[]): string =>
  `These files were not read, since they are not named as CSV, .xlsx, .gz or .zip: ${showNames(names)}.`;

function* readQuoteFiles(files: readonly TableFile[], options: FilesOptions): Task<QuoteTable> {
  const reader = new QuoteReader({ ...options, unevenness: () => unevennessOf(files, options) });
  const reading = eachPart(files, { ...options, holds: holding("quotes") }, (part, share) =>
    reader.add(part, share),
  );
  const skipped = [...(options.skipped ?? []), ...(yield* asPart(reading, 0, 0.95))];
  const { quotes, layout } = yield* withShare(reader.finish(), () => 0.95);
  if (skipped.length === 0) return { quotes, layout };
  return { quotes: { ...quotes, warnings: [...quotes.warnings!, notRead(skipped)] }, layout };
}

/** Files as one table. Only quotes may come in several. */
export function* readFiles<Kind extends TableKind>(
  kind: Kind,
  files: readonly TableFile[],
  options: FilesOptions = {},
): Task<Tables[Kind]> {
  if (kind === "quotes")
    return (yield* withContext({ table: kind }, readQuoteFiles(files, options))) as Tables[Kind];
  if (files.length !== 1) throw badInput(`Give one file of ${kind}, not ${files.length}.`);
  const part = yield* asPart(openTable(kind, files[0]), 0, 0.4);
  return yield* asPart(readPart(kind, part, options.columns), 0.4, 1);
}
