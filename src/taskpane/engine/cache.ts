import { openTable, readFiles, readLabels, readPart, tickersInFiles, tickersInPart } from "../../app/files";
import type { Tables } from "../../app/tables";
import { badInput, type TableKind } from "../../core/errors";
import { inSlices, withContext, type Task } from "../../core/task";
import { cellsOf, type Grid } from "../../tables/cells/cells";
import { labelsOf } from "../../tables/cells/layout";
import type { TableFile, WholePart } from "../../tables/file/file";
import { sourceOfBlob } from "../../tables/file/stream";
import type { TickerPrices } from "../../tables/prices/tickers";
import { superseded } from "./host";

/** The worker shares its process, and so its memory, with the page and the formulas. */
export const PANE_QUOTES = 10_000_000;

interface Held {
  /** A range's, as they arrive. */
  rows: Grid[number][];
  date1904: boolean;
  /** The table in a lone file. */
  part?: WholePart;
  /** Files of quotes are too large to hold, and are read again when their columns are corrected. */
  streamed?: { files: TableFile[]; labels: string[] };
  /** Prices by ticker, and the corrections that they were split by. Several files take none. */
  split?: { key?: string; tickers: TickerPrices[] };
  /** The last table that was read, and how it was asked for. */
  last?: { key: string; table: Tables[TableKind] };
}

/** Files that the user chose, and for a workbook perhaps its sheet. */
export interface FileChoice {
  files: readonly File[];
  sheet?: string;
}

/** A workbook's sheets, and the one that was read. */
export interface Sheets {
  chosen: string;
  all: readonly string[];
}

const sameCell = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === "object" && JSON.stringify(a) === JSON.stringify(b));

/** Cells that the worker holds, and the user's corrections to how their columns are read. */
export interface Dataset {
  id: number;
  columns: Record<string, number>;
  /** Which of a watchlist's tickers is meant. */
  ticker?: string;
}

/** The cells that the worker holds, by id, each with the table last read from them. */
export class TableCache {
  private readonly held = new Map<number, Held>();

  add(id: number, rows: Grid, date1904 = false): void {
    const held = this.held.get(id) ?? { rows: [], date1904 };
    for (const row of rows) held.rows.push(row);
    this.held.set(id, held);
  }

  remove(id: number): void {
    this.held.delete(id);
  }

  /** The card names a lone file, so its messages do not. */
  *addFiles(id: number, kind: TableKind, choice: FileChoice): Task<Sheets | undefined> {
    const isLone = choice.files.length === 1;
    const isWorkbook = isLone && /\.xls[xm]$/i.test(choice.files[0].name);
    let sheets: Sheets | undefined;
    const files = choice.files.map((file): TableFile => ({
      ...sourceOfBlob(file, isLone ? "" : file.name),
      sheet: choice.sheet,
      onSheet: (chosen, all) => (sheets = { chosen, all }),
    }));
    const held: Held = { rows: [], date1904: false };
    if (kind === "quotes" && !isWorkbook)
      held.streamed = { files, labels: yield* readLabels(kind, files[0]) };
    else if (kind === "prices" && !isLone) held.split = { tickers: yield* tickersInFiles(files) };
    else held.part = yield* openTable(kind, files[0]);
    this.held.set(id, held);
    return isWorkbook ? sheets : undefined;
  }

  /** The table that is held whole: a range's or a file's. */
  private part(id: number): WholePart {
    const { part, rows, date1904 } = this.find(id);
    return part ?? { name: "", cells: cellsOf(rows), date1904 };
  }

  labels(id: number): string[] {
    return this.find(id).streamed?.labels ?? labelsOf(this.part(id).cells);
  }

  *same(first: number, second: number): Task<boolean> {
    const [a, b] = [this.find(first), this.find(second)];
    let same = a.date1904 === b.date1904 && a.rows.length === b.rows.length;
    yield* inSlices(a.rows.length, (from, to) => {
      for (let row = from; same && row < to; row++) {
        const [cells, others] = [a.rows[row], b.rows[row]];
        same = cells.length === others.length && cells.every((cell, i) => sameCell(cell, others[i]));
      }
    });
    return same;
  }

  *tickers({ id, columns }: Dataset): Task<TickerPrices[]> {
    const held = this.find(id);
    const key = JSON.stringify(columns);
    if (held.split && (held.split.key ?? key) === key) return held.split.tickers;
    const tickers = yield* tickersInPart(this.part(id), columns);
    held.split = { key, tickers };
    return tickers;
  }

  /** The only ticker, or the one that is open. */
  *ticker(dataset: Dataset): Task<TickerPrices> {
    const tickers = yield* this.tickers(dataset);
    const found = tickers.length === 1 ? tickers[0] : tickers.find(({ ticker }) => ticker === dataset.ticker);
    if (found) return found;
    throw badInput("The prices hold several tickers. Open one of them on the Volatility tab.");
  }

  *table<Kind extends TableKind>(kind: Kind, dataset: Dataset): Task<Tables[Kind]> {
    const { id, columns, ticker } = dataset;
    const held = this.find(id);
    const key = JSON.stringify([kind, columns, ticker]);
    if (held.last?.key === key) return held.last.table as Tables[Kind];
    let table: Tables[TableKind];
    if (kind === "prices") table = yield* withContext({ table: kind }, (yield* this.ticker(dataset)).read());
    else if (held.streamed)
      table = yield* readFiles(kind, held.streamed.files, { columns, mostQuotes: PANE_QUOTES });
    else table = yield* readPart(kind, this.part(id), columns);
    held.last = { key, table };
    return table as Tables[Kind];
  }

  private find(id: number): Held {
    const held = this.held.get(id);
    if (!held) throw superseded();
    return held;
  }
}
