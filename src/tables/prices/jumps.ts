import { show } from "../../core/errors";
import type { Bars } from "../../core/volatility/bars";

/** In logs. A five-for-four split is 0.22, and dividends are far smaller. */
export const SPLIT_SIZE = 0.2;
/** In logs: a payout of 8% of the price, less some rounding. */
const LARGE_PAYOUT = -Math.log(1 - 0.0795);
const LARGE_RATIO = Math.exp(LARGE_PAYOUT);
/** Splits under two-for-one. */
const SPLIT_RATIOS = [5 / 4, 4 / 3, 7 / 5, 3 / 2, 8 / 5, 5 / 3, 7 / 4, 9 / 5];
const CENT = 0.01;

/** Whether two prices are about 100 times apart, as pence and pounds are, give or take a wild day. */
export function isHundredfold(a: number, b: number): boolean {
  return (a > 70 * b && a < 143 * b) || (b > 70 * a && b < 143 * a);
}

/** What a jump in ln(adjusted / close) is. A split has a simple ratio, and a payout can only lower the price. */
function kindOf(jump: number, adjusted: number): "splits" | "payouts" | undefined {
  const isSimple = SPLIT_RATIOS.some((ratio) => Math.abs(jump - Math.log(ratio)) < 0.01);
  // Rarer ones, such as 13-for-10, must be near exact, or too many payouts would pass for them.
  const twentieths = 20 * Math.exp(jump);
  const isRound = jump > SPLIT_SIZE && Math.abs(twentieths - Math.round(twentieths)) < 0.03;
  if (jump < -SPLIT_SIZE || jump > Math.log(1.9) || isSimple || isRound) return "splits";
  // An adjusted close of a few cents jumps by its rounding alone.
  const isRounding = Number(adjusted.toFixed(2)) === adjusted && 4 * CENT > jump * adjusted;
  if (isRounding) return jump > SPLIT_SIZE ? "splits" : undefined;
  return jump >= LARGE_PAYOUT ? "payouts" : undefined;
}

/** The jumps in adjusted over close that explain a night's gap, by the bar after them. */
function adjustments(
  open: Float64Array,
  close: Float64Array,
  adjusted: Float64Array,
): Pick<Bars, "splits" | "payouts"> {
  const found = { splits: new Map<number, number>(), payouts: new Map<number, number>() };
  let earlier = -1;
  for (let i = 0; i < close.length; i++) {
    const factor = adjusted[i] / close[i];
    if (!(factor > 0 && factor < Infinity)) continue;
    const change = earlier < 0 ? 1 : factor / (adjusted[earlier] / close[earlier]);
    if (change > LARGE_RATIO || change * LARGE_RATIO < 1) {
      const jump = Math.log(change);
      const kind = kindOf(jump, adjusted[earlier]);
      const night = nightOf(jump, open, close, earlier, i);
      if (kind && night !== undefined) found[kind].set(night, jump);
    }
    earlier = i;
  }
  return found;
}

/** The nights on which the price jumps with no change in value: splits, large payouts and changes of unit. */
export function findJumps([open, , , close, adjusted]: readonly Float64Array[]): Pick<
  Bars,
  "splits" | "payouts" | "unitChanges"
> {
  const found = adjusted ? adjustments(open, close, adjusted) : {};
  let unitChanges: Set<number> | undefined;
  for (let i = 1; i < close.length; i++) {
    if (isHundredfold(open[i], close[i - 1]) && !found.splits?.has(i)) (unitChanges ??= new Set()).add(i);
  }
  return { ...found, unitChanges };
}

/** Of the bars after `from` up to `to`, the one whose gap a jump shrinks most. Those between have no adjusted close. */
function nightOf(
  jump: number,
  open: Float64Array,
  close: Float64Array,
  from: number,
  to: number,
): number | undefined {
  let best: { night?: number; gain: number } = { gain: 0 };
  for (let night = from + 1, lastClose = close[from]; night <= to; night++) {
    const gap = Math.log(open[night] / lastClose);
    const gain = Math.abs(gap) - Math.abs(gap + jump);
    if (gain > best.gain) best = { night, gain };
    // An impossible bar has no close, and a split beside it is measured across it.
    lastClose = close[night] || lastClose;
  }
  return best.night;
}

/** What to tell the user of the change of unit before a bar, from a small letter on. */
export function unitChangeAt({ open, close }: Bars, index: number): string {
  return `the price goes from ${show(close[index - 1])} to ${show(open[index])}, about 100 times, so its unit has changed, as from pence to pounds. Give every row in one unit, or use a window on one side of this row.`;
}
