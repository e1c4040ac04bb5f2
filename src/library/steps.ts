// The steps that the plain calls are made of, for a program that reads once and asks often. Each checks what an
// untyped caller may have passed, which the code beneath takes on trust.

import * as strategy from "../app/strategy";
import type { MarketTables } from "../app/tables";
import * as calendar from "../core/calendar";
import { messagesOf, type Diagnostic } from "../core/diagnostic";
import { badInput, show } from "../core/errors";
import * as forecasts from "../core/forecast/forecast";
import { checkFinite, checkObject, checkWhole } from "../core/guards";
import type { Market } from "../core/market/market";
import { SETTINGS, type Settings as AllSettings } from "../core/market/settings";
import type { Backtest as Run } from "../core/strategy/backtest";
import type { ValuedQuote } from "../core/strategy/scan";
import * as tasks from "../core/task";
import type { Task } from "../core/task";
import type { Bars } from "../core/volatility/bars";
import * as cone from "../core/volatility/cone";
import * as estimates from "../core/volatility/estimate";
import * as stats from "../core/volatility/stats";
import { priceDiagnostics } from "../tables/prices/diagnostics";
import * as prices from "../tables/prices/prices";
import type { PriceTable } from "../tables/prices/prices";
import * as quotes from "../tables/quotes/quotes";
import * as rates from "../tables/rates/rates";
import * as csv from "../tables/results/csv";
import * as results from "../tables/results/results";
import * as settings from "../tables/settings/settings";

type Check = (value: unknown) => void;
type Loose = Record<string, unknown> | undefined;

function wanted(name: string, advice: string, isRight: (value: Loose) => unknown): Check {
  return (value) => {
    if (!isRight((value ?? undefined) as Loose)) throw badInput(`${name} is ${show(value)}. Pass ${advice}.`);
  };
}

/** `work`, after a check of each argument in turn. */
function checked<Work extends (...args: never[]) => unknown>(work: Work, ...checks: Check[]): Work {
  return ((...args: never[]) => {
    checks.forEach((check, index) => check(args[index]));
    return work(...args);
  }) as Work;
}

const isRows = (value: unknown): value is unknown[][] =>
  Array.isArray(value) && Array.from(value).every(Array.isArray);
const hasColumns = (value: unknown, ...names: string[]): boolean =>
  names.every((name) => ((value as Loose)?.[name] as ArrayLike<number> | undefined)?.length !== undefined);

const CELLS = wanted("grid", "rows of cells, as readFile gives them", isRows);
const BARS = wanted("bars", "the bars that readPrices gives", (bars) =>
  hasColumns(bars, "open", "high", "low", "close"),
);
const QUOTES = wanted("quotes", "the quotes that readQuotes gives", (given) =>
  hasColumns(given, "order", "bid", "ask"),
);
const RATE = wanted(
  "rate",
  "a decimal, or the rates that readRates gives",
  (rate) => typeof (rate ?? 0) === "number" || hasColumns(rate, "dates", "values"),
);
const optional =
  (name: string): Check =>
  (value) =>
    checkObject(name, value === undefined ? {} : value, "named values");
const OPTIONS = optional("options");
const READ_OPTIONS: Check = (options) => {
  OPTIONS(options);
  optional("columns")((options as Loose)?.columns);
};
const number =
  (name: string): Check =>
  (value) =>
    checkFinite(name, value as number);

export const finish = checked(
  tasks.finish,
  wanted("task", "what a function that returns a Task gave", (task) => task?.next),
);
export const serialOf = checked(calendar.serialOf, number("year"), number("month"), number("day"));
export const showDate = checked(calendar.showDate, number("serial"));

export const readQuotes = checked(quotes.readQuotes, CELLS, READ_OPTIONS);
export const readRates = checked(rates.readRates, CELLS, READ_OPTIONS);
export const readSettings = checked(settings.readSettings, CELLS);
export const ledgerRows = checked(
  results.ledgerRows,
  wanted(
    "trades",
    "the trades that backtest gives",
    (trades) => Array.isArray(trades) && trades.every((trade) => trade?.contract?.type),
  ),
);
export const toCsv = checked(
  csv.toCsv,
  wanted("rows", "a header and its rows", (rows) => isRows(rows) && rows.length > 0),
);

export const volatility = checked(estimates.volatility, BARS, OPTIONS);
export const rollingVolatility = checked(estimates.rollingVolatility, BARS, (options) =>
  checkWhole("window", (options as Loose)?.window as number, 2),
);
export const volatilityStats = checked(stats.volatilityStats, BARS, OPTIONS);
export const volatilityCone = checked(cone.volatilityCone, BARS, (options) => {
  OPTIONS(options);
  const { windows = [] } = (options as Loose) ?? {};
  wanted("windows", "an array of numbers", Array.isArray)(windows);
});
export const volatilityForecasts = checked(forecasts.volatilityForecasts, BARS);

/** A `Market` holds only the bars, and their warnings need the table that they came from. */
const tablesByCloses = new WeakMap<Bars["close"], PriceTable>();

export const readPrices = checked<typeof prices.readPrices>(
  function* (grid, options) {
    const table = yield* prices.readPrices(grid, options);
    tablesByCloses.set(table.bars.close, table);
    return table;
  },
  CELLS,
  READ_OPTIONS,
);

function tablesOf(market: Market): MarketTables {
  checkObject("market", market, "quotes, and perhaps bars and a rate");
  const { quotes, bars, rate } = market;
  QUOTES(quotes);
  RATE(rate);
  if (!bars) return { quotes, rate: rate ?? undefined };
  BARS(bars);
  const table = tablesByCloses.get(bars.close) ?? prices.tableOfBars(bars);
  return { quotes, prices: { ...table, bars }, rate: rate ?? undefined };
}

// prettier-ignore
type AlwaysGiven =
  | "method" | "window" | "periodsPerYear" | "dividendYield" | "exercise" | "tolerance" | "types" | "maxDays"
  | "moneyness" | "multiplier" | "commission" | "hedge";

/** Any other setting is optional, so that a program which writes them all out compiles when one is added. */
export type Settings = Pick<AllSettings, AlwaysGiven> & Partial<AllSettings>;

export interface Backtest extends Omit<Run, "warnings"> {
  readonly warnings: readonly string[];
}

export function* backtest(market: Market, given: Partial<Settings> = {}): Task<Backtest> {
  optional("settings")(given);
  const run = yield* strategy.backtest(tablesOf(market), given);
  // A released program may pass more than the settings, so this cannot be a refusal.
  const unknown = Object.keys(given).filter((name) => !(name in SETTINGS));
  const unused = unknown.map(
    (name) => `${name} is not a setting, and is not used. The market holds the bars and the rate.`,
  );
  return { ...run, warnings: [...unused, ...messagesOf(run.warnings)] };
}

export function* scanChain(
  market: Market,
  given: Partial<Settings> = {},
  checkCount?: (count: number) => void,
): Task<ValuedQuote[]> {
  optional("settings")(given);
  wanted(
    "checkCount",
    "a function, or nothing",
    (check) => !check || typeof check === "function",
  )(checkCount);
  return (yield* strategy.scan(tablesOf(market), given, checkCount)).quotes;
}

export interface Finding extends Pick<Diagnostic, "severity" | "row" | "column" | "date"> {
  readonly text: string;
}

/** Everything suspicious in a table, errors first. */
export function* priceFindings(table: PriceTable, periodsPerYear = estimates.TRADING_DAYS): Task<Finding[]> {
  wanted("table", "what readPrices gives", (given) => given?.bars && given.layout)(table);
  estimates.checkPeriodsPerYear("periodsPerYear", periodsPerYear);
  const found = yield* priceDiagnostics(table, periodsPerYear);
  return found.map(({ severity, row, column, date, message }) => ({
    row,
    column,
    date,
    severity,
    text: message,
  }));
}
