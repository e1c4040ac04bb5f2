import type { ImpliedMarket } from "../chain/implied-market";
import type { Diagnostic } from "../diagnostic";
import { badInput, noAnswer, RangevolError } from "../errors";
import type { Market } from "../market/market";
import { SETTINGS, type Settings, type StrategyMethod } from "../market/settings";
import { checkSetting, withDefaults } from "../setting";
import { Timeline } from "../market/timeline";
import { total } from "../math/statistics";
import { asPart, type Task } from "../task";
import { playAll } from "./backtest";
import { Valuation } from "./valuation";
import { historyWarnings, inputWarnings } from "./warnings";

/** The share of the quote days on which the pick is made. */
const EARLIER_SHARE = 2 / 3;

export interface SweepAxes {
  readonly tolerances: readonly number[];
  readonly windows: readonly number[];
  readonly methods: readonly StrategyMethod[];
}

export interface SweepCell {
  readonly method: StrategyMethod;
  readonly window: number;
  readonly tolerance: number;
  /** The change in marked equity over each part of the dates. Absent if these settings could not run. */
  readonly profit?: { readonly earlier: number; readonly later: number };
  /** Why they could not. */
  readonly error?: string;
  /** As a backtest with these settings would give them. */
  readonly warnings: readonly Diagnostic[];
}

export interface Sweep {
  readonly cells: readonly SweepCell[];
  /** The cell with the best earlier profit. The later part has no say in it. */
  readonly pick: SweepCell;
  /** The first and last days of each part. */
  readonly earlier: readonly [number, number];
  readonly later: readonly [number, number];
}

/** One method and window at every tolerance, which all share the model prices. */
function* sweepTolerances(
  market: Market,
  settings: Settings,
  tolerances: readonly number[],
  cut: number,
  shared: { impliedMarket?: ImpliedMarket },
): Task<SweepCell[]> {
  const { method, window } = settings;
  try {
    const valuation = yield* asPart(Valuation.of(market, settings, shared.impliedMarket), 0, 0);
    shared.impliedMarket = valuation.impliedMarket;
    valuation.keepModels();
    const onInputs = [...inputWarnings(valuation), ...historyWarnings(valuation)];
    const cells: SweepCell[] = [];
    for (const [index, tolerance] of tolerances.entries()) {
      const play = playAll(valuation, { tolerance, wantsDirection: false });
      const trader = yield* asPart(play, index / tolerances.length, (index + 1) / tolerances.length);
      const { dailyChange } = trader.account;
      const profit = {
        earlier: total(dailyChange.subarray(0, cut)),
        later: total(dailyChange.subarray(cut)),
      };
      cells.push({ method, window, tolerance, profit, warnings: [...onInputs, ...trader.warnings()] });
    }
    return cells;
  } catch (error) {
    if (!(error instanceof RangevolError) || error.kind === "input") throw error;
    return tolerances.map((tolerance) => ({
      method,
      window,
      tolerance,
      error: error.message,
      warnings: [],
    }));
  }
}

/** Backtests every combination, picks on the earlier dates, and keeps the later ones to judge the pick by. */
export function* playSweep(
  market: Market,
  given: Partial<Settings>,
  { tolerances, windows, methods }: SweepAxes,
): Task<Sweep> {
  const runs = methods.flatMap((method) =>
    windows.map((window) => withDefaults(SETTINGS, { ...given, method, window })),
  );
  for (const tolerance of tolerances) checkSetting("tolerance", SETTINGS.tolerance, tolerance);
  if (runs.length * tolerances.length === 0)
    throw badInput("A sweep needs a tolerance, a window and a method.");
  const { days } = new Timeline(market.quotes, given);
  if (days.length < 2)
    throw noAnswer("A sweep needs quotes from two days or more: some to pick on, some to test on.");
  const cut = Math.floor(days.length * EARLIER_SHARE);

  const cells: SweepCell[] = [];
  const shared = {};
  for (const [index, settings] of runs.entries()) {
    const run = sweepTolerances(market, settings, tolerances, cut, shared);
    cells.push(...(yield* asPart(run, index / runs.length, (index + 1) / runs.length)));
  }
  const score = (cell: SweepCell): number => cell.profit?.earlier ?? -Infinity;
  const pick = cells.reduce((best, cell) => (score(cell) > score(best) ? cell : best));
  if (pick.error) throw noAnswer(pick.error);
  return { cells, pick, earlier: [days[0], days[cut - 1]], later: [days[cut], days[days.length - 1]] };
}
