import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { DIST } from "./site";

/** Runs the built command to its end. */
export function rangevol(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(DIST, "cli/main.js"), ...args.map(String)],
    {
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      ...options,
    },
  );
  return { status, stdout, stderr };
}
