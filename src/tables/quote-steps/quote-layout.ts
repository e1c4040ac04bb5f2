import { badInput } from "../../core/errors";
import { sampleRows, widthOf, type Body } from "../body";
import { textOf, type Grid } from "../cells";
import { findHeader, notATable, type Match } from "../headers/find-header";
import { keyOf, labelOf, wordsOf } from "../headers/labels";
import { bareLayout, corrected, type Layout, type ReadOptions } from "../layout";
import { holdsDates } from "../values/date-cells";
import { filledRows, holdsNumber } from "../values/number-columns";
import { holdsTimes } from "../values/time-column";
import { parseOcc } from "./occ";
import { candidatesIn, sideNamedBy, type Candidate, type NamedRole } from "./quote-labels";
import { PER_SIDE, putRole, typeIn } from "./sides";

const SAMPLE = 25;

/** Labels such as "Time", "Underlying" and "Type" mean several things, and the values tell which. */
function fitsValues({ role, column }: Candidate, rows: Grid, label: string): boolean {
  const filled = filledRows(rows, column);
  const mostly = (test: (cell: unknown) => boolean): boolean =>
    2 * filled.filter((row) => test(row[column])).length > filled.length;
  if (role === "date")
    return holdsDates(rows, column, !/time/.test(keyOf(label))) || /date$/.test(keyOf(label));
  if (role === "time") return filled.length > 0 && holdsTimes(filled, column);
  if (role === "type") return filled.length === 0 || mostly((cell) => typeIn(cell) !== undefined);
  if (role === "spot") return keyOf(label) !== "index" && (/^spot/.test(keyOf(label)) || mostly(holdsNumber));
  if (role === "ticker") return mostly((cell) => /^[\^$._]?\p{L}[\p{L} ./=^-]{0,19}\d?$/u.test(textOf(cell)));
  if (role === "root") return mostly((cell) => !parseOcc(textOf(cell)));
  return true;
}

/** The OCC symbol columns of calls and of puts, or the one for both. */
function symbolColumns(rows: Grid, width: number): Candidate[] {
  return [...Array(width).keys()].flatMap((column) => {
    const texts = rows.map((row) => textOf(row[column])).filter(Boolean);
    const symbols = texts.map(parseOcc).filter((symbol) => symbol !== undefined);
    if (2 * symbols.length <= texts.length) return [];
    const side = symbols.every(({ type }) => type === symbols[0].type) ? symbols[0].type : undefined;
    return [{ column, role: "root" as const, rank: 0, side }];
  });
}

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
  for (const row of [grid[first - 1], grid[first - 2] ?? []]) {
    const sides = row
      .map((cell) => wordsOf(labelOf(cell)))
      .filter((words) => words.length === 1)
      .map(sideNamedBy);
    if (sides.includes("call") && sides.includes("put")) return sides.indexOf("put") < sides.indexOf("call");
  }
  return false;
}

function matchQuotes(labels: readonly string[], body: Body): Match | undefined {
  const labelled = labels.flatMap(candidatesIn);
  const needed = ["expiry", "strike", "bid", "ask"].filter((role) =>
    labelled.some((candidate) => candidate.role === role),
  );
  if (needed.length < 2) return undefined;
  const rows = sampleRows(body, SAMPLE);
  const candidates = labelled.filter((candidate) => fitsValues(candidate, rows, labels[candidate.column]));
  const ofRole = (role: NamedRole | "symbol"): Candidate[] =>
    role === "symbol"
      ? symbolColumns(rows, Math.max(labels.length, widthOf(rows)))
      : candidates.filter((candidate) => candidate.role === role);

  const hasOneType = best(ofRole("type")).length === 1;
  const isMarked = ofRole("bid").some(({ side }) => side);
  const isWide = isMarked || (best(ofRole("bid")).length > 1 && !hasOneType);
  const columns: Record<string, number> = {};
  const assign = (role: string, column: number | undefined): void =>
    void (column !== undefined && (columns[role] = column));
  for (const role of [
    "date",
    "type",
    "spot",
    "spotBid",
    "spotAsk",
    "root",
    "ticker",
    "rate",
    ...PER_SIDE,
  ] as const) {
    if (isWide && role === "type") continue;
    const ofBothSides = isWide && (PER_SIDE as readonly string[]).includes(role);
    const [call, put] = ofBothSides ? bothSides(ofRole(role)) : [best(ofRole(role))[0]?.column];
    const isSwapped = put !== undefined && !ofRole(role).some(({ side }) => side) && putsComeFirst(body);
    assign(role, isSwapped ? put : call);
    assign(putRole(role), isSwapped ? call : put);
  }
  // An end-of-day mid beats a last price from earlier in the day.
  if (best(ofRole("spotBid"))[0]?.rank < 0 && best(ofRole("spot"))[0]?.rank > 100) delete columns.spot;
  if ("date" in columns)
    assign("time", best(ofRole("time").filter(({ column }) => column !== columns.date))[0]?.column);
  // A column named for the type must not be ignored just because its words are unknown.
  const unknownType = labelled.find(({ role }) => role === "type");
  if (!isWide && !("type" in columns) && !("symbol" in columns)) assign("type", unknownType?.column);
  return { columns, problem: problemWith(columns) };
}

function problemWith(columns: Layout["columns"]): string | undefined {
  const has = (role: string): boolean => role in columns || putRole(role) in columns;
  const missing = ["expiry", "strike", "bid", "ask"].filter(
    (role) => !has(role) && !(has("symbol") && /expiry|strike/.test(role)),
  );
  const isLopsided = "bid" in columns !== "ask" in columns || "putBid" in columns !== "putAsk" in columns;
  if (missing.length > 0)
    return `the header has no ${missing.join(" or ")} column. Quotes need Expiry, Strike, Bid and Ask.`;
  if (isLopsided)
    return "the header has a bid without its ask, or an ask without its bid. Give both for calls and for puts.";
  if ("putBid" in columns && "bid" in columns && "model" in columns && !("putModel" in columns)) {
    return "calls and puts stand side by side, but there is one Model column. Give a Call Model and a Put Model.";
  }
  return undefined;
}

export function quoteLayout(used: Body, options: ReadOptions): Layout {
  const header = findHeader(used, "quotes", (labels, body) => {
    const match = matchQuotes(labels, body);
    return match && { ...match, problem: problemWith(corrected({ labels, ...match }, options).columns) };
  });
  if (header) return corrected(header, options);
  const stated = corrected(bareLayout(used.grid), options);
  if (!problemWith(stated.columns)) return stated;
  if (widthOf(sampleRows(used, SAMPLE)) <= 1) throw notATable(used, "quotes");
  throw badInput("The quotes have no header that is known. They need one with Expiry, Strike, Bid and Ask.");
}
