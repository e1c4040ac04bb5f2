import { badInput } from "../../core/errors";
import { columnsOf, rowError, sampleRows, usedRows, widthOf, type Body } from "../cells/body";
import { valueOf } from "../cells/cells";
import { holdsDates } from "../cells/date-cells";
import { findHeader, notATable, type Match } from "../cells/find-header";
import { labelOf } from "../cells/labels";
import {
  bareLayout,
  chosenColumns,
  corrected,
  underHeader,
  type Layout,
  type ReadOptions,
} from "../cells/layout";
import { countNumbers, filledRows, holdsNumber } from "../cells/number-columns";
import { checkKind, KINDS } from "../cells/wrong-table";
import { companionsByLabel, companionsByPosition, namedColumns, type Named } from "./companions";
import { matchCloses, matchPrices, mayNameCloses, OHLC, priceColumns } from "./labels";
import { hasRivalClose, pricesByPosition } from "./positions";

const SAMPLE = 9;
const POSITION_SAMPLE = 200;
const REMEMBERED_HEADERS = 64;

/** What a header alone says. */
type Header = Match & { readonly named: Named };

// A formula that is filled down brings the same header thousands of times.
const headers = new Map<string, Header | undefined>();

function headerOf(labels: readonly string[]): Header | undefined {
  const key = labels.join("\0");
  if (!headers.has(key)) {
    if (headers.size === REMEMBERED_HEADERS) headers.clear();
    const match = matchPrices(labels);
    headers.set(key, match && { ...match, named: namedColumns(labels) });
  }
  return headers.get(key);
}

/** Where each price's label is merged over several tickers, only the row under it shows them. */
function checkTickerRow({ grid, first }: Body): void {
  const [caption, ...cells] = grid.row(first);
  if (
    !/^(?:ticker|symbols?)$/i.test(labelOf(caption)) ||
    new Set(cells.map(valueOf).filter(Boolean)).size < 2
  )
    return;
  throw rowError(first, "prices", "it names several tickers. Select one ticker's columns.");
}

/** For funds and some indices, vendors keep the columns of the open, high and low, and leave them blank or 0. */
export function withoutEmptyPrices({ grid, first, end }: Body, layout: Layout): Layout {
  const { date, open, high, low } = layout.columns;
  if (date === undefined) return layout;
  const isPrice = (cell: unknown): boolean => holdsNumber(cell) && /[1-9]/.test(String(valueOf(cell)));
  for (let row = first; row < end; row++) {
    if ([open, high, low].some((column) => isPrice(grid.cell(row, column)))) return layout;
  }
  return corrected(layout, { columns: { open: -1, high: -1, low: -1 } });
}

function layoutByHeader(used: Body, header: Layout): Layout {
  const body = underHeader(used, header);
  checkTickerRow(body);
  const companions = companionsByLabel(header, headerOf(header.labels)!.named, sampleRows(body, SAMPLE));
  const columns = Object.assign(companions, header.columns);
  return withoutEmptyPrices(body, { labels: header.labels, headerRow: header.headerRow, columns });
}

function layoutByPosition(used: Body): Layout | undefined {
  const rows = sampleRows(used, POSITION_SAMPLE).filter((row) => countNumbers(row) >= OHLC.length);
  const columns = pricesByPosition(rows);
  if (!columns) return undefined;
  const top = used.grid.row(used.first);
  const { labels, headerRow } =
    countNumbers(top) >= OHLC.length ? { labels: top.map(() => ""), headerRow: undefined } : bareLayout(used);
  // Under labels that we cannot read, the fourth price may be an average, and the close the one after it.
  if (labels[columns.close] && hasRivalClose(rows, columns)) return undefined;
  const sample = sampleRows(usedRows(rows), SAMPLE);
  return {
    labels,
    headerRow,
    columns: Object.assign(companionsByPosition({ labels, columns }, sample), columns),
  };
}

/** Dates and closes alone: under a label for the close, or as the only two columns. */
function layoutOfCloses(used: Body): Layout | undefined {
  const withDates = (closes: Layout, body: Body): Layout["columns"] | undefined => {
    const rows = sampleRows(body, SAMPLE);
    const companions = companionsByLabel(closes, namedColumns(closes.labels), rows);
    const isPriced = rows.some((row) => holdsNumber(row[closes.columns.close]));
    return isPriced && "date" in companions ? { ...companions, ...closes.columns } : undefined;
  };
  const header = findHeader(used, "prices", (labels, body) => {
    const found = countNumbers(body.grid.row(body.first - 1).filter(Boolean)) === 0 && matchCloses(labels);
    const columns = found && withDates({ labels, columns: found.columns }, body);
    return columns ? { ...found, columns } : undefined;
  });
  if (header) {
    checkTickerRow(underHeader(used, header));
    return header;
  }
  const bare = bareLayout(used);
  const body = underHeader(used, bare);
  const rows = sampleRows(body, POSITION_SAMPLE);
  const filled = columnsOf(rows).filter((column) => filledRows(rows, column).length > 0);
  // R and pandas write the rows' numbers first, with no label.
  const isNumbered = bare.headerRow && !bare.labels[filled[0]] && !holdsDates(rows, filled[0], false);
  const [date, close, ...others] = filled.slice(isNumbered ? 1 : 0);
  if (close === undefined || others.length > 0 || !mayNameCloses(bare.labels[close] ?? "")) return undefined;
  const columns = holdsDates(rows, date, false) && withDates({ ...bare, columns: { close } }, body);
  return columns ? { ...bare, columns } : undefined;
}

/** Whether columns give all four prices, or dates and closes and no other price. */
function isWhole(columns: Layout["columns"]): boolean {
  const count = OHLC.filter((role) => role in columns).length;
  return count === OHLC.length || (count === 1 && "close" in columns && "date" in columns);
}

export interface FoundLayout {
  readonly layout: Layout;
  /** Whether no header is known, so that the columns were told apart by their values. */
  readonly isByPosition: boolean;
}

/** Which column holds what, by header if there is one, else by position. */
export function priceLayout(used: Body, options: ReadOptions): FoundLayout {
  const isStated = isWhole(chosenColumns(options.columns ?? {}));
  const header = findHeader(used, "prices", (labels) => {
    const found = headerOf(labels);
    // The user's own choice of columns answers whatever is wrong with the header.
    const isAnswered =
      found && options.columns && isWhole(chosenColumns({ date: 0, ...found.columns, ...options.columns }));
    return isAnswered ? { columns: found.columns } : found;
  });
  const byPosition = header ? undefined : layoutByPosition(used);
  const layout = header
    ? layoutByHeader(used, header)
    : (byPosition ?? (isStated ? bareLayout(used) : layoutOfCloses(used)));
  if (!layout) throw noLayout(used);
  // A chain has a Last column, and its titles may give the underlying's open, high and low.
  if (!isStated && (!("open" in layout.columns) || (header && !namesDate(layout)))) checkKind(used, "prices");
  const isRedated = (options.columns?.date ?? layout.columns.date) !== layout.columns.date;
  const final = corrected(
    layout,
    isRedated ? { columns: { ...options.columns, year: -1, month: -1 } } : options,
  );
  if (!isWhole(final.columns)) {
    const missing = OHLC.find((role) => !(role in final.columns));
    throw badInput(`No column is chosen as the ${missing}. ${KINDS.prices.needs}`);
  }
  if ("open" in final.columns && new Set(priceColumns(final)).size < OHLC.length) {
    throw badInput("One column is chosen for two prices. Choose four different columns.");
  }
  return { layout: final, isByPosition: byPosition !== undefined && !isStated };
}

const namesDate = ({ labels }: Layout): boolean => headerOf(labels)!.named.date.length > 0;

function noLayout(used: Body): Error {
  const width = widthOf(sampleRows(used, POSITION_SAMPLE));
  if (width <= 1) return notATable(used, "prices", ", or give four separate columns to HLVOL_COLUMNS");
  if (width < OHLC.length)
    return badInput(`The prices have ${width} columns, and no header that is known. ${KINDS.prices.needs}`);
  return badInput(
    "The prices have no header that is known, and no order of columns fits their values for sure. Add a header row with Open, High, Low and Close.",
  );
}
