import { isTradingDay, serialOfTimestamp, showDate, timestampOf } from "../../core/calendar";
import { badInput, show, showCount } from "../../core/errors";
import { unmarked } from "../../core/market/expiry";
import type { Contract } from "../../core/market/market";
import type { OptionType } from "../../core/options/option";
import { isEmptyCell, rowError, type Body } from "../cells/body";
import { remembered, showCell, textOf } from "../cells/cells";
import { labelOf } from "../cells/labels";
import { UNREADABLE } from "../cells/number-columns";
import { parseNumber } from "../cells/number-text";
import { headedExpiry, type Block } from "./captions";
import type { QuoteColumns } from "./columns";
import { typeIn, type Side } from "./sides";
import { parseSymbol, underlyingOf, type OptionSymbol } from "./symbols";

/** A symbol's strike has three decimals. */
const STRIKE_SLACK = 0.0051;
/** A number such as OptionMetrics' secid tells securities apart, but is no root. */
const SECURITY_ID = /^\d+$/;
/** Barchart puts the type after the strike. */
const MARKED_STRIKE = /^([\d,.]+)([CP])$/;

/** Each is an object on the heap. Ten years of SPX have about a third as many. */
const MAX_CONTRACTS = 3_000_000;

/** Of roots, and of expiries. A table that is one underlying's has far fewer. */
const MOST_GROUPS = 500_000;

export function checkGroupCount(count: number, what: string, most = MOST_GROUPS): void {
  if (count <= most) return;
  throw badInput(
    `There are over ${showCount(most)} ${what}, which is the limit. Check which column holds them.`,
  );
}

export function checkContractCount(count: number): void {
  if (count <= MAX_CONTRACTS) return;
  throw badInput(
    `There are over ${showCount(MAX_CONTRACTS)} contracts, which is the limit. Use fewer strikes or a shorter history.`,
  );
}

/** Tells apart the contracts of one series and expiry. */
export const signedStrike = (type: OptionType, strike: number): number =>
  type === "call" ? strike : -strike;

/** The contracts that differ only in type, expiry and strike. */
interface Series extends Pick<Contract, "root" | "settlesAtOpen"> {
  /** The same in any file. */
  readonly key: string;
  /** Indices of contracts by expiry, then by strike, negative for a put. */
  readonly indices: Map<number, Map<number, number>>;
}

/** The distinct contracts of one file, sheet or range. */
export class ContractBook {
  readonly contracts: Contract[] = [];
  /** That of each contract's series. */
  readonly seriesKeys: string[] = [];
  /** Each root, with the first grid row that has it. */
  readonly roots = new Map<string, number>();
  readonly symbolIn = remembered((cell) => parseSymbol(textOf(cell)) ?? null);
  readonly typeIn = remembered((cell) => typeIn(cell) ?? null);
  readonly rootIn = remembered((cell) => textOf(cell).toUpperCase());
  /** The first row that lacks a root, and was given the only one. */
  rootless?: number;
  private readonly series = new Map<string, Series>();
  private expiryCount = 0;
  /** By a symbol's own date: the expiry that was first given beside it. */
  private readonly expiries = new Map<number, number>();
  private readonly quotedAt: number[] = [];
  /** Most rows have the series and expiry of the one above. */
  private last?: {
    root: string;
    tag?: string;
    series: Series;
    expiry: number;
    byStrike: Map<number, number>;
  };

  /** `ticker` is the root of contracts that have none of their own. */
  constructor(private readonly ticker = "") {}

  /** Turns to the contracts of one root and expiry. `tag` is the table's own word for a series, such as AM or Weeklys. */
  turnTo(root: string, tag: string | undefined, expiry: number, row: number): void {
    const { last } = this;
    if (last && last.root === root && last.tag === tag && Object.is(last.expiry, expiry)) return;
    const suffix = tag ? `\n${tag}` : "";
    const name = unmarked(root);
    let series = this.series.get(name + suffix);
    if (!series) {
      const plain = underlyingOf(root || this.ticker).replace(SECURITY_ID, "");
      series = {
        root: plain,
        settlesAtOpen: tag ? tag === "AM" : undefined,
        key: (name || plain) + suffix,
        indices: new Map(),
      };
      checkGroupCount(this.series.size + 1, "roots");
      this.series.set(name + suffix, series);
      if (!this.roots.has(root)) this.roots.set(root, row);
    }
    let byStrike = series.indices.get(expiry);
    if (!byStrike) {
      checkGroupCount(++this.expiryCount, "expiries");
      series.indices.set(expiry, (byStrike = new Map()));
    }
    this.last = { root, tag, series, expiry, byStrike };
  }

  /** Among the contracts that it has turned to. */
  indexOf(name: string, type: OptionType, strike: number): number {
    const { series, expiry, byStrike } = this.last!;
    const key = signedStrike(type, strike);
    let index = byStrike.get(key);
    if (index === undefined) {
      const { root, settlesAtOpen } = series;
      const contract = { type, expiry, strike, name, root };
      index =
        this.contracts.push(settlesAtOpen === undefined ? contract : { ...contract, settlesAtOpen }) - 1;
      checkContractCount(this.seriesKeys.push(series.key));
      byStrike.set(key, index);
    }
    return index;
  }

  /** A vendor may date one symbol's expiry Saturday in some rows and Friday in others. It is one contract. */
  expiryOf(symbol: OptionSymbol, written: number): number {
    const first = this.expiries.get(symbol.expiry);
    if (first === undefined) this.expiries.set(symbol.expiry, written);
    return first === undefined || Math.floor(first) === Math.floor(written) ? written : first;
  }

  /** Whether a contract's last quote had this timestamp too. */
  repeats(index: number, timestamp: number): boolean {
    const isRepeat = index < this.quotedAt.length && this.quotedAt[index] === timestamp;
    this.quotedAt[index] = timestamp;
    return isRepeat;
  }

  /** A second root may come batches after a row that lacked one. */
  checkRoots(count = this.roots.size): void {
    if (this.rootless === undefined || count <= 1) return;
    throw rowError(
      this.rootless,
      "quotes",
      "it has no root or symbol, and the other rows have several. Fill it in.",
    );
  }
}

/** Whether two days are one, or the later has no trading and the earlier is the trading day before it. */
function isOneExpiry(a: number, b: number): boolean {
  if (a === b) return true;
  let day = Math.max(a, b);
  while (!isTradingDay(day)) day--;
  return day === Math.min(a, b);
}

function disagreement(
  symbol: OptionSymbol,
  type: OptionType | undefined,
  expiry: number,
  strike: number,
): string | undefined {
  if (type && type !== symbol.type) return `the type is ${type}`;
  if (
    Math.abs(strike - symbol.strike) > STRIKE_SLACK &&
    !(symbol.mayBeThousandths && Math.abs(strike - symbol.strike / 1000) <= STRIKE_SLACK)
  )
    return `the strike is ${show(strike)}`;
  if (expiry && !isOneExpiry(Math.floor(expiry), symbol.expiry))
    return `the expiry is ${showDate(serialOfTimestamp(expiry))}`;
  return undefined;
}

/**
 * Gives the index in `book` of the contract on one side of a body row. For a row that names none, it gives the
 * role that is lacking. Where the table gives no expiry at all, it is NaN.
 */
export function contractReader(
  body: Body,
  side: Side,
  { values }: QuoteColumns,
  book: ContractBook,
): (i: number, block: Block) => number | "expiry" | "strike" | "type" {
  const { grid, first } = body;
  const { columns } = side;
  const [expiries, strikes, mornings] = ["expiry", "strike", "morning"].map((role) =>
    values.get(columns[role]),
  );
  const { type: typeColumn, symbol: symbolColumn, root: namingColumn } = columns as Partial<Side["columns"]>;
  const rootColumn = namingColumn ?? (columns.ticker as number | undefined);
  const { symbolIn, rootIn } = book;
  let roots: string[] | undefined;

  /** The root of a row that lacks one: the table's own, if it has no other. */
  function soleRoot(i: number): string {
    if (!roots) {
      const found = new Set(book.roots.keys());
      for (let row = first; row < body.end; row++) {
        if (strikes && !(strikes[row - first] > 0 && strikes[row - first] < UNREADABLE)) continue;
        found.add(symbolIn(grid.cell(row, columns.symbol))?.root ?? rootIn(grid.cell(row, rootColumn ?? -1)));
      }
      roots = [...found].filter(Boolean);
    }
    book.rootless ??= first + i;
    book.checkRoots(roots.length);
    return roots[0] ?? "";
  }

  return (i, block) => {
    const row = first + i;
    let expiry = expiries ? expiries[i] : NaN;
    let strike = (strikes && strikes[i]) || NaN;
    if (expiry === UNREADABLE) expiry = headedExpiry(grid.cell(row, columns.expiry), block) || expiry;
    if (expiry === UNREADABLE) return "expiry";
    const marked = strike === UNREADABLE ? MARKED_STRIKE.exec(labelOf(grid.cell(row, columns.strike))) : null;
    if (marked) strike = parseNumber(marked[1], ".");
    if (strike === UNREADABLE || strike < 0) return "strike";
    const typeCell = typeColumn === undefined ? null : grid.cell(row, typeColumn);
    let type = side.type ?? (typeCell === null ? undefined : (book.typeIn(typeCell) ?? undefined));
    if (marked) type ??= book.typeIn(marked[2])!;
    let root = rootColumn === undefined ? "" : rootIn(grid.cell(row, rootColumn));
    let name = namingColumn === undefined ? (block.series ?? "") : root;

    const symbol = symbolColumn === undefined ? null : symbolIn(grid.cell(row, symbolColumn));
    if (symbol) {
      // A wide table may have the calls' symbols alone.
      const isOwn = !side.type || side.type === symbol.type;
      const conflict = disagreement(symbol, isOwn ? type : undefined, expiry, strike);
      if (conflict)
        throw rowError(
          row,
          "quotes",
          `${conflict}, which the symbol ${showCell(grid.cell(row, columns.symbol))} contradicts. Correct one, or remove its column.`,
        );
      if (!type && !isEmptyCell(typeCell)) return "type";
      type ??= symbol.type;
      expiry = book.expiryOf(symbol, expiry || timestampOf(symbol.expiry));
      strike ||= symbol.strike;
      root = symbol.root;
      name = isOwn ? symbol.name : root;
    }
    if (!expiry && (expiries || symbolColumn !== undefined)) return "expiry";
    if (!expiry && block.expiry) expiry = timestampOf(block.expiry);
    if (!strike) return "strike";
    if (!type && (typeColumn !== undefined || symbolColumn !== undefined)) return "type";
    if (root === "" && (rootColumn !== undefined || symbolColumn !== undefined)) root = soleRoot(i);
    const tag = mornings?.[i] === 1 ? "AM" : mornings?.[i] === 0 ? "PM" : block.series;
    book.turnTo(root, tag, expiry, row);
    return book.indexOf(name, type ?? block.type ?? "call", strike);
  };
}
