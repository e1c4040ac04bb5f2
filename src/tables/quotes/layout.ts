import { badInput } from "../../core/errors";
import { median } from "../../core/math/statistics";
import { columnsOf, rowError, sampleRows, usedRows, widthOf, type Body } from "../cells/body";
import { valueOf, type Grid } from "../cells/cells";
import { findHeader, notATable, type Match } from "../cells/find-header";
import { keyOf, labelOf, showColumn, wordsOf } from "../cells/labels";
import { bareLayout, chosenColumns, corrected, type Layout, type ReadOptions } from "../cells/layout";
import { filledRows } from "../cells/number-columns";
import { parseNumber } from "../cells/number-text";
import { KINDS } from "../cells/wrong-table";
import { candidatesIn, confirmedCandidates, sideNamedBy, type Candidate, type Role } from "./labels";
import { PER_SIDE, putRole, typeIn } from "./sides";

const SAMPLE = 25;
const STRIKE_SAMPLE = 200;
/** In thousandths. Listed strikes lie at least this far apart. */
const LEAST_STRIKE_STEP = 250;
/** A column that is blank in a sample is not taken for these. */
const LATE_ROLES = ["spot", "time", "type", "root", "ticker"];
const NEEDED = ["expiry", "strike", "bid", "ask"];
const SHARED = ["date", "spot", "spotBid", "spotAsk", "root", "ticker", "rate", "morning"] as const;

type CandidatesOf = (role: Role) => Candidate[];

const best = (candidates: readonly Candidate[]): Candidate[] => {
  const rank = Math.min(...candidates.map((candidate) => candidate.rank));
  return candidates.filter((candidate) => candidate.rank === rank);
};

/** A role's column for calls and for puts: by their marks, else left and right, else one for both. */
function bothSides(candidates: readonly Candidate[]): (number | undefined)[] {
  const marked = (["call", "put"] as const).map(
    (side) => best(candidates.filter((candidate) => candidate.side === side))[0]?.column,
  );
  const plain = best(candidates.filter(({ side }) => !side)).map(({ column }) => column);
  return [marked[0] ?? plain[0], marked[1] ?? (marked[0] === undefined ? plain[1] : plain[0])];
}

/** Whether a row above the header, or a lone "Calls" or "Puts" in it, puts the puts on the left. */
function putsComeFirst({ grid, first }: Body): boolean {
  for (const row of [grid.row(first - 1), grid.row(first - 2)]) {
    const sides = row
      .map((cell) => wordsOf(labelOf(cell)))
      .filter((words) => words.length <= 2)
      .map(sideNamedBy);
    if (sides.includes("call") && sides.includes("put")) return sides.indexOf("put") < sides.indexOf("call");
  }
  return false;
}

/** In one day's chain, a time that some contracts lack, and few share, is that of their last trade. */
function isTimeOfLastTrade(of: CandidatesOf, rows: Grid, date: number, time: number): boolean {
  const dated = filledRows(rows, date);
  const timed = filledRows(dated, time);
  const distinct = (some: Grid, columns: number[]): number =>
    new Set(some.map((row) => columns.map((column) => valueOf(row[column])).join())).size;
  const naming = (["strike", "type", "expiry", "symbol", "root"] as const).flatMap(of);
  return (
    timed.length < dated.length &&
    2 * distinct(timed, [time]) > timed.length &&
    distinct(dated, [date]) === 1 &&
    distinct(
      dated,
      naming.map(({ column }) => column),
    ) === dated.length
  );
}

function sharedColumns(of: CandidatesOf, rows: Grid): Record<string, number | undefined> {
  const columns = Object.fromEntries(
    SHARED.map((role) => [role, best(of(role))[0]?.column as number | undefined]),
  );
  // An end-of-day mid beats a spot that is not marked so.
  if (best(of("spotBid"))[0]?.rank < 0 && best(of("spot"))[0]?.rank >= 0) delete columns.spot;
  const { date } = columns;
  const times = of("time").filter(
    ({ column }) => date !== undefined && column !== date && !isTimeOfLastTrade(of, rows, date, column),
  );
  return { ...columns, time: best(times)[0]?.column };
}

function wideColumns(of: CandidatesOf, body: Body): Record<string, number | undefined> {
  const pairs = PER_SIDE.flatMap((role) => {
    const [left, right] = bothSides(of(role));
    const isSwapped = right !== undefined && !of(role).some(({ side }) => side) && putsComeFirst(body);
    return [
      [role, isSwapped ? right : left],
      [putRole(role), isSwapped ? left : right],
    ];
  });
  return Object.fromEntries(pairs);
}

function longColumns(of: CandidatesOf, filled: readonly Candidate[]): Record<string, number | undefined> {
  const columns = Object.fromEntries(
    [...PER_SIDE, "type" as const].map((role) => [role, best(of(role))[0]?.column as number | undefined]),
  );
  // A column named for the type must not be ignored just because its words are unknown.
  if (columns.symbol === undefined) columns.type ??= filled.find(({ role }) => role === "type")?.column;
  return columns;
}

const namesQuotes = (labelled: readonly Candidate[]): boolean =>
  NEEDED.filter((role) => labelled.some((candidate) => candidate.role === role)).length >= 2;

function matchQuotes(labels: readonly string[], body: Body, options: ReadOptions): Match | undefined {
  const labelled = labels.flatMap(candidatesIn);
  // A title may give the underlying's bid and ask, right over the real header.
  if (!namesQuotes(labelled) || namesQuotes(body.grid.row(body.first).map(labelOf).flatMap(candidatesIn)))
    return undefined;
  const rows = sampleRows(body, SAMPLE);
  const filled = labelled.filter(({ column }) => filledRows(rows, column).length > 0);
  const candidates = confirmedCandidates(labelled, labels, rows);
  const of: CandidatesOf = (role) => candidates.filter((candidate) => candidate.role === role);
  const isWide =
    of("bid").some(({ side }) => side) || (best(of("bid")).length > 1 && best(of("type")).length !== 1);
  const columns = chosenColumns({
    ...sharedColumns(of, rows),
    ...(isWide ? wideColumns(of, body) : longColumns(of, filled)),
  });

  const twins = (["bid", "ask"] as const)
    .filter((role) => !isWide && options.columns?.[role] === undefined)
    .map((role) => best(of(role)).filter(({ column }) => labels[column] === labels[columns[role]]))
    .find((same) => same.length > 1);
  const problem = twins
    ? `columns ${twins[0].column + 1} and ${twins[1].column + 1} are both ${showColumn(labels, twins[0].column)}. Rename the one that is not the option's price.`
    : problemWith(corrected({ labels, columns }, options).columns);
  return { columns, problem, isPartial: !("expiry" in columns || "symbol" in columns) };
}

function problemWith(columns: Layout["columns"]): string | undefined {
  const has = (role: string): boolean => role in columns || putRole(role) in columns;
  // A setting may give the expiry.
  const missing = ["strike", "bid", "ask"].filter(
    (role) => !has(role) && !(has("symbol") && role === "strike"),
  );
  const isLopsided = "bid" in columns !== "ask" in columns || "putBid" in columns !== "putAsk" in columns;
  if (missing.length > 0) return `the header has no ${missing.join(" or ")} column. ${KINDS.quotes.needs}`;
  if (isLopsided)
    return "the header has a bid without its ask, or an ask without its bid. Give both for calls and for puts.";
  if ("putBid" in columns && "bid" in columns && "model" in columns && !("putModel" in columns)) {
    return "calls and puts stand side by side, but there is one Model column. Give a Call Model and a Put Model.";
  }
  return undefined;
}

export function quoteLayout(used: Body, options: ReadOptions): Layout {
  const header = findHeader(used, "quotes", (labels, body) => matchQuotes(labels, body, options));
  if (header) return corrected(header, options);
  const stated = corrected(bareLayout(used), options);
  if (!problemWith(stated.columns)) return stated;
  if (widthOf(sampleRows(used, SAMPLE)) <= 1) throw notATable(used, "quotes");
  throw badInput("The quotes have no header that is known. They need one with Expiry, Strike, Bid and Ask.");
}

/** A column of C alone is not taken for the types, but the rows to come may show that it is. */
export function mayHideTypes(body: Body, { columns }: Layout): boolean {
  if (["type", "symbol", "putBid"].some((role) => role in columns)) return false;
  const rows = sampleRows(body, SAMPLE);
  return columnsOf(rows).some((column) => rows.some((row) => typeIn(row[column])));
}

/** The columns whose labels offer a role that the layout lacks, and that are blank in these rows. */
export function blankRoles(body: Body, { labels, columns }: Layout, options: ReadOptions): Candidate[] {
  const rows = sampleRows(body, SAMPLE);
  const isLacking = (role: string): boolean => !(role in columns) && options.columns?.[role] === undefined;
  return labels
    .flatMap(candidatesIn)
    .filter(
      ({ role, column }) =>
        LATE_ROLES.includes(role) && isLacking(role) && filledRows(rows, column).length === 0,
    );
}

/** A vendor may have begun to fill a column part way through its history. */
export function withLateColumns(
  body: Body,
  layout: Layout,
  blank: readonly Candidate[],
  options: ReadOptions,
): Layout {
  const lacking = blank.filter(({ role }) => !(role in layout.columns));
  if (lacking.length === 0) return layout;
  const rows = [...sampleRows(body, SAMPLE - 1), body.grid.row(body.end - 1)];
  const filled = lacking.filter(({ column }) => filledRows(rows, column).length > 0);
  const found = filled.length > 0 ? matchQuotes(layout.labels, usedRows(rows), options)?.columns : undefined;
  return found
    ? corrected(layout, {
        columns: chosenColumns(Object.fromEntries(filled.map(({ role }) => [role, found[role]]))),
      })
    : layout;
}

/** A second header with its columns in another order would have the rows under it misread. */
export function checkNoOtherHeader({ grid }: Body, row: number, columns: Layout["columns"]): void {
  const candidates = grid.row(row).map(labelOf).flatMap(candidatesIn);
  const isAt = (role: Role): boolean =>
    candidates.some((found) => found.role === role && found.column === columns[role]);
  const roles = ["strike", "bid", "ask"] as const;
  if (!roles.every((role) => candidates.some((found) => found.role === role))) return;
  if (roles.every((role) => isAt(role) || !(role in columns))) return;
  throw rowError(
    row,
    "quotes",
    "it is a second header, with its columns in another order. Select one table.",
  );
}

/** OptionMetrics' are, as its labels show, unless someone has divided them already and kept the labels. */
export function hasStrikesInThousandths(body: Body, { labels, columns }: Layout): boolean {
  const keyAt = (role: string): string => keyOf(labels[columns[role]] ?? "");
  if (keyAt("strike").endsWith("times1000")) return true;
  const marks = [keyAt("type") === "cpflag", keyAt("expiry") === "exdate", keyAt("ask") === "bestoffer"];
  if (keyAt("strike") !== "strikeprice" || marks.filter(Boolean).length < 2) return false;
  const numberAt = (row: readonly unknown[], role: string): number =>
    parseNumber(String(valueOf(row[columns[role]])), ".");
  const rows = sampleRows(body, STRIKE_SAMPLE).filter((row) => numberAt(row, "strike") > 0);
  const strikes = Float64Array.from(new Set(rows.map((row) => numberAt(row, "strike")))).sort();
  const isOverStrike = (row: readonly unknown[]): boolean =>
    typeIn(row[columns.type]) === "put" && 1000 * numberAt(row, "bid") > numberAt(row, "strike");
  return (
    strikes.every(Number.isInteger) &&
    median(strikes.length > 1 ? strikes.subarray(1).map((strike, i) => strike - strikes[i]) : strikes) >=
      LEAST_STRIKE_STEP &&
    !rows.some(isOverStrike)
  );
}
