import { readFiles } from "../app/files";
import { readTable, type MarketTables, type Tables } from "../app/tables";
import { badInput, show, type TableKind } from "../core/errors";
import { checkObject } from "../core/guards";
import type { Declaration, Values } from "../core/setting";
import { withContext, type Task } from "../core/task";
import type { Grid, Value } from "../tables/cells/cells";
import type { TableFile } from "../tables/file/file";
import { sourceOfBlob, sourceOfBytes, type BlobLike } from "../tables/file/stream";
import type { QuoteTable } from "../tables/quotes/quotes";
import { readTypedSettings } from "../tables/settings/settings";

/** CSV or .xlsx, plain, .gz or .zip. A `File` or `Blob` is for the async calls, which stream it. */
export type FileContents = string | Uint8Array | ArrayBuffer | BlobLike;
/** A file, perhaps with a name for the messages, and the sheet to read if it is a workbook. */
export type FileInput =
  FileContents | { readonly contents: FileContents; readonly name?: string; readonly sheet?: string };
/** Rows of cells, an array of objects whose keys are the headers, or a file. Quotes may be several files. */
export type TableInput = Grid | readonly object[] | FileInput | readonly FileInput[];
/** Or what `loadQuotes` gave, to read once and ask often. */
export type QuotesInput = TableInput | QuoteTable;
/** A `Date`, ISO text or an Excel serial. */
export type DateInput = Date | string | number;

/** The declared settings as a program gives them. */
export type OptionsOf<Declared extends Declaration> = {
  readonly [Name in keyof Values<Declared> & keyof Declared]?: Declared[Name]["kind"] extends "date"
    ? DateInput
    : Declared[Name]["kind"] extends "time"
      ? string | number
      : Values<Declared>[Name];
};

export interface MarketOptions {
  /** The underlying's bars. */
  readonly prices?: TableInput;
  /** An annual decimal, or a table of dates and rates. */
  readonly rate?: number | TableInput;
}

/** `instanceof` would miss an object from another frame or a test runner's sandbox. */
const isA = (kind: string, value: unknown): boolean =>
  typeof value === "object" && Object.prototype.toString.call(value) === `[object ${kind}]`;
const isDate = (value: unknown): value is Date => isA("Date", value);

/**
 * A Date is an instant, and prices are on the exchange's clock. Dates that all fall on midnight, in UTC or here,
 * are those days. Any others are written in UTC and marked so, which the readers warn of where it matters.
 */
function dateWriter(dates: readonly Date[]): (date: Date) => string {
  const DAY = 86_400_000;
  const local = (date: Date): number => date.getTime() - 60_000 * date.getTimezoneOffset();
  const clock = [Number, local].find((timeOf) => dates.every((date) => !(Math.abs(timeOf(date) % DAY) > 0)));
  return (date) => {
    if (Number.isNaN(date.getTime())) return String(date);
    return clock ? new Date(clock(date)).toISOString().slice(0, 10) : date.toISOString();
  };
}

function withDatesWritten(rows: Grid): Grid {
  const columns: Date[][] = [];
  for (const row of rows) row.forEach((cell, column) => isDate(cell) && (columns[column] ??= []).push(cell));
  if (columns.length === 0) return rows;
  const writers = columns.map(dateWriter);
  return rows.map((row) => row.map((cell, column) => (isDate(cell) ? writers[column](cell) : cell)));
}

/** The keys become row 1, as in a file. */
function rowsOfObjects(records: readonly Record<string, unknown>[]): Grid {
  const keys = new Set<string>();
  for (const record of records) for (const key of Object.keys(record)) keys.add(key);
  const header = [...keys];
  return [header, ...records.map((record) => header.map((key) => record[key]))];
}

const isText = (input: unknown): input is string => typeof input === "string" && /[\r\n]/.test(input);
const isBlob = (input: unknown): input is BlobLike & { name?: string } =>
  isA("Blob", input) || isA("File", input);
const isBytes = (input: unknown): boolean => ArrayBuffer.isView(input) || isA("ArrayBuffer", input);
const isWrapped = (input: unknown): input is Exclude<FileInput, FileContents> =>
  isA("Object", input) && "contents" in (input as object);
const isFile = (input: unknown): boolean =>
  isText(input) || isBlob(input) || isBytes(input) || (isWrapped(input) && isFile(input.contents));

/** `argument` names the input in a refusal, and `fallback` in those of its rows if it has no name of its own. */
export function fileOf(argument: string, input: unknown, fallback = ""): TableFile {
  if (isWrapped(input)) {
    const { contents, name, sheet } = input;
    if (typeof (name ?? "") !== "string" || typeof (sheet ?? "") !== "string")
      throw badInput(`The name and sheet of ${argument} must be text.`);
    const file = fileOf(`${argument}.contents`, contents, fallback);
    return { ...file, name: name ?? file.name, sheet: sheet ?? undefined };
  }
  if (isBlob(input)) return sourceOfBlob(input, input.name ?? fallback);
  if (isText(input)) return sourceOfBytes(new TextEncoder().encode(input), fallback);
  if (ArrayBuffer.isView(input))
    return sourceOfBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), fallback);
  if (isBytes(input)) return sourceOfBytes(new Uint8Array(input as ArrayBuffer), fallback);
  if (typeof input === "string")
    throw badInput(`${argument} is one line of text. Pass the file's contents, not its name.`);
  throw badInput(`${argument} is ${show(input)}. Pass a file's text or bytes.`);
}

/** Undefined if the input is not a file, or files, but rows. */
export function filesOf(argument: string, input: unknown): TableFile[] | undefined {
  if (typeof input === "string" || isWrapped(input) || isFile(input)) return [fileOf(argument, input)];
  if (!Array.isArray(input) || !isFile(input[0])) return undefined;
  return Array.from(input, (file, index) => fileOf(`${argument}[${index}]`, file, `${argument}[${index}]`));
}

export function gridOf(name: string, input: unknown): Grid {
  if (!Array.isArray(input))
    throw badInput(`${name} is ${show(input)}. Pass rows of cells, an array of objects, or a file's text.`);
  if (typeof input[0] === "string")
    throw badInput(
      `${name}[0] is one line of text. Pass each file's contents, not its name, or rows of cells.`,
    );
  const isCells = Array.isArray(input[0]);
  const odd = input.findIndex((row) => typeof row !== "object" || !row || Array.isArray(row) !== isCells);
  if (odd >= 0)
    throw badInput(
      `${name}[${odd}] is ${show(input[odd])}. Make every row an array of cells, or every row an object.`,
    );
  return withDatesWritten(isCells ? input : rowsOfObjects(input));
}

export function* tableOf<Kind extends TableKind>(
  kind: Kind,
  input: unknown,
  name: string = kind,
): Task<Tables[Kind]> {
  const files = filesOf(name, input);
  return yield* withContext({ name }, files ? readFiles(kind, files) : readTable(kind, gridOf(name, input)));
}

const isLoaded = (input: unknown): input is QuoteTable =>
  isA("Int32Array", (input as QuoteTable | undefined)?.quotes?.order);

export function* marketTablesOf(quotes: unknown, { prices, rate }: MarketOptions): Task<MarketTables> {
  return {
    rate:
      typeof (rate ?? 0) === "number"
        ? ((rate ?? undefined) as number | undefined)
        : (yield* tableOf("rates", rate, "rate")).rates,
    prices: (prices ?? undefined) === undefined ? undefined : yield* tableOf("prices", prices),
    quotes: (isLoaded(quotes) ? quotes : yield* tableOf("quotes", quotes)).quotes,
  };
}

/** One option as a cell's value. */
export function valueOfOption(name: string, option: unknown): Value {
  if (option === undefined || option === null) return null;
  if (isDate(option)) return dateWriter([option])(option);
  if (typeof option === "string" || Number.isFinite(option)) return option as string | number;
  throw badInput(`${name} is ${show(option)}. Pass a number, a word or a date.`);
}

/** A misspelt option would otherwise take its default without a word. `others` are the call's other options. */
export function settingsOf<Declared extends Declaration>(
  declared: Declared,
  options: object,
  others: readonly string[] = [],
): Partial<Values<Declared>> {
  const names = [...others, ...Object.keys(declared)];
  checkObject("options", Array.isArray(options) ? "an array" : options, `any of ${names.join(", ")}`);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown) throw badInput(`${unknown} is not an option. Use any of: ${names.join(", ")}.`);
  return readTypedSettings(declared, (name) =>
    valueOfOption(name, (options as Record<string, unknown>)[name]),
  );
}
