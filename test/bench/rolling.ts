import { spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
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

/** Reads the bars as binary columns. For each byte after them, runs once and prints its milliseconds and last estimate. */
const TTR_SCRIPT = `
  input <- file("stdin", "rb")
  bars <- matrix(readBin(input, "double", 4 * ${BARS}), ncol = 4)
  while (length(readBin(input, "raw")) > 0) {
    time <- system.time(estimates <- TTR::volatility(bars, n = ${WINDOW}, calc = "yang.zhang", N = 252))
    cat(1000 * time[["elapsed"]], sprintf("%.17g", tail(estimates, 1)), fill = TRUE)
    flush(stdout())
  }
`;

/** The least that the estimate can cost: a bar's range, body and gap, with nothing stored. */
function threeLogarithms({ open, high, low, close }: Bars): number {
  let sum = 0;
  for (let i = 1; i < close.length; i++) {
    sum += Math.log(high[i] / low[i]) + Math.log(close[i] / open[i]) + Math.log(open[i] / close[i - 1]);
  }
  return sum;
}

/**
 * Our speed over TTR's on the same bars, whose answer must be ours. The two take turns, since a shared machine has
 * slow spells that last for seconds, and R's first runs are its slowest.
 */
async function speedOverTtr(bars: Bars, { rollingVolatility }: RollingLibrary): Promise<number> {
  const expected = rollingVolatility(bars, { window: WINDOW, method: "yang-zhang" })[BARS - 1];
  const peer = spawn("Rscript", ["-e", TTR_SCRIPT], { stdio: ["pipe", "pipe", "ignore"] });
  const answers = createInterface({ input: peer.stdout })[Symbol.asyncIterator]();
  for (const { buffer } of [bars.open, bars.high, bars.low, bars.close])
    peer.stdin.write(Buffer.from(buffer));
  let [ours, theirs] = [Infinity, Infinity];
  try {
    for (let round = 0; round < ROUNDS; round++) {
      peer.stdin.write(".");
      const [time, estimate] = `${(await answers.next()).value}`.split(" ").map(Number);
      if (!(Math.abs(estimate / expected - 1) < 1e-9))
        throw new Error(`TTR gave ${estimate} for our ${expected}.`);
      theirs = Math.min(theirs, time);
      ours = Math.min(ours, ...bestTimes([() => rollingVolatility(bars, { window: WINDOW })], 1));
    }
  } finally {
    peer.stdin.end();
  }
  return theirs / ours;
}

export async function rollingBenchmarks(library: RollingLibrary): Promise<BenchmarkRow[]> {
  const random = seededRandom(7);
  const bars = simulateBars(BARS, random, () => ({ totalVol: 0.01, gap: 0.005 * random.normal() }), {
    steps: 2,
  });
  const [bare, rolling, short, long] = bestTimes(
    [
      () => threeLogarithms(bars),
      ...[WINDOW, 21, 252].map((window) => () => library.rollingVolatility(bars, { window })),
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
  if (spawnSync("Rscript", ["-e", "library(TTR)"]).status !== 0) return rows;
  const speed = await speedOverTtr(bars, library);
  return [...rows, atLeast("Rolling moments at window 63, speed over R's TTR Yang-Zhang", speed, 10)];
}
