import { isWeekend, partsOf, serialOf, showDate } from "../../core/calendar";
import { SEVERITIES, warning, type Diagnostic, type Severity } from "../../core/diagnostic";
import { showCount } from "../../core/errors";
import { median } from "../../core/math/statistics";
import { MEMORY_BARS } from "../../core/forecast/weights";
import type { Task } from "../../core/task";
import { TRADING_DAYS } from "../../core/volatility/estimate";
import { copiesOpen, LEAST_COPIES } from "../../core/volatility/faults";
import { barSpacing } from "../../core/volatility/history";
import { isRegular } from "../cells/calendar-shape";
import { SPLIT_SIZE, unitChangeAt } from "./jumps";
import { fitsBetterBackwards } from "./order";
import type { PriceTable } from "./prices";

/** The bars to look at: from index `from` up to, not including, `to`. */
interface Scope {
  readonly table: PriceTable;
  readonly from: number;
  readonly to: number;
  readonly periodsPerYear: number;
}

function at(
  { table }: Scope,
  index: number,
  severity: Severity,
  message: string,
  column?: number,
): Diagnostic {
  const date = table.hasDate(index) ? table.bars.dates![index] : undefined;
  return { row: table.rows[index] + 1, column, date, severity, message };
}

/** The first and last index of each unbroken run of bars that pass a test. */
function* runsOf({ from, to }: Scope, test: (index: number) => boolean): Generator<[number, number]> {
  for (let first = from; first < to; first++) {
    if (!test(first)) continue;
    let last = first;
    while (last + 1 < to && test(last + 1)) last++;
    yield [first, last];
    first = last;
  }
}

function extent({ table }: Scope, first: number, last: number): string {
  const date = table.hasDate(last) ? ` (${showDate(table.bars.dates![last])})` : "";
  return `${showCount(last - first + 1)} bars, from here to row ${table.rows[last] + 1}${date}`;
}

const LONGEST_LISTED_RUN = 5;
const LONG_FLAT_RUN = 5;
const LONG_GAPLESS_RUN = 20;
/** As a share of the low. A range is suspect past this, or past WIDE_RANGE if it is TIMES_USUAL its neighbours'. */
const WILD_RANGE = 1;
const WIDE_RANGE = 0.2;
const TIMES_USUAL = 10;
const NEIGHBOURS = 5;

const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

function* impossibleBars(scope: Scope): Generator<Diagnostic> {
  const { bars, faultOf } = scope.table;
  for (const [first, last] of runsOf(scope, (i) => Number.isNaN(bars.close[i]))) {
    const isLong = last - first >= LONGEST_LISTED_RUN;
    for (let i = first; i <= (isLong ? first : last); i++) {
      const { column, problem } = faultOf(i);
      const rest = isLong ? ` This starts a run of impossible bars: ${extent(scope, first, last)}.` : "";
      yield at(scope, i, "error", `${capitalised(problem)}.${rest}`, column);
    }
  }
}

function* splitsAndLargeGaps(scope: Scope): Generator<Diagnostic> {
  const { bars, layout } = scope.table;
  const largest = Math.exp(SPLIT_SIZE);
  const remedy =
    "adjusted" in layout.columns
      ? "The adjusted close shows no split here."
      : "If so, include the adjusted close.";
  for (let i = Math.max(1, scope.from); i < scope.to; i++) {
    if (bars.unitChanges?.has(i)) {
      yield at(scope, i, "error", capitalised(unitChangeAt(bars, i)), layout.columns.open);
      continue;
    }
    const payout = bars.payouts?.get(i);
    const jump = payout ?? bars.splits?.get(i);
    if (jump !== undefined) {
      const size = Number(Math.exp(Math.abs(jump)).toFixed(2));
      const ratio = jump > 0 ? `${size}-for-1` : `1-for-${size}`;
      const event = payout ? `payout of ${Math.round(-100 * Math.expm1(-jump))}%` : `${ratio} split`;
      yield at(
        scope,
        i,
        "info",
        `The adjusted close shows a ${event}, which is taken out of this night's gap.`,
        layout.columns.adjusted,
      );
    }
    const gap = (bars.open[i] / bars.close[i - 1]) * (jump ? Math.exp(jump) : 1);
    if (!(gap > largest || gap * largest < 1)) continue;
    const move = `${Math.abs(100 * (gap - 1)).toFixed(0)}% ${gap > 1 ? "above" : "below"}`;
    yield at(
      scope,
      i,
      "warning",
      `The ${bars.closesOnly ? "close" : "open"} is ${move} the previous close: a gap the size of a split, which counts as volatility. ${remedy}`,
      layout.columns.open,
    );
  }
}

function* wildRanges(scope: Scope): Generator<Diagnostic> {
  const { high, low } = scope.table.bars;
  const rangeAt = (i: number): number => high[i] / low[i] - 1;
  for (let i = scope.from; i < scope.to; i++) {
    if (!(rangeAt(i) > WIDE_RANGE)) continue;
    const nearby = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, k) => rangeAt(i - NEIGHBOURS + k));
    const isAlone = rangeAt(i) > TIMES_USUAL * median(nearby.filter((range) => range > 0));
    if (!isAlone && rangeAt(i) <= WILD_RANGE) continue;
    const message = `The high is ${Number((high[i] / low[i]).toPrecision(3))} times the low. Check for a mistyped price.`;
    yield at(scope, i, "warning", message, scope.table.layout.columns.high);
  }
}

function* opensForCloses({ table: { bars, isCloseGuessed }, from, to }: Scope): Generator<Diagnostic> {
  if (isCloseGuessed) {
    yield warning(
      "The prices have no header, and are taken as close, open, high, low. If the open comes first, add a header.",
    );
  }
  const prices = [bars.open, bars.high, bars.low, bars.close].map((column) => column.subarray(from, to));
  if (!bars.dates || !fitsBetterBackwards(prices)) return;
  yield {
    severity: "warning",
    message:
      "The gaps are far smaller with the open and close exchanged. Check those two headers, and the dates.",
  };
}

function* longRuns(
  scope: Scope,
  least: number,
  test: (index: number) => boolean,
  say: (extent: string) => string,
): Generator<Diagnostic> {
  for (const [first, last] of runsOf(scope, test)) {
    if (last - first + 1 >= least) yield at(scope, first, "warning", say(extent(scope, first, last)));
  }
}

function flatBars(scope: Scope): Generator<Diagnostic> {
  const { high, low, closesOnly } = scope.table.bars;
  return longRuns(
    scope,
    LONG_FLAT_RUN,
    (i) => !closesOnly && high[i] === low[i],
    (where) =>
      `The high equals the low for ${where}. Flat bars have no range, so use the close method there.`,
  );
}

function gaplessBars(scope: Scope): Generator<Diagnostic> {
  const { open, close, closesOnly } = scope.table.bars;
  return longRuns(
    scope,
    LONG_GAPLESS_RUN,
    (i) => !closesOnly && i > 0 && open[i] === close[i - 1],
    (where) =>
      `The open equals the previous close for ${where}. Unless the market never closes, these are not real opens.`,
  );
}

const COPY_ADVICE = "Use the method parkinson or close there.";

function* copiedOpens(scope: Scope): Generator<Diagnostic> {
  const { bars } = scope.table;
  // A flat bar neither counts nor ends a run.
  for (const [start, end] of runsOf(scope, (i) => bars.open[i] === bars.close[i])) {
    const copies: number[] = [];
    for (let i = start; i <= end; i++) if (copiesOpen(bars, i)) copies.push(i);
    if (copies.length < LEAST_COPIES) continue;
    const message = `The open equals the close for ${extent(scope, copies[0], copies[copies.length - 1])}, so one column copies the other. ${COPY_ADVICE}`;
    yield at(scope, copies[0], "warning", message, scope.table.layout.columns.open);
  }
}

function* mendedRows(scope: Scope): Generator<Diagnostic> {
  const { widened, repeats, fillers, rows } = scope.table;
  const these = (count: number, noun: string): string =>
    count === 1 ? `This ${noun}` : `This ${noun} and ${showCount(count - 1)} more`;
  if (scope.table.bars.closesOnly)
    yield {
      severity: "info",
      message: "These are closes alone, which serve the method close and the forecast.",
    };
  if (widened.length > 0) {
    yield at(
      scope,
      widened[0],
      "info",
      `${these(widened.length, "bar")} had an open or close just outside the high and low, so the range is widened to hold it.`,
    );
  }
  if (repeats.length > 0)
    yield {
      row: repeats[0] + 1,
      severity: "info",
      message: `${these(repeats.length, "row")} repeated another exactly, and can be deleted. Each bar counts once.`,
    };
  if (fillers.length > 0)
    yield {
      row: fillers[0] + 1,
      severity: "info",
      message: `${these(fillers.length, "row")} only carried the last prices over a weekend. Such rows are left out.`,
    };
  const top = rows.reduce((least, row) => Math.min(least, row));
  const bottom = rows.reduce((most, row) => Math.max(most, row));
  const empty =
    bottom -
    top +
    1 -
    rows.length -
    [...repeats, ...fillers].filter((row) => row > top && row < bottom).length;
  if (empty > 0 && !scope.table.sharesRows)
    yield {
      severity: "info",
      message: `Rows among the bars that give no bar, and are passed over: ${showCount(empty)}.`,
    };
}

/** In days. Exchanges close for up to a week. */
const LONGEST_HOLIDAY = 7;
const WEEKEND_SHARE = 0.1;
const SPACING_SAMPLE = 500;

const spacingOf = ({ from, to }: Scope, dates: Float64Array): number =>
  barSpacing(dates, to - 1, Math.min(to - 1 - from, SPACING_SAMPLE));

function* calendarHoles(scope: Scope): Generator<Diagnostic> {
  const { dates } = scope.table.bars;
  if (!dates) return;
  const longest = Math.max(LONGEST_HOLIDAY, 1.9 * spacingOf(scope, dates));
  for (let i = Math.max(1, scope.from); i < scope.to; i++) {
    const days = Math.floor(dates[i]) - Math.floor(dates[i - 1]);
    if (days <= longest) continue;
    const message = `There is a hole in the calendar: no bars for ${showCount(days)} days since ${showDate(dates[i - 1])}. The move over it counts as one night's gap.`;
    yield at(scope, i, "warning", message, scope.table.layout.columns.date);
  }
}

/** Excel swaps day and month in every date if no day is over 12, and a few days then pass for as many months. */
function* swappedDates({ table: { bars } }: Scope): Generator<Diagnostic> {
  const { dates } = bars;
  if (!dates || dates.length < 3 || dates.length > 12) return;
  const swapped = dates.map((date) => {
    const { year, month, day } = partsOf(date);
    return serialOf(year, day, month);
  });
  const isDaily =
    swapped[swapped.length - 1] - swapped[0] < 12 && isRegular(swapped) && !swapped.some(isWeekend);
  if (!isDaily || swapped.some(Number.isNaN)) return;
  yield warning(
    `With day and month exchanged, the dates would be trading days in a row from ${showDate(swapped[0])}. If Excel has swapped them, import them again, choosing the date order.`,
  );
}

function* unlikelyPeriods(scope: Scope): Generator<Diagnostic> {
  const { from, to, table, periodsPerYear } = scope;
  const { dates } = table.bars;
  if (!dates || to - from < 3) return;
  const spacing = spacingOf(scope, dates);
  if (periodsPerYear !== TRADING_DAYS) {
    const calendarYears = (spacing * periodsPerYear) / 365;
    // Bars within a day fill too little of it to say.
    if (spacing < 0.75 || (calendarYears > 0.5 && calendarYears < 2)) return;
    const message = `periodsPerYear is ${periodsPerYear}, but the usual days between bars are ${Math.round(spacing)}. Check it.`;
    return yield { severity: "warning", message };
  }
  const advice = (message: string): Diagnostic =>
    warning(`${message}, or the ${TRADING_DAYS} of daily bars will be used.`);
  if (spacing < 0.75) {
    yield advice(
      `The bars are not daily: they are about ${Number((spacing * 1440).toPrecision(3))} minutes apart. Set periodsPerYear to the bars in a year`,
    );
  } else if (spacing > 4.5) {
    const days = Math.round(spacing);
    yield advice(
      `The bars are not daily: they are about ${days} days apart. Set periodsPerYear to ${Math.max(1, Math.round(365 / days))}`,
    );
  } else {
    const weekends = dates.subarray(from, to).reduce((count, date) => count + Number(isWeekend(date)), 0);
    if (weekends <= WEEKEND_SHARE * (to - from)) return;
    const days = Math.round((365 * (to - from - 1)) / (dates[to - 1] - dates[from]));
    yield advice(
      `${showCount(weekends)} bars fall on weekends. Set periodsPerYear to the days traded in a year, about ${Math.min(365, days)}`,
    );
  }
}

/** Diagnostics of one kind past this many are only counted. */
const MOST_OF_A_KIND = 500;
const WINDOW_CHECKS = [
  splitsAndLargeGaps,
  wildRanges,
  opensForCloses,
  flatBars,
  gaplessBars,
  copiedOpens,
  swappedDates,
  calendarHoles,
  unlikelyPeriods,
];

function* collect(
  scope: Scope,
  checks: readonly ((scope: Scope) => Generator<Diagnostic>)[],
): Task<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  const overflows: Diagnostic[] = [];
  for (const [done, check] of checks.entries()) {
    let count = 0;
    let firstLeftOut: Diagnostic | undefined;
    for (const diagnostic of check(scope)) {
      if (++count <= MOST_OF_A_KIND) diagnostics.push(diagnostic);
      else firstLeftOut ??= diagnostic;
      if (count % MOST_OF_A_KIND === 0) yield done / checks.length;
    }
    if (firstLeftOut) {
      const more = count - MOST_OF_A_KIND - 1;
      overflows.push({
        ...firstLeftOut,
        message: `${firstLeftOut.message} Later findings of this kind that are not listed: ${showCount(more)}.`,
      });
    }
    yield (done + 1) / checks.length;
  }
  const rank = ({ severity }: Diagnostic): number => SEVERITIES.indexOf(severity);
  return [...diagnostics, ...overflows]
    .map((diagnostic): Diagnostic => ({ ...diagnostic, table: "prices" }))
    .sort((a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0));
}

/** Everything suspicious in a table, errors first. */
export function priceDiagnostics(table: PriceTable, periodsPerYear = TRADING_DAYS): Task<Diagnostic[]> {
  return collect({ table, from: 0, to: table.rows.length, periodsPerYear }, [
    impossibleBars,
    ...WINDOW_CHECKS,
    mendedRows,
  ]);
}

/** The forecast learns from years of earlier bars, so the last run of copied opens before the scope bears on it too. */
function* earlierCopies(scope: Scope): Generator<Diagnostic> {
  const to = Math.min(scope.to, scope.from + LEAST_COPIES - 1);
  const from = Math.max(0, scope.from - MEMORY_BARS);
  const last = [...copiedOpens({ ...scope, from, to })].pop();
  if (!last) return;
  const message = last.message.replace(
    COPY_ADVICE,
    "The forecast learns from them, so start the prices later.",
  );
  yield { ...last, message };
}

/** The warnings that bear on the bars from `first` to `last` inclusive, or on a forecast from them. */
export function* windowWarnings(
  table: PriceTable,
  first: number,
  last: number,
  periodsPerYear = TRADING_DAYS,
  isForecast = false,
): Task<Diagnostic[]> {
  const checks = isForecast ? [...WINDOW_CHECKS, earlierCopies] : WINDOW_CHECKS;
  const diagnostics = yield* collect({ table, from: first, to: last + 1, periodsPerYear }, checks);
  // A change of unit is an error only to a window that spans it, and that was refused.
  return diagnostics
    .filter(({ severity }) => severity !== "info")
    .map((found) => ({ ...found, severity: "warning" }));
}
