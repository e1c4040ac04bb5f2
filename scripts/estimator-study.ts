// Prints the simulation tables of docs/method.md. Run it with `npm run simulate`.
import { seededRandom } from "../src/core/math/random";
import { mean, sampleVariance } from "../src/core/math/statistics";
import type { Bars } from "../src/core/volatility/bars";
import { volatility } from "../src/core/volatility/estimate";
import { ESTIMATORS, METHODS, type Method } from "../src/core/volatility/estimators";
import { volatilityStats } from "../src/core/volatility/stats";
import { fatTailFactor, simulateBars, type Session } from "./simulated-bars";

const TRIALS = 20_000;
const WINDOW = 63;
const DAILY_VOL = 0.01;

interface World {
  readonly name: string;
  /** The gaps' share of the variance. Default: 0.2. */
  readonly overnight?: number;
  /** A session's mean move, in units of its standard deviation. */
  readonly drift?: number;
  /** Makes the gaps follow Student's t. */
  readonly gapFreedom?: number;
  /** Draws each day's volatility afresh, so that its return follows Student's t. */
  readonly dayFreedom?: number;
  readonly session?: Session;
}

const IDEAL: World = { name: "Normal returns" };
const TRENDING: World = { name: "Strong drift", drift: 1 };
const UNEVEN: World = { name: "Uneven days", dayFreedom: 5 };
const BIAS_WORLDS: World[] = [
  IDEAL,
  TRENDING,
  { name: "390 prices a day", session: { steps: 390, discrete: true } },
  UNEVEN,
];
const COVERAGE_WORLDS: World[] = [
  IDEAL,
  { name: "Normal returns, no gaps", overnight: 0 },
  TRENDING,
  { name: "Gaps from t(4)", gapFreedom: 4 },
  { name: "Gaps from t(3)", gapFreedom: 3 },
  { name: "Gaps from t(5), half the variance", gapFreedom: 5, overnight: 0.5 },
  { name: "Gaps from t(3), half the variance", gapFreedom: 3, overnight: 0.5 },
  UNEVEN,
];

const overnightShare = ({ overnight = 0.2 }: World): number => overnight;

/** What `measure` makes of each of the world's windows. */
function trials<Result>(world: World, window: number, measure: (bars: Bars) => Result): Result[] {
  const random = seededRandom(1);
  const factor = (freedom?: number): number => (freedom ? fatTailFactor(random, freedom) : 1);
  const share = overnightShare(world);
  const law = () => {
    const vol = DAILY_VOL * factor(world.dayFreedom);
    const totalVol = vol * Math.sqrt(1 - share);
    const gap = vol * Math.sqrt(share) * factor(world.gapFreedom) * random.normal();
    return { totalVol, gap, drift: totalVol * (world.drift ?? 0) };
  };
  return Array.from({ length: TRIALS }, () => measure(simulateBars(window + 1, random, law, world.session)));
}

/** Each method's estimates of variance, over the true variance of the part of the day that it measures. */
function relativeVariances(world: World): (method: Method) => number[] {
  const rows = trials(world, WINDOW, (bars) =>
    METHODS.map((method) => volatility(bars, { method, window: WINDOW, periodsPerYear: 1 })),
  );
  return (method) => {
    const part = ESTIMATORS[method].needsEarlierClose ? 1 : 1 - overnightShare(world);
    return rows.map((row) => (row[METHODS.indexOf(method)] / DAILY_VOL) ** 2 / part);
  };
}

function coverage(world: World, window: number): number {
  const intervals = trials(world, window, (bars) => volatilityStats(bars, { periodsPerYear: 1 }));
  return intervals.filter(({ lower, upper }) => lower <= DAILY_VOL && DAILY_VOL <= upper).length / TRIALS;
}

function printTable(header: string[], rows: string[][]): void {
  const rule = header.map((_, column) => (column === 0 ? "---" : "---:"));
  console.log([header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join(""));
}

function signedPercent(share: number): string {
  const percent = Math.round(1000 * share) / 10;
  return `${percent > 0 ? "+" : percent < 0 ? "−" : ""}${Math.abs(percent).toFixed(1)}%`;
}

const studies = BIAS_WORLDS.map(relativeVariances);
const [ideal] = studies;
printTable(
  ["Method", "Efficiency", ...BIAS_WORLDS.map(({ name }) => name)],
  METHODS.map((method) => [
    `\`${method}\``,
    (sampleVariance(ideal("close")) / sampleVariance(ideal(method))).toFixed(1),
    ...studies.map((study) => signedPercent(mean(study(method)) - 1)),
  ]),
);

const COVERAGE_WINDOWS = [10, 21, WINDOW];
printTable(
  ["Bars simulated with", ...COVERAGE_WINDOWS.map((window) => `${window} bars`)],
  COVERAGE_WORLDS.map((world) => [
    world.name,
    ...COVERAGE_WINDOWS.map((window) => `${(100 * coverage(world, window)).toFixed(1)}%`),
  ]),
);
