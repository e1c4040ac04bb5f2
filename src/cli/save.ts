import { realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { badInput } from "../core/errors";
import { about, startsWith } from "./files";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes beside the file and then renames, so that whatever stops it leaves the old file or none. */
async function writeWhole(path: string, parts: readonly string[], mode: number | undefined): Promise<void> {
  const target = mode === undefined ? path : realpathSync(path);
  const draft = `${target}.${process.pid}.part`;
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTS) process.once(signal, abandon);
  try {
    for (const [index, part] of parts.entries()) {
      about(path, () => writeFileSync(draft, part, { flag: index === 0 ? "wx" : "a", mode }));
      await nextTurn();
    }
    about(path, () => renameSync(draft, target));
  } finally {
    rmSync(draft, { force: true });
    for (const signal of INTERRUPTS) process.off(signal, abandon);
  }
}

/** Writes CSV text, whole or in parts. It replaces only an empty file, or one with the same header: an earlier run's. */
export async function saveCsv(path: string, text: string | Iterable<string>): Promise<void> {
  const parts = typeof text === "string" ? [text] : [...text];
  const header = parts[0].slice(0, parts[0].indexOf("\n"));
  const existing = about(path, () => statSync(path, { throwIfNoEntry: false }));
  // A pipe, such as /dev/stdout, cannot be renamed over.
  if (existing && !existing.isFile()) return about(path, () => writeFileSync(path, parts.join("")));
  about(path, () => {
    if (existing?.size && !startsWith(path, header))
      throw badInput(
        "the file exists, and is not an earlier result of this command. Choose another name for --out.",
      );
  });
  await writeWhole(path, parts, existing?.mode);
}
