import { badInput, showCount } from "../../core/errors";
import type { Task } from "../../core/task";
import type { Part } from "../cells/batches";
import { MAX_ROWS } from "../cells/cells";
import type { ReadOptions } from "../cells/layout";
import { GrowingColumns, withTitlesApplied } from "./join";
import { Origins, type ReadPart } from "./origins";
import { readPart, type QuoteBatch } from "./part";
import { checkedTable, NO_ROWS, type QuoteTable } from "./quotes";
import { ContractUnion } from "./union";

/** Each takes 40 bytes, outside the heap. */
const MAX_QUOTES = 50_000_000;
/** A guess at the total is trusted once it rests on this share of the limit. */
const ENOUGH_TO_TELL = 1 / 50;
/** A quote may have a blank line, or a caption, for every row of its own. */
const ROWS_PER_QUOTE = 3;
const NAMES_SHOWN = 3;

interface JoinOptions extends Pick<ReadOptions, "columns"> {
  readonly mostQuotes?: number;
  /** How many times fewer quotes a byte may hold in what is unread than in what has been read. */
  readonly unevenness: () => Task<number>;
}

export function showNames(names: readonly string[]): string {
  const hidden = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (hidden > 0 ? ` and ${showCount(hidden)} more` : "");
}

/** Reads any number of parts, each in its own layout, as one table of quotes. */
export class QuoteReader {
  private readonly columns = new GrowingColumns();
  private readonly parts: ReadPart[] = [];
  private readonly union = new ContractUnion();
  /** Each warning, with the parts that raised it. */
  private readonly warnings = new Map<string, string[]>();
  private readonly empty: string[] = [];
  private rows = 0;
  private unevenness?: number;

  constructor(private readonly options: JoinOptions) {}

  /** `share` says how much of the whole input has been read. */
  *add({ name, batches, date1904, isEmpty }: Part, share: () => number): Task<void> {
    if (isEmpty) return void this.empty.push(name);
    const { columns } = this;
    const [start, rowsBefore] = [columns.length, this.rows];
    const take = (batch: QuoteBatch, rows: number): Task<void> => {
      this.rows = rowsBefore + rows;
      return this.append(batch, share() || 1);
    };
    const { book, warnings, ...facts } = yield* readPart(
      batches,
      { columns: this.options.columns, date1904 },
      take,
    );
    if (columns.length === start) return void this.empty.push(name);
    for (const warning of warnings)
      this.warnings.set(warning, (this.warnings.get(warning) ?? []).concat(name));
    this.union.add(book, facts.layout, columns.view().contract.subarray(start));
    this.parts.push({ ...facts, name, start, end: columns.length, roots: book.roots });
  }

  *finish(): Task<QuoteTable> {
    const { parts, empty } = this;
    if (parts.length === 0) {
      const name = empty.length === 1 && empty[0] ? `${empty[0]}: ` : "";
      throw badInput(`${name}${NO_ROWS}`);
    }
    const warnings = [...this.warnings].map(([warning, names]) =>
      names.length === parts.length ? warning : `${showNames(names)}: ${warning}`,
    );
    if (empty.length > 0) warnings.push(`These files hold no quotes: ${showNames(empty)}.`);
    const { row, ...columns } = this.columns.view();
    const quotes = withTitlesApplied({ ...columns, contracts: this.union.finish(columns), warnings }, parts);
    return yield* checkedTable(quotes, new Origins(parts, row));
  }

  /** Input that is past the limit is refused as soon as its size shows that, and not only once it has all been read. */
  private *append(batch: QuoteBatch, share: number): Task<void> {
    const { mostQuotes = MAX_QUOTES, unevenness } = this.options;
    const count = this.columns.length + batch.row.length;
    const expected = count / share;
    if (count > ENOUGH_TO_TELL * mostQuotes && count <= mostQuotes && expected > mostQuotes)
      this.unevenness ??= yield* unevenness();
    const isHopeless = count + (expected - count) / (this.unevenness ?? Infinity) > mostQuotes;
    if (count > mostQuotes || isHopeless) {
      const found =
        count > mostQuotes ? "more" : `about ${showCount(Number(expected.toPrecision(2)))}, to judge by size`;
      const other = mostQuotes < MAX_QUOTES ? `, or the command, which takes ${showCount(MAX_QUOTES)}` : "";
      throw badInput(
        `The limit is ${showCount(mostQuotes)} quotes, and there are ${found}. Use a shorter history${other}.`,
      );
    }
    if (this.rows > MAX_ROWS + ROWS_PER_QUOTE * count)
      throw badInput(`Over ${showCount(MAX_ROWS)} rows hold no quote, which is the limit. Remove them.`);
    this.columns.append(batch, Math.min(expected, mostQuotes));
  }
}
