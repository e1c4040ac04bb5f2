import { isWeekend, partsOf, tradingDayBefore } from "../calendar";
import { showCount } from "../errors";
import type { SkipCounts } from "../market/skips";
import { mean, median, sampleVariance, total } from "../math/statistics";
import { studentCriticalValue } from "../math/student";
import type { Account, Trade } from "./position";

/** Two days in seven are weekends. Fewer than this share are stray rows. */
const WEEKEND_SHARE = 0.1;
const CONFIDENCE = 0.95;

/** Amounts are in the quotes' unit times the multiplier. A figure that does not exist is null. */
export interface Summary {
  /** Realised plus open. */
  readonly netProfit: number;
  readonly realisedProfit: number;
  readonly openProfit: number;
  readonly trades: number;
  readonly openTrades: number;
  /** This and the next three count closed trades only. */
  readonly winRate: number | null;
  readonly averageWin: number | null;
  readonly averageLoss: number | null;
  readonly profitFactor: number | null;
  /** The lowest profit of any trade, open ones included. */
  readonly worstTrade: number | null;
  /** The largest fall of marked equity from an earlier peak, as a positive amount. Equity starts at 0. */
  readonly maxDrawdown: number;
  readonly sharpeRatio: number | null;
  readonly quotesUsed: number;
  readonly skipped: SkipCounts;
  /** The standard error of the Sharpe ratio, if the changes in equity are independent and normal. */
  readonly sharpeError: number | null;
  /** What the trades' model deltas earned from the spot's moves. This and the next three add up to `netProfit`. */
  readonly direction: number;
  /** What the view on volatility earned: the rest. */
  readonly volatility: number;
  /** Minus the distance from the mid of each fill and each open mark. */
  readonly spread: number;
  /** Minus commissions and hedge costs. */
  readonly costs: number;
}

export interface YearProfit {
  readonly year: number;
  readonly profit: number;
}

type Performance = Omit<Summary, "quotesUsed" | "skipped">;

const ratio = (top: number, bottom: number): number | null => (bottom > 0 ? top / bottom : null);

function maxDrawdown(dailyChange: Float64Array): number {
  let [belowPeak, worst] = [0, 0];
  for (const change of dailyChange) {
    belowPeak = Math.max(0, belowPeak - change);
    worst = Math.max(worst, belowPeak);
  }
  return worst;
}

/** How many steps from one quote day to the next make a year. */
export function stepsPerYear(days: Float64Array): number {
  const later = days.subarray(1);
  const gaps = later.map((day, i) => day - days[i]);
  // Friday to Monday is a daily step too, which matters in a run of a few days.
  const isDaily = median(later.map((day, i) => (tradingDayBefore(day) <= days[i] ? 1 : gaps[i]))) === 1;
  if (!isDaily) return 365.25 / median(gaps);
  return days.filter(isWeekend).length > WEEKEND_SHARE * days.length ? 365 : 252;
}

/**
 * The first day counts as a change from 0, so that the cost of entering is in the ratio.
 * The error of a ratio s over n steps is √((1 + s² / 2) / n), and is annualised as the ratio is.
 */
function sharpe(dailyChange: Float64Array, days: Float64Array): Pick<Summary, "sharpeRatio" | "sharpeError"> {
  const perStep = ratio(mean(dailyChange), Math.sqrt(sampleVariance(dailyChange)));
  if (perStep === null) return { sharpeRatio: null, sharpeError: null };
  const annual = Math.sqrt(stepsPerYear(days));
  return {
    sharpeRatio: perStep * annual,
    sharpeError: Math.sqrt((1 + perStep ** 2 / 2) / days.length) * annual,
  };
}

export function performanceOf(
  trades: readonly Trade[],
  { dailyChange, direction, spread, costs }: Account,
  days: Float64Array,
): Performance {
  const closed = trades.filter(({ exit }) => exit !== "open").map(({ profit }) => profit);
  const open = trades.filter(({ exit }) => exit === "open").map(({ profit }) => profit);
  const wins = closed.filter((profit) => profit > 0);
  const losses = closed.filter((profit) => profit < 0);
  const netProfit = total(closed) + total(open);
  return {
    netProfit,
    realisedProfit: total(closed),
    openProfit: total(open),
    trades: trades.length,
    openTrades: open.length,
    winRate: ratio(wins.length, closed.length),
    averageWin: ratio(total(wins), wins.length),
    averageLoss: ratio(total(losses), losses.length),
    profitFactor: ratio(total(wins), -total(losses)),
    worstTrade: trades.length
      ? trades.reduce((worst, { profit }) => Math.min(worst, profit), Infinity)
      : null,
    maxDrawdown: maxDrawdown(dailyChange),
    ...sharpe(dailyChange, days),
    direction,
    volatility: netProfit - direction - spread - costs,
    spread,
    costs,
  };
}

export function profitByYear(days: Float64Array, dailyChange: Float64Array): YearProfit[] {
  const profits = new Map<number, number>();
  days.forEach((day, index) => {
    const { year } = partsOf(day);
    profits.set(year, (profits.get(year) ?? 0) + dailyChange[index]);
  });
  return Array.from(profits, ([year, profit]) => ({ year, profit }));
}

/** Whether a run's profit can be told from zero, at 95% confidence. */
export function verdictOn(
  { trades, netProfit, sharpeRatio, sharpeError }: Summary,
  days: number,
): string | null {
  if (trades === 0) return null;
  const result = netProfit < 0 ? "This loss" : "This profit";
  if (sharpeRatio === null || sharpeError === null)
    return `${result} cannot be told from zero: that takes equity that varies over many days.`;
  const luck = studentCriticalValue(CONFIDENCE, days - 1) * sharpeError;
  const reach = `over ${showCount(days)} days of quotes, luck alone can move the Sharpe ratio by ${luck.toFixed(2)} either way`;
  if (Math.abs(sharpeRatio) <= luck) return `${result} cannot be told from zero: ${reach}.`;
  const caution =
    netProfit < 0
      ? ""
      : " That test does not allow for other settings that you tried, or for a rare loss that these days did not bring.";
  return `${result} is more than luck usually gives: ${reach}.${caution}`;
}
