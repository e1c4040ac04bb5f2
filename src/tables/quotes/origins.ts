import { badInput, type RangevolError } from "../../core/errors";
import { lastIndexUnder } from "../../core/math/search";
import { rowError } from "../cells/body";
import type { PartFacts } from "./part";

/** A file, sheet or range that has been read. Its quotes are those from `start` up to `end`. */
export interface ReadPart extends Omit<PartFacts, "book"> {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** Each root, with the first row that has it. */
  readonly roots: ReadonlyMap<string, number>;
}

/** A row, from 0, in a part. */
export interface Origin {
  readonly part: ReadPart;
  readonly row: number;
}

export function errorAt({ part, row }: Origin, problem: string): RangevolError {
  const error = rowError(row, "quotes", problem);
  return part.name ? badInput(`${part.name}: ${error.message}`, error.row) : error;
}

/** As a message about `subject` names another row. */
export function showOrigin({ part, row }: Origin, subject: Origin): string {
  return part === subject.part ? `row ${row + 1}` : `row ${row + 1} of ${part.name}`;
}

/** Where each quote came from. */
export class Origins {
  private readonly starts: number[];

  constructor(
    readonly parts: readonly ReadPart[],
    private readonly rows: Int32Array,
  ) {
    this.starts = parts.map(({ start }) => start);
  }

  partOf(quote: number): ReadPart {
    return this.parts[lastIndexUnder(this.starts, quote + 1)];
  }

  of(quote: number): Origin {
    return { part: this.partOf(quote), row: this.rows[quote] };
  }
}
