import { RangevolError, showCount } from "../../core/errors";
import type { Quotes } from "../../core/market/market";
import { asPart, type Task } from "../../core/task";
import type { Batches } from "../cells/batches";
import { askForMoreRows, Undecided, usedRows, type Body, type Conventions } from "../cells/body";
import { MAX_ROWS, textOf, type Cells } from "../cells/cells";
import { DateReader } from "../cells/date-columns";
import { checkNotShifted } from "../cells/find-header";
import { corrected, HEADER_SEARCH_ROWS, underHeader, type Layout, type ReadOptions } from "../cells/layout";
import { readingAs } from "../cells/wrong-table";
import { titleOf, type Title } from "./captions";
import { FIELD_ROLES, orderOfSymbols, readQuoteColumns, readTimestamps, type QuoteColumns } from "./columns";
import { ContractBook } from "./contracts";
import type { Candidate } from "./labels";
import { blankRoles, hasStrikesInThousandths, mayHideTypes, quoteLayout, withLateColumns } from "./layout";
import { addTickers } from "./one-underlying";
import { gatherField, readSideRows, startOfSide, type SideRows, type SideState } from "./rows";
import { PER_SIDE, putRole, sidesOf, slopeVote } from "./sides";

// One file, sheet or range of quotes. Its first batch settles the layout, and the others are read by it.

export type Fields = Pick<Quotes, "moment" | "bid" | "ask" | "spot" | "rate" | "volatility" | "model">;

/** The quotes in one batch, a column for each field. */
export interface QuoteBatch extends Fields {
  /** Indices in the part's own `book`. */
  readonly contract: Int32Array;
  /** Each one's row in the file, from 0. */
  readonly row: Int32Array;
}

/** What is known of a part, apart from its quotes. */
export interface PartFacts {
  layout: Layout;
  readonly title: Title;
  readonly book: ContractBook;
  /** Each name in the ticker column, with the first row that has it. */
  readonly tickers: Map<string, number>;
}

interface PartState extends PartFacts {
  readonly conventions: Conventions;
  readonly sides: readonly SideState[];
  readonly headerWidth: number;
  readonly isInThousandths: boolean;
  readonly risesWithStrike: boolean;
  /** The roles whose columns have a label, but no value yet. */
  readonly blank: readonly Candidate[];
  isUtc: boolean;
  /** The last row so far, if it looks cut short. */
  cutRow?: number;
}

/** Neighbouring strikes that must agree before prices alone say which type they are. */
const CLEAR_VOTE = 3;
const LEAST_CHAIN = 10;
const FOOTER_ROWS = 3;
const WHOLE_ROWS = 10;

function looksLikePuts({ columns }: Layout, { values }: QuoteColumns, askRole: string): boolean {
  const strike = values.get(columns.strike);
  return (
    strike !== undefined &&
    slopeVote(strike, values.get(columns[askRole])!, values.get(columns.expiry)) <= -CLEAR_VOTE
  );
}

/** Repeated headers do not say which side is the calls, but only puts get dearer as the strike rises. */
function withSidesByPrice(layout: Layout, read: QuoteColumns): Layout {
  const { columns, labels } = layout;
  if (!("putAsk" in columns && "ask" in columns) || /call|^c\W|^c_/i.test(labels[columns.ask])) return layout;
  if (!looksLikePuts(layout, read, "ask") || looksLikePuts(layout, read, "putAsk")) return layout;
  const swapped = { ...columns };
  for (const role of PER_SIDE.filter((role) => role !== "symbol" && putRole(role) in columns)) {
    [swapped[role], swapped[putRole(role)]] = [columns[putRole(role)], columns[role]];
  }
  return { ...layout, columns: swapped };
}

/** Labels of the quotes' own date, which one-day chains also give to that of each contract's last trade. */
const MAYBE_LAST_TRADE = /^(?:time|trade ?_?(?:date|time))$/i;

const undated = (layout: Layout): Layout => corrected(layout, { columns: { date: -1, time: -1 } });

/** Reads such a column, and says whether it dates the quotes. Last trades are of several days, or are lacking. */
function* datesTheQuotes(
  typeDates: Task<void>,
  dates: () => Float64Array,
  places: Int32Array,
  isChain: boolean,
): Task<boolean> {
  try {
    yield* typeDates;
  } catch (error) {
    if (isChain && error instanceof RangevolError) return false;
    throw error;
  }
  if (!isChain) return true;
  const days = new Set(Array.from(places, (place) => Math.floor(dates()[place])));
  return [...days].every(Number.isFinite) && (days.size === 1 || places.length < LEAST_CHAIN);
}

function warningsOn(part: PartState): string[] {
  const { layout, title, book, sides, isUtc, risesWithStrike, cutRow } = part;
  const isUntyped =
    !["type", "symbol"].some((role) => role in layout.columns) &&
    book.contracts.every(({ type }) => type === "call");
  const leftOut = sides.reduce((count, { adjusted }) => count + adjusted, 0);
  const adjustedRoot = [...book.roots.keys()].find(
    (root) => /\D\d$/.test(root) && book.roots.has(root.slice(0, -1)),
  );
  return [
    cutRow !== undefined &&
      `Row ${cutRow + 1}, the last, stops part way, so the file may have been cut short. If so, download it again.`,
    isUntyped &&
      risesWithStrike &&
      "The quotes have no Type column and are taken as calls, but their prices rise with the strike, as those of puts do.",
    isUtc &&
      "The quotes' times are in UTC, but expiry and the close are at 16:00 on the quotes' own clock. Give the exchange's time.",
    title.zone &&
      !("date" in layout.columns) &&
      `The title's time is in ${title.zone}, but is taken as the exchange's own. If hours matter, give the exchange's time in the date setting.`,
    leftOut > 0 &&
      `Quotes left out because their block is of mini or adjusted contracts, which do not deliver 100 shares: ${showCount(leftOut)}.`,
    adjustedRoot &&
      `The root ${adjustedRoot} is of mini or adjusted contracts, but they are priced as ordinary ones. Remove its rows.`,
  ].filter((warning) => typeof warning === "string");
}

function joined(sides: readonly SideRows[], part: (side: SideRows) => Int32Array): Int32Array {
  const [left, right] = sides.map(part);
  if (!right) return left;
  const whole = new Int32Array(left.length + right.length);
  whole.set(left);
  whole.set(right, left.length);
  return whole;
}

function* fieldsOf(body: Body, sides: readonly SideRows[], read: QuoteColumns): Task<Fields> {
  const fields: Record<string, Float64Array | undefined> = {};
  for (const role of ["date", ...FIELD_ROLES]) {
    fields[role] = gatherField(body, sides, read, role);
    yield 1;
  }
  const { date, bid, ask, spotBid, spotAsk, rate, volatility, model } = fields;
  const mid = spotAsk && spotBid?.map((price, i) => (price + spotAsk[i]) / 2);
  const spot = fields.spot && mid ? fields.spot.map((price, i) => price || mid[i]) : (fields.spot ?? mid);
  return { moment: date, bid: bid!, ask: ask!, spot, rate, volatility, model };
}

function* readSides(
  body: Body,
  read: QuoteColumns,
  { layout, book, sides: states }: PartState,
): Task<SideRows[]> {
  const sides: SideRows[] = [];
  for (const [k, side] of sidesOf(layout).entries())
    sides.push(yield* asPart(readSideRows(body, side, read, book, states[k]), 0.6, 1));
  return sides;
}

/** Unlike a footer, such a row begins as the whole ones above it do, with digits in the same places. */
function endsPartWay({ grid, first, end }: Body, width: number): boolean {
  const above = grid.rows(Math.max(first, end - 1 - WHOLE_ROWS), end - 1);
  if (grid.width(end - 1) >= width || above.length === 0 || above.some((row) => row.length < width))
    return false;
  const shapeOf = (row: readonly unknown[]): string => textOf(row[0]).replace(/\d+/g, "0");
  const shape = shapeOf(grid.row(end - 1));
  return shape !== "" && above.some((row) => shapeOf(row).startsWith(shape));
}

function* batchOf(
  body: Body,
  sides: readonly SideRows[],
  read: QuoteColumns,
  part: PartState,
): Task<QuoteBatch> {
  const fields = yield* fieldsOf(body, sides, read);
  const row = joined(sides, ({ places }) => places);
  for (let i = 0; i < row.length; i++) row[i] += body.first;
  if ("ticker" in part.layout.columns) addTickers(part.tickers, body, part.layout.columns.ticker, row);
  part.isUtc ||= read.utcColumns.size > 0;
  if (body.end > body.first) part.cutRow = endsPartWay(body, part.headerWidth) ? body.end - 1 : undefined;
  return { ...fields, row, contract: joined(sides, ({ contract }) => contract) };
}

function* readFirstBatch(used: Body, options: ReadOptions): Task<{ part: PartState; batch: QuoteBatch }> {
  const { grid, conventions } = used;
  if (used.end - used.first < 2 * HEADER_SEARCH_ROWS) askForMoreRows(used);
  const sampled = quoteLayout(used, options);
  const body = underHeader(used, sampled);
  const blank = conventions.canExtend ? blankRoles(body, sampled, options) : [];
  const labelled = withLateColumns(body, sampled, blank, options);
  // A chain's date may stand in its footer, and its puts may all follow its calls.
  if (!("date" in labelled.columns) || (conventions.canExtend && mayHideTypes(body, labelled)))
    askForMoreRows(body);
  if (labelled.headerRow) checkNotShifted(body, "quotes");
  const isDateInDoubt =
    options.columns?.date === undefined &&
    MAYBE_LAST_TRADE.test(labelled.labels[labelled.columns.date] ?? "");
  const reader = new DateReader(body, "quotes", options.date1904, orderOfSymbols(body, labelled));
  const isInThousandths = hasStrikesInThousandths(body, labelled);
  const typing = readQuoteColumns(
    body,
    isDateInDoubt ? undated(labelled) : labelled,
    reader,
    isInThousandths,
  );
  const read = yield* asPart(typing, 0, 0.6);
  const layout = options.columns?.ask === undefined ? withSidesByPrice(labelled, read) : labelled;
  const title = titleOf(
    grid.rows(used.first, Math.max(used.first, body.first - 1)),
    grid.rows(Math.max(body.first, body.end - FOOTER_ROWS), body.end),
  );
  const part: PartState = {
    layout,
    title,
    book: new ContractBook(title.ticker?.toUpperCase()),
    tickers: new Map(),
    conventions,
    sides: sidesOf(layout).map(() => startOfSide(body)),
    headerWidth: labelled.headerRow ? grid.width(body.first - 1) : Infinity,
    isInThousandths,
    risesWithStrike: "ask" in layout.columns && looksLikePuts(layout, read, "ask"),
    blank,
    isUtc: false,
  };

  let sides = yield* readSides(body, read, part);
  if (isDateInDoubt) {
    const { date } = layout.columns;
    const places = joined(sides, (side) => side.places);
    const typeDates = readTimestamps(body, layout, date, reader, read);
    const isChain = part.book.contracts.length === places.length;
    const isTitled = isChain && title.date !== undefined;
    if (isTitled || !(yield* datesTheQuotes(typeDates, () => read.values.get(date)!, places, isChain))) {
      askForMoreRows(body);
      part.layout = undated(layout);
      read.utcColumns.delete(date);
      sides = sidesOf(part.layout).map((side, k) => ({ ...sides[k], side }));
    }
  }
  return { part, batch: yield* batchOf(body, sides, read, part) };
}

function* readLaterBatch(body: Body, part: PartState, options: ReadOptions): Task<QuoteBatch> {
  part.layout = withLateColumns(body, part.layout, part.blank, options);
  checkNotShifted(body, "quotes", 0, part.headerWidth);
  const reader = new DateReader(body, "quotes", options.date1904, orderOfSymbols(body, part.layout));
  const read = yield* readQuoteColumns(body, part.layout, reader, part.isInThousandths);
  return yield* batchOf(body, yield* readSides(body, read, part), read, part);
}

/** Reads the next batch, again with more rows for as long as it leaves something undecided. */
function* decided<Result>(
  batches: Batches,
  conventions: Conventions,
  read: (used: Body) => Task<Result>,
): Task<{ result: Result; rows: number }> {
  for (let cells: Cells = yield* batches.next(); ; cells = yield* batches.extend()) {
    conventions.canExtend = batches.canExtend && cells.length - cells.start <= MAX_ROWS;
    try {
      return { result: yield* read(usedRows(cells, conventions)), rows: cells.length };
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
    }
  }
}

/** Hands `take` each batch's quotes, with the count of the rows so far. */
export function* readPart(
  batches: Batches,
  options: ReadOptions,
  take: (batch: QuoteBatch, rows: number) => Task<void> | undefined,
): Task<PartFacts & { warnings: string[] }> {
  const conventions: Conventions = {};
  const first = yield* decided(batches, conventions, (used) =>
    readingAs("quotes", used, readFirstBatch(used, options)),
  );
  const { part } = first.result;
  yield* take(first.result.batch, first.rows) ?? [];
  while (batches.hasMore) {
    const { result, rows } = yield* decided(batches, conventions, (body) =>
      readLaterBatch(body, part, options),
    );
    yield* take(result, rows) ?? [];
  }
  const refusal = part.sides.find(({ count, doubtful }) => count === 0 && doubtful)?.doubtful;
  if (refusal) throw refusal;
  part.book.checkRoots();
  const { layout, title, book, tickers } = part;
  return { layout, title, book, tickers, warnings: warningsOn(part) };
}
