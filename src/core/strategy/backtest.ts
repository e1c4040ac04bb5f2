import type { Diagnostic } from "../diagnostic";
import { compareContracts, type Market } from "../market/market";
import { SETTINGS, type Settings } from "../market/settings";
import { withDefaults } from "../setting";
import { sorted } from "../math/sort";
import { asPart, inSlices, type Task } from "../task";
import type { Trade } from "./position";
import { performanceOf, profitByYear, verdictOn, type Summary, type YearProfit } from "./summary";
import { Trader, type Play } from "./trader";
import { Valuation } from "./valuation";
import { historyWarnings, inputWarnings } from "./warnings";

export interface Backtest {
  /** By opening timestamp, then expiry, strike, type and name. */
  readonly trades: readonly Trade[];
  readonly summary: Summary;
  /** Realised profit plus open trades marked at their closing side, at the end of each quote day. */
  readonly equity: { readonly dates: Float64Array; readonly values: Float64Array };
  /** The change in that equity over each calendar year that has quotes. */
  readonly years: readonly YearProfit[];
  /** Whether the profit can be told from zero, in words. Null with no trades. */
  readonly verdict: string | null;
  readonly warnings: readonly Diagnostic[];
  /** The settings used, with the defaults filled in. */
  readonly settings: Settings;
}

/** With no later day, every trade would stay open and show the loss of its spread, which says nothing. */
export function lacksHistory({ equity, summary }: Pick<Backtest, "equity" | "summary">): boolean {
  return equity.dates.length === 1 && summary.trades === summary.openTrades;
}

export function* playAll(valuation: Valuation, play: Play): Task<Trader> {
  const trader = new Trader(valuation, play);
  yield* inSlices(valuation.quotes.order.length, (from, to) => trader.play(from, to), valuation.sliceSize);
  return trader;
}

export function* playBacktest(market: Market, given: Partial<Settings> = {}): Task<Backtest> {
  const settings = withDefaults(SETTINGS, given);
  const valuation = yield* asPart(Valuation.of(market, settings), 0, 0.2);
  const trader = yield* asPart(
    playAll(valuation, { tolerance: settings.tolerance, wantsDirection: true }),
    0.2,
    1,
  );
  const trades = yield* sorted(
    trader.trades,
    (a, b) => a.opened - b.opened || compareContracts(a.contract, b.contract),
  );

  const { days } = valuation.timeline;
  const { dailyChange } = trader.account;
  const summary = {
    ...performanceOf(trades, trader.account, days),
    quotesUsed: valuation.usableCount,
    skipped: valuation.skips.counts,
  };
  let equity = 0;
  return {
    trades,
    summary,
    equity: { dates: days, values: dailyChange.map((change) => (equity += change)) },
    years: profitByYear(days, dailyChange),
    verdict: verdictOn(summary, days.length),
    warnings: [...inputWarnings(valuation), ...historyWarnings(valuation), ...trader.warnings()],
    settings,
  };
}
