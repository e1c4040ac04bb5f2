import { backtest, backtestRecord, type BacktestRecord } from "../app/strategy";
import { showDate } from "../core/calendar";
import { SETTINGS } from "../core/market/settings";
import { asPart, type Task } from "../core/task";
import { asyncCall, plainCall } from "./calls";
import { marketTablesOf, settingsOf, type MarketOptions, type OptionsOf, type QuotesInput } from "./inputs";

export type BacktestOptions = MarketOptions & OptionsOf<typeof SETTINGS>;

export interface BacktestResult extends BacktestRecord {
  /** At the end of each day that has quotes. */
  readonly equity: { readonly date: string; readonly value: number }[];
}

function* backtesting(quotes: QuotesInput, options: BacktestOptions = {}): Task<BacktestResult> {
  const settings = settingsOf(SETTINGS, options, ["prices", "rate"]);
  const tables = yield* asPart(marketTablesOf(quotes, options), 0, 0.7);
  const run = yield* asPart(backtest(tables, settings), 0.7, 1);
  const { dates, values } = run.equity;
  return {
    ...backtestRecord(run),
    equity: Array.from(dates, (date, day) => ({ date: showDate(date), value: values[day] })),
  };
}

/** Trades a history of option quotes against the model, and gives every trade, the summary and the warnings. */
export const runBacktest = plainCall(backtesting);
export const runBacktestAsync = asyncCall(backtesting);
