// The library. Every name here is a promise to programs that import it: add, and never rename or remove.

export type { EstimateRecord } from "./app/estimate";
export type { SummaryRecord, WatchlistRecord } from "./app/summary";
export type { TradeRecord } from "./app/strategy";
export type {
  ChainRecord,
  ScannedQuoteRecord,
  ScanRecord,
  SmileQuoteRecord,
  TermRecord,
} from "./app/chain-record";
export {
  analyseChain,
  analyseChainAsync,
  compareWithSmile,
  compareWithSmileAsync,
  fitSurface,
  fitSurfaceAsync,
  runScan,
  runScanAsync,
  type ChainOptions,
  type VolatilitySurface,
} from "./library/chain";
export { loadQuotes, loadQuotesAsync, readFile, readFileAsync } from "./library/files";
export type { DateInput, FileInput, QuotesInput, TableInput } from "./library/inputs";
export { runBacktest, runBacktestAsync, type BacktestOptions, type BacktestResult } from "./library/strategy";
export {
  pricePosition,
  pricePositionAsync,
  type DividendInput,
  type LegInput,
  type PositionOptions,
  type PositionResult,
} from "./library/position";
export {
  estimateVolatility,
  estimateVolatilityAsync,
  summariseVolatility,
  summariseVolatilityAsync,
  type SummaryOptions,
  type VolatilityOptions,
} from "./library/volatility";

export {
  backtest,
  finish,
  ledgerRows,
  priceFindings,
  readPrices,
  readQuotes,
  readRates,
  readSettings,
  rollingVolatility,
  scanChain,
  serialOf,
  showDate,
  toCsv,
  volatility,
  volatilityCone,
  volatilityForecasts,
  volatilityStats,
  type Backtest,
  type Finding,
  type Settings,
} from "./library/steps";

export { RangevolError, type ErrorKind } from "./core/errors";
export type { Progress, Task } from "./core/task";

export type { Bars } from "./core/volatility/bars";
export type { ConeOptions, ConeRow } from "./core/volatility/cone";
export type { EstimateOptions } from "./core/volatility/estimate";
export { METHODS, type Method } from "./core/volatility/estimators";
export type { StatsOptions, VolatilityStats } from "./core/volatility/stats";

export { highLowPdf, noTouch } from "./core/range/barriers";
export { expectedHalfRange, expectedRange } from "./core/range/expectations";
export { halfRangePdf, highClosePdf } from "./core/range/half-range";
export type { Motion } from "./core/range/motion";
export { rangeCdf, rangePdf } from "./core/range/range-law";
export { rangeQuantile } from "./core/range/range-quantile";
export {
  americanDelta,
  americanGreek,
  americanImpliedVolatility,
  americanPrice,
} from "./core/options/american";
export type { Dividend } from "./core/options/dividends";
export { europeanPrice } from "./core/options/european";
export { europeanGreek, type Greek, type Measure } from "./core/options/greeks";
export { impliedVolatility } from "./core/options/implied-volatility";
// The pricers take an OptionInput, whose yield may be left out. A program may read that of an OptionTerms.
export type { OptionTerms as OptionInput, OptionType, Terms as OptionTerms } from "./core/options/option";

export type { Contract, Market, Quotes, Rates } from "./core/market/market";
export { DEFAULT_SETTINGS } from "./core/market/settings";
export type { Trade } from "./core/strategy/position";
export type { ValuedQuote } from "./core/strategy/scan";
export { tradeSignal, type Signal } from "./core/strategy/signal";
export type { Summary } from "./core/strategy/summary";

export type { Grid } from "./tables/cells/cells";
export type { Layout, ReadOptions } from "./tables/cells/layout";
export type { PriceTable } from "./tables/prices/prices";
export type { QuoteTable } from "./tables/quotes/quotes";
export type { RateTable } from "./tables/rates/rates";
