import { closeSync, existsSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { readFiles } from "../app/files";
import type { MarketTables, Tables } from "../app/tables";
import { badInput, RangevolError, type TableKind } from "../core/errors";
import { finish, type Task } from "../core/task";
import { isNumberText } from "../tables/cells/number-text";
import { readNumber } from "../tables/cells/scalars";
import { isClutter, isDataFile, isSameSheet, type TableFile } from "../tables/file/file";
import type { FileSource } from "../tables/file/stream";
import { TERM_COLUMNS } from "../tables/results/chain";
import { LEDGER_COLUMNS, SCAN_COLUMNS } from "../tables/results/results";
import { ZLIB } from "./inflate";
import { oneLine } from "./print";
import { withProgress } from "./progress";

export const SHEET_HELP =
  "  --sheet NAME          The sheet of an .xlsx workbook. Default: the first that holds the table.";
export const QUOTES_HELP = `  QUOTES                Files or folders, read as one table: CSV or .xlsx, plain, .gz or .zip.\n${SHEET_HELP}`;

const SYSTEM_PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file or folder.",
  EISDIR: "it is a folder, not a file.",
  EACCES: "permission is denied.",
};

function explained<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    throw syscall ? badInput(SYSTEM_PROBLEMS[code ?? ""] ?? message) : error;
  }
}

/** Runs `work`, and puts the file's name before whatever goes wrong with it. */
export function about<Result>(path: string, work: () => Result): Result {
  try {
    return explained(work);
  } catch (error) {
    if (!(error instanceof RangevolError)) throw error;
    throw new RangevolError(error.kind, `${path}: ${error.message}`, error.row);
  }
}

function sourceAt(path: string): FileSource {
  const stats = about(path, () => statSync(path));
  let pipe: number | undefined;
  // A folder may hold more files than can be open at once.
  function readAt(into: Uint8Array, position: number): number {
    if (!stats.isFile()) return readSync((pipe ??= openSync(path, "r")), into);
    const descriptor = openSync(path, "r");
    try {
      return readSync(descriptor, into, { position });
    } finally {
      closeSync(descriptor);
    }
  }
  return {
    name: path,
    size: stats.isFile() ? stats.size : undefined,
    *read(into, position) {
      yield 0;
      return explained(() => readAt(into, position));
    },
  };
}

/** What --sheet names. One workbook may hold both the quotes and the prices, so it serves whichever table it can. */
class SheetFlag {
  private isUsed = false;

  constructor(private readonly sheet: string | undefined) {}

  fileAt(path: string, isSheetOptional = false): TableFile {
    const onSheet = (chosen: string, all: readonly string[]): void => {
      if (this.sheet !== undefined && isSameSheet(chosen, this.sheet)) this.isUsed = true;
      else if (all.length > 1 && process.stderr.isTTY)
        console.error(oneLine(`${path}: reading the sheet "${chosen}". Use --sheet for another.`));
    };
    return { ...sourceAt(path), sheet: this.sheet, isSheetOptional, onSheet };
  }

  checkUsed(): void {
    if (this.sheet !== undefined && !this.isUsed)
      throw badInput(`--sheet is "${this.sheet}", but no file is a workbook with a table on such a sheet.`);
  }
}

/** Reads files that share one --sheet. */
export function withFiles<Result>(
  paths: readonly string[],
  sheet: string | undefined,
  read: (files: TableFile[]) => Task<Result>,
): Result {
  const flag = new SheetFlag(sheet);
  const result = finish(read(paths.map((path) => flag.fileAt(path))));
  flag.checkUsed();
  return result;
}

export function loadTable<Kind extends TableKind>(kind: Kind, path: string, sheet?: string): Tables[Kind] {
  return withFiles([path], sheet, (files) => readFiles(kind, files));
}

/** The files in a folder and in those within it, by name. `seen` has the real paths of those to leave out. */
function filesIn(folder: string, seen: Set<string>): string[] {
  const names = about(folder, () => readdirSync(folder)).filter((name) => !isClutter(name));
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    const real = about(path, () => realpathSync(path));
    if (seen.has(real)) return [];
    seen.add(real);
    return statSync(real).isDirectory() ? filesIn(path, seen) : [path];
  });
}

export function startsWith(path: string, ...texts: string[]): boolean {
  const start = Buffer.alloc(Math.max(...texts.map((text) => Buffer.byteLength(text))));
  finish(sourceAt(path).read(start, 0));
  return texts.some((text) => start.toString().startsWith(text));
}

const RESULT_HEADERS = [LEDGER_COLUMNS, SCAN_COLUMNS, TERM_COLUMNS].map((labels) => labels.join());

/** A ranking has every column that quotes have, so an earlier result must never be read as more of them. */
const isOwnResult = (path: string): boolean =>
  /\.csv$/i.test(path) && about(path, () => startsWith(path, ...RESULT_HEADERS));

/** The files named, and those in the folders named. `others` are the command's other files, which may lie among them. */
export function dataFiles(
  paths: readonly string[],
  kind: TableKind,
  others: readonly string[] = [],
): { files: string[]; skipped: string[] } {
  if (paths.length === 0) throw badInput(`Give a file or a folder of ${kind}. Add --help to see the usage.`);
  const seen = new Set(others.filter((path) => existsSync(path)).map((path) => realpathSync(path)));
  const [files, skipped]: string[][] = [[], []];
  for (const path of paths) {
    if (!about(path, () => statSync(path)).isDirectory()) files.push(path);
    else {
      const found = filesIn(path, seen).filter((file) => !isOwnResult(file));
      if (!found.some(isDataFile))
        throw badInput(`${path}: the folder holds no CSV, .xlsx, .gz or .zip file.`);
      for (const file of found) (isDataFile(file) ? files : skipped).push(file);
    }
  }
  return { files, skipped };
}

/** The quotes in these files and folders, with whatever --prices and --rate name. */
export async function loadMarket(
  paths: readonly string[],
  { prices, rate, sheet, out }: Record<string, string | undefined>,
): Promise<MarketTables> {
  // A slip here must not wait for the whole run.
  if (out !== undefined) about(out, () => statSync(dirname(out)));
  const rates = rate !== undefined && (!isNumberText(rate) || existsSync(rate)) ? rate : undefined;
  const { files, skipped } = dataFiles(
    paths,
    "quotes",
    [prices, rates, out].filter((path) => path !== undefined),
  );
  const flag = new SheetFlag(sheet);
  const load = <Kind extends TableKind>(kind: Kind, path: string): Tables[Kind] =>
    finish(readFiles(kind, [flag.fileAt(path, true)]));
  // The small tables come first, so that a slip in one does not wait for years of quotes.
  const others = {
    prices: prices === undefined ? undefined : load("prices", prices),
    rate: rates === undefined ? readNumber("--rate", rate ?? null) : load("rates", rates).rates,
  };
  const isShared = files.length === 1 && (prices ?? rates) !== undefined;
  const sources = files.map((path) => flag.fileAt(path, isShared));
  const { quotes } = await withProgress(
    "Reading the quotes",
    readFiles("quotes", sources, { inflater: ZLIB, skipped }),
  );
  flag.checkUsed();
  return { quotes, ...others };
}
