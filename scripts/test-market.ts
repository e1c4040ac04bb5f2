// Runs the checks on vendors' real files, which are not part of the repository.
import { spawnSync } from "node:child_process";
import { hasMarket, MARKET } from "../test/support/market";

function node(script: string, ...args: string[]): void {
  const { status } = spawnSync(process.execPath, [require.resolve(script), ...args], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

if (hasMarket) {
  node("webpack/bin/webpack.js");
  node("jest/bin/jest", "--selectProjects=market", ...process.argv.slice(2));
} else {
  console.log(`No market checks were run: there is no folder ${MARKET}.`);
  console.log("If the vendors' files are elsewhere, name their folder in RANGEVOL_MARKET.");
}
