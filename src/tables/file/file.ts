import { badInput, RangevolError, showCount } from "../../core/errors";
import { asPart, inSlices, withShare, type Task } from "../../core/task";
import { oneBatch, type Part } from "../cells/batches";
import { cellsOf, type Cells, type Grid } from "../cells/cells";
import { TextBatches } from "./batches";
import { decode, HEAD_BYTES } from "./decode";
import { PORTABLE_INFLATER, type Inflater } from "./inflate";
import {
  MAX_HELD_BYTES,
  MEGABYTE,
  resumed,
  sourceOfBytes,
  startsWith,
  streamOf,
  take,
  type ByteStream,
  type FileSource,
} from "./stream";
import { workbookIn, type Workbook } from "./workbook";
import { zipEntries, type ZipEntry } from "./zip";

export interface TableFile extends FileSource {
  /** If it is a workbook, the sheet to read in place of the first that `holds` a table. */
  readonly sheet?: string;
  /** A workbook whose `sheet` is missing, or holds no table, is then read as if none were named. */
  readonly isSheetOptional?: boolean;
  /** Hears which of a workbook's sheets is read. */
  readonly onSheet?: (sheet: string, all: readonly string[]) => void;
}

/** Whether a sheet holds the table that is wanted. One that only may, serves if no other does. */
export type Fit = "yes" | "maybe" | "no";

export interface FileOptions {
  readonly holds?: (cells: Cells) => Fit;
  /** Whether a workbook's dates count from 1900 as they are given, for a caller that drops `Part.date1904`. */
  readonly from1900?: boolean;
  readonly inflater?: Inflater;
  readonly batchBytes?: number;
}

const GZIP = [0x1f, 0x8b];
const ZIPS = [
  [0x50, 0x4b, 0x03, 0x04],
  [0x50, 0x4b, 0x05, 0x06],
];
/** A year's archive of each month's archive of gzipped days. */
const DEEPEST = 3;
/** Market data packs 3 to 15 times. Past this, an archive is one line over and over, and could go on for hours. */
const MOST_GROWTH = 100;
const SIZE_UNQUESTIONED = 50 * MEGABYTE;

/** What a system or a vendor puts beside the data, and nobody takes for it. */
export const isClutter = (path: string): boolean =>
  /(?:^|\/)(?:\.(?!\.?\/)|~\$|__MACOSX|(?:read_?me|licen[cs]e)[^/]*$|thumbs\.db$|desktop\.ini$)/i.test(path);

/** Whether a file in a folder or archive is named as a table is. */
export const isDataFile = (path: string): boolean =>
  /\.(?:csv|tsv|txt|tab|dat|psv|xls[xmb]?|gz|zip)$|(?:^|[/\\])[^./\\]+$/i.test(path);

/** A file's own name, without its folder and extensions. */
export const stemOf = (path: string): string =>
  path.replace(/^.*[/\\]/, "").replace(/(?:\.(?:csv|tsv|txt|tab|dat|psv|xls[xm]|gz|zip))+$/i, "");

function overgrown(): Error {
  return badInput(
    `The archive unpacks to over ${SIZE_UNQUESTIONED / MEGABYTE} MB, and over ${MOST_GROWTH} times its own size, which is the limit. If it does hold market data, unpack it first.`,
  );
}

/** Puts a file's name before a refusal. One that has been named, by a member of an archive, stays as it is. */
const named = new WeakSet<Error>();
export function* inFile<Result>(name: string, task: Task<Result>): Task<Result> {
  try {
    return yield* task;
  } catch (error) {
    if (!(error instanceof RangevolError) || name === "" || named.has(error)) throw error;
    const located = new RangevolError(error.kind, `${name}: ${error.message}`, error.row, error.table);
    named.add(located);
    throw located;
  }
}

/** Opens one file down to the tables in it, and hands each to `visit`. */
class Unpacker {
  /** The members of archives that were passed over for their names. */
  readonly skipped: string[] = [];
  /** Of the file itself. */
  bytesRead = 0;
  private bytesUnpacked = 0;
  private readonly inflater: Inflater;

  constructor(
    private readonly file: TableFile,
    private readonly options: FileOptions,
    private readonly visit: (part: Part) => Task<void>,
  ) {
    const { inflate, crc32 } = options.inflater ?? PORTABLE_INFLATER;
    this.inflater = { crc32, inflate: (packed, format) => this.limited(inflate(packed, format)) };
  }

  open(): Task<void> {
    const { file } = this;
    const count = (bytes: number): number => ((this.bytesRead += bytes), bytes);
    const source: FileSource = {
      ...file,
      *read(into, position) {
        return count(yield* file.read(into, position));
      },
    };
    const seekable = file.size === undefined ? undefined : source;
    return inFile(file.name, this.openStream(file.name, streamOf(source), 0, file.size, seekable));
  }

  private limited(unpacked: ByteStream): ByteStream {
    const count = (bytes: number): number => {
      this.bytesUnpacked += bytes;
      if (this.bytesUnpacked > Math.max(SIZE_UNQUESTIONED, MOST_GROWTH * this.bytesRead)) throw overgrown();
      return bytes;
    };
    return function* (into) {
      return count(yield* unpacked(into.subarray(0, 4 * MEGABYTE)));
    };
  }

  private *openStream(
    name: string,
    rest: ByteStream,
    depth: number,
    size?: number,
    seekable?: FileSource,
  ): Task<void> {
    const head = yield* take(rest, HEAD_BYTES);
    const isGzip = startsWith(head, GZIP);
    if (!isGzip && !ZIPS.some((signature) => startsWith(head, signature))) {
      const length = head.length < HEAD_BYTES ? head.length : size;
      return yield* this.visit({
        name,
        isEmpty: head.length === 0,
        batches: new TextBatches(decode(head, rest), length, this.options.batchBytes),
      });
    }
    if (depth > DEEPEST)
      throw badInput("The archives are packed one in another too many times. Unpack them first.");
    const stream = resumed(head, rest);
    if (isGzip) return yield* this.openStream(name, this.inflater.inflate(stream, "gzip"), depth + 1);

    const archive = seekable ?? sourceOfBytes(yield* held(stream, size));
    const entries = yield* zipEntries(archive, this.inflater);
    // The search for the directory reads both ends, and would pass for progress.
    if (seekable) this.bytesRead = 0;
    const workbook = yield* workbookIn(entries);
    if (workbook) return yield* this.openWorkbook(name, workbook);
    const members = entries.filter((entry) => !isClutter(entry.name));
    yield* this.openMembers(name, members, archive.size!, depth + 1);
  }

  private *openMembers(
    archive: string,
    members: readonly ZipEntry[],
    packedSize: number,
    depth: number,
  ): Task<void> {
    const pathOf = ({ name }: ZipEntry): string => (archive ? `${archive}/${name}` : name);
    const isWanted = ({ name }: ZipEntry): boolean => members.length === 1 || isDataFile(name);
    const wanted = members.filter(isWanted).sort((a, b) => (a.name < b.name ? -1 : 1));
    if (wanted.length === 0) throw badInput("The archive holds no CSV, text or .xlsx file.");
    const size = wanted.reduce((sum, entry) => sum + entry.size, 0);
    if (size > Math.max(SIZE_UNQUESTIONED, MOST_GROWTH * packedSize)) throw overgrown();
    for (const entry of members) if (!isWanted(entry)) this.skipped.push(pathOf(entry));
    for (const entry of wanted) yield* inFile(pathOf(entry), this.openMember(pathOf(entry), entry, depth));
  }

  private *openMember(name: string, entry: ZipEntry, depth: number): Task<void> {
    yield* this.openStream(name, yield* entry.open(), depth, entry.size);
  }

  private *openWorkbook(file: string, workbook: Workbook): Task<void> {
    const { sheetNames: sheets, date1904 } = workbook;
    const { sheet, cells } = yield* chooseSheet(workbook, this.file, this.options);
    this.file.onSheet?.(sheet, sheets);
    const name = sheets.length === 1 ? file : file ? `${file}, sheet "${sheet}"` : `Sheet "${sheet}"`;
    yield* inFile(name, this.visit({ name, batches: oneBatch(cells), date1904 }));
  }
}

/** A zip is read from its end, so one that comes through a pipe or another archive is held whole. */
function* held(stream: ByteStream, size = MAX_HELD_BYTES): Task<Uint8Array> {
  const bytes = size <= MAX_HELD_BYTES ? yield* take(stream, size + 1) : undefined;
  if (bytes && bytes.length <= size) return bytes;
  throw badInput(
    `An archive inside another, or in a pipe, may have ${MAX_HELD_BYTES / MEGABYTE} MB. Unpack it first.`,
  );
}

export const isSameSheet = (a: string, b: string): boolean =>
  a.trim().toLowerCase() === b.trim().toLowerCase();

/** If no sheet holds a table, the longest is the one whose refusal will say most. */
function* chooseSheet(
  workbook: Workbook,
  { sheet: asked, isSheetOptional }: TableFile,
  options: FileOptions,
): Task<{ sheet: string; cells: Cells }> {
  const { sheetNames } = workbook;
  const { holds = (cells): Fit => (cells.length > 0 ? "yes" : "no") } = options;
  const wanted = sheetNames.filter((name) => asked !== undefined && isSameSheet(name, asked));
  const isFixed = asked !== undefined && !isSheetOptional;
  if (isFixed && wanted.length === 0) {
    const names = sheetNames.slice(0, 20).map((name) => `"${name}"`);
    throw badInput(`The workbook has no sheet "${asked}". It has ${names.join(", ")}.`);
  }
  let possible: { sheet: string; cells: Cells } | undefined;
  let longest: { sheet: string; cells: Cells } | undefined;
  for (const sheet of isFixed ? wanted : new Set([...wanted, ...sheetNames])) {
    const grid = yield* workbook.sheet(sheet, options.from1900);
    // As in a range, every row has every column.
    const cells = cellsOf(
      grid,
      grid.reduce((widest, { length }) => Math.max(widest, length), 0),
    );
    const fit = sheetNames.length === 1 ? "yes" : holds(cells);
    if (fit === "yes" || (fit === "maybe" && wanted.includes(sheet))) return { sheet, cells };
    if (fit === "maybe") possible ??= { sheet, cells };
    if (!longest || cells.length > longest.cells.length) longest = { sheet, cells };
  }
  return possible ?? longest!;
}

/**
 * Hands `visit` each table in the files, in order: a text file, a workbook's sheet, or each of those in an archive.
 * It can ask what share of the files has been read. Gives the names of the members that were passed over.
 */
export function* eachPart(
  files: readonly TableFile[],
  options: FileOptions,
  visit: (part: Part, share: () => number) => Task<void>,
): Task<string[]> {
  const total = files.reduce((sum, { size = Infinity }) => sum + size, 0) || 1;
  let done = 0;
  let skipped: string[] = [];
  for (const file of files) {
    const share = (): number => (done + Math.min(unpacker.bytesRead, file.size ?? 0)) / total;
    const unpacker: Unpacker = new Unpacker(file, options, (part) => visit(part, share));
    yield* withShare(unpacker.open(), share);
    done += file.size ?? 0;
    skipped = skipped.concat(unpacker.skipped);
  }
  return skipped;
}

/** Rows grow longer, or pack worse, by up to this much in the course of one file. */
const DRIFT = 1.25;
/** Another layout may have half as many quotes in a row, and pack differently. */
const OTHER_LAYOUT = 3;
/** Each head takes some milliseconds. */
const FILES_SAMPLED = 200;

/** By the heads of the tables in the files: at most how many times more quotes a byte holds in one place than another. */
export function* unevennessOf(files: readonly TableFile[], options: FileOptions): Task<number> {
  if (new Set(files.map(({ name }) => /\.\w+$/.exec(name)?.[0])).size > 1) return Infinity;
  const widths = new Set<number>();
  let [fewest, most] = [Infinity, 0];
  const step = Math.ceil(files.length / FILES_SAMPLED);
  const sample = files.filter((_, index) => index % step === 0);
  yield* eachPart(sample, { ...options, batchBytes: HEAD_BYTES }, function* ({ batches }) {
    const cells = yield* batches.next();
    // A table that ends so soon does not fill the head.
    if (!batches.hasMore) return;
    widths.add(cells.width(cells.length - 1));
    [fewest, most] = [Math.min(fewest, cells.length), Math.max(most, cells.length)];
  });
  return most > 0 ? ((widths.size > 1 ? OTHER_LAYOUT : DRIFT) * most) / fewest : OTHER_LAYOUT;
}

/** A table that is held whole, as prices and rates are. */
export interface WholePart extends Omit<Part, "batches"> {
  readonly cells: Cells;
}

/** The one table in a file. `what` names its kind, for the refusal of an archive that holds several. */
export function* onlyPart(file: TableFile, what: string, options: FileOptions = {}): Task<WholePart> {
  let only: WholePart | undefined;
  yield* eachPart([file], options, function* ({ batches, ...part }) {
    if (only) throw badInput(`The archive also holds ${only.name}. Unpack it, and give one file of ${what}.`);
    only = { ...part, cells: yield* batches.whole() };
  });
  return only!;
}

/** The first rows of the first table in a file. */
export function* firstBatch(file: TableFile, options: FileOptions): Task<Cells> {
  let first: Cells | undefined;
  const opening = eachPart([file], options, function* ({ batches }) {
    first = yield* batches.next();
    yield 1;
  });
  while (!first) yield opening.next().value as number;
  return first;
}

/** More would not fit in memory as strings. */
const MOST_CELLS = 50_000_000;

/** A file as rows of cells: text from a text file, and from a workbook what Excel would give. */
export function* readFile(file: TableFile | Uint8Array, options: FileOptions = {}): Task<Grid> {
  const opening = onlyPart("read" in file ? file : sourceOfBytes(file), "cells", {
    ...options,
    from1900: true,
  });
  const { cells } = yield* asPart(opening, 0, 0.2);
  let count = 0;
  for (let row = 0; row < cells.length; row++) count += cells.width(row);
  if (count > MOST_CELLS) {
    throw badInput(
      `The file has ${showCount(count)} cells, and the limit is ${showCount(MOST_CELLS)}. Remove rows or columns that are not needed.`,
    );
  }
  const grid: Grid[number][] = [];
  const copy = (from: number, to: number): void => {
    for (let row = from; row < to; row++) {
      const [own, width] = [cells.row(row), cells.width(row)];
      grid.push(own.length < width ? own.concat(new Array(width - own.length).fill(null)) : own);
    }
  };
  yield* asPart(inSlices(cells.length, copy, 1024), 0.2, 1);
  return grid;
}
