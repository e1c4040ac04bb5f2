import { FadingMean } from "./fading-mean";
import type { Weights } from "./weights";

/**
 * How much close-to-close variance a series shows for each unit in its ranges and gaps. Few trades, stale opens
 * and trending days all make ranges read low. The fit is drawn toward a common value while the bars are few.
 */
export class Scale {
  private readonly squaredReturns: FadingMean;
  private readonly variances: FadingMean;
  private readonly start: FadingMean;

  constructor(private readonly weights: Weights) {
    this.squaredReturns = new FadingMean(weights.scaleMemory);
    this.variances = new FadingMean(weights.scaleMemory);
    this.start = new FadingMean(weights.scaleMemory);
  }

  /** Takes both relative to the level of their time, so that calm years count as much as wild ones. */
  add(squaredReturn: number, variance: number, hasRange: boolean): void {
    this.squaredReturns.add(squaredReturn);
    this.variances.add(variance);
    // A bar with no range is measured by its return, which needs no scaling.
    this.start.add(hasRange ? this.weights.startScale : 1);
  }

  get value(): number {
    const { startBars } = this.weights;
    const { count, value: variance } = this.variances;
    if (count === 0) return 1;
    return (
      (startBars * this.start.value + (count * this.squaredReturns.value) / variance) / (startBars + count)
    );
  }
}
