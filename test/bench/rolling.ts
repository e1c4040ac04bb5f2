import { spawnSync } from "node:child_process";
import { simulateBars } from "../../scripts/simulated-bars";
import { seededRandom } from "../../src/core/math/random";
import type { Bars } from "../../src/core/volatility/bars";
import type { rollingVolatility } from "../../src/core/volatility/estimate";
import { atLeast, atMost, type BenchmarkRow, bestTimes } from "./measure";

interface RollingLibrary {
  rollingVolatility: typeof rollingVolatility;
}

const BARS = 1_000_000;
const WINDOW = 63;
const ROUNDS = 25;

/** Reads the bars as binary columns, and prints its best time in milliseconds and its last estimate. */
const TTR_SCRIPT = `
  input <- file("stdin", "rb")
  bars <- matrix(readBin(input, "double", 4 * ${BARS}), ncol = 4)
  best <- Inf
  for (round in 1:3) {
    time <- system.time(estimates <- TTR::volatility(bars, n = ${WINDOW}, calc = "yang.zhang", N = 252))
    best <- min(best, time[["elapsed"]])
  }
  cat(1000 * best, sprintf("%.17g", tail(estimates, 1)))
`;

/** The least that the estimate can cost: a bar's range, body and gap, with nothing stored. */
function threeLogarithms({ open, high, low, close }: Bars): number {
  let sum = 0;
  for (let i = 1; i < close.length; i++) {
    sum += Math.log(high[i] / low[i]) + Math.log(close[i] / open[i]) + Math.log(open[i] / close[i - 1]);
  }
  return sum;
}

/** TTR's time on the same bars, or undefined without R and TTR. Its answer must be ours, or the benchmark fails. */
function ttrTime({ open, high, low, close }: Bars, ourYangZhang: number): number | undefined {
  if (spawnSync("Rscript", ["-e", "library(TTR)"]).status !== 0) return undefined;
  const input = Buffer.concat([open, high, low, close].map(({ buffer }) => Buffer.from(buffer)));
  const { stdout, stderr } = spawnSync("Rscript", ["-e", TTR_SCRIPT], { input, encoding: "utf8" });
  const [time, estimate] = stdout.split(" ").map(Number);
  if (!(Math.abs(estimate / ourYangZhang - 1) < 1e-9)) {
    throw new Error(`TTR gave ${estimate} for our ${ourYangZhang}. ${stderr}`);
  }
  return time;
}

export function rollingBenchmarks({ rollingVolatility }: RollingLibrary): BenchmarkRow[] {
  const random = seededRandom(7);
  const bars = simulateBars(BARS, random, () => ({ noise: 0.01, gap: 0.005 * random.normal() }), {
    steps: 2,
  });
  const [bare, rolling, short, long] = bestTimes(
    [
      () => threeLogarithms(bars),
      ...[WINDOW, 21, 252].map((window) => () => rollingVolatility(bars, { window })),
    ],
    ROUNDS,
  );
  const rows = [
    atMost("Rolling moments on 1,000,000 bars, time over three logarithms a bar", rolling / bare, 4),
    atMost(
      "Rolling moments, the slower of windows 21 and 252 over the faster",
      Math.max(short / long, long / short),
      1.2,
    ),
  ];
  const peer = ttrTime(bars, rollingVolatility(bars, { window: WINDOW, method: "yang-zhang" })[BARS - 1]);
  if (peer === undefined) return rows;
  return [
    ...rows,
    atLeast("Rolling moments at window 63, speed over R's TTR Yang-Zhang", peer / rolling, 10),
  ];
}
