import { CHAIN_SETTINGS, chainReport, smileQuotes, smileSurface } from "../app/chain";
import {
  chainRecord,
  scanRecord,
  smileQuoteRecord,
  type ChainRecord,
  type ScanRecord,
  type SmileQuoteRecord,
} from "../app/chain-record";
import { scan } from "../app/strategy";
import type { MarketTables } from "../app/tables";
import { showTimestamp } from "../core/calendar";
import { messagesOf } from "../core/diagnostic";
import { badInput, show } from "../core/errors";
import type { Settings } from "../core/market/settings";
import { asPart, type Task } from "../core/task";
import { readDate } from "../tables/cells/scalars";
import { asyncCall, plainCall } from "./calls";
import {
  marketTablesOf,
  settingsOf,
  valueOfOption,
  type DateInput,
  type MarketOptions,
  type OptionsOf,
  type QuotesInput,
} from "./inputs";

export type ChainOptions = MarketOptions & OptionsOf<typeof CHAIN_SETTINGS>;

/** The smiles of one moment. */
export interface VolatilitySurface {
  readonly date: string;
  /** As `IV_SMILE`. It throws where that gives an error. */
  volatility(expiry: DateInput, strike: number): number;
  readonly warnings: string[];
}

/** A use case on a table of quotes, and what the caller gets of its result. */
function onQuotes<Run, Result>(
  useCase: (tables: MarketTables, settings: Partial<Settings>) => Task<Run>,
  resultOf: (run: Run) => Result,
): (quotes: QuotesInput, options?: ChainOptions) => Task<Result> {
  return function* (quotes, options = {}) {
    const settings = settingsOf(CHAIN_SETTINGS, options, ["prices", "rate"]);
    const tables = yield* asPart(marketTablesOf(quotes, options), 0, 0.5);
    return resultOf(yield* asPart(useCase(tables, settings), 0.5, 1));
  };
}

function serialOfExpiry(expiry: unknown): number {
  const serial = readDate("expiry", valueOfOption("expiry", expiry));
  if (serial === undefined)
    throw badInput(`expiry is ${show(expiry)}. Pass a Date, ISO text or an Excel serial.`);
  return serial;
}

const analysing = onQuotes(chainReport, (report): ChainRecord => chainRecord(report));
const scanning = onQuotes(scan, (run): ScanRecord => scanRecord(run));
const comparing = onQuotes(
  smileQuotes,
  ({ quotes, warnings }): { quotes: SmileQuoteRecord[]; warnings: string[] } => ({
    quotes: quotes.map(smileQuoteRecord),
    warnings: messagesOf(warnings),
  }),
);
const fitting = onQuotes(smileSurface, ({ surface, warnings }): VolatilitySurface => ({
  date: showTimestamp(surface.timestamp),
  volatility: (expiry, strike) => surface.at(serialOfExpiry(expiry), strike).volatility,
  warnings: messagesOf(warnings),
}));

/** What each expiry implies, its volatility against our forecast, and the quotes that are off their smile. */
export const analyseChain = plainCall(analysing);
export const analyseChainAsync = asyncCall(analysing);

/** Every usable quote beside its own smile, as `IV_CHAIN` gives them. */
export const compareWithSmile = plainCall(comparing);
export const compareWithSmileAsync = asyncCall(comparing);

/** Fits the smiles of the table's last moment, or of the last on or before `date`. */
export const fitSurface = plainCall(fitting);
export const fitSurfaceAsync = asyncCall(fitting);

/** Values each quote at our volatility and ranks them, as `SCAN_CHAIN` does. */
export const runScan = plainCall(scanning);
export const runScanAsync = asyncCall(scanning);
