import { gzipSync } from "node:zlib";
import { bundleText, loadFormulas } from "../functions/bundle";
import { priceRows } from "../functions/data";
import { chainHistory } from "./chain";
import { asDelivered, backtestArguments, minuteBars, optionColumns } from "./formula-inputs";
import { collectGarbage, liveMemory, peakMemory } from "./formula-memory";
import { atMost, type BenchmarkRow } from "./measure";

const ROUNDS = 5;
/** "About ten times", for ten times the rows. */
const LINEAR = 13;
const MEGABYTE = 1e6;

/** As `bestTimes`, for work that may pause. Each run starts on a clean heap, so none pays for another's garbage. */
async function bestAsyncTimes(runs, rounds = ROUNDS) {
  const best = runs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, run] of runs.entries()) {
      collectGarbage();
      const start = performance.now();
      await run();
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  return best;
}

/** Refusing is quicker than answering, so nine rows in ten must hold a number and no error. */
function checkAnswered(rows) {
  const answers = rows.filter(
    (row) => row.some(Number.isFinite) && !row.some((cell) => cell instanceof Error),
  );
  if (answers.length < 0.9 * rows.length)
    throw new Error(`Only ${answers.length} of ${rows.length} rows were answered.`);
}

async function overParse(formula, cells) {
  const text = JSON.stringify(cells);
  const args = JSON.parse(text);
  checkAnswered(await formula(...args));
  const [time, parse] = await bestAsyncTimes([() => formula(...args), () => JSON.parse(text)]);
  return time / parse;
}

/** Each cell of a column is its own call, with its own message to parse. */
async function filledDownOverParse({ HLVOL }) {
  const bars = priceRows(10_000 + 63);
  const texts = bars
    .slice(63)
    .map((_, row) => JSON.stringify([bars.slice(row, row + 64), [[63]], null, null, null]));
  const calls = texts.map((text) => JSON.parse(text));
  // On a busy machine even a short call can outlast its slice, and answer with a promise.
  const fillDown = () => Promise.all(calls.map((args) => HLVOL(...args)));
  checkAnswered((await fillDown()).flat());
  const [time, parse] = await bestAsyncTimes([fillDown, () => texts.forEach((text) => JSON.parse(text))]);
  return time / parse;
}

async function speedRows(formulas) {
  const { HLVOL_ROLLING, BSCALL, BSIV, BACKTEST } = formulas;
  const options = optionColumns(200_000);
  const premiums = (await BSCALL(...options)).map(([price]) => [Number(price.toFixed(4))]);
  const row = (work, ratio, limit) => atMost(`${work}, time over JSON.parse of its cells`, ratio, limit);
  return [
    row("HLVOL_ROLLING on 500,000 rows", await overParse(HLVOL_ROLLING, [minuteBars(500_000), [[63]]]), 1),
    row("BSCALL on 200,000 rows", await overParse(BSCALL, options), 1),
    row("BSIV on 200,000 rows", await overParse(BSIV, [[["call"]], premiums, ...options.slice(0, 4)]), 3),
    row("BACKTEST on 500,000 quotes", await overParse(BACKTEST, backtestArguments(500_000)), 3),
    row("HLVOL on 64 rows, filled down 10,000 cells", await filledDownOverParse(formulas), 3),
  ];
}

async function scalingRows(formulas, id, rowName, argumentsFor) {
  const [small, large] = [100_000, 1_000_000].map((count) => asDelivered(argumentsFor(count)));
  // Ten in a row, so that warming up after a collection weighs no more on the small size than on the large.
  const tenSmall = async () => {
    for (let run = 0; run < 10; run++) await formulas[id](...small);
  };
  const [tenShort, long] = await bestAsyncTimes([tenSmall, () => formulas[id](...large)], 3);
  const growth = (await liveMemory(id, large)) / (await liveMemory(id, small));
  const work = `${id}, 1,000,000 ${rowName} over 100,000`;
  return [
    atMost(`${work}, time`, (10 * long) / tenShort, LINEAR),
    atMost(`${work}, live memory`, growth, LINEAR),
  ];
}

async function memoryRow() {
  const bytes = await peakMemory("BACKTEST", asDelivered(backtestArguments(1_000_000)));
  return atMost("BACKTEST on 1,000,000 quotes, peak MB beyond its input", bytes / MEGABYTE, 300);
}

/** The longest that the event loop waits, in seconds, while a formula works. */
export async function longestHold(formula, args) {
  collectGarbage();
  let last = performance.now();
  let longest = 0;
  const tick = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const ticking = setInterval(tick, 1);
  try {
    const rows = await formula(...args);
    tick();
    const refusal = rows.at(-1)[0];
    if (refusal instanceof Error) throw refusal;
  } finally {
    clearInterval(ticking);
  }
  return longest / 1000;
}

async function holdRow(formulas) {
  const steps = (count, first, last) =>
    Array.from({ length: count }, (_, i) => first + ((last - first) * i) / count);
  const down = (...args) => steps(...args).map((value) => [value]);
  const bars = asDelivered(minuteBars(1_048_575));
  const dates = down(50, bars[1000][0], bars.at(-1)[0]);
  const largest = {
    HLVOL: () => [bars, null, "yang-zhang", dates],
    HLVOL_ROLLING: () => [bars, 252, "yang-zhang"],
    HLVOL_STATS: () => [bars],
    VOL_CONE: () => [bars],
    VOL_FORECAST: () => [bars, 21, dates],
    OHLC_CHECK: () => [bars],
    RANGE_INV: () => [down(2000, 0.001, 0.999), [steps(1000, -2, 2)], 0.2],
    AMERICAN: () => ["put", 100, down(200, 50, 150), [steps(100, 0.01, 30)], 0.05, 0.3, 0.02],
    IV_TERM: () => [chainHistory(325, 200)],
    IV_SMILE: () => [chainHistory(1, 200), [steps(100, 45_300, 46_000)], down(2000, 2000, 6000)],
    IV_CHAIN: () => [chainHistory(4, 200), 0.04, [["exercise", "american"]]],
    SCAN_CHAIN: () => backtestArguments(400_000),
    BACKTEST: () => backtestArguments(1_048_575),
  };
  let worst = { id: "", seconds: 0 };
  for (const [id, args] of Object.entries(largest)) {
    const seconds = await longestHold(formulas[id], args());
    if (seconds > worst.seconds) worst = { id, seconds };
  }
  return atMost(`Longest hold of the thread on the largest ranges (${worst.id}), seconds`, worst.seconds, 1);
}

/** The built functions.js, from cells in to cells out. It needs node --expose-gc. */
export async function formulaBenchmarks(): Promise<BenchmarkRow[]> {
  const formulas = loadFormulas();
  return [
    ...(await speedRows(formulas)),
    ...(await scalingRows(formulas, "HLVOL", "bars", (count) => [minuteBars(count)])),
    ...(await scalingRows(formulas, "HLVOL_ROLLING", "bars", (count) => [minuteBars(count), [[63]]])),
    ...(await scalingRows(formulas, "BACKTEST", "quotes", backtestArguments)),
    await memoryRow(),
    await holdRow(formulas),
    atMost("functions.js, kB gzipped", gzipSync(bundleText()).length / 1000, 90),
  ];
}
