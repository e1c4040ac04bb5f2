// Writes the library's type declarations beside its bundle.
const { execFileSync } = require("node:child_process");
const { rmSync } = require("node:fs");
const { join } = require("node:path");
const { DIST } = require("./dist");

const folder = join(DIST, "lib/types");
const tsc = require.resolve("typescript/bin/tsc");

rmSync(folder, { recursive: true, force: true });
execFileSync(process.execPath, [tsc, "--project", "tsconfig.library.json", "--outDir", folder], {
  stdio: "inherit",
});
