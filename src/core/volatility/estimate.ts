import { badInput, noAnswer, type RangevolError } from "../errors";
import { checkFinite, checkPositive, checkWhole } from "../guards";
import { checkSetting, type Declaration } from "../setting";
import type { Bars } from "./bars";
import { ESTIMATORS, METHODS, type Estimator, type Method } from "./estimators";
import { blankMisled, checkSuits, faultFinder, type Reach } from "./faults";
import { endAsOf } from "./history";
import { movesOf } from "./moves";

export const TRADING_DAYS = 252;
const MIN_WINDOW = 2;
/** A long history is taken in runs of this many bars, whose working arrays stay in the processor's cache. */
const RUN_BARS = 8192;
/** Fresh memory can cost more than the sums, so every run that is not far longer uses these arrays again. */
const WORKSPACE: Float64Array[] = [];

export const ESTIMATE_SETTINGS = {
  window: {
    kind: "number",
    label: "Window",
    help: "Bars in the estimate",
    whenEmpty: "All",
    check: (name: string, window: number): void => checkWhole(name, window, MIN_WINDOW),
  },
  method: {
    kind: "word",
    label: "Method",
    help: "How volatility is estimated from the prices",
    default: "moments",
    choices: METHODS,
  },
  asOf: {
    kind: "date",
    label: "As of",
    help: "The last day to use",
    whenEmpty: "The last bar",
    check: checkFinite,
  },
  periodsPerYear: {
    kind: "number",
    label: "Periods per year",
    help: "Bars in a year",
    default: TRADING_DAYS,
    check: checkPeriodsPerYear,
  },
} as const satisfies Declaration;

export interface EstimateOptions {
  /** Bars in the estimate. Default: all of them. */
  readonly window?: number;
  /** Default: moments. */
  readonly method?: Method;
  /** Default: 252. */
  readonly periodsPerYear?: number;
}

/** Checked options, with their defaults filled in. */
export interface Plan extends Reach {
  readonly periodsPerYear: number;
}

export function planOf({
  window,
  method = ESTIMATE_SETTINGS.method.default,
  periodsPerYear = TRADING_DAYS,
}: EstimateOptions): Plan {
  if (window !== undefined) checkSetting("window", ESTIMATE_SETTINGS.window, window);
  checkPeriodsPerYear("periodsPerYear", periodsPerYear);
  checkSetting("method", ESTIMATE_SETTINGS.method, method);
  const estimator: Estimator = ESTIMATORS[method];
  return { estimator, window: window ?? Infinity, periodsPerYear, lead: estimator.needsEarlierClose ? 1 : 0 };
}

export function checkPeriodsPerYear(name: string, periodsPerYear: number): void {
  checkPositive(name, periodsPerYear);
  if (periodsPerYear > 1e9)
    throw badInput(`${name} is ${periodsPerYear}. Enter the bars in a year, such as 252.`);
}

const leastWindow = ({ window }: Plan): number => (window === Infinity ? MIN_WINDOW : window);

export function tooFewBars(plan: Plan, available: number): RangevolError {
  const { window, lead } = plan;
  const least = leastWindow(plan);
  const why = lead ? " (one for the close before it)" : "";
  const advice = window === Infinity ? "Add prices." : "Add earlier prices, or shorten the window.";
  return noAnswer(`A window of ${least} needs ${least + lead} bars${why}, but found ${available}. ${advice}`);
}

/** The first bar of the window that ends at bar `end`. Throws if that window is incomplete. */
export function windowStart(plan: Plan, end: number): number {
  const start = plan.window === Infinity ? plan.lead : end - plan.window + 1;
  if (start < plan.lead || end - start + 1 < MIN_WINDOW) throw tooFewBars(plan, end + 1);
  return start;
}

/**
 * One pass over bars `from` up to `to`, with an entry for each. From bar `first` on, that is the annualised
 * volatility of the window that ends there, or NaN if it is at fault or overflows. The next pass may overwrite them.
 */
function volatilitiesOver(bars: Bars, plan: Plan, from: number, first: number, to: number): Float64Array {
  const { estimator, window, periodsPerYear } = plan;
  const windows = { length: Math.min(window, to - from), firstEnd: first - from };
  const moves = movesOf(bars, from, to, to - from <= 2 * RUN_BARS ? WORKSPACE : []);
  const estimates = estimator.over(moves, windows);
  for (let end = windows.firstEnd; end < estimates.length; end++) {
    // As one conditional expression with NaN, this makes V8 box every value.
    if (estimates[end] < Infinity) estimates[end] = Math.sqrt(estimates[end] * periodsPerYear);
    else estimates[end] = NaN;
  }
  blankMisled(estimates, bars, plan, from);
  return estimates;
}

/** The estimate that ends at each bar, or NaN. */
function volatilityAtEachBar(bars: Bars, plan: Plan): Float64Array {
  checkSuits(bars, plan.estimator);
  const count = bars.close.length;
  const firstEnd = leastWindow(plan) + plan.lead - 1;
  const estimates = new Float64Array(count).fill(NaN, 0, firstEnd);
  // Runs overlap by a window, so a long window gets long runs.
  const run = Math.max(RUN_BARS, 16 * plan.window);
  for (let end = firstEnd; end < count; end += run) {
    const start = windowStart(plan, end);
    estimates.set(
      volatilitiesOver(bars, plan, start, end, Math.min(count, end + run)).subarray(end - start),
      end,
    );
  }
  return estimates;
}

/** Annualised volatility of the last `window` bars dated on or before `asOf`. */
export function volatility(bars: Bars, options: EstimateOptions & { readonly asOf?: number } = {}): number {
  const plan = planOf(options);
  checkSuits(bars, plan.estimator);
  const end = endAsOf(bars, options.asOf);
  const start = windowStart(plan, end);
  const estimate = volatilitiesOver(bars, plan, start, end, end + 1)[end - start];
  if (Number.isNaN(estimate)) throw faultFinder(bars, plan)(end);
  return estimate;
}

/** For many dates on one history: after one pass, gives the estimate that ends at any bar index, or throws why not. */
export function volatilityByBar(bars: Bars, options: EstimateOptions): (end: number) => number {
  const plan = planOf(options);
  const estimates = volatilityAtEachBar(bars, plan);
  let faultAt: ((end: number) => RangevolError) | undefined;
  return (end) => {
    windowStart(plan, end);
    const estimate = estimates[end];
    if (!Number.isNaN(estimate)) return estimate;
    throw (faultAt ??= faultFinder(bars, plan))(end);
  };
}

/** The estimate at every bar, with NaN where the window is incomplete or at fault. */
export function rollingVolatility(
  bars: Bars,
  options: EstimateOptions & { readonly window: number },
): Float64Array {
  return volatilityAtEachBar(bars, planOf(options));
}
