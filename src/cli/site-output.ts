import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { badInput } from "../core/errors";
import type { SiteFiles } from "./site-address";

/** Holds a digest of each file written, so that a later run can tell those from the user's own. */
const RECORD = "rangevol-site.json";
type Digests = Record<string, string | undefined>;

const digest = (content: Buffer): string => createHash("sha256").update(content).digest("hex");
const entryAt = (path: string) => lstatSync(path, { throwIfNoEntry: false });

function inTheWay(path: string): Error {
  return badInput(
    `${path} is not as "rangevol site" left it, so nothing was written. Move it, or choose another --out.`,
  );
}

function readRecord(path: string): Digests {
  if (!entryAt(path)) return {};
  try {
    const { sha256 } = JSON.parse(readFileSync(path, "utf8"));
    if (sha256 && typeof sha256 === "object") return sha256;
  } catch {
    // Whatever it is, it is no record of ours.
  }
  throw inTheWay(path);
}

function mayReplace(path: string, content: Buffer, recorded: string | undefined): boolean {
  const entry = entryAt(path);
  if (!entry) return true;
  return entry.isFile() && [recorded, digest(content)].includes(digest(readFileSync(path)));
}

function checkThenWrite(folder: string, files: SiteFiles): void {
  const sha256 = readRecord(join(folder, RECORD));
  for (const [name, content] of files) {
    if (!mayReplace(join(folder, name), content, sha256[name])) throw inTheWay(join(folder, name));
  }
  for (const name of files.keys()) mkdirSync(dirname(join(folder, name)), { recursive: true });
  for (const [name, content] of files) {
    writeFileSync(join(folder, name), content);
    sha256[name] = digest(content);
  }
  writeFileSync(join(folder, RECORD), `${JSON.stringify({ sha256 }, null, 2)}\n`);
}

/**
 * Writes the site, or nothing if that would replace a file of the user's. It deletes nothing:
 * a pane that is open during an update still asks for the earlier version's chunks.
 */
export function writeSite(folder: string, files: SiteFiles): void {
  try {
    checkThenWrite(folder, files);
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw badInput(`--out must be a folder that you can write to, and ${folder} is not (${message}).`);
  }
}
