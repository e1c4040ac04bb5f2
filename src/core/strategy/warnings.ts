import { showDate } from "../calendar";
import { warningsOf, type Diagnostic } from "../diagnostic";
import { show, showCount } from "../errors";
import { boundsBreach } from "../market/units";
import { marketWarnings } from "../market/warnings";
import { mean, median } from "../math/statistics";
import { STALE_DAYS } from "../volatility/history";
import { skewWarnings } from "./skew";
import { stepsPerYear } from "./summary";
import type { Valuation } from "./valuation";

/** Brokers charge about this much or more for a contract, and a hundredth of it for one share. */
const CONTRACT_COMMISSION = 0.25;
const FEWEST_DAYS = 10;
/** A hole is longer than any holiday, and than so many of the usual steps. */
const HOLE_STEPS = 1.9;
/** How many times longer or shorter a run may be than its usual step makes it. */
const UNEVEN = 1.5;
const IDLE_SHARE = 0.1;

type Check = (valuation: Valuation) => string | false | undefined;

const unusedHedgeCost: Check = ({ settings }) =>
  settings.hedgeCost > 0 &&
  settings.hedge === "none" &&
  "The hedgeCost setting is not used, since hedge is none.";

const overridingVolatility: Check = ({ quotes, usable, settings, market }) =>
  (settings.volatility !== undefined || market.bars !== undefined) &&
  quotes.volatility?.some((own, quote) => own > 0 && usable[quote]) &&
  `The quotes' Volatility column is used in place of ${settings.volatility === undefined ? "the estimate from the prices" : "the volatility setting"}. ` +
    "Vendors often put implied volatility there, which only gives the market's prices back. If so, rename the column IV.";

const nothingToOpen: Check = (valuation) =>
  !valuation.usable.some((isUsable, quote) => isUsable && valuation.passesFilters(quote)) &&
  `None of the ${showCount(valuation.usableCount)} usable quotes is within maxDays and moneyness. Widen them, or check that the spot and strikes belong together.`;

const CHECKS: readonly Check[] = [
  unusedHedgeCost,
  overridingVolatility,
  (valuation) => boundsBreach(valuation.sample),
  nothingToOpen,
];

const commissionPerUnit: Check = ({ settings: { commission, multiplier }, timeline }) =>
  multiplier === 1 &&
  // A crypto option is on one coin.
  !timeline.tradesAtWeekends &&
  commission >= CONTRACT_COMMISSION &&
  `A commission of ${show(commission)} is charged on one unit of the underlying, since multiplier is 1. If it is for a contract of 100, set multiplier to 100.`;

function unevenQuotes(days: Float64Array): (string | false)[] {
  if (days.length < FEWEST_DAYS) return [];
  const steps = days.subarray(1).map((day, i) => day - days[i]);
  const longestUsual = Math.max(STALE_DAYS, HOLE_STEPS * median(steps));
  const holes = [...steps.keys()].filter((i) => steps[i] > longestUsual);
  const longest = holes.reduce((a, b) => (steps[b] > steps[a] ? b : a), holes[0]);
  const more = holes.length > 1 ? `, the longest of ${holes.length} such holes` : "";
  const stretch = (mean(steps.filter((step) => step <= longestUsual)) * stepsPerYear(days)) / 365;
  return [
    holes.length > 0 &&
      `There are no quotes between ${showDate(days[longest])} and ${showDate(days[longest + 1])}${more}. Open trades are not managed in that time. Unless the exchange was shut, check for a missing file.`,
    Math.max(stretch, 1 / stretch) > UNEVEN &&
      "The quotes' dates are unevenly spaced, as when a weekly history turns daily, but the Sharpe ratio is annualised by their usual step. Test each part alone.",
  ];
}

const idleDays: Check = ({ idleDays: idle, timeline: { days } }) =>
  days.length >= FEWEST_DAYS &&
  idle > IDLE_SHARE * days.length &&
  `On ${showCount(idle)} of the ${showCount(days.length)} days no quote could be used. They count as flat in the Sharpe ratio, the years and a sweep, so leave those quotes out, or add what they lack.`;

/** What casts doubt on a history, and means nothing to a scan. */
export function historyWarnings(valuation: Valuation): Diagnostic[] {
  return warningsOf([
    commissionPerUnit(valuation),
    ...unevenQuotes(valuation.timeline.days),
    idleDays(valuation),
  ]);
}

/** What a user should know about a run's inputs before believing its result. */
export function inputWarnings(valuation: Valuation): Diagnostic[] {
  return [
    ...marketWarnings(valuation),
    ...warningsOf(CHECKS.map((check) => check(valuation))),
    ...skewWarnings(valuation),
    ...(valuation.impliedMarket?.warnings ?? []),
    ...valuation.skips.warnings(),
  ];
}
