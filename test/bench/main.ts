// Measures the built code beside its peers. Name groups to run only those: `npm run bench -- pricing formulas`.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { cpus } from "node:os";
import { join } from "node:path";
import { DIST } from "../support/site";
import { archiveBenchmarks, fileBenchmarks } from "./files";
import { chainBenchmarks } from "./chain";
import { formulaBenchmarks } from "./formulas";
import type { BenchmarkRow } from "./measure";
import { capacityBenchmarks, paneBenchmarks } from "./pane";
import { pricingBenchmarks } from "./pricing";
import { rollingBenchmarks } from "./rolling";
import { tradeBenchmarks } from "./trades";
import { watchlistBenchmarks } from "./watchlist";

const library = createRequire(__filename)(join(DIST, "lib/index.js"));

const GROUPS: Record<string, () => BenchmarkRow[] | Promise<BenchmarkRow[]>> = {
  rolling: () => rollingBenchmarks(library),
  pricing: () => pricingBenchmarks(library),
  formulas: formulaBenchmarks,
  files: fileBenchmarks,
  archive: archiveBenchmarks,
  chain: () => chainBenchmarks(library),
  pane: paneBenchmarks,
  capacity: capacityBenchmarks,
  watchlist: watchlistBenchmarks,
  trades: tradeBenchmarks,
};

const ALONE = "--alone";

async function printGroup(name: string): Promise<void> {
  for (const { work, ratio, target, met } of await GROUPS[name]()) {
    console.log(`| ${work} | ${Number(ratio.toPrecision(3))} | ${target} | ${met ? "yes" : "no"} |`);
  }
}

/** Each group has its own process, so that none inherits another's heap or compiled code. */
async function printAll(names: string[]): Promise<void> {
  const unknown = names.find((name) => !(name in GROUPS));
  if (unknown) throw new Error(`There is no group "${unknown}". Use: ${Object.keys(GROUPS).join(", ")}.`);
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  console.log("| Work | Measured | Target | Met |\n|---|---:|---|---|");
  for (const name of names) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, __filename, ALONE, name], {
      stdio: "inherit",
    });
    if (status !== 0) process.exitCode = 1;
  }
}

const args = process.argv.slice(2);
const work = args[0] === ALONE ? printGroup(args[1]) : printAll(args.length > 0 ? args : Object.keys(GROUPS));
work.catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
