import type { Cells } from "../cells/cells";
import { opensCell, QUOTE, RETURN, SPACE, type RowIndex } from "./scan";

const MINUS = 45;
const ZERO = 48;
const COLON = 58;
const LAST_ASCII = 127;
/** Whole numbers up to 15 digits, and powers of ten up to 22, are exact, so their quotient is rightly rounded. */
const MOST_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MOST_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** The number that is only digits, perhaps with a sign and a mark, or in spaces or quotes. NaN for any other cell. */
function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  while (start < end && bytes[start] === SPACE) start++;
  if (bytes[start] === QUOTE && bytes[end - 1] === QUOTE) {
    start++;
    end--;
  }
  const isNegative = bytes[start] === MINUS;
  if (isNegative) start++;
  if (start >= end || end - start > MOST_DIGITS) return NaN;
  // A separator, a quote or a line end stops these loops.
  let i = start;
  let digits = 0;
  for (let digit; (digit = bytes[i] - ZERO) >>> 0 <= 9; i++) digits = 10 * digits + digit;
  if (i === end) return isNegative ? -digits : digits;
  const point = i++;
  if (point === start || bytes[point] !== mark || i === end) return NaN;
  for (let digit; (digit = bytes[i] - ZERO) >>> 0 <= 9; i++) digits = 10 * digits + digit;
  return i === end ? (isNegative ? -digits : digits) / POWERS_OF_TEN[end - 1 - point] : NaN;
}

/** The two digits at `at`, or NaN if they are no minutes or seconds of a clock. */
function sixtieths(bytes: Uint8Array, at: number): number {
  const [tens, ones] = [bytes[at] - ZERO, bytes[at + 1] - ZERO];
  return tens >= 0 && tens < 6 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}

const REMEMBERED_TEXTS = 2 ** 15;
const LONGEST_REMEMBERED = 40;

/** Makes strings of a file's cells. Types, roots and dates repeat, and each is made once. */
export class TextMaker {
  private readonly texts: string[];
  private readonly utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(fileBytes: number) {
    this.texts = new Array<string>(fileBytes > 16 * REMEMBERED_TEXTS ? REMEMBERED_TEXTS : 256).fill("");
  }

  text(bytes: Uint8Array, start: number, end: number): string {
    const length = end - start;
    if (length > LONGEST_REMEMBERED) return this.decode(bytes.subarray(start, end));
    let hash = 0;
    for (let i = start; i < end; i++) hash = (Math.imul(hash, 31) + bytes[i]) | 0;
    const slot = hash & (this.texts.length - 1);
    const known = this.texts[slot];
    let same = 0;
    if (known.length === length)
      while (same < length && known.charCodeAt(same) === bytes[start + same]) same++;
    if (same === length) return length === 0 ? "" : known;
    const codes: number[] = new Array(length);
    for (let i = 0; i < length; i++) {
      if (bytes[start + i] > LAST_ASCII) return this.decode(bytes.subarray(start, end));
      codes[i] = bytes[start + i];
    }
    return (this.texts[slot] = String.fromCharCode(...codes));
  }

  /** A file whose head is plain ASCII may yet prove to be in the Western code page. */
  private decode(bytes: Uint8Array): string {
    const text = this.utf8.decode(bytes);
    return text.includes("\ufffd") ? new TextDecoder("windows-1252").decode(bytes, { stream: true }) : text;
  }
}

/** A batch of rows that are still the file's bytes. A cell is converted only when it is asked for. */
export class TextCells implements Cells {
  readonly isRange = false;
  readonly start: number;
  readonly length: number;
  private readonly bounds: Int32Array;
  private readonly starts: Int32Array;
  private readonly widths: Int32Array;

  constructor(
    private readonly bytes: Uint8Array,
    index: RowIndex,
    private readonly separator: number,
    private readonly maker: TextMaker,
  ) {
    this.start = index.firstRow;
    this.length = index.firstRow + index.rowCount;
    this.bounds = index.bounds;
    this.starts = index.starts;
    this.widths = index.widths;
  }

  width(row: number): number {
    return row >= this.start && row < this.length ? this.widths[row - this.start] : 0;
  }

  filledWidth(row: number): number {
    return this.starts[row - this.start + 1] - this.starts[row - this.start] - 1;
  }

  row(row: number): string[] {
    const cells = new Array<string>(this.width(row));
    for (let column = 0; column < cells.length; column++) cells[column] = this.cell(row, column)!;
    return cells;
  }

  rows(from: number, to: number): string[][] {
    return Array.from({ length: to - from }, (_, i) => this.row(from + i));
  }

  cell(row: number, column: number): string | undefined {
    if (!(column >= 0 && column < this.width(row))) return undefined;
    const at = this.boundOf(row, column);
    if (at < 0) return "";
    const { bytes } = this;
    const start = this.bounds[at] + 1;
    let end = this.bounds[at + 1];
    let quote = start;
    while (bytes[quote] === SPACE) quote++;
    if (bytes[quote] !== QUOTE || !opensCell(bytes, start, quote, this.separator))
      return this.maker.text(bytes, start, end);
    while (bytes[--end] !== QUOTE);
    const text = this.maker.text(bytes, quote + 1, end);
    for (let i = quote + 1; i < end; i++)
      if (bytes[i] === QUOTE || bytes[i] === RETURN)
        return text.replace(/""/g, '"').replace(/\r\r?\n|\r/g, "\n");
    return text;
  }

  copyNumbers(
    column: number,
    first: number,
    into: Float64Array,
    from: number,
    to: number,
    mark: string,
  ): boolean {
    const { bytes, bounds } = this;
    const markByte = mark.charCodeAt(0);
    for (let i = from; i < to; i++) {
      const at = this.boundOf(first + i, column);
      into[i] = at < 0 ? NaN : plainNumber(bytes, bounds[at] + 1, bounds[at + 1], markByte);
    }
    return false;
  }

  secondsSinceAbove(row: number, column: number): number {
    const { bytes, bounds } = this;
    const at = this.boundOf(row, column);
    const above = this.boundOf(row - 1, column);
    if (at < 0 || above < 0) return NaN;
    const start = bounds[at] + 1;
    const end = bounds[at + 1];
    const back = bounds[at] - bounds[above];
    if (end - bounds[above + 1] !== back) return NaN;
    let i = start;
    while (i < end && bytes[i] === bytes[i - back]) i++;
    if (i === end) return 0;
    let colon = start;
    while (colon < i && bytes[colon] !== COLON) colon++;
    if (colon === i || colon + 3 > end) return NaN;
    let seconds = 60 * (sixtieths(bytes, colon + 1) - sixtieths(bytes, colon + 1 - back));
    let next = colon + 3;
    if (next + 3 <= end && bytes[next] === COLON && bytes[next - back] === COLON) {
      seconds += sixtieths(bytes, next + 1) - sixtieths(bytes, next + 1 - back);
      next += 3;
    }
    while (next < end && bytes[next] === bytes[next - back]) next++;
    return next === end ? seconds : NaN;
  }

  /** The index of the bound before a cell, or -1 for one of the empty cells at a row's end. */
  private boundOf(row: number, column: number): number {
    const at = this.starts[row - this.start] + column;
    return at + 1 < this.starts[row - this.start + 1] ? at : -1;
  }
}
