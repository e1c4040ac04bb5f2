import { warningsOf, type Diagnostic } from "../diagnostic";
import { showCount } from "../errors";
import { boundsBreach } from "../market/units";
import { marketWarnings } from "../market/warnings";
import { skewWarnings } from "./skew";
import type { Valuation } from "./valuation";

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
