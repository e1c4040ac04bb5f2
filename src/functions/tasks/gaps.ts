import { noAnswer, type RangevolError } from "../../core/errors";
import type { Bars } from "../../core/volatility/bars";
import { type EstimateOptions, planOf, tooFewBars } from "../../core/volatility/estimate";
import { lastFaults, latestFault } from "../../core/volatility/moves";

/**
 * Says why the rolling window that ends at a bar has no estimate. The cause is always given as #N/A, which a
 * chart leaves out, and neighbouring windows share the error for one cause.
 */
export function gapExplainer(bars: Bars, options: EstimateOptions): (end: number) => RangevolError {
  const plan = planOf(options);
  const needed = plan.window + plan.lead;
  const incomplete =
    bars.close.length < needed
      ? tooFewBars(plan, bars.close.length)
      : noAnswer(`The window is not full yet. Estimates start at bar ${needed}, counting from the oldest.`);
  const extreme = noAnswer("The prices in this window are too extreme to compute with. Check their unit.");
  let faults: Int32Array | undefined;
  let explained: { bar: number; error: RangevolError } | undefined;

  return (end) => {
    if (end + 1 < needed) return incomplete;
    const bar = (faults ??= lastFaults(bars))[end];
    if (bar <= end - needed) return extreme;
    if (explained?.bar !== bar) {
      explained = { bar, error: noAnswer((latestFault(bars, bar, bar) ?? extreme).message) };
    }
    return explained.error;
  };
}
